// The timing figure: drawn once when the site is built, and again in the browser as its sliders move.
import { type Markup, markup } from "./markup.ts";
import { formatRate, formatTime } from "./units.ts";

export interface Parameter {
  symbol: string;
  /** The time that it measures, named as in the `timing` statement. */
  span: string;
  minimum: number;
  isRate: boolean;
  /** The script that puts it to work is `before`, a time, then `after`. */
  before: string;
  after: string;
}

export interface TimingFigure {
  strobe: string | null;
  clock: string;
  data: string;
  /** Whether START and STOP mark a frame. */
  conditions: boolean;
  clockRestsHigh: boolean;
  parameters: Parameter[];
}

export interface Setting {
  parameter: Parameter;
  nanos: number;
}

/** A slider's ends, step and first place, in percent of the limit. */
export const SLIDER = { min: 10, max: 200, step: 5, start: 150 };

export const settingAt = (parameter: Parameter, percent: number): Setting => ({
  parameter,
  nanos: Math.ceil((parameter.minimum * percent) / 100),
});

export const isBroken = ({ parameter, nanos }: Setting): boolean => nanos < parameter.minimum;

export const formatSetting = ({ parameter, nanos }: Setting): string =>
  parameter.isRate ? formatRate(nanos) : formatTime(nanos);

export const scriptFor = ({ parameter, nanos }: Setting): string =>
  `${parameter.before}${nanos}ns${parameter.after}`;

const LEFT = 46;
const LANE = 42;
const SWING = 22;
const SLOPE = 2;
const ROW = 30;
const CHARACTER = 7;

type Span = readonly [number, number];

interface Edges {
  strobe: number[];
  clock: number[];
  /** Where the data line carries a bit. */
  bits: Span[];
  /** Its edges before and after the bits, on a bus with START and STOP. */
  opening: number[];
  closing: number[];
  spans: Record<string, Span>;
  end: number;
}

/** Places the edges. Each span is drawn in proportion to its own limit, so that none is too short to see. */
function placeEdges(figure: TimingFigure, settings: Map<string, Setting>): Edges {
  const length = (span: string, atLimit: number): number => {
    const setting = settings.get(span);
    return setting ? (atLimit * setting.nanos) / setting.parameter.minimum : atLimit;
  };
  const period = Math.max(length("period", 100), 16);
  const pulse = Math.min(length("pulse", 44), period - 8);
  const setup = length("setup", 24);
  const hold = length("hold", 24);
  const restartRise = 14;
  const open = settings.has("start-setup") ? restartRise + length("start-setup", 34) : 14;
  // A clock that rests low has no fall to make, so its first edge is the rise that takes a bit.
  const firstEdge = open + length("start-hold", figure.clockRestsHigh ? 30 : 60);
  const first = figure.clockRestsHigh ? firstEdge + Math.max(50, setup + 14) : firstEdge;
  const second = first + period;
  const readFall = second + (settings.has("twait") ? length("twait", 70) : pulse);
  const last = readFall + 56;
  const close = last + length("strobe-lag", 44);
  const reopen = close + length("gap", 50);
  const framed = figure.conditions || figure.strobe !== null;
  const pulses = [first, first + pulse, second, readFall, last];
  const clock = figure.clockRestsHigh ? [firstEdge, ...pulses] : [...pulses, (last + 2 * close) / 3];
  // Where a change under a high clock is a START or STOP, a bit that keeps its hold time lasts until the fall.
  const holdSetting = settings.get("hold");
  const lastsThePulse = figure.conditions && !(holdSetting && isBroken(holdSetting));
  const firstBitEnd = first + (lastsThePulse ? Math.max(pulse + 6, hold) : hold);
  const secondBit = Math.max(second - 24, firstBitEnd + 4);
  return {
    strobe: [open, close, reopen],
    clock: settings.has("start-setup") ? [4, restartRise, ...clock] : clock,
    bits: [
      [Math.max(first - setup, 0), firstBitEnd],
      ...(secondBit < readFall - 8 ? [[secondBit, readFall] as const] : []),
      ...(figure.conditions ? [] : [[readFall + 14, close] as const]),
    ],
    opening: [open],
    closing: [close, reopen],
    spans: {
      "start-setup": [restartRise, open],
      "start-hold": [open, firstEdge],
      setup: [first - setup, first],
      hold: [first, first + hold],
      pulse: [first, first + pulse],
      period: [first, second],
      twait: [second, readFall],
      "strobe-lag": [last, close],
      gap: [close, reopen],
    },
    end: (framed ? reopen : close) + 16,
  };
}

function levelPath(edges: number[], [from, to]: Span, top: number, startsHigh = true): Markup {
  const y = (index: number): number => (index % 2 === (startsHigh ? 0 : 1) ? top : top + SWING);
  const steps = edges.map((x, index) => markup`H${x - SLOPE}L${x + SLOPE} ${y(index + 1)}`);
  return markup`<path class="signal" d="M${from} ${y(0)}${steps}H${to}"/>`;
}

function dataLane(figure: TimingFigure, edges: Edges, x: (at: number) => number, top: number): Markup {
  const middle = top + SWING / 2;
  const bits = edges.bits.map(([from, to]): Span => [x(from), x(to)]);
  const start = bits[0]?.[0] ?? LEFT;
  const finish = bits.at(-1)?.[1] ?? LEFT;
  const right = x(edges.end);
  const cells = bits.map(([from, to]) => {
    const slope = Math.min(4, (to - from) / 2);
    return markup`<path class="bit" d="M${from} ${middle}l${slope} ${-SWING / 2}H${to - slope}L${to} ${middle}l${-slope} ${SWING / 2}H${from + slope}z"/>`;
  });
  if (!figure.conditions) return markup`<path class="idle" d="M${LEFT} ${middle}H${right}"/>${cells}`;
  const [open = 0] = edges.opening.map(x);
  const [close = 0] = edges.closing.map(x);
  return markup`${levelPath([open], [LEFT, start - 4], top)}
<path class="idle" d="M${start} ${middle}H${finish}"/>${cells}
<path class="signal" d="M${start - 4} ${top + SWING}L${start} ${middle}M${finish} ${middle}l4 ${SWING / 2}"/>
${levelPath(edges.closing.map(x), [finish + 4, right], top, false)}
<text class="small" x="${open + 6}" y="${top - 4}">START</text>
<text class="small end" x="${close - 4}" y="${top - 4}">STOP</text>`;
}

/** Where several settings measure the same span, the last is drawn. */
export function drawTiming(figure: TimingFigure, all: Setting[], width: number): Markup {
  const settings = new Map(all.map((setting) => [setting.parameter.span, setting]));
  const edges = placeEdges(figure, settings);
  const x = (at: number): number => LEFT + (at * (width - LEFT - 2)) / edges.end;
  const names = [...(figure.strobe === null ? [] : [figure.strobe]), figure.clock, figure.data];
  const top = (name: string): number => 10 + names.indexOf(name) * LANE;
  const whole: Span = [LEFT, x(edges.end)];
  const floor = names.length * LANE + 22;

  const rowEnds: number[] = [];
  const marks = Object.entries(edges.spans).flatMap(([span, [start, end]]) => {
    const setting = settings.get(span);
    if (!setting) return [];
    const [from, to] = [x(start), x(end)];
    const label = `${setting.parameter.symbol} ${formatSetting(setting)}`;
    const half = (label.length * CHARACTER) / 2;
    const centre = Math.min(Math.max((from + to) / 2, half), width - half);
    const free = rowEnds.findIndex((rowEnd) => rowEnd + 6 < Math.min(from, centre - half));
    const row = free < 0 ? rowEnds.length : free;
    rowEnds[row] = Math.max(to, centre + half);
    return [{ from, to, label, centre, y: floor + row * ROW, state: isBroken(setting) ? "broken" : "kept" }];
  });
  const height = floor + (rowEnds.length - 1) * ROW + 8;

  return markup`<svg class="drawing" viewBox="0 0 ${width} ${height}" role="img" aria-label="Timing diagram: ${marks.map((mark) => mark.label).join(", ")}">
${marks.map(({ from, to, y, state }) => markup`<path class="guide ${state}" d="M${from} 4V${y}M${to} 4V${y}"/>`)}
${marks.map(({ from, to, state }) => state === "broken" && markup`<rect class="breach" x="${from}" y="4" width="${to - from}" height="${names.length * LANE - 8}"/>`)}
${names.map((name) => markup`<text x="0" y="${top(name) + 16}">${name}</text>`)}
${figure.strobe !== null && levelPath(edges.strobe.map(x), whole, top(figure.strobe))}
${levelPath(edges.clock.map(x), whole, top(figure.clock), figure.clockRestsHigh)}
${dataLane(figure, edges, x, top(figure.data))}
${marks.map(
  ({ from, to, y, label, centre, state }) =>
    markup`<g class="measure ${state}"><path d="M${from} ${y - 4}v8m0 -4H${to}m0 -4v8"/><text class="middle" x="${centre}" y="${y - 8}">${label}</text></g>`,
)}
</svg>`;
}

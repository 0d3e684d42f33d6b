// A chip's timing limits: a diagram, a slider for each, and the model running the one last moved.
import { type Markup, markup } from "../../common/markup.ts";
import {
  drawTiming,
  formatSetting,
  type Parameter,
  scriptFor,
  settingAt,
  SLIDER,
  type TimingFigure,
} from "../../common/timing.ts";
import { formatTime } from "../../common/units.ts";
import { chipOf, type Figure } from "../context.ts";
import { type Chip, type Limit, runScript } from "../model.ts";
import { figure, player } from "./players.ts";

const WIDTH = 760;

export function parameterOf(chip: Chip, limit: Limit): Parameter {
  // A long pulse must not squeeze the clock's other half under the limit.
  const period = Math.max(chip.bus.default_period_ns, 4 * limit.minimum_ns);
  const room =
    limit.code === "clock-width" ? `timing ${limit.setting.replace("pulse", "period")} ${period}ns\n` : "";
  return {
    symbol: limit.symbol,
    span: limit.setting.replace("touch-", ""),
    minimum: limit.minimum_ns,
    isRate: limit.code === "clock-rate",
    before: `chip ${chip.name}\n${room}timing ${limit.setting} `,
    after: `\n${limit.traffic.join("\n")}`,
  };
}

/** Whether the limit's own setting can break it. A time that is the sum of several settings is beyond any one. */
function hasSlider(chip: Chip, limit: Limit): boolean {
  const { diagnostics } = runScript(scriptFor(settingAt(parameterOf(chip, limit), SLIDER.min)));
  return diagnostics.some(({ code }) => code === limit.code);
}

const withoutSlider = ({ name, symbol, minimum_ns: minimum }: Limit): Markup =>
  markup`<div class="slider fixed"><span class="name">${name} <code>${symbol}</code></span> <span class="limit">at least ${formatTime(minimum)}</span>
<p>Checked, but no one slider breaks it.</p></div>\n`;

/**
 * The bus's limits; or, given the touch port's `clock` and `data` pins, that port's. `only` keeps those with
 * these symbols.
 */
export const timing: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const { clock, data } = options;
  const port =
    clock !== undefined && data !== undefined ? { strobe: null, clock, data, conditions: false } : undefined;
  const all = chip.limits
    .filter(({ topic }) => (topic === "touch") === (port !== undefined))
    .filter(({ symbol }) => options["only"]?.split(" ").includes(symbol) ?? true);
  const limits = all.filter((limit) => hasSlider(chip, limit));
  const fixed = all.filter((limit) => !limits.includes(limit));
  const { bus } = chip;
  const drawn: TimingFigure = {
    ...(port ?? { strobe: bus.strobe, clock: bus.clock, data: bus.data, conditions: bus.strobe === null }),
    clockRestsHigh: bus.clock_rests_high,
    parameters: limits.map((limit) => parameterOf(chip, limit)),
  };
  const settings = drawn.parameters.map((parameter) => settingAt(parameter, SLIDER.start));
  const [first] = settings;
  if (!first) throw new Error(`The ${chip.name} has no such timing limits`);
  const sliders = settings.map((setting, index) => {
    const { name = "", symbol, assumed = false } = limits[index] ?? {};
    const bound = `${setting.parameter.isRate ? "at most" : "at least"} ${formatSetting(settingAt(setting.parameter, 100))}`;
    return markup`<div class="slider"><label><span class="name">${name} <code>${symbol}</code></span> <span class="limit">${bound}${assumed && ", assumed"}</span>
<input type="range" min="${SLIDER.min}" max="${SLIDER.max}" step="${SLIDER.step}" value="${SLIDER.start}" autocomplete="off"></label>
<span class="value">${formatSetting(setting)}</span></div>\n`;
  });
  const caption =
    "The mark on each slider is its limit. The diagram is not to scale; the waveform below is, and runs the slider that you last moved.";
  return figure(
    context,
    "live",
    caption,
    markup`<div class="timing" data-figure="${JSON.stringify(drawn)}"><div class="diagram">${drawTiming(drawn, settings, WIDTH)}</div>
<div class="sliders">${sliders}${fixed.map(withoutSlider)}</div>${player(scriptFor(first), "waveform problems")}</div>`,
  );
};

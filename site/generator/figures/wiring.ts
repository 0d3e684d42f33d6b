// Circuit drawings: the host's wires, the digits' wires, a pair of keys, and the names of a digit's segments.
import { markup } from "../../common/markup.ts";
import { hex } from "../../common/units.ts";
import { required } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";
import { diode, joint, keySwitch, SEGMENTS, sketch } from "./sketch.ts";

/** The host's wires, with a resistor on each line in `pull-ups`. */
export const hookup: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const lines = [chip.bus.strobe, chip.bus.clock, chip.bus.data].filter((line) => line !== null);
  const pulled = required(options, "pull-ups").split(" ");
  const bottom = 80 + lines.length * 28;
  const wires = lines.map((line, index) => {
    const y = 92 + index * 28;
    const up = 96 + index * 22;
    const resistor = markup`<path class="wire" d="M${up} 22V${y}"/><rect class="part" x="${up - 5}" y="34" width="10" height="26"/>${joint(up, y)}`;
    return markup`<path class="wire kind-bus" d="M66 ${y}H250"/><text class="on-package" x="257" y="${y + 4}">${line}</text>${pulled.includes(line) && resistor}`;
  });
  const name = `The host's wires to the ${chip.name}: ${lines.join(", ")}, with a pull-up on ${pulled.join(" and ")}`;
  const drawing = markup`<rect class="part" x="2" y="52" width="64" height="${bottom - 48}" rx="6"/><text class="middle" x="34" y="72">host</text>
<rect class="package" x="250" y="52" width="88" height="${bottom - 48}" rx="6"/><text class="on-package middle" x="294" y="72">${chip.name}</text>
<path class="wire" d="M84 22H294V52"/><text x="84" y="14">supply</text><text x="${84 + lines.length * 22}" y="51">10 kΩ</text>
${wires}`;
  return sketch(340, bottom + 10, name, context.inline(required(options, "caption")), drawing);
};

/** Two digits whose `common` pin, the cathode or the anode, is `on` the grids or on the segments. */
export const wiring: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const common = required(options, "common");
  const onGrids = required(options, "on") === "grids";
  const commons = (onGrids ? chip.grids : chip.segments).slice(0, 2);
  const lines = (onGrids ? chip.segments : chip.grids).slice(0, SEGMENTS.length);
  const [lineKind, commonKind] = onGrids ? ["segment", "grid"] : ["grid", "segment"];
  const rowAt = (index: number): number => 28 + index * 30;
  const bottom = rowAt(lines.length) + 6;
  const digits = commons.map(({ name }, digit) => {
    const left = 112 + digit * 114;
    const rail = left + 72;
    const y = bottom + 8 + digit * 24;
    const leds = lines.map((_, index) => {
      const row = rowAt(index) + 14;
      return markup`<path class="wire" d="M${left} ${row - 14}v14H${rail}"/>${joint(left, row - 14)}${index > 0 && joint(rail, row)}
${diode(left + 28, row, common === "cathode" ? 0 : 180, 5.5)}<text class="small" x="${left + 42}" y="${row - 3}">${SEGMENTS[index]}</text>`;
    });
    return markup`<rect class="outline" x="${left - 12}" y="20" width="98" height="${bottom - 26}" rx="6"/><text class="middle" x="${left + 37}" y="13">digit ${/\d+$/.exec(name)?.[0] ?? digit + 1}</text>
${leds}<path class="wire kind-${commonKind}" d="M${rail} ${rowAt(0) + 14}V${y}H72"/><text class="on-package end" x="65" y="${y + 4}">${name}</text>`;
  });
  const feeds = lines.map(
    ({ name }, index) =>
      markup`<path class="wire kind-${lineKind}" d="M72 ${rowAt(index)}H338"/><text class="on-package end" x="65" y="${rowAt(index) + 4}">${name}</text>`,
  );
  const name = `Common ${common}: each digit's ${common}s join on one pin, from ${commons[0]?.name ?? ""} on, and all digits share a pin for each segment, from ${lines[0]?.name ?? ""} on`;
  const drawing = markup`<rect class="package" x="2" y="8" width="70" height="${bottom + 40}" rx="6"/>${feeds}${digits}`;
  return sketch(340, bottom + 52, name, context.inline(required(options, "caption")), drawing);
};

/** Two keys held together: `on=one-line` of K or `on=two-lines`, and with `diodes=yes` or without. */
export const keyPair: Figure = (context, options) => {
  const oneLine = required(options, "on") === "one-line";
  const hasDiodes = options["diodes"] === "yes";
  const shorts = oneLine && !hasDiodes;
  const pins = ["SEG1/KS1", "SEG2/KS2", "GRID1", "K1", "K2"].slice(0, oneLine ? 4 : 5);
  const pinAt = (index: number): number => 22 + index * 38;
  const labels = pins.map(
    (name, index) => markup`<text class="on-package end" x="68" y="${pinAt(index) + 4}">${name}</text>`,
  );
  const lights = [0, 1].map((index) => {
    const [x, y] = [104 + index * 34, pinAt(2) - 18];
    const isLit = index === 0 || shorts;
    return markup`<path class="wire" d="M${x} ${pinAt(index)}V${pinAt(2)}"/>${joint(x, pinAt(index))}<g class="${isLit && "glowing"}">${diode(x, y, 90)}</g>`;
  });
  const keys = [0, 1].map((index) => {
    const [row, line] = [oneLine ? index : 0, oneLine ? 3 : 3 + index];
    const x = oneLine ? 176 : 176 + index * 44;
    const y = pinAt(row) + 22;
    return markup`<g class="held kind-key"><path class="wire" d="M${x} ${pinAt(row)}V${y}M${x + 32} ${y}V${pinAt(line)}H74"/>${keySwitch(x, x + 32, y)}</g>
${hasDiodes && diode(x, y - 11, 90, 4)}<path class="wire" d="M${x + 9} ${y - 4}h14m-7 0v-7"/>`;
  });
  const drawing = markup`<rect class="package" x="2" y="4" width="72" height="${pinAt(pins.length) - 24}" rx="6"/>${labels}
<path class="wire kind-segment" d="M74 ${pinAt(0)}H${oneLine ? 176 : 220}M74 ${pinAt(1)}H${oneLine ? 176 : 138}"/><path class="wire kind-grid" d="M74 ${pinAt(2)}H138"/>
${joint(104, pinAt(2))}${oneLine ? joint(208, pinAt(1) + 22) : joint(176, pinAt(0))}${lights}${keys}`;
  const name = `Two held keys on ${oneLine ? "one K line" : "two K lines"}${hasDiodes ? ", each with a diode" : ""}. SEG1 is on, and SEG2's LED ${shorts ? "lights too" : "stays dark"}`;
  return markup`<div class="key-pair">${sketch(260, pinAt(5) - 16, name, context.inline(required(options, "caption")), drawing)}</div>`;
};

/** A digit with each segment's letter and value: on the chip's first board, or else in the usual order. */
export const segments: Figure = (context) => {
  const wired = context.chip?.boards[0]?.digit_bits[0];
  const valueOf = (segment: number): string => hex(1 << ((wired?.[segment] ?? segment) % 8));
  const shapes = [
    { path: "M140 42h70", x: 175, y: 22, align: "middle" },
    { path: "M221 54l-5 58", x: 238, y: 86, align: "" },
    { path: "M214 136l-5 58", x: 232, y: 168, align: "" },
    { path: "M126 206h70", x: 160, y: 234, align: "middle" },
    { path: "M120 136l-5 58", x: 100, y: 168, align: "end" },
    { path: "M127 54l-5 58", x: 106, y: 86, align: "end" },
    { path: "M133 124h70", x: 170, y: 106, align: "middle" },
    { path: "M228 208h0.1", x: 242, y: 212, align: "" },
  ];
  const drawing = shapes.map(
    ({ path, x, y, align }, segment) =>
      markup`<path class="lit" d="${path}"/><text class="${align}" x="${x}" y="${y}">${SEGMENTS[segment]} = ${valueOf(segment)}</text>`,
  );
  const name = "A digit: a is at the top, b to f follow clockwise, g is the middle bar and dp the point";
  return sketch(
    340,
    244,
    name,
    context.inline("Add up the values of the segments that you want, in hex."),
    markup`${drawing}`,
  );
};

// Circuit drawings: the host's wires, the digits' wires, and the names of a digit's segments.
import { type Markup, markup } from "../../common/markup.ts";
import { hex } from "../../common/units.ts";
import { required } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";

const SEGMENTS = ["a", "b", "c", "d", "e", "f", "g", "dp"];

const sketch = (width: number, height: number, name: string, caption: Markup, content: Markup): Markup =>
  markup`<figure class="sketch"><svg class="drawing" viewBox="0 0 ${width} ${height}" role="img" aria-label="${name}">${content}</svg><figcaption>${caption}</figcaption></figure>`;

const joint = (x: number, y: number): Markup => markup`<circle class="joint" cx="${x}" cy="${y}" r="2.5"/>`;

/** The host's wires, with a resistor on each line in `pull-ups`, and 100 pF on all if `filter=yes`. */
export const hookup: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const lines = [chip.bus.strobe, chip.bus.clock, chip.bus.data].filter((line) => line !== null);
  const pulled = required(options, "pull-ups").split(" ");
  const filtered = options["filter"] === "yes";
  const bottom = 80 + lines.length * 28;
  const wires = lines.map((line, index) => {
    const y = 92 + index * 28;
    const [up, down] = [96 + index * 22, 172 + index * 26];
    const resistor = markup`<path class="wire" d="M${up} 22V${y}"/><rect class="part" x="${up - 5}" y="34" width="10" height="26"/>${joint(up, y)}`;
    const capacitor = markup`<path class="wire" d="M${down} ${y}V${bottom + 14}m-8 0h16m-16 6h16m-8 0v12m-6 0h12m-9 4h6"/>${joint(down, y)}`;
    return markup`<path class="wire kind-bus" d="M66 ${y}H250"/><text class="on-package" x="257" y="${y + 4}">${line}</text>${pulled.includes(line) && resistor}${filtered && capacitor}`;
  });
  const name = `The host's wires to the ${chip.name}: ${lines.join(", ")}, with a pull-up on ${pulled.join(" and ")}`;
  const drawing = markup`<rect class="part" x="2" y="52" width="64" height="${bottom - 48}" rx="6"/><text class="middle" x="34" y="72">host</text>
<rect class="package" x="250" y="52" width="88" height="${bottom - 48}" rx="6"/><text class="on-package middle" x="294" y="72">${chip.name}</text>
<path class="wire" d="M84 22H294V52"/><text x="84" y="14">supply</text><text x="${84 + lines.length * 22}" y="51">10 kΩ</text>
${filtered && markup`<text class="end" x="158" y="${bottom + 22}">100 pF</text>`}${wires}`;
  return sketch(
    340,
    bottom + (filtered ? 40 : 10),
    name,
    context.inline(required(options, "caption")),
    drawing,
  );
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
  const diode = common === "cathode" ? "m0 -6v12l11 -6zm11 0v12" : "m11 -6v12l-11 -6zm-11 0v12";
  const digits = commons.map(({ name }, digit) => {
    const left = 112 + digit * 114;
    const rail = left + 72;
    const y = bottom + 8 + digit * 24;
    const leds = lines.map((_, index) => {
      const row = rowAt(index) + 14;
      return markup`<path class="wire" d="M${left} ${row - 14}v14H${rail}"/>${joint(left, row - 14)}${index > 0 && joint(rail, row)}
<path class="led" d="M${left + 22} ${row}${diode}"/><text class="small" x="${left + 42}" y="${row - 3}">${SEGMENTS[index]}</text>`;
    });
    return markup`<rect class="outline" x="${left - 12}" y="20" width="98" height="${bottom - 26}" rx="6"/><text class="middle" x="${left + 37}" y="13">digit ${digit + 1}</text>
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

/** A digit with each segment's letter, bit and value. */
export const segments: Figure = (context) => {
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
    ({ path, x, y, align }, bit) =>
      markup`<path class="lit" d="${path}"/><text class="${align}" x="${x}" y="${y}">${SEGMENTS[bit]} = ${hex(1 << bit)}</text>`,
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

// A small-outline package, drawn to scale from the table of its dimensions. Each line of the block is
// `PART | the datasheet's symbol | least | nominal | most`, in millimetres, and a value may be left empty.
import { type Markup, markup } from "../../common/markup.ts";
import { required } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";
import { sketch } from "./sketch.ts";
import { table } from "./table.ts";

const PARTS: Readonly<Record<string, string>> = {
  length: "Body length",
  width: "Body width",
  span: "Width over the leads",
  pitch: "Lead pitch",
  "lead-width": "Lead width",
  "lead-thickness": "Lead thickness",
  thickness: "Body thickness",
  "stand-off": "Gap under the body",
  height: "Overall height",
  reach: "Lead, from the body",
  foot: "Foot length",
  angle: "Foot angle",
};
const WIDTH = 340;
const BODY_LENGTH = 240;
const END_VIEW_SPAN = 240;

interface Dimension {
  part: string;
  symbol: string;
  values: string[];
}

function readDimension(line: string): Dimension {
  const [part = "", symbol = "", ...values] = line.split("|").map((cell) => cell.trim());
  const numbers = values.filter(Boolean).map(Number);
  if (!(part in PARTS) || values.length !== 3 || numbers.length === 0 || numbers.some(Number.isNaN))
    throw new Error(`Expected PART | symbol | least | nominal | most, but found "${line}"`);
  if (numbers.some((value, index) => value < (numbers[index - 1] ?? 0)))
    throw new Error(`The values must rise from least to most in "${line}"`);
  return { part, symbol, values };
}

class Outline {
  constructor(
    private readonly dimensions: Dimension[],
    private readonly leadsPerSide: number,
  ) {}

  #find(part: string): Dimension {
    const dimension = this.dimensions.find((each) => each.part === part);
    if (!dimension) throw new Error(`The package block has no ${part}`);
    return dimension;
  }

  /** The middle of the part's range. */
  #size(part: string): number {
    const values = this.#find(part).values.filter(Boolean).map(Number);
    return (Math.min(...values) + Math.max(...values)) / 2;
  }

  #across(part: string, left: number, right: number, y: number): Markup {
    return markup`<g class="measure"><path d="M${left} ${y - 4}v8m0 -4H${right}m0 -4v8"/><text class="middle" x="${(left + right) / 2}" y="${y - 7}">${this.#find(part).symbol}</text></g>`;
  }

  #down(part: string, top: number, bottom: number, x: number): Markup {
    return markup`<g class="measure"><path d="M${x - 4} ${top}h8m-4 0V${bottom}m-4 0h8"/><text x="${x + 6}" y="${(top + bottom) / 2 + 4}">${this.#find(part).symbol}</text></g>`;
  }

  topView(): { shapes: Markup; bottom: number } {
    const scale = BODY_LENGTH / this.#size("length");
    const sized = (part: string): number => this.#size(part) * scale;
    const [span, width, pitch, lead] = [sized("span"), sized("width"), sized("pitch"), sized("lead-width")];
    const [left, top] = [14, 32];
    const body = top + (span - width) / 2;
    const first = left + (BODY_LENGTH - (this.leadsPerSide - 1) * pitch) / 2;
    const last = first + (this.leadsPerSide - 1) * pitch;
    const leads = Array.from(
      { length: this.leadsPerSide },
      (_, index) =>
        markup`<rect class="joint" x="${first + index * pitch - lead / 2}" y="${top}" width="${lead}" height="${span}"/>`,
    );
    const shapes = markup`${leads}<rect class="package" x="${left}" y="${body}" width="${BODY_LENGTH}" height="${width}" rx="3"/>
<circle class="notch" cx="${left + 14}" cy="${body + width - 14}" r="4"/>
${this.#across("length", left, left + BODY_LENGTH, top - 12)}${this.#down("width", body, body + width, left + BODY_LENGTH + 12)}
${this.#down("span", top, top + span, left + BODY_LENGTH + 52)}${this.#across("pitch", first, first + pitch, top + span + 24)}
${this.#across("lead-width", last - lead / 2, last + lead / 2, top + span + 24)}`;
    return { shapes, bottom: top + span + 28 };
  }

  endView(top: number): { shapes: Markup; bottom: number } {
    const scale = END_VIEW_SPAN / this.#size("span");
    const sized = (part: string): number => this.#size(part) * scale;
    const [width, foot, metal] = [sized("width"), sized("foot"), sized("lead-thickness")];
    // Some tables give only the overall height.
    const hasThickness = this.dimensions.some(({ part }) => part === "thickness");
    const thickness = hasThickness ? sized("thickness") : sized("height") - sized("stand-off");
    const [left, right] = [14, 14 + END_VIEW_SPAN];
    const body = left + (END_VIEW_SPAN - width) / 2;
    const board = top + thickness + sized("stand-off");
    const [shoulder, sole] = [top + thickness / 2, board - metal / 2];
    const lead = (tip: number, heel: number, root: number): Markup =>
      markup`<path class="lead" stroke-width="${metal}" d="M${tip} ${sole}H${heel}V${shoulder}H${root}"/>`;
    const shapes = markup`<path class="guide" d="M2 ${board}H${WIDTH - 2}"/>${lead(left, left + foot - metal / 2, body)}${lead(right, right - foot + metal / 2, body + width)}
<rect class="package" x="${body}" y="${top}" width="${width}" height="${thickness}" rx="3"/>
${this.#across("foot", left, left + foot, board + 24)}${hasThickness && this.#down("thickness", top, top + thickness, right + 12)}${this.#down("height", top, board, right + 52)}`;
    return { shapes, bottom: board + 32 };
  }
}

export const packageOutline: Figure = (context, options, body) => {
  const name = required(options, "name");
  const dimensions = body.split("\n").map(readDimension);
  const outline = new Outline(dimensions, chipOf(context, options).pins.length / 2);
  const above = outline.topView();
  const end = outline.endView(above.bottom + 20);
  const rows = dimensions.map(({ part, symbol, values }) => [
    markup`${PARTS[part]} <code>${symbol}</code>`,
    ...values.map((value) => (value !== "" && part === "angle" ? `${value}°` : value)),
  ]);
  const drawing = sketch(
    WIDTH,
    end.bottom,
    `${name} from above and from the end, with the symbols of the table`,
    context.inline(`**${name}**, from above and from the end. Drawn from the table.`),
    markup`${above.shapes}${end.shapes}`,
  );
  return markup`<div class="pinout">${drawing}${table(`${name} dimensions`, ["In mm", "Least", "Nominal", "Most"], rows)}</div>`;
};

// The package and the table of its pins. Names and numbers are the model's; the block says what each is for,
// in lines of `NAMES | kind | words`, where SEG stands for SEG1, SEG2 and the rest.
import { type Markup, markup } from "../../common/markup.ts";
import { chipOf, type Figure } from "../context.ts";
import type { Chip } from "../model.ts";
import { table } from "./table.ts";

const KINDS = ["bus", "segment", "grid", "key", "power", "other"];
const PITCH = 22;
const WIDTH = 330;
const BODY = { left: 118, right: WIDTH - 118 };

interface Row {
  families: string[];
  kind: string;
  words: string;
}

const covers = (row: Row, name: string): boolean =>
  row.families.includes(name) || row.families.includes(name.replace(/\d+$/, ""));

function readRows(body: string): Row[] {
  return body.split("\n").map((line) => {
    const [names = "", kind = "", words = ""] = line.split(" | ");
    if (!KINDS.includes(kind))
      throw new Error(`Expected NAMES | ${KINDS.join(" or ")} | words, but found "${line}"`);
    return { families: names.split(" "), kind, words };
  });
}

/** "SEG1–8, SEG12" for names, or "1–3, 7" for bare numbers. */
export function condense(names: string[]): string {
  const runs: { family: string; first: number; last: number }[] = [];
  for (const name of [...new Set(names)].sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const family = name.replace(/\d+$/, "");
    const number = parseInt(name.slice(family.length), 10);
    const run = runs.at(-1);
    if (run?.family === family && run.last + 1 === number) run.last = number;
    else runs.push({ family, first: number, last: number });
  }
  return runs
    .map(
      ({ family, first, last }) =>
        family + (Number.isNaN(first) ? "" : first === last ? first : `${first}–${last}`),
    )
    .join(", ");
}

function drawPackage(chip: Chip, kindOf: (pin: string) => string): Markup {
  const perSide = Math.ceil(chip.pins.length / 2);
  const height = perSide * PITCH + 28;
  const legs = chip.pins.map((pin, index) => {
    const left = index < perSide;
    const row = left || !chip.pins_numbered ? index % perSide : 2 * perSide - 1 - index;
    const y = 25 + row * PITCH;
    const [edge, out] = left ? [BODY.left, -1] : [BODY.right, 1];
    return markup`<g class="pin kind-${kindOf(pin)}"><rect x="${left ? edge - 14 : edge}" y="${y - 5}" width="14" height="10" rx="2"/>
<text class="${left && "end"}" x="${edge + out * 19}" y="${y + 4}">${pin}</text>
${chip.pins_numbered && markup`<text class="number ${!left && "end"}" x="${edge - out * 6}" y="${y + 4}">${index + 1}</text>`}</g>`;
  });
  const name = chip.pins_numbered ? `${chip.name} from above` : `${chip.name}'s pins, by function`;
  return markup`<svg class="drawing" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${name}">
<rect class="package" x="${BODY.left}" y="2" width="${BODY.right - BODY.left}" height="${height - 4}" rx="6"/>
${chip.pins_numbered && markup`<path class="notch" d="M${WIDTH / 2 - 10} 1a10 10 0 0 0 20 0"/>`}
<text class="marking middle" transform="translate(${WIDTH / 2 + 6} ${height / 2}) rotate(-90)">${chip.name}</text>
${legs}</svg>`;
}

export const pins: Figure = (context, options, body) => {
  const chip = chipOf(context, options);
  const rows = readRows(body);
  const kindOf = (pin: string): string => {
    const [kind = ""] = pin.split("/").map((name) => {
      const row = rows.find((each) => covers(each, name));
      if (!row) throw new Error(`The pins block says nothing of ${name}`);
      return row.kind;
    });
    return kind;
  };
  const cells = rows.map((row) => {
    const found = chip.pins.flatMap((pin, index) =>
      pin.split("/").flatMap((name) => (covers(row, name) ? [{ name, number: String(index + 1) }] : [])),
    );
    if (found.length === 0) throw new Error(`The ${chip.name} has no pin ${row.families.join(" ")}`);
    const names = markup`<span class="swatch kind-${row.kind}">${condense(found.map(({ name }) => name))}</span>`;
    const numbers = chip.pins_numbered ? [condense(found.map(({ number }) => number))] : [];
    return [names, ...numbers, context.inline(row.words)];
  });
  const caption = chip.pins_numbered
    ? `${chip.package}, from above`
    : "By function: this is not the order of the pins";
  return markup`<div class="pinout"><figure class="sketch">${drawPackage(chip, kindOf)}<figcaption>${caption}</figcaption></figure>
${table("Pins", ["Name", ...(chip.pins_numbered ? ["Pins"] : []), "Job"], cells)}</div>`;
};

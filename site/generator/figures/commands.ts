// A chip's commands: their bit fields, and samples that run.
import { type Content, type Markup, markup } from "../../common/markup.ts";
import { chipOf, type Figure } from "../context.ts";
import type { ByteFormat, Field } from "../model.ts";
import { type Choice, figure, lastLineOf, litBoard, picker, setupOf } from "./players.ts";
import { BITS } from "./table.ts";

const widthOf = (field: Field): number => field.high - field.low + 1;
const placeOf = (field: Field): string =>
  widthOf(field) === 1 ? `B${field.high}` : `B${field.high}–${field.low}`;

/** The value that a field has in every sample, if it is the top one: that is the command's opcode. */
function opcodeOf(format: ByteFormat, field: Field): number | undefined {
  if (field.high !== 7 || field.values.length === 0) return undefined;
  const values = new Set(format.samples.map(({ line }) => parseInt(line, 16) >> field.low));
  return values.size === 1 ? [...values][0] : undefined;
}

function describeField(format: ByteFormat, field: Field): Markup {
  const binary = (value: number): string => value.toString(2).padStart(widthOf(field), "0");
  const opcode = opcodeOf(format, field);
  const values = field.values.map(
    (meaning, value) =>
      (opcode ?? value) === value && markup`<span><code>${binary(value)}</code> ${meaning}</span> `,
  );
  return markup`<dt>${placeOf(field)}</dt><dd><b>${field.name}</b> ${values}</dd>`;
}

function describeFormat(format: ByteFormat): Markup {
  const cells = BITS.map((bit) => {
    const index = format.fields.findIndex((field) => field.low <= bit && bit <= field.high);
    const starts = format.fields[index]?.high === bit;
    return markup`<span class="${index < 0 ? "" : `tint-${index}`}${starts && " starts"}">B${bit}</span>`;
  });
  const rows = format.fields.map(
    (field, index) => markup`<div class="tint-${index}">${describeField(format, field)}</div>`,
  );
  return markup`<div class="format"><p>${format.name}</p><div class="strip" aria-hidden="true">${cells}</div><dl>${rows}</dl></div>`;
}

/** The layouts of the bytes that belong to `topic`, or of those that `name` lists, with commas between them. */
export const fields: Figure = (context, options) => {
  const layoutOf = (format: ByteFormat): string => JSON.stringify(format.fields);
  const names = options["name"]?.split(", ");
  const formats = chipOf(context, options)
    .formats.filter(({ name, topic }) => names?.includes(name) ?? topic === (options["topic"] ?? "commands"))
    .filter(
      (format, index, all) =>
        format.fields.length > 0 && all.map(layoutOf).indexOf(layoutOf(format)) === index,
    );
  if (formats.length === 0) throw new Error("No byte with fields matches this ::fields line");
  return markup`<div class="formats">${formats.map(describeFormat)}</div>`;
};

export const commands: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const [board] = chip.boards;
  const row = (line: string, summary: string, before: string[] = []): Choice => {
    const label: Content = markup`<code>${line}</code> <span>${summary}</span>`;
    const script = [...litBoard(chip, board, setupOf(options)), "", ...before, line].join("\n");
    return { label, script, line: lastLineOf(script) };
  };
  const choices = chip.formats.flatMap((format) =>
    format.samples.map(({ line, summary }) => row(line, summary)),
  );
  const [read] = chip.key_reads;
  const key = board?.keys[0]?.name;
  if (read && key)
    choices.push(row(read.line, `read the keys, with ${key} down`, [`press ${key}`, "wait 200ms"]));
  const caption = "Choose a row to send it to a chip that is already showing its digits.";
  return figure(context, "live list", caption, picker("Commands", choices, "board frames problems"));
};

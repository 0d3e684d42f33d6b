// One example on several dot-matrix boards, side by side, with the address or the bit behind each row and column.
import { type Markup, markup } from "../../common/markup.ts";
import { hex } from "../../common/units.ts";
import { required } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";
import { type Board, type Chip, findBoard, findExample, runScript } from "../model.ts";
import { sketch } from "./sketch.ts";

const PITCH = 17;
const MARGIN = 22;

/** The command that writes a line of dots, if one byte holds them all; else the bit that they share. */
function labelOf(chip: Chip, bits: number[]): string {
  const [first = 0] = bits;
  const isOneByte = bits.every((bit) => bit >> 3 === first >> 3);
  return isOneByte ? hex(...(chip.ram_headers[first >> 3] ?? [])) : `B${first % 8}`;
}

function drawMatrix(chip: Chip, board: Board, ram: number[]): Markup {
  const [matrix] = board.matrices;
  if (!matrix) throw new Error(`The board ${board.name} has no dot matrix`);
  const { columns, bits } = matrix;
  const rows = bits.length / columns;
  const columnOf = (dot: number): number => dot % columns;
  const rowOf = (dot: number): number => Math.floor(dot / columns);
  const at = (index: number): number => MARGIN + (index + 0.5) * PITCH;
  const labels = (count: number, lineOf: (dot: number) => number): string[] =>
    Array.from({ length: count }, (_, line) =>
      labelOf(
        chip,
        bits.filter((_, dot) => lineOf(dot) === line),
      ),
    );
  const [across, down] = [labels(columns, columnOf), labels(rows, rowOf)];
  const dots = bits.map((bit, dot) => {
    const isLit = (((ram[bit >> 3] ?? 0) >> (bit % 8)) & 1) === 1;
    return markup`<circle class="dot${isLit && " on"}" cx="${at(columnOf(dot))}" cy="${at(rowOf(dot))}" r="6"/>`;
  });
  return sketch(
    MARGIN + columns * PITCH + 2,
    MARGIN + rows * PITCH + 2,
    `${board.title}: the rows are ${down.join(" ")} from the top, and the columns ${across.join(" ")} from the left`,
    markup`<code>${board.name}</code>`,
    markup`<rect class="package" x="${MARGIN}" y="${MARGIN}" width="${columns * PITCH}" height="${rows * PITCH}" rx="4"/>${dots}
${across.map((label, column) => markup`<text class="small middle" x="${at(column)}" y="${MARGIN - 6}">${label}</text>`)}
${down.map((label, row) => markup`<text class="small end" x="${MARGIN - 5}" y="${at(row) + 4}">${label}</text>`)}`,
  );
}

export const dotWirings: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const { ram } = runScript(findExample(context.model, required(options, "id")).script);
  const boards = required(options, "boards").split(" ");
  return markup`<div class="dot-wirings">${boards.map((name) => drawMatrix(chip, findBoard(chip, name), ram))}</div>`;
};

// What an application circuit joins: the pins behind a board's digits and keys.
import type { Board, Chip, Output } from "../model.ts";

const MOST_ROWS = 10;
const MOST_COLUMNS = 8;
const MOST_LCD_DIGITS = 4;

/** A key between a segment pin and `column`: a key input or, on some chips, a grid. */
export interface Switch {
  /** The board's name for it. */
  name: string;
  row: Output;
  column: string;
}

export interface Nets {
  /** The RAM bits of each digit that is drawn, from segment a on. */
  digits: number[][];
  rows: Output[];
  columns: Output[];
  switches: Switch[];
  keyColumns: string[];
  pads: Board["keys"];
}

/** The package's pin that has this job, such as "SEG1/KS1" for KS1. */
export function pinOf(chip: Chip, job: string): string {
  const pin = chip.pins.find((each) => each.split("/").includes(job));
  if (pin === undefined) throw new Error(`The ${chip.name} has no pin ${job}`);
  return pin;
}

export const crosses = (digits: number[][], row: Output, column: Output): boolean =>
  digits.some((bits) => bits.includes(row.bit + column.bit));

function pinsOf(chip: Chip, digits: number[][]): Pick<Nets, "rows" | "columns"> {
  return {
    rows: chip.segments.filter((row) => chip.grids.some((column) => crosses(digits, row, column))),
    columns: chip.grids.filter((column) => chip.segments.some((row) => crosses(digits, row, column))),
  };
}

/** As many of the board's digits as fit in a drawing. */
function digitsOf(chip: Chip, board: Board): number[][] {
  const digits = board.digit_bits
    .slice(0, chip.lcd ? MOST_LCD_DIGITS : undefined)
    .map((bits) => bits.filter((bit) => bit >= 0));
  const fits = ({ rows, columns } = pinsOf(chip, digits)): boolean =>
    rows.length <= MOST_ROWS && columns.length <= MOST_COLUMNS;
  while (!fits()) digits.pop();
  return digits;
}

export function netsOf(chip: Chip, board: Board): Nets {
  const digits = digitsOf(chip, board);
  const lights = pinsOf(chip, digits);
  const switches = board.keys.flatMap(({ name, key }) => {
    const ends = key.split("-");
    const rowOf = (end: string): Output | undefined =>
      chip.segments.find((row) => pinOf(chip, row.name) === pinOf(chip, end));
    const row = ends.map(rowOf).find(Boolean);
    const column = ends.find((end) => !rowOf(end));
    return row && column !== undefined ? [{ name, row, column }] : [];
  });
  return {
    digits,
    rows: chip.segments.filter(
      (row) => lights.rows.includes(row) || switches.some((each) => each.row === row),
    ),
    columns: lights.columns,
    switches,
    keyColumns: [...new Set(switches.map(({ column }) => column))],
    pads: board.keys.filter(({ key }) => !key.includes("-")),
  };
}

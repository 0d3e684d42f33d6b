// A chip's application circuit, beside the script that it follows. scripts/circuit.ts finds the parts by their
// data attributes. The block lists more pins and where they go, as `PIN: words; PIN: words`.
import { type Content, type Markup, markup } from "../../common/markup.ts";
import { required, type Variables } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";
import { type Board, type Chip, findBoard } from "../model.ts";
import { crosses, type Nets, netsOf, pinOf } from "./circuit_nets.ts";
import { condense } from "./pins.ts";
import { figure, litBoard, setupOf } from "./players.ts";
import { capacitor, diode, joint, keySwitch, resistor, SEGMENTS } from "./sketch.ts";

const WIDTH = 412;
/** The chip's right edge, where every wire starts. */
const EDGE = 76;
/** A pin whose names take more letters than this shows only the one in use. */
const LONGEST_LABEL = 10;
const HOST = WIDTH - 48;
const PIN_PITCH = 19;
const ROW_PITCH = 29;
const FIRST_COLUMN = EDGE + 58;
const KEY_PITCH = 32;
const STROKES = ["M2 0h7", "M11 2v6", "M11 12v6", "M2 20h7", "M0 12v6", "M0 2v6", "M2 10h7", "M15 20h.1"];

const note = (x: number, y: number, text: string): Markup =>
  markup`<text class="small" x="${x}" y="${y}">${text}</text>`;

const smallDigit = (x: number, y: number, bits: number[]): Markup =>
  markup`<g class="digit" transform="translate(${x} ${y})">${bits.map((bit, index) => markup`<path data-light="${bit}" d="${STROKES[index]}"/>`)}</g>`;

/** Draws from the top down; `y` is where the next part goes. */
class Circuit {
  y = 26;
  readonly shapes: Content[] = [];
  readonly drawnPins = new Set(["NC"]);
  readonly nets: Nets;

  constructor(
    private readonly chip: Chip,
    private readonly board: Board,
    private readonly options: Variables,
  ) {
    this.nets = netsOf(chip, board);
  }

  /** The name and numbers of a pin, or of several that are joined. */
  #label(pins: string[], y: number, text = pins.join(","), below = false): Markup {
    for (const pin of pins) this.drawnPins.add(pin);
    const numbers = this.chip.pins.flatMap((each, index) => (pins.includes(each) ? [index + 1] : []));
    return markup`<text class="on-package end" x="${EDGE - 5}" y="${y + 4}">${text}</text>${
      this.chip.pins_numbered && note(EDGE + 4, below ? y + 12 : y - 3, numbers.join(","))
    }`;
  }

  #net(name: string, kind: string, y: number, path: Markup, pin = pinOf(this.chip, name)): Markup {
    return markup`<g class="net kind-${kind}" data-net="${name}"><path class="wire" d="M${EDGE} ${y}${path}"/>${this.#label([pin], y, pin.length > LONGEST_LABEL ? name : pin)}</g>`;
  }

  /** The supply, and the bus with its pull-ups and capacitors. */
  drawHost(): void {
    const { bus, pins } = this.chip;
    const lines = [bus.strobe, bus.clock, bus.data].filter((line) => line !== null);
    const names = this.options["bus"]?.split(" ") ?? lines;
    const pulled = this.options["pull-ups"]?.split(" ") ?? [];
    const filtered = this.options["filter"] === "yes";
    const supply = this.y;
    const lineAt = (index: number): number => supply + 58 + index * PIN_PITCH;
    const ground = lineAt(lines.length - 1) + (filtered ? 42 : PIN_PITCH);
    const named = (pattern: RegExp): string[] => [...new Set(pins.filter((pin) => pattern.test(pin)))];

    this.shapes.push(
      markup`<path class="wire" d="M${EDGE} ${supply}H${HOST - 24}v-9m-7 0h14M${EDGE} ${ground}H${HOST}m-24 0v8m-7 0h14m-11 4h8"/>${joint(HOST - 24, ground)}`,
      note(HOST - 13, supply - 5, "5 V"),
      this.#label(named(/^V(DD|CC|\+)$/), supply),
      this.#label(named(/^(GND|VSS)$/), ground, undefined, true),
      markup`<rect class="part" x="${HOST}" y="${lineAt(0) - 26}" width="46" height="${ground - lineAt(0) + 36}" rx="6"/><text class="middle" x="${HOST + 23}" y="${lineAt(0) - 11}">host</text>`,
    );
    this.options["decoupling"]?.split(", ").forEach((value, index) => {
      const x = EDGE + 44 + index * 62;
      this.shapes.push(capacitor(x, supply, supply + 28, ground), joint(x, supply), joint(x, ground));
      this.shapes.push(note(x + 10, supply + 32, value));
    });
    lines.forEach((line, index) => {
      const [x, y, name] = [EDGE + 172 + index * 19, lineAt(index), names[index] ?? line];
      const isPulled = pulled.includes(name);
      this.shapes.push(
        this.#net(line, "bus", y, markup`H${HOST}`, pinOf(this.chip, name)),
        markup`<text class="level" data-level="${line}" x="${HOST + 6}" y="${y + 4}"></text>`,
        isPulled &&
          markup`<path class="wire" d="M${x} ${supply}V${y}"/>${joint(x, supply)}${resistor(x, supply + 28)}`,
        filtered && [capacitor(x, y, ground - 20, ground), joint(x, ground)],
        (isPulled || filtered) && joint(x, y),
      );
    });
    const beside = EDGE + 163 + lines.length * 19;
    this.shapes.push(
      pulled.length > 0 && note(beside, supply + 32, "10 kΩ"),
      filtered && note(beside, ground - 16, "100 pF"),
    );
    this.y = ground + 36;
  }

  /** The touch pads, and the pins that only get words. */
  drawLeads(leads: string[][]): void {
    for (const [pin = "", words = ""] of leads) {
      this.shapes.push(
        this.#net(pin, "other", this.y, markup`h44`),
        markup`<text class="words" x="${EDGE + 50}" y="${this.y + 4}">${words} <tspan class="level" data-level="${pin}"></tspan></text>`,
      );
      this.y += PIN_PITCH;
    }
    this.nets.pads.forEach(({ name, key }, index) => {
      const x = FIRST_COLUMN + index * 30;
      this.shapes.push(
        this.#net(key, "key", this.y, markup`H${x}`),
        markup`<circle class="pad" data-switch="${name}" data-ends="${key}" cx="${x}" cy="${this.y}" r="9"/>`,
        index === 0 && markup`<text class="words" x="${x + 16}" y="${this.y + 4}">touch pads</text>`,
      );
      this.y += PIN_PITCH;
    });
  }

  /** Segment pins run across and grids down, with a light at each crossing. The keys stand to their right. */
  drawMatrix(): void {
    const { digits, rows, columns, keyColumns, switches } = this.nets;
    const top = this.y + 22;
    const rowAt = (index: number): number => top + 14 + index * ROW_PITCH;
    const keysOnGrids = columns.some(({ name }) => keyColumns.includes(name));
    const keysWidth = keyColumns.length * KEY_PITCH + (keysOnGrids ? 26 : 0);
    const pitch = Math.min((WIDTH - 18 - FIRST_COLUMN - keysWidth) / (columns.length - 1), 40);
    const columnAt = (index: number): number => FIRST_COLUMN + index * pitch;
    const keyAt = (index: number): number =>
      columnAt(columns.length - 1) + 6 + keysWidth - (keyColumns.length - 1 - index) * KEY_PITCH;
    const footAt = (index: number): number => rowAt(rows.length) + 8 + index * PIN_PITCH;

    rows.forEach((row, index) => {
      const hasKeys = switches.some((each) => each.row === row);
      const end = hasKeys ? keyAt(keyColumns.length - 1) - 24 : columnAt(columns.length - 1) - 17;
      this.shapes.push(this.#net(row.name, "segment", rowAt(index), markup`H${end}`));
    });
    columns.forEach(({ name }, index) => {
      this.shapes.push(this.#net(name, "grid", footAt(index), markup`H${columnAt(index)}V${rowAt(0) + 17}`));
    });
    keyColumns.forEach((name, index) => {
      const rise = markup`H${keyAt(index)}V${rowAt(0) + 20}`;
      if (!keysOnGrids) return this.shapes.push(this.#net(name, "key", footAt(columns.length + index), rise));
      const [x, y] = [keyAt(0) - 26, footAt(index)];
      return this.shapes.push(
        markup`<g class="net kind-key" data-net="${name} keys"><path class="wire" d="M${columnAt(index)} ${y}${rise}"/></g>${joint(columnAt(index), y)}
<rect class="part" x="${x - 12}" y="${y - 4}" width="24" height="8"/>`,
        index === keyColumns.length - 1 && note(x - 14, y + 17, required(this.options, "key-resistor")),
      );
    });

    rows.forEach((row, down) => {
      columns.forEach((column, across) => {
        if (!crosses(digits, row, column)) return;
        const [x, y] = [columnAt(across), rowAt(down)];
        const symbol = this.chip.lcd
          ? markup`<rect class="led" x="${x - 13}" y="${y + 4}" width="9" height="9"/>`
          : diode(x - 8.5, y + 8.5, this.options["source"] === "grids" ? 225 : 45, 4);
        this.shapes.push(
          markup`<g class="light" data-light="${row.bit + column.bit}" data-row="${row.name}" data-column="${column.name}"><path class="wire" d="M${x - 17} ${y}l17 17"/>${symbol}</g>`,
        );
      });
    });
    // The datasheets draw diodes only where segment pins source the current and scan the keys.
    const hasDiodes = this.board.diodes && !keysOnGrids && this.options["source"] !== "grids";
    for (const { name, row, column } of switches) {
      const [x, y] = [keyAt(keyColumns.indexOf(column)), rowAt(rows.indexOf(row))];
      const blocker = hasDiodes && diode(x - 24, y + 10, 90, 3);
      this.shapes.push(
        markup`<g class="key" data-switch="${name}" data-ends="${row.name},${column}${keysOnGrids && " keys"}"><rect x="${x - 29}" y="${y}" width="${KEY_PITCH}" height="${ROW_PITCH}"/><path class="wire" d="M${x - 24} ${y}v20"/>${blocker}${keySwitch(x - 24, x, y + 20)}</g>`,
      );
    }
    this.#drawDigits(columnAt, rowAt);
    this.y = footAt(columns.length + (keysOnGrids ? 0 : keyColumns.length)) + (keysOnGrids ? 6 : 0);
  }

  /** A small digit beside its common pin, and a letter beside each pin that all digits share. */
  #drawDigits(columnAt: (index: number) => number, rowAt: (index: number) => number): void {
    const { digits, rows, columns } = this.nets;
    const placeOf = (bit: number): [row: number, column: number] => {
      const row = rows.findIndex((each) => columns.some((column) => each.bit + column.bit === bit));
      return [row, columns.findIndex((column) => (rows[row]?.bit ?? 0) + column.bit === bit)];
    };
    digits.forEach((bits, digit) => {
      const places = bits.map(placeOf);
      const [row = 0, column = 0] = places[0] ?? [];
      const isColumn = places.every((place) => place[1] === column);
      this.shapes.push(
        isColumn
          ? smallDigit(columnAt(column) - 14, rowAt(0) - 30, bits)
          : smallDigit(EDGE + 21, rowAt(row) + 4.5, bits),
      );
      if (digit > 0 || this.chip.lcd) return;
      places.forEach(([down, across], index) => {
        const [x, y] = isColumn ? [EDGE + 28, rowAt(down) + 12] : [columnAt(across) - 9, rowAt(0) - 8];
        this.shapes.push(markup`<text class="words middle" x="${x}" y="${y}">${SEGMENTS[index]}</text>`);
      });
    });
  }
}

export const circuit: Figure = (context, options, body) => {
  const chip = chipOf(context, options);
  const board = findBoard(chip, required(options, "board"));
  const drawing = new Circuit(chip, board, options);
  drawing.drawHost();
  drawing.drawLeads(body === "" ? [] : body.split("; ").map((lead) => lead.split(": ")));
  drawing.drawMatrix();

  const { columns } = drawing.nets;
  const undrawn = chip.pins.filter((pin) => !drawing.drawnPins.has(pin));
  const leftOut =
    undrawn.length > 0 &&
    markup`<p>Not drawn: ${condense(undrawn.map((pin) => pin.replace(/\/.*/, "")))}.</p>`;
  const drive = chip.lcd ? "lcd" : options["source"] === "grids" ? "grids" : "segments";
  const script = [
    ...litBoard(chip, board, setupOf(options)),
    ...chip.key_reads.slice(0, 1).map(({ line }) => line),
  ].join("\n");
  return figure(
    context,
    "live",
    required(options, "caption"),
    markup`<div class="circuit" data-drive="${drive}" data-board="${chip.name} ${board.name}"><div class="sheet">
<svg class="drawing" viewBox="0 0 ${WIDTH} ${drawing.y}" role="img" aria-label="The ${chip.name}'s application circuit on the board ${board.name}">
<rect class="package" x="1" y="1" width="${EDGE - 1}" height="${drawing.y - 2}" rx="6"/>${drawing.shapes}</svg>
<div class="turn-control"><button type="button" aria-pressed="false">Run the scan</button><input type="range" aria-label="Whose turn it is" min="0" max="${columns.length - 1}" value="0" autocomplete="off"></div>
<p class="reading"></p>${leftOut}</div><segscope-player views="board editor steps" data-probe><pre>${script}</pre></segscope-player></div>`,
  );
};

// The chain figure: a frame on its way through the chips' shift registers. It is drawn once when the site is
// built, and again in the browser for each clock.
import { type Markup, markup } from "./markup.ts";
import { hex } from "./units.ts";

export interface ChainFigure {
  /** The script before the frame. */
  script: string;
  /** The chips, from the host outwards. */
  ids: string[];
  wordBits: number;
  /** The frame before, which the shift registers still hold. */
  held: number[];
  frame: number[];
  data: string;
  dataOut: string;
}

interface Bit {
  value: number;
  /** Which word of the frame it belongs to. Negative for a bit of the frame before. */
  word: number;
}

const TINTS = ["tint-0", "tint-2", "tint-3", "tint-4"];

export const clocksIn = ({ frame }: ChainFigure): number => frame.length * 8;

/** The bits of both frames, in the order in which they are sent. */
function bitsOf({ held, frame, wordBits }: ChainFigure): Bit[] {
  const values = [...held, ...frame].flatMap((byte) =>
    [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1),
  );
  return values.map((value, index) => ({ value, word: Math.floor((index - held.length * 8) / wordBits) }));
}

/** What the chip at `place` holds after this many clocks, the oldest bit first. */
function registerAt(figure: ChainFigure, place: number, clocks: number): Bit[] {
  const end = figure.held.length * 8 + clocks - place * figure.wordBits;
  return bitsOf(figure).slice(end - figure.wordBits, end);
}

/** The bytes that the chip at `place` would latch after this many clocks. */
export function wordAt(figure: ChainFigure, place: number, clocks: number): string {
  const digits = registerAt(figure, place, clocks)
    .map(({ value }) => value)
    .join("");
  return hex(...(digits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)));
}

/** The script in which the frame ends after this many clocks. */
export function scriptFor({ script, frame }: ChainFigure, clocks: number): string {
  const bytes = hex(...frame.slice(0, Math.ceil(clocks / 8)));
  return `${script}\n${bytes}${clocks % 8 === 0 ? "" : `.${clocks % 8}`}`;
}

const tintOf = (word: number): string => (word < 0 ? "old" : (TINTS[word % TINTS.length] ?? ""));

export function drawChain(figure: ChainFigure, clocks: number): Markup {
  const { ids, frame, wordBits } = figure;
  const bytes = frame.map(
    (byte, index) =>
      markup`<span class="${index * 8 + 8 <= clocks ? "old" : tintOf(Math.floor((index * 8) / wordBits))}">${hex(byte)}</span>`,
  );
  const chips = ids.map((id, place) => {
    const cells = registerAt(figure, place, clocks).map(
      ({ value, word }) => markup`<span class="${tintOf(word)}">${value}</span>`,
    );
    const source = place === 0 ? "the host" : `${ids[place - 1]}'s ${figure.dataOut}`;
    return markup`<div class="stage"><p><b>${id}</b> holds <code>${wordAt(figure, place, clocks)}</code> <small>← ${figure.data}, from ${source}</small></p><div class="cells" aria-hidden="true">${cells}</div></div>`;
  });
  return markup`<div class="stage"><p><b>The host</b> has sent ${clocks} of ${clocksIn(figure)} bits</p><div class="cells">${bytes}</div></div>${chips}`;
}

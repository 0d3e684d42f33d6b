// What each key reads as, with a button that holds it on a live board.
import { type Content, type Markup, markup } from "../../common/markup.ts";
import { hex } from "../../common/units.ts";
import { chipOf, type Figure } from "../context.ts";
import type { KeyRead } from "../model.ts";
import { figure, lastLineOf, litBoard, player } from "./players.ts";
import { BITS, table } from "./table.ts";

type Key = KeyRead["keys"][number];
type Button = (key: Key, label: Content, bit?: number) => Markup;

/** The bits of the whole read that this key changes, counted from the first byte's lowest. */
const changedBits = (read: KeyRead, key: Key): number[] =>
  key.bytes.flatMap((byte, index) =>
    BITS.filter((bit) => ((byte ^ (read.idle[index] ?? 0)) >> bit) & 1).map((bit) => index * 8 + bit),
  );

function bitMap(read: KeyRead, button: Button): Markup {
  const rows = read.idle.map((_, index) => [
    `Byte\u00a0${index + 1}`,
    ...BITS.map((place) => {
      const bit = index * 8 + place;
      const key = read.keys.find((each) => changedBits(read, each).includes(bit));
      return key
        ? button(
            key,
            key.name.split("-").map((part) => markup`<span>${part}</span>`),
            bit,
          )
        : "–";
    }),
  ]);
  return table(`The bits of ${read.line}`, ["Read", ...BITS.map((bit) => `B${bit}`)], rows, "map");
}

function codeMap(read: KeyRead, button: Button): Markup {
  const inputs = new Set(read.keys.map((key) => key.name.split("-").slice(0, -1).join()));
  const columns = Math.min(read.keys.length / inputs.size, 8);
  const buttons = read.keys.map((key) =>
    button(key, markup`<span>${key.name}</span><b>${hex(...key.bytes)}</b>`),
  );
  return markup`<div class="codes columns-${columns}">${buttons}</div>`;
}

/** The map of the read that is the script line `read`; the bus's own if there is none. */
export const keys: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const read = chip.key_reads.find(({ line }) => line === (options["read"] ?? line));
  if (!read) throw new Error(`The ${chip.name} has no such key read`);
  const board = chip.boards.find((each) =>
    read.keys.every(({ name }) => each.keys.some(({ key }) => key === name)),
  );
  const button: Button = (key, label, bit) =>
    markup`<button type="button" aria-pressed="false" data-key="${board?.keys.find((each) => each.key === key.name)?.name}" ${
      bit === undefined ? markup`data-code="${hex(...key.bytes)}"` : markup`data-bit="${bit}"`
    }>${label}</button>`;
  const bitEach = read.keys.every((key) => changedBits(read, key).length === 1);
  const script = [...litBoard(chip, board, read.strap === "" ? [] : [`strap ${read.strap}`]), read.line].join(
    "\n",
  );
  const caption = `\`${read.line}\` gives \`${hex(...read.idle)}\` with no key down. Click an entry to hold its key, and again to let go.`;
  return figure(context, "live keymap", caption, [
    (bitEach ? bitMap : codeMap)(read, button),
    player(script, "board keys waveform", lastLineOf(script)),
  ]);
};

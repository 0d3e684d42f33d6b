// The display RAM: live beside a board, and as a table.
import { markup } from "../../common/markup.ts";
import { hex } from "../../common/units.ts";
import { chipOf, type Figure } from "../context.ts";
import { figure, litBoard, player, setupOf } from "./players.ts";
import { BITS, table } from "./table.ts";

export const ram: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const crossings = new Map(
    chip.segments.flatMap((segment) =>
      chip.grids.map(
        (grid) => [segment.bit + grid.bit, markup`${segment.name} <small>${grid.name}</small>`] as const,
      ),
    ),
  );
  const rows = Array.from({ length: chip.ram_size }, (_, address) => [
    `${hex(address)}H`,
    ...BITS.map((bit) => crossings.get(address * 8 + bit) ?? "–"),
  ]);
  const caption = "Point at a cell or a segment to see its partner. Click one to switch it.";
  return markup`${figure(context, "live", caption, player(litBoard(chip, chip.boards[0], setupOf(options)).join("\n"), "board ram"))}
<details><summary>The map as a table, by address and bit</summary>
${table("Display RAM", ["Address", ...BITS.map((bit) => `B${bit}`)], rows, "map")}</details>`;
};

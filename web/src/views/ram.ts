import type { Json, RamMap, RamPane } from "segscope-wasm/boundary";
import { parse } from "../core/module.ts";
import { h, hex, select, setAttribute, setText, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";
import { linkRamBits } from "./ram_links.ts";

const MOST_ROWS = 8;

const bitSet = (bytes: number[], bit: number) => (((bytes[bit >> 3] ?? 0) >> (bit & 7)) & 1) === 1;
/** "SEG12" as its prefix and its number. */
const pinParts = (pin: string) => /^(\D*)(\d*)$/.exec(pin)?.slice(1) ?? [pin, ""];

export const ramView: ViewFactory = (controller) => {
  const tables = h("div", { class: "ram-tables" });
  const facts = h("dl", { class: "facts" });
  let cells = new Map<number, HTMLElement>();
  let bytes: HTMLElement[] = [];
  let rowBits = 8;
  let firstBit = 0;
  let highBitFirst = false;
  /** The bit that is shown in this place of the map, and also the place of this bit. */
  const placed = (index: number) => (highBitFirst ? index ^ 7 : index);
  linkRamBits(tables, controller);

  const buildRow = (map: RamMap, row: number) => {
    const parts: HTMLElement[] = [h("th", { scope: "row" }, map.rows[row] || "none")];
    for (let column = 0; column < rowBits; column++) {
      const bit = placed(row * rowBits + column);
      if (column % 8 === 0)
        parts.push(
          h("td", {}, (bytes[bit >> 3] = h("div", { class: "byte", "data-address": hex(bit >> 3) }))),
        );
      const name = map.cells[bit];
      const title = `${name}: address ${hex(bit >> 3)}H, bit ${bit & 7}`;
      const cell = name
        ? h("button", {
            type: "button",
            "data-bit": map.first_bit + bit,
            "aria-label": title,
            title,
            tabindex: -1,
          })
        : undefined;
      if (cell) cells.set(bit, cell);
      if (map.columns[placed(column)]) parts.push(h("td", {}, cell));
    }
    return h("tr", {}, ...parts);
  };

  const build = (map: RamMap) => {
    cells = new Map();
    bytes = [];
    rowBits = map.columns.length;
    firstBit = map.first_bit;
    highBitFirst = map.high_bit_first;
    const pins = map.columns.map((_, column) => map.columns[placed(column)] ?? "");
    const head = () => {
      const heads = pins.flatMap((pin, column) => [
        column % 8 === 0 && h("td"),
        pin !== "" && h("th", { scope: "col", title: pin }, pinParts(pin)[1] || pin),
      ]);
      const [prefix, number] = pinParts(pins[0] ?? "");
      return h("tr", {}, h("th", { scope: "col" }, number ? `${prefix}→` : "pin→"), ...heads);
    };
    const perTable = Math.ceil(map.rows.length / Math.ceil(map.rows.length / MOST_ROWS));
    tables.replaceChildren();
    for (let first = 0; first < map.rows.length; first += perTable) {
      const rows = map.rows.slice(first, first + perTable).map((_, index) => buildRow(map, first + index));
      tables.append(
        h("table", { "aria-label": `Display RAM from ${hex((first * rowBits) / 8)}H` }, head(), ...rows),
      );
    }
    cells.get(placed(0))?.setAttribute("tabindex", "0");
  };

  // The grid is one tab stop, and the arrow keys move within it.
  tables.addEventListener("keydown", (event) => {
    const stride = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -rowBits, ArrowDown: rowBits }[event.key];
    const from = event.target as HTMLElement;
    if (stride === undefined) return;
    event.preventDefault();
    for (
      let place = placed(Number(from.dataset.bit) - firstBit) + stride;
      place >= 0 && place < bytes.length * 8;
      place += stride
    ) {
      const cell = cells.get(placed(place));
      if (!cell) continue;
      from.tabIndex = -1;
      cell.tabIndex = 0;
      return cell.focus();
    }
  });

  const paintFacts = whenChanged((json) => {
    const list = JSON.parse(json) as RamPane["facts"];
    facts.replaceChildren(
      ...list.map(([name, value]) => h("div", {}, h("dt", {}, name?.replace("_", " ")), h("dd", {}, value))),
    );
  });
  const paintValues = (json: Json<RamPane>) => {
    const state = parse(json);
    for (const [bit, cell] of cells) {
      setAttribute(cell, "aria-pressed", bitSet(state.values, bit));
      setAttribute(
        cell,
        "class",
        `${bitSet(state.focus, bit) ? "focus" : ""} ${bitSet(state.driven, bit) ? "" : "idle"}`,
      );
    }
    bytes.forEach((cell, address) => {
      setText(cell, hex(state.values[address] ?? 0));
      cell.classList.toggle("pointer", address === state.pointer);
      cell.classList.toggle("unwritten", state.written[address] === 0);
      cell.classList.toggle("focus", state.focus[address] !== 0);
    });
    paintFacts(JSON.stringify(state.facts));
  };
  let paintState = whenChanged(paintValues);
  const chooser = select("Chip whose RAM is shown", [], (module) => controller.pointAt(Number(module)));
  const paintMap = whenChanged(() => {
    const { ids, module } = controller.status;
    build(parse(controller.viewer.ramMap()));
    paintState = whenChanged(paintValues);
    chooser.hidden = ids.length === 0;
    chooser.replaceChildren(
      ...ids.map((id, index) => h("option", { value: index, selected: index === module }, id)),
    );
  });

  return {
    element: h(
      "section",
      { class: "ram" },
      h("p", { class: "caption" }, "Display RAM ", chooser),
      tables,
      facts,
    ),
    paint() {
      const { chip, ids, module } = controller.status;
      paintMap([chip, module, ...ids].join());
      paintState(controller.viewer.ram());
    },
  };
};

// The bit inspector, and the bytes of the latest read.
import type { BitField, ByteMeaning, FocusPane, Json } from "segscope-wasm/boundary";
import { parse } from "../core/module.ts";
import { h, hex, setAttribute, setText, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
const LETTERS_PER_BIT = 6;
const isSet = (byte: ByteMeaning, bit: number) => ((byte.value >> bit) & 1) === 1;

export const bitsView: ViewFactory = (controller) => {
  const value = h("b");
  const summary = h("span");
  const title = h("p", { class: "caption" }, value, " ", summary);
  const fields = h("div", { class: "fields" });
  const list = h("dl", { class: "facts" });
  const buttons = BITS.map((bit) => {
    const element = h("button", { type: "button", "aria-label": `Bit ${bit}` }, `Bit ${bit}`);
    element.addEventListener("click", () => {
      if (controller.editable) controller.edit(controller.viewer.flipFocusedBit(bit));
    });
    return element;
  });
  const row = h("div", { class: "bit-row" }, ...buttons);

  const paintFields = whenChanged((json) => {
    const all = JSON.parse(json) as BitField[];
    // Short names stand under their bits; longer ones need a list.
    const fit = all.every(({ name, meaning }) => Math.max(name.length, meaning.length) <= LETTERS_PER_BIT);
    fields.replaceChildren(
      ...all.map(({ high, low, name, meaning }) => {
        const cell = fit ? h("div", {}, h("span", {}, name || "–"), h("b", {}, meaning)) : h("div");
        cell.style.gridColumn = `${8 - high} / ${9 - low}`;
        return cell;
      }),
    );
    list.replaceChildren(
      ...(fit ? [] : all).map(({ high, low, name, meaning }) =>
        h(
          "div",
          {},
          h("dt", {}, `B${high}${high === low ? "" : `–${low}`} ${name || "unused"}`),
          h("dd", {}, meaning),
        ),
      ),
    );
  });
  const paint = (json: Json<FocusPane>) => {
    const { byte, editable } = parse(json);
    setAttribute(row, "hidden", !byte);
    setText(value, byte ? hex(byte.value) : "");
    const words = byte && (byte.name === byte.summary ? byte.name : `${byte.name}: ${byte.summary}`);
    setText(summary, words ?? "No byte has been sent");
    paintFields(JSON.stringify(byte?.fields ?? []));
    buttons.forEach((element, index) => {
      setAttribute(element, "aria-pressed", byte !== undefined && isSet(byte, 7 - index));
      setAttribute(element, "disabled", controller.readonly || !editable);
    });
  };
  return {
    element: h("section", { class: "bits" }, title, row, fields, list),
    paint: () => paint(controller.viewer.focus()),
  };
};

export const keysView: ViewFactory = (controller) => {
  const element = h("section", { class: "keys" });
  const row = (byte: ByteMeaning, index: number) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, `BYTE${index + 1}`),
      h("td", { class: "value" }, hex(byte.value)),
      ...BITS.map((bit) =>
        isSet(byte, bit) ? h("td", { class: "bit one" }, "1") : h("td", { class: "bit" }, "0"),
      ),
      h("td", {}, byte.summary),
    );
  const paint = whenChanged((json: Json<ByteMeaning[]>) => {
    const bytes = parse(json);
    const caption =
      bytes.length === 0 ? "No read yet" : `Latest read: ${bytes.map(({ value }) => hex(value)).join(" ")}`;
    element.replaceChildren(h("p", { class: "caption" }, caption));
    if (bytes.length > 0)
      element.append(h("table", { "aria-label": "Key bytes, from bit 7 to bit 0" }, ...bytes.map(row)));
  });
  return {
    element,
    paint() {
      setAttribute(element, "hidden", !controller.status.can_be_read);
      paint(controller.viewer.latestRead());
    },
  };
};

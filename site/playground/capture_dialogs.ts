// The dialogs of a capture: how it is read, and the wiring finder.
import type { CaptureOutcome, RawCapture } from "segscope-wasm/boundary";
import { parse } from "../../web/src/core/module.ts";
import { button, h, setText } from "../../web/src/dom.ts";
import { download } from "./downloads.ts";
import { openDialog } from "./notice.ts";

/** As typed. Any may be empty. */
export interface Reading {
  map: string;
  rate: string;
  ignoredPulses: string;
  threshold: string;
}

function textField(
  id: string,
  label: string,
  value: string,
  placeholder: string,
): [HTMLElement, HTMLInputElement] {
  return [h("label", { for: id }, label), h("input", { id, type: "text", value, placeholder, size: 14 })];
}

/** Enter in one of its fields does what the first button does. */
function form(submit: () => void, ...content: HTMLElement[]): HTMLElement {
  const element = h("div", {}, ...content);
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    submit();
  });
  return element;
}

export function askHowToRead(
  capture: CaptureOutcome,
  now: Reading,
  replay: (reading: Reading) => void,
): void {
  const lines = capture.channels.length > 0 ? capture.map : [];
  const lists = lines.map(({ line, channel: chosen }) =>
    h(
      "select",
      { id: `line-${line}`, name: line },
      h("option", { value: "" }, "Find it"),
      ...capture.channels.map((name) => h("option", { value: name, selected: name === chosen }, name)),
    ),
  );
  const rate = textField("capture-rate", "Sample rate", now.rate, "the file’s");
  const pulses = textField("capture-pulses", "Leave out pulses under", now.ignoredPulses, "such as 100ns");
  const threshold = textField("capture-threshold", "Threshold in volts", now.threshold, "from the signal");
  const apply = () => {
    dialog.close();
    replay({
      map: lists.flatMap(({ name, value }) => (value === "" ? [] : `${name}=${value}`)).join(),
      rate: rate[1].value.trim(),
      ignoredPulses: pulses[1].value.trim(),
      threshold: threshold[1].value.trim(),
    });
  };
  const rows = lists.flatMap((list) => [h("label", { for: list.id }, list.name), list]);
  const dialog = openDialog(
    "Channels",
    form(
      apply,
      h("div", { class: "choices" }, ...rows, ...rate, ...pulses, ...threshold),
      h("p", {}, button("Replay", undefined, apply)),
    ),
  );
}

export function findWiring(raw: RawCapture, useBoard: (boardText: string) => void): void {
  const [label, shows] = textField("wiring-shows", "What the panel showed at the end", "", "such as 18.7");
  const result = h("p", { role: "status" });
  const file = h("pre", {
    style: "white-space: pre-wrap",
  });
  const use = button("Use this board", undefined, () => {
    dialog.close();
    useBoard(file.textContent ?? "");
  });
  const save = button("Save the board file", undefined, () =>
    download("panel.board", file.textContent ?? ""),
  );
  const find = () => {
    const { board_text, reads, has_guesses, fault } = parse(raw.wiring(shows.value.trim()));
    const doubt = has_guesses ? " Some of it is a guess, as its comments say." : "";
    setText(result, fault || `Wired so, the panel reads “${reads}” at the end.${doubt}`);
    setText(file, board_text);
    use.disabled = save.disabled = fault !== "";
  };
  const dialog = openDialog(
    "Find the wiring",
    result,
    file,
    form(find, h("p", {}, label, " ", shows, " ", button("Find again", undefined, find))),
    h("p", {}, use, " ", save),
  );
  find();
}

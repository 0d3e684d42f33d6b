// A plain text area, with each line's meaning and marks on a layer behind it.
import { parse } from "../core/module.ts";
import { h, setAttribute, whenChanged } from "../dom.ts";
import type { Controller, ViewFactory } from "../controller.ts";

const MOST_ROWS = 24;
const ANSWER_ROWS = 6;
const MOST_UNDONE = 100;
const MOST_ANNOTATED = 400;
const LONGEST_ANNOTATED = 2000;
const LINE_HEIGHT = 20;
const PADDING = 8;

interface SourceMark {
  line: number;
  column: number;
  length: number;
  kind: string;
  message?: string;
}

/** What to mark in the script: the problems, and the byte that is pointed at. */
function sourceMarks(controller: Controller): SourceMark[] {
  const { line, column, length } = parse(controller.viewer.focus());
  const marks = parse(controller.problems())
    .filter((found) => found.line !== null && !found.in_board_file)
    .map((found): SourceMark => ({
      line: found.line ?? 0,
      column: found.column ?? 1,
      length: found.length,
      kind: found.severity,
      message: found.message,
    }));
  return length > 0 ? [{ line, column, length, kind: "focus" }, ...marks] : marks;
}

function annotatedLine(
  text: string,
  note: string,
  mark: SourceMark | undefined,
  current: boolean,
): HTMLElement {
  const letters = [...text];
  const from = mark ? mark.column - 1 : letters.length;
  const to = from + (mark?.length ?? 0);
  const code = h(
    "span",
    { class: "code" },
    letters.slice(0, from).join(""),
    h("span", { class: mark?.kind }, letters.slice(from, to).join("")),
    letters.slice(to).join(""),
  );
  return h("div", { class: current ? "current" : undefined }, code, h("span", { class: "meaning" }, note));
}

export const editorView: ViewFactory = (controller) => {
  const area = h("textarea", {
    "aria-label": "Script",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  const layer = h("div", { class: "layer", "aria-hidden": true });
  const ruler = h("span", { class: "ruler", "aria-hidden": true }, "0000000000");
  let shown: string | undefined;
  let hiddenLines = 0;
  let marks: SourceMark[] = [];
  /** The text before and after each change that was not typed, since the browser cannot undo those. */
  let changes: [string, string][] = [];

  const pinCaret = () => {
    const before = area.value.slice(0, area.selectionStart).split("\n");
    const column = [...(before.at(-1) ?? "")].length + 1;
    controller.pin((viewer) => viewer.focusSource(0, hiddenLines + before.length, column));
  };
  area.addEventListener("input", () => {
    controller.editText((shown = area.value));
    pinCaret();
  });
  area.addEventListener("keydown", (event) => {
    const [before = "", after] = changes.at(-1) ?? [];
    if (
      event.key !== "z" ||
      !(event.ctrlKey || event.metaKey) ||
      event.shiftKey ||
      after !== shown ||
      area.readOnly
    )
      return;
    event.preventDefault();
    changes.pop();
    controller.editText((area.value = shown = before));
  });
  for (const type of ["keyup", "click"]) area.addEventListener(type, pinCaret);
  area.addEventListener(
    "scroll",
    () => (layer.style.translate = `${-area.scrollLeft}px ${-area.scrollTop}px`),
  );
  area.addEventListener("pointermove", (event) => {
    const line = Math.floor((event.offsetY + area.scrollTop - PADDING) / LINE_HEIGHT) + 1;
    const column = Math.floor(((event.offsetX + area.scrollLeft - PADDING) * 10) / ruler.offsetWidth) + 1;
    controller.hover((viewer) => viewer.focusSource(0, hiddenLines + line, column));
    // The list of problems may be hidden, and an underline must still have its reason.
    area.title = marks.find((mark) => mark.message && mark.line === hiddenLines + line)?.message ?? "";
  });
  area.addEventListener("pointerleave", () => controller.hover(undefined));
  controller.showLine = (scriptLine, column) => {
    const line = Math.max(scriptLine - hiddenLines, 1);
    const offset = area.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    area.focus({ preventScroll: true });
    area.setSelectionRange(offset, offset);
    area.scrollTop = (line - 3) * LINE_HEIGHT;
  };

  const paintLayer = whenChanged((json) => {
    const [lines, notes, current] = JSON.parse(json) as [string[], string[], number];
    const row = (text: string, index: number) =>
      annotatedLine(
        text,
        notes[index] ?? "",
        marks.find((mark) => mark.line === hiddenLines + index + 1),
        hiddenLines + index + 1 === current,
      );
    layer.replaceChildren(...lines.map(row));
    setAttribute(
      area,
      "rows",
      Math.max(Math.min(lines.length, MOST_ROWS), hiddenLines > 0 ? ANSWER_ROWS : 2),
    );
  });
  return {
    element: h("section", { class: "editor" }, layer, ruler, area),
    paint() {
      const { text } = controller;
      if (shown !== text) {
        if (shown !== undefined) changes = [...changes.slice(-MOST_UNDONE), [shown, text]];
        area.value = shown = text;
      }
      if (hiddenLines !== controller.hiddenLines) changes = [];
      ({ hiddenLines } = controller);
      setAttribute(area, "readonly", controller.readonly);
      const lines = area.value.split("\n", MOST_ANNOTATED).map((line) => line.slice(0, LONGEST_ANNOTATED));
      marks = sourceMarks(controller);
      paintLayer(
        `[${JSON.stringify(lines)},${controller.viewer.notes(0, hiddenLines + 1, hiddenLines + lines.length)},${controller.status.line},${JSON.stringify(marks)}]`,
      );
    },
  };
};

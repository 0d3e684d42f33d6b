import { button, h, whenChanged } from "../dom.ts";
import type { Model, ViewFactory } from "../model.ts";
import type { Diagnostic } from "../types.ts";

const MOST_LISTED = 50;
const ORDER = { error: 0, warning: 1, note: 2 };

export function diagnosticsOf(json: string): Diagnostic[] {
  return (JSON.parse(json) as { diagnostics: Diagnostic[] }).diagnostics;
}

function item(found: Diagnostic, model: Model): HTMLElement {
  const { line, column, time_ns: time, link } = found;
  const where = line === null ? "Show" : found.in_board_file ? `Board line ${line}` : `Line ${line}`;
  const go = button(where, undefined, () => {
    if (line !== null && !found.in_board_file) model.showLine(line, column ?? 1);
    if (model.status.stale) return;
    model.stage.show(time, time);
    if (model.canTravel) model.travel((stage) => stage.seek(time));
    model.repaint();
  });
  const source =
    link && model.site
      ? h("a", { href: model.site(link), target: "_blank" }, found.source)
      : link && found.source;
  return h(
    "li",
    { class: found.severity },
    (line !== null || found.severity !== "error") && go,
    h("b", {}, `${found.severity}: `),
    found.message + (found.count > 1 ? ` (${found.count} times) ` : " "),
    h("code", {}, found.code),
    h(
      "div",
      { class: "hint" },
      ...found.hint.split("`").map((part, index) => (index % 2 === 1 ? h("code", {}, part) : part)),
      " ",
      source,
    ),
  );
}

export const problemsView: ViewFactory = (model) => {
  const list = h("ul", { tabindex: 0, "aria-label": "Problems" });
  const paint = whenChanged((json) => {
    const found = diagnosticsOf(json).sort((a, b) => ORDER[a.severity] - ORDER[b.severity]);
    list.replaceChildren(...found.slice(0, MOST_LISTED).map((each) => item(each, model)));
    if (found.length === 0) list.append(h("li", { class: "fine" }, "No problems"));
    if (found.length > MOST_LISTED) list.append(h("li", {}, `and ${found.length - MOST_LISTED} more`));
  });
  return { element: h("section", { class: "problems" }, list), paint: () => paint(model.stage.problems()) };
};

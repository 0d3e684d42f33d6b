import { parse } from "../core/module.ts";
import { button, h, whenChanged, withCode } from "../dom.ts";
import type { Controller, ViewFactory } from "../controller.ts";
import type { Diagnostic } from "../types.ts";

const MOST_LISTED = 50;
const ORDER = { error: 0, warning: 1, note: 2 };

/** Until the fixes are loaded, one button loads them and applies the first. */
function fixButtons(found: Diagnostic, controller: Controller): HTMLElement[] {
  if (!controller.fixable) return [];
  const { advice } = controller;
  if (!found.fixes && advice?.foundNoFix(found)) return [h("b", { role: "status" }, "No fix was found.")];
  if (advice)
    return (found.fixes ?? []).map((fix) =>
      button(`Fix: ${fix.title}`, undefined, () => advice.apply(fix, found)),
    );
  const find = button("Find a fix", undefined, () => {
    controller.wantAdvice().then(
      () => controller.advice?.applyFirst(found),
      () => (find.textContent = "The fixes did not load; try again"),
    );
  });
  return found.code === "expect-failed" ? [] : [find];
}

function item(found: Diagnostic, controller: Controller): HTMLElement {
  const { line, column, time_ns: time, link } = found;
  const where =
    line === null
      ? "Show"
      : found.in_board_file
        ? `Board line ${line}`
        : found.file
          ? `${found.file}:${line}`
          : controller.nameOfLine(line);
  const go = button(where, undefined, () => {
    if (line !== null && !found.in_board_file) controller.showLine(line, column ?? 1, found.file);
    if (controller.status.stale) return;
    controller.viewer.show(time, time);
    if (controller.canTravel) controller.travel((viewer) => viewer.seek(time));
    controller.repaint();
  });
  const source =
    link && controller.site
      ? h("a", { href: controller.site(link), target: "_blank" }, found.source)
      : link && found.source;
  return h(
    "li",
    { class: found.severity },
    (line !== null || found.severity !== "error") && go,
    h("b", {}, `${found.severity}: `, found.chip_id && `${found.chip_id}: `),
    found.message + (found.count > 1 ? ` (${found.count} times) ` : " "),
    h("code", {}, found.code),
    h("div", { class: "hint" }, ...withCode(found.hint), " ", source),
    h("div", { class: found.fixes ? "fixes found" : "fixes" }, ...fixButtons(found, controller)),
  );
}

export const problemsView: ViewFactory = (controller) => {
  const list = h("ul", { tabindex: 0, "aria-label": "Problems" });
  const paint = whenChanged(() => {
    const found = parse(controller.problems()).sort((a, b) => ORDER[a.severity] - ORDER[b.severity]);
    list.replaceChildren(...found.slice(0, MOST_LISTED).map((each) => item(each, controller)));
    if (found.length === 0) list.append(h("li", { class: "fine" }, "No problems"));
    if (found.length > MOST_LISTED) list.append(h("li", {}, `and ${found.length - MOST_LISTED} more`));
  });
  return {
    element: h("section", { class: "problems" }, list),
    paint: () => paint([controller.fixable, !controller.advice, controller.problems()].join()),
  };
};

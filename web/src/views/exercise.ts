import type { CheckOutcome } from "segscope-wasm/boundary";
import { button, h, setAttribute, setText, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";

/** Shown whenever the script has a `task`. */
export const exerciseView: ViewFactory = (controller) => {
  const task = h("span");
  const verdict = h("b", { role: "status" });
  const list = h("ul", { "aria-label": "Checks", tabindex: 0 });
  const hint = h("span");
  const details = h("details", {}, h("summary", {}, "Hint"), hint);
  const whole = button("", undefined, () => controller.showAnswerAlone(controller.hiddenLines === 0));
  const element = h(
    "div",
    { class: "exercise", hidden: true },
    h("section", {}, h("p", {}, verdict, task), whole, details),
    h("section", { class: "checks" }, list),
  );

  const paintChecks = whenChanged((json) => {
    const [checks, stale] = JSON.parse(json) as [CheckOutcome[], boolean];
    void import("../checklist.ts")
      .then(({ checklist }) => checklist(checks))
      // If the wording fails to load, each check is still listed.
      .catch(() => checks.map(({ statement, failure }) => ({ goal: statement, instead: failure })))
      .then((items) =>
        list.replaceChildren(
          ...items.map(({ goal, instead }) =>
            h(
              "li",
              { class: stale ? undefined : instead ? "unmet" : "fine" },
              goal,
              !stale && instead && h("small", {}, instead),
            ),
          ),
        ),
      );
  });
  return {
    element,
    paint() {
      const { exercise, stale } = controller.status;
      setAttribute(element, "hidden", !exercise);
      if (!exercise) return;
      setText(task, exercise.task);
      setText(hint, exercise.hint);
      setAttribute(details, "hidden", exercise.hint === "");
      setText(verdict, exercise.passed ? "Passed" : "Not yet");
      setAttribute(verdict, "class", exercise.passed ? "passed" : undefined);
      setText(whole, controller.hiddenLines > 0 ? "Show the whole script" : "Show the answer alone");
      setAttribute(whole, "hidden", controller.hiddenLines + exercise.end_line === 0);
      paintChecks(JSON.stringify([exercise.checks, stale]));
    },
  };
};

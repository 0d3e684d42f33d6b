import { h, setAttribute, setText } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";

/** Shown whenever the script has a `task`. */
export const exerciseView: ViewFactory = (controller) => {
  const task = h("span");
  const verdict = h("b", { role: "status" });
  const hint = h("span");
  const details = h("details", {}, h("summary", {}, "Hint"), hint);
  const element = h("section", { class: "exercise", hidden: true }, h("p", {}, verdict, task), details);
  return {
    element,
    paint() {
      const { exercise } = controller.status;
      setAttribute(element, "hidden", !exercise);
      if (!exercise) return;
      setText(task, exercise.task);
      setText(hint, exercise.hint);
      setAttribute(details, "hidden", exercise.hint === "");
      setText(verdict, exercise.passed ? "Passed" : "Not yet");
      setAttribute(verdict, "class", exercise.passed ? "passed" : undefined);
    },
  };
};

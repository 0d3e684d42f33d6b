import { parse } from "../core/module.ts";
import { h, setText } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";

export const consoleView: ViewFactory = (controller) => {
  const input = h("input", {
    type: "text",
    "aria-label": "Send a frame",
    placeholder: "Send a frame to the running chip",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "send",
  });
  const answer = h("output");
  const history: string[] = [];
  let recalled = 0;

  const send = () => {
    if (input.value.trim() === "") return;
    const since = controller.status.now;
    const fault = controller.send(input.value);
    const [frame] = parse(controller.viewer.frames(1));
    answer.classList.toggle("error", fault !== "");
    setText(answer, fault || `${input.value}: ${frame && frame.start_ns >= since ? frame.summary : "done"}`);
    if (fault !== "") return;
    recalled = history.push(input.value);
    input.value = "";
  };
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) send();
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    recalled = Math.max(0, Math.min(history.length, recalled + (event.key === "ArrowUp" ? -1 : 1)));
    input.value = history[recalled] ?? "";
  });
  const go = h("button", { type: "button" }, "Send");
  go.addEventListener("click", send);
  return {
    element: h("section", { class: "console" }, h("div", { class: "tools" }, input, go), answer),
    paint() {},
  };
};

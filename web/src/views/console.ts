import { h, setText } from "../dom.ts";
import type { ViewFactory } from "../model.ts";
import type { Frame } from "../types.ts";

export const consoleView: ViewFactory = (model) => {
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
    const since = model.status.now;
    const fault = model.send(input.value);
    const [frame] = JSON.parse(model.stage.frames(1)) as Frame[];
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

import { h, hex, setAttribute, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../model.ts";
import type { Frame } from "../types.ts";

const MOST_FRAMES = 60;
const MOST_BYTES = 20;

export const framesView: ViewFactory = (model) => {
  const list = h("ol", { tabindex: 0, "aria-label": "Decoded frames" });
  let frames: Frame[] = [];

  const item = (frame: Frame) => {
    const bytes =
      frame.bytes.slice(0, MOST_BYTES).map(hex).join(" ") + (frame.bytes.length > MOST_BYTES ? " …" : "");
    const row = h("button", { type: "button" }, h("b", {}, bytes), " ", h("span", {}, frame.summary));
    const { line } = frame;
    row.addEventListener("click", () => {
      model.stage.show(frame.start_ns, frame.end_ns);
      model.pin(line === null ? undefined : (stage) => stage.focusSource(line, 0));
      if (model.canTravel) model.travel((stage) => stage.seek(frame.end_ns));
    });
    if (line !== null)
      row.addEventListener("pointerenter", () => model.hover((stage) => stage.focusSource(line, 0)));
    row.addEventListener("pointerleave", () => model.hover(undefined));
    return h("li", {}, row);
  };

  const paintList = whenChanged((json) => {
    const followed = frames.length > 0 && list.scrollTop + list.clientHeight >= list.scrollHeight - 4;
    const focused = [...list.children].findIndex((row) => row.matches(":focus-within"));
    const focusedStart = frames[focused]?.start_ns;
    frames = JSON.parse(json) as Frame[];
    list.replaceChildren(
      ...(frames.length === 0 ? [h("li", { class: "caption" }, "No frame has been sent")] : frames.map(item)),
    );
    const again = list.children[frames.findIndex((frame) => frame.start_ns === focusedStart)];
    again?.querySelector("button")?.focus({ preventScroll: true });
    if (followed && !model.status.past) list.scrollTop = list.scrollHeight;
  });
  return {
    element: h("section", { class: "frames" }, list),
    paint() {
      paintList(model.stage.frames(MOST_FRAMES));
      const { past, time } = model.status;
      frames.forEach((frame, index) => {
        const row = list.children[index] as HTMLElement;
        const current = past && frame.start_ns <= time && time <= frame.end_ns;
        if (current && !row.hasAttribute("aria-current"))
          list.scrollTop = row.offsetTop - list.clientHeight / 2;
        setAttribute(row, "aria-current", current ? "step" : undefined);
      });
    },
  };
};

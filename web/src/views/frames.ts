import type { Json } from "segscope-wasm/boundary";
import { parse } from "../core/module.ts";
import { h, hex, setAttribute, whenChanged } from "../dom.ts";
import type { Controller, Pointer, ViewFactory } from "../controller.ts";
import type { Frame } from "../types.ts";

const MOST_FRAMES = 60;
const MOST_BYTES = 20;

export function frameWords({ status }: Controller, frame: Frame, most: number): (Node | string)[] {
  const { bytes, summary, chip_id, chip_ids } = frame;
  const needsIds = chip_id !== undefined && !status.chained_ids.includes(chip_id);
  return [
    h("b", {}, bytes.slice(0, most).map(hex).join(" ") + (bytes.length > most ? " …" : "")),
    " ",
    h("span", {}, needsIds ? `${(chip_ids ?? [chip_id]).join(", ")}: ${summary}` : summary),
  ];
}

function pointerTo({ files }: Controller, { file = "", line }: Frame): Pointer | undefined {
  return line === null
    ? undefined
    : (viewer) => viewer.focusSource(Math.max(files.indexOf(file), 0), line, 0);
}

export function goToFrame(controller: Controller, frame: Frame): void {
  const { start_ns, end_ns } = frame;
  controller.viewer.show(start_ns, end_ns);
  controller.pin(pointerTo(controller, frame));
  if (controller.canTravel) controller.travel((viewer) => viewer.seek(end_ns));
}

export function frameRow(controller: Controller, frame: Frame): HTMLElement {
  const row = h("button", { type: "button" }, ...frameWords(controller, frame, MOST_BYTES));
  row.addEventListener("click", () => goToFrame(controller, frame));
  row.addEventListener("pointerenter", () => controller.hover(pointerTo(controller, frame)));
  row.addEventListener("pointerleave", () => controller.hover(undefined));
  return h("li", {}, row);
}

/** The frames around the instant on show. */
export const framesView: ViewFactory = (controller) => {
  const list = h("ol", { tabindex: 0, "aria-label": "Decoded frames" });
  let frames: Frame[] = [];
  const item = (frame: Frame) => frameRow(controller, frame);

  const paintList = whenChanged((json: Json<Frame[]>) => {
    const followed = frames.length > 0 && list.scrollTop + list.clientHeight >= list.scrollHeight - 4;
    const focused = [...list.children].findIndex((row) => row.matches(":focus-within"));
    const focusedStart = frames[focused]?.start_ns;
    frames = parse(json);
    list.replaceChildren(
      ...(frames.length === 0 ? [h("li", { class: "caption" }, "No frame has been sent")] : frames.map(item)),
    );
    const again = list.children[frames.findIndex((frame) => frame.start_ns === focusedStart)];
    again?.querySelector("button")?.focus({ preventScroll: true });
    if (followed && !controller.status.past) list.scrollTop = list.scrollHeight;
  });
  return {
    element: h("section", { class: "frames" }, list),
    paint() {
      paintList(controller.viewer.frames(MOST_FRAMES));
      const { past, time } = controller.status;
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

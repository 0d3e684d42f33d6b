import type { Viewer } from "segscope-wasm/boundary";
import { button, h, select, setAttribute, setText } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";

type Stride = Parameters<Viewer["step"]>[0];

const SCRUB_STEPS = 1000;
/** Milliseconds between steps while playing. */
const PACE: Record<Stride, number> = {
  byte: 600,
  bit: 250,
  edge: 120,
  frame: 1000,
  problem: 1500,
};

export const stepsView: ViewFactory = (controller) => {
  controller.canTravel = true;
  let playing: ReturnType<typeof setTimeout> | undefined;
  const stop = () => {
    clearTimeout(playing);
    playing = undefined;
    controller.repaint();
  };
  const stride = select(
    "Step by",
    Object.keys(PACE).map((name) => [name, name]),
    () => {},
  );
  const step = (forwards: boolean) => {
    let moved = false;
    controller.travel((viewer) => (moved = viewer.step(stride.value as Stride, forwards)));
    return moved;
  };
  const playOn = () => {
    if (!step(true)) return stop();
    // A key press or an edit returns to the present, which ends the replay.
    playing = setTimeout(() => (controller.status.past ? playOn() : stop()), PACE[stride.value as Stride]);
  };
  const manual = (action: () => void) => () => {
    stop();
    action();
  };
  const play = button("Play", undefined, () => (playing === undefined ? playOn() : stop()));
  const scrub = h("input", { type: "range", min: 0, max: SCRUB_STEPS, "aria-label": "Time" });
  scrub.addEventListener(
    "input",
    manual(() => controller.travel((viewer) => viewer.scrub(scrub.valueAsNumber / SCRUB_STEPS))),
  );
  const clock = h("span", { class: "clock" });

  return {
    element: h(
      "section",
      { class: "steps tools" },
      button(
        "|◀",
        "Go to the start",
        manual(() => controller.travel((viewer) => viewer.seek(0))),
      ),
      button(
        "◀",
        "Step back",
        manual(() => step(false)),
      ),
      stride,
      button(
        "▶",
        "Step forwards",
        manual(() => step(true)),
      ),
      button(
        "▶|",
        "Go to the end",
        manual(() => controller.travel((viewer) => viewer.seekPresent())),
      ),
      play,
      scrub,
      clock,
    ),
    paint() {
      const { past, share, clock: time } = controller.status;
      const position = Math.round(share * SCRUB_STEPS);
      if (scrub.valueAsNumber !== position) scrub.valueAsNumber = position;
      setText(clock, past ? time : controller.status.live ? "live" : "end");
      setAttribute(scrub, "aria-valuetext", clock.textContent);
      setText(play, playing === undefined ? "Play" : "Pause");
    },
    dispose: () => clearTimeout(playing),
  };
};

import { button, h, select, setAttribute, setText } from "../dom.ts";
import type { ViewFactory } from "../model.ts";

const SCRUB_STEPS = 1000;
/** Milliseconds between steps while playing. */
const PACE: Record<string, number | undefined> = {
  edge: 120,
  bit: 250,
  byte: 600,
  frame: 1000,
  problem: 1500,
};

export const stepsView: ViewFactory = (model) => {
  model.canTravel = true;
  let playing: ReturnType<typeof setTimeout> | undefined;
  const stop = () => {
    clearTimeout(playing);
    playing = undefined;
    model.repaint();
  };
  const stride = select(
    "Step by",
    ["byte", "bit", "edge", "frame", "problem"].map((name) => [name, name]),
    () => {},
  );
  const step = (forwards: boolean) => {
    let moved = false;
    model.travel((stage) => (moved = stage.step(stride.value, forwards)));
    return moved;
  };
  const playOn = () => {
    if (!step(true)) return stop();
    // A key press or an edit returns to the present, which ends the replay.
    playing = setTimeout(() => (model.status.past ? playOn() : stop()), PACE[stride.value]);
  };
  const manual = (action: () => void) => () => {
    stop();
    action();
  };
  const play = button("Play", undefined, () => (playing === undefined ? playOn() : stop()));
  const scrub = h("input", { type: "range", min: 0, max: SCRUB_STEPS, "aria-label": "Time" });
  scrub.addEventListener(
    "input",
    manual(() => model.travel((stage) => stage.scrub(scrub.valueAsNumber / SCRUB_STEPS))),
  );
  const clock = h("span", { class: "clock" });

  return {
    element: h(
      "section",
      { class: "steps tools" },
      button(
        "|◀",
        "Go to the start",
        manual(() => model.travel((stage) => stage.seek(0))),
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
        manual(() => model.travel((stage) => stage.seek(-1))),
      ),
      play,
      scrub,
      clock,
    ),
    paint() {
      const { past, share, clock: time } = model.status;
      const position = Math.round(share * SCRUB_STEPS);
      if (scrub.valueAsNumber !== position) scrub.valueAsNumber = position;
      setText(clock, past ? time : model.status.capture ? "end" : "live");
      setAttribute(scrub, "aria-valuetext", clock.textContent);
      setText(play, playing === undefined ? "Play" : "Pause");
    },
    dispose: () => clearTimeout(playing),
  };
};

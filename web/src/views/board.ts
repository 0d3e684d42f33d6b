import type { BoardPicture } from "../core/payloads.ts";
import { button, h, select, setAttribute, setText, toggle, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../model.ts";
import { svgPainter } from "../svg_painter.ts";
import { Buzzer } from "./buzzer.ts";
import { KeyButtons } from "./key_buttons.ts";
import { linkRamBits } from "./ram_links.ts";

const SECOND = 1e9;

export const boardView: ViewFactory = (model) => {
  const display = h("div", { class: "display", role: "img" });
  const keys = new KeyButtons(model);
  const buzzer = new Buzzer();
  const pcb = h("div", { class: "pcb" }, display, keys.element);
  linkRamBits(display, model);

  const latch = toggle(
    "Latch",
    "Keep keys down until they are pressed again. Shift does the same.",
    false,
    (on) => {
      keys.latching = on;
      if (!on) keys.releaseAll();
    },
  );
  const sound = toggle("Sound", "Hear the buzzer", false, (on) => {
    buzzer.enabled = on;
    buzzer.sounding = picture?.buzzing ?? false;
  });
  const speeds: [string, string][] = [
    ["1", "Real time"],
    ["10", "Fast ×10"],
    ["0.1", "Slow ÷10"],
    ["0", "Paused"],
  ];
  const time = h(
    "span",
    { class: "tools" },
    select("Speed of time", speeds, (speed) => (model.speed = Number(speed))),
    button("+10 s", "Skip ahead 10 s", () => model.skip(10 * SECOND)),
  );
  const state = h("span", { class: "state", role: "status" });
  const element = h(
    "section",
    { class: "board" },
    h("div", { class: "bench" }, pcb),
    h("div", { class: "tools" }, state, latch, sound, time),
  );

  let picture: BoardPicture | undefined;
  const paintSvg = svgPainter(display);
  const paintPicture = whenChanged((json) => {
    picture = JSON.parse(json) as BoardPicture;
    paintSvg(picture.svg);
    setAttribute(display, "aria-label", picture.label);
    pcb.style.setProperty("--ratio", String(picture.width / picture.height));
    pcb.style.setProperty("--natural", `${picture.width}px`);
    buzzer.sounding = picture.buzzing;
  });

  return {
    element,
    paint() {
      paintPicture(model.stage.board());
      if (!picture) return;
      const { stale, capture, next, past, clock } = model.status;
      keys.paint(picture);
      setAttribute(latch, "hidden", capture || picture.keys.length === 0);
      setAttribute(sound, "hidden", capture || !picture.hasBuzzer);
      setAttribute(time, "hidden", capture || !(picture.hasTouch || model.status.looping));
      setText(
        state,
        model.loading ? "Running…" : stale ? "Stale: the script has an error" : past ? `At ${clock}` : "",
      );
      if (picture.animating && next !== null) model.animate();
    },
    dispose: () => (buzzer.enabled = false),
  };
};

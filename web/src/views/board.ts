import type { BoardPane, Json } from "segscope-wasm/boundary";
import { parse } from "../core/module.ts";
import { button, h, select, setAttribute, setText, toggle, whenChanged } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";
import { svgPainter } from "../svg_painter.ts";
import { Buzzer } from "./buzzer.ts";
import { KeyButtons } from "./key_buttons.ts";
import { linkRamBits } from "./ram_links.ts";

const SECOND = 1e9;
/** In fewer pixels, boards side by side have keys too small for a finger. */
const NARROW = 440;

export const boardView: ViewFactory = (controller) => {
  const display = h("div", { class: "display", role: "img" });
  const keys = new KeyButtons(controller);
  const buzzer = new Buzzer();
  const pcb = h("div", { class: "pcb" }, display, keys.element);
  linkRamBits(display, controller);
  pcb.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!picture || picture.boards.length < 2) return;
    const { left, top, width } = pcb.getBoundingClientRect();
    const scale = picture.width / width;
    const [x, y] = [(clientX - left) * scale, (clientY - top) * scale];
    const under = picture.boards.findIndex(
      (box) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height,
    );
    if (under >= 0) controller.pointAt(under);
  });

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
    select("Speed of time", speeds, (speed) => (controller.speed = Number(speed))),
    button("+10 s", "Skip ahead 10 s", () => controller.skip(10 * SECOND)),
  );
  const state = h("span", { class: "state", role: "status" });
  const element = h(
    "section",
    { class: "board" },
    h("div", { class: "bench" }, pcb),
    h("div", { class: "tools" }, state, latch, sound, time),
  );

  let picture: BoardPane | undefined;
  const paintSvg = svgPainter(display);
  const paintPicture = whenChanged((json: Json<BoardPane>) => {
    picture = parse(json);
    paintSvg(picture.svg);
    setAttribute(display, "aria-label", picture.label);
    pcb.style.setProperty("--ratio", String(picture.width / picture.height));
    pcb.style.setProperty("--natural", `${picture.width}px`);
    buzzer.sounding = picture.buzzing;
  });

  return {
    element,
    paint() {
      if (controller.status.ids.length > 1) controller.viewer.stackBoards(element.clientWidth < NARROW);
      paintPicture(controller.viewer.board());
      if (!picture) return;
      const { live, next, caption } = controller.status;
      keys.paint(picture);
      setAttribute(latch, "hidden", !live || picture.keys.length === 0);
      setAttribute(sound, "hidden", !live || !picture.has_buzzer);
      setAttribute(time, "hidden", !live || !(picture.has_touch || controller.status.looping));
      setText(state, controller.loading ? "Running…" : caption);
      if (picture.animating && next !== undefined) controller.animate();
    },
    dispose: () => (buzzer.enabled = false),
  };
};

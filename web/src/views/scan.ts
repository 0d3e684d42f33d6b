import { parse } from "../core/module.ts";
import { h, setText, toggle } from "../dom.ts";
import type { ViewFactory } from "../controller.ts";
import { svgPainter } from "../svg_painter.ts";

const STEPS = 1024;
const SLOW_SCAN_MS = 6000;

export const scanView: ViewFactory = (controller) => {
  const plot = h("div", {
    class: "scan-plot",
    tabindex: 0,
    role: "group",
    "aria-label": "Common, segment and duty waveforms",
  });
  const caption = h("p", { class: "caption" });
  const slider = h("input", {
    type: "range",
    min: 0,
    max: STEPS - 1,
    value: 0,
    "aria-label": "Place in the scan",
  });
  let slowed = false;
  let moving = false;
  let phase = 0;
  let lastPaint = 0;

  const slow = toggle("Slow the scan", "Light one common at a time, as the chip really does", false, (on) => {
    slowed = on;
    moving = on && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    lastPaint = performance.now();
    controller.repaint();
  });
  slider.addEventListener("input", () => {
    if (!slowed) slow.click();
    moving = false;
    phase = slider.valueAsNumber / STEPS;
    controller.repaint();
  });

  const resizing = new ResizeObserver(() => controller.repaint());
  resizing.observe(plot);
  const paintSvg = svgPainter(plot);
  return {
    element: h("section", { class: "scan" }, h("div", { class: "tools" }, slow, slider), plot, caption),
    paint() {
      if (moving && controller.visible) {
        phase = (phase + Math.min(performance.now() - lastPaint, 100) / SLOW_SCAN_MS) % 1;
        lastPaint = performance.now();
        slider.valueAsNumber = phase * STEPS;
        controller.repaint();
      }
      const picture = parse(controller.viewer.scan(slowed ? phase : -1, plot.clientWidth, controller.dark));
      paintSvg(picture.svg);
      setText(caption, picture.caption);
    },
    hide() {
      if (slowed) slow.click();
      controller.viewer.scan(-1, 0, false);
    },
    dispose: () => resizing.disconnect(),
  };
};

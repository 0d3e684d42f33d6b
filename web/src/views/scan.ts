import { h, setText, toggle } from "../dom.ts";
import type { ViewFactory } from "../model.ts";
import { svgPainter } from "../svg_painter.ts";

const STEPS = 1024;
const SLOW_SCAN_MS = 6000;

export const scanView: ViewFactory = (model) => {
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
    model.repaint();
  });
  slider.addEventListener("input", () => {
    if (!slowed) slow.click();
    moving = false;
    phase = slider.valueAsNumber / STEPS;
    model.repaint();
  });

  const resizing = new ResizeObserver(() => model.repaint());
  resizing.observe(plot);
  const paintSvg = svgPainter(plot);
  return {
    element: h("section", { class: "scan" }, h("div", { class: "tools" }, slow, slider), plot, caption),
    paint() {
      if (moving && model.visible) {
        phase = (phase + Math.min(performance.now() - lastPaint, 100) / SLOW_SCAN_MS) % 1;
        lastPaint = performance.now();
        slider.valueAsNumber = phase * STEPS;
        model.repaint();
      }
      const picture = JSON.parse(model.stage.scan(slowed ? phase : -1, plot.clientWidth, model.dark)) as {
        svg: string;
        caption: string;
      };
      paintSvg(picture.svg);
      setText(caption, picture.caption);
    },
    hide() {
      if (slowed) slow.click();
      model.stage.scan(-1, 0, false);
    },
    dispose: () => resizing.disconnect(),
  };
};

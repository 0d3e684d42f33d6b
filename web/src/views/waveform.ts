import { button, h, setText, toggle } from "../dom.ts";
import type { Controller, ViewFactory } from "../controller.ts";
import { svgPainter } from "../svg_painter.ts";

const ZOOM_STEP = 1.6;
const DRAG_PIXELS = 4;
const HELP =
  "Waveform. Arrow keys pan, + and − zoom, 0 fits, A and B place the cursors, Escape removes them.";

/** Mouse and touch: one pointer drags, two pinch, and a tap points. */
function listenToPointers(plot: HTMLElement, controller: Controller, measuring: () => boolean): void {
  const pointers = new Map<number, number>();
  let dragged = 0;
  let nextCursor: 0 | 1 = 0;
  const xOf = (event: MouseEvent) => event.clientX - plot.getBoundingClientRect().left;
  const measures = (event: PointerEvent) => measuring() || event.shiftKey;

  plot.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isTrusted) plot.setPointerCapture(event.pointerId);
    dragged = pointers.size === 0 ? 0 : Infinity;
    pointers.set(event.pointerId, xOf(event));
    if (!measures(event)) return;
    if (controller.cursors[0] < 0) nextCursor = 0;
    controller.setCursor(nextCursor, controller.viewer.timeAt(xOf(event)));
    nextCursor = nextCursor === 0 ? 1 : 0;
  });
  plot.addEventListener("pointermove", (event) => {
    const x = xOf(event);
    const before = pointers.get(event.pointerId);
    if (before === undefined) return controller.hover((viewer) => viewer.focusTime(viewer.timeAt(x)));
    pointers.set(event.pointerId, x);
    dragged += Math.abs(x - before);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other !== undefined) {
      controller.viewer.zoom(Math.max(Math.abs(x - other), 1) / Math.max(Math.abs(before - other), 1), other);
    } else if (!measures(event)) {
      controller.viewer.pan(before - x);
    } else if (dragged > DRAG_PIXELS) {
      controller.setCursor(1, controller.viewer.timeAt(x));
      nextCursor = 0;
    }
    controller.repaint();
  });
  plot.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || dragged > DRAG_PIXELS || measures(event)) return;
    const time = controller.viewer.timeAt(xOf(event));
    controller.pin((viewer) => viewer.focusTime(time));
    if (controller.canTravel) controller.travel((viewer) => viewer.seek(time));
  });
  plot.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  plot.addEventListener("pointerleave", () => controller.hover(undefined));

  plot.addEventListener(
    "wheel",
    (event) => {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      // A plain wheel belongs to the page, unless the layout says that the page does not scroll.
      const ours =
        event.ctrlKey || event.metaKey || getComputedStyle(plot).getPropertyValue("--wheel-zooms") === "1";
      if (!sideways && !ours) return;
      if (ours) event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
      if (sideways) controller.viewer.pan(event.deltaX * pixels);
      else
        controller.viewer.zoom(
          ZOOM_STEP ** Math.max(-2, Math.min(2, (-event.deltaY * pixels) / 100)),
          xOf(event),
        );
      controller.repaint();
    },
    { passive: false },
  );
}

export const waveformView: ViewFactory = (controller) => {
  const picture = h("div");
  const plot = h("div", { class: "plot", tabindex: 0, role: "group", "aria-label": HELP }, picture);
  const reading = h("output", { class: "state" });
  let width = 0;
  let measuring = false;

  const change = (action: () => void) => () => {
    action();
    controller.repaint();
  };
  const zoomIn = change(() => controller.viewer.zoom(ZOOM_STEP, width / 2));
  const zoomOut = change(() => controller.viewer.zoom(1 / ZOOM_STEP, width / 2));
  const fit = change(() => controller.viewer.fit());
  const placeCursor = (which: 0 | 1) => () =>
    controller.setCursor(
      which,
      controller.status.past ? controller.status.time : controller.viewer.timeAt(width / 2),
    );
  const clearCursors = () => {
    controller.setCursor(0, -1);
    controller.setCursor(1, -1);
  };
  const keyActions: Record<string, (() => void) | undefined> = {
    arrowleft: change(() => controller.viewer.pan(-width / 8)),
    arrowright: change(() => controller.viewer.pan(width / 8)),
    home: change(() => controller.viewer.pan(-1e15)),
    end: change(() => controller.viewer.pan(1e15)),
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": fit,
    a: placeCursor(0),
    b: placeCursor(1),
    escape: clearCursors,
  };
  plot.addEventListener("keydown", (event) => {
    const action =
      event.ctrlKey || event.metaKey || event.altKey ? undefined : keyActions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
  listenToPointers(plot, controller, () => measuring);

  const legend = (kind: string, text: string) => h("span", { class: `legend ${kind}` }, text);
  const tools = h(
    "div",
    { class: "tools" },
    h(
      "span",
      { class: "legends" },
      legend("host", "host"),
      legend("chip", "chip"),
      legend("released", "pull-up"),
    ),
    reading,
    button("−", "Zoom out", zoomOut),
    button("+", "Zoom in", zoomIn),
    button("Fit", undefined, fit),
    toggle("Fold", "Fold long idle stretches", true, (on) => change(() => controller.viewer.fold(on))()),
    toggle("Measure", "Place two cursors by clicking or dragging. Shift does the same.", false, (on) => {
      measuring = on;
      if (!on) clearCursors();
    }),
  );

  const resizing = new ResizeObserver(([entry]) => {
    const wide = Math.floor(entry?.contentRect.width ?? 0);
    if (wide !== width) controller.repaint();
    width = wide;
  });
  resizing.observe(plot);
  const paintSvg = svgPainter(picture);
  return {
    element: h("section", { class: "waveform" }, tools, plot),
    paint() {
      // The width is known one frame after the first, so the board does not wait for a layout and a waveform.
      if (width > 0) paintSvg(controller.viewer.waveform(width, controller.dark));
      setText(reading, controller.measurement);
    },
    dispose: () => resizing.disconnect(),
  };
};

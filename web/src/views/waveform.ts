import { button, h, setText, toggle } from "../dom.ts";
import type { Model, ViewFactory } from "../model.ts";
import { svgPainter } from "../svg_painter.ts";

const ZOOM_STEP = 1.6;
const DRAG_PIXELS = 4;
const HELP =
  "Waveform. Arrow keys pan, + and − zoom, 0 fits, A and B place the cursors, Escape removes them.";

/** Mouse and touch: one pointer drags, two pinch, and a tap points. */
function listenToPointers(plot: HTMLElement, model: Model, measuring: () => boolean): void {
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
    if (model.cursors[0] < 0) nextCursor = 0;
    model.setCursor(nextCursor, model.stage.timeAt(xOf(event)));
    nextCursor = nextCursor === 0 ? 1 : 0;
  });
  plot.addEventListener("pointermove", (event) => {
    const x = xOf(event);
    const before = pointers.get(event.pointerId);
    if (before === undefined) return model.hover((stage) => stage.focusTime(stage.timeAt(x)));
    pointers.set(event.pointerId, x);
    dragged += Math.abs(x - before);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other !== undefined) {
      model.stage.zoom(Math.max(Math.abs(x - other), 1) / Math.max(Math.abs(before - other), 1), other);
    } else if (!measures(event)) {
      model.stage.pan(before - x);
    } else if (dragged > DRAG_PIXELS) {
      model.setCursor(1, model.stage.timeAt(x));
      nextCursor = 0;
    }
    model.repaint();
  });
  plot.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || dragged > DRAG_PIXELS || measures(event)) return;
    const time = model.stage.timeAt(xOf(event));
    model.pin((stage) => stage.focusTime(time));
    if (model.canTravel) model.travel((stage) => stage.seek(time));
  });
  plot.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  plot.addEventListener("pointerleave", () => model.hover(undefined));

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
      if (sideways) model.stage.pan(event.deltaX * pixels);
      else
        model.stage.zoom(ZOOM_STEP ** Math.max(-2, Math.min(2, (-event.deltaY * pixels) / 100)), xOf(event));
      model.repaint();
    },
    { passive: false },
  );
}

export const waveformView: ViewFactory = (model) => {
  const picture = h("div");
  const plot = h("div", { class: "plot", tabindex: 0, role: "group", "aria-label": HELP }, picture);
  const reading = h("output", { class: "state" });
  let width = 0;
  let measuring = false;

  const change = (action: () => void) => () => {
    action();
    model.repaint();
  };
  const zoomIn = change(() => model.stage.zoom(ZOOM_STEP, width / 2));
  const zoomOut = change(() => model.stage.zoom(1 / ZOOM_STEP, width / 2));
  const fit = change(() => model.stage.fit());
  const placeCursor = (which: 0 | 1) => () =>
    model.setCursor(which, model.status.past ? model.status.time : model.stage.timeAt(width / 2));
  const clearCursors = () => {
    model.setCursor(0, -1);
    model.setCursor(1, -1);
  };
  const keyActions: Record<string, (() => void) | undefined> = {
    arrowleft: change(() => model.stage.pan(-width / 8)),
    arrowright: change(() => model.stage.pan(width / 8)),
    home: change(() => model.stage.pan(-1e15)),
    end: change(() => model.stage.pan(1e15)),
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
  listenToPointers(plot, model, () => measuring);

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
    toggle("Fold", "Fold long idle stretches", true, (on) => change(() => model.stage.fold(on))()),
    toggle("Measure", "Place two cursors by clicking or dragging. Shift does the same.", false, (on) => {
      measuring = on;
      if (!on) clearCursors();
    }),
  );

  const resizing = new ResizeObserver(([entry]) => {
    const wide = Math.floor(entry?.contentRect.width ?? 0);
    if (wide !== width) model.repaint();
    width = wide;
  });
  resizing.observe(plot);
  const paintSvg = svgPainter(picture);
  return {
    element: h("section", { class: "waveform" }, tools, plot),
    paint() {
      width ||= plot.clientWidth;
      if (width > 0) paintSvg(model.stage.waveform(width, model.dark));
      setText(reading, model.measurement);
    },
    dispose: () => resizing.disconnect(),
  };
};

// The bars between the panes. Each sets a custom property that the layout's grid reads.
import { h, setAttribute } from "../../web/src/dom.ts";

const KEY = "segscope.panes.1";
const KEY_STEP = 24;

interface Split {
  /** Also the class of the bar, and the name of the property. */
  name: string;
  label: string;
  /** The selector of the pane that it sizes. */
  pane: string;
  axis: "width" | "height";
  /** Whether that pane lies after the bar, and so shrinks as the bar moves on. */
  after?: boolean;
}

const SPLITS: Split[] = [
  { name: "editor-size", label: "Width of the editor", pane: ".writing", axis: "width" },
  { name: "board-size", label: "Height of the display", pane: ".board", axis: "height" },
  { name: "timeline-size", label: "Height of the waveform", pane: ".timeline", axis: "height", after: true },
];

/** In percent of the whole, by name. */
function storedSizes(): Record<string, unknown> {
  try {
    return { ...(JSON.parse(localStorage.getItem(KEY) ?? "{}") as object) };
  } catch {
    return {};
  }
}

function storeSize(name: string, percent: number | undefined): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...storedSizes(), [name]: percent }));
  } catch {
    // The size then lasts until the page is left.
  }
}

function splitter(root: HTMLElement, { name, label, pane, axis, after }: Split): HTMLElement {
  const bar = h("div", {
    class: `splitter ${name}`,
    role: "separator",
    tabindex: 0,
    "aria-label": label,
    "aria-orientation": axis === "width" ? "vertical" : "horizontal",
    "aria-valuenow": 0,
    title: "Drag to resize; double-click to reset",
  });
  const sizeOf = (element: Element | null) => element?.getBoundingClientRect()[axis] ?? 0;
  const paneSize = () => sizeOf(root.querySelector(pane));
  const percentOf = (pixels: number) => (100 * pixels) / (sizeOf(root) || 1);
  const apply = (percent: number | undefined) => {
    root.style.setProperty(
      `--${name}`,
      percent === undefined ? "" : `${Math.min(Math.max(percent, 1), 90)}%`,
    );
    root.classList.toggle(`has-${name}`, percent !== undefined);
  };
  const moveFrom = (size: number, by: number) => apply(percentOf(size + (after ? -by : by)));
  const keep = () => storeSize(name, percentOf(paneSize()));
  const reset = () => {
    apply(undefined);
    storeSize(name, undefined);
  };

  let grab: { at: number; size: number } | undefined;
  const along = (event: PointerEvent) => (axis === "width" ? event.clientX : event.clientY);
  bar.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    bar.setPointerCapture(event.pointerId);
    grab = { at: along(event), size: paneSize() };
  });
  bar.addEventListener("pointermove", (event) => grab && moveFrom(grab.size, along(event) - grab.at));
  bar.addEventListener("lostpointercapture", () => {
    if (grab?.size !== paneSize()) keep();
    grab = undefined;
  });
  bar.addEventListener("dblclick", reset);
  bar.addEventListener("keydown", (event) => {
    const steps = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (event.key === "Enter") reset();
    if (steps === undefined) return;
    event.preventDefault();
    moveFrom(paneSize(), steps * KEY_STEP);
    keep();
  });
  for (const type of ["focus", "keyup", "pointerup"])
    bar.addEventListener(type, () => setAttribute(bar, "aria-valuenow", Math.round(percentOf(paneSize()))));

  const stored = storedSizes()[name];
  if (typeof stored === "number") apply(stored);
  return bar;
}

export const splitters = (root: HTMLElement): HTMLElement[] => SPLITS.map((split) => splitter(root, split));

// Every frame of a run, with search. Only the rows in sight are in the page, so a list may be of any length.
import type { FramePage } from "segscope-wasm/boundary";
import type { Controller, View } from "../../web/src/controller.ts";
import { parse, type StudioCore } from "../../web/src/core/module.ts";
import { h, setAttribute, setText, whenChanged } from "../../web/src/dom.ts";
import { frameRow, frameWords, goToFrame } from "../../web/src/views/frames.ts";

/** Also in layout.css. */
const ROW_HEIGHT = 24;
/** Browsers cut off a taller element, so a longer list scrolls by more than a row for a row's height. */
const TALLEST = 4_000_000;
const SEARCH_SLICE_MS = 8;
/** A row is cut to one line. A frame with more bytes than this is spelt out under the list when it is chosen. */
const MOST_SPELT = 4096;

const counted = (count: number) => count.toLocaleString("en");

function summaryOf({ rows, frames, dropped }: FramePage, searching: boolean, done: boolean): string {
  if (frames === 0) return "No frame has been sent";
  const all = `${dropped > 0 ? "the latest " : ""}${counted(frames)} ${frames === 1 ? "frame" : "frames"}`;
  return searching ? `${counted(rows)} of ${all}${done ? "" : "…"}` : all;
}

export function frameList(controller: Controller, core: StudioCore): View {
  const { viewer } = controller;
  const search = new core.FrameSearch();
  const query = h("input", {
    type: "search",
    "aria-label": "Search the frames",
    placeholder: "Search bytes or meaning",
  });
  const count = h("span", { class: "caption" });
  const list = h("ol", { "aria-label": "Decoded frames" });
  const spacer = h("div", {}, list);
  const scroller = h(
    "div",
    { class: "frame-rows", tabindex: 0, role: "group", "aria-label": "Frames. Arrow keys choose one." },
    spacer,
  );
  const chosen = h("p", { class: "chosen", tabindex: 0, hidden: true });
  let rows = 0;
  let current = -1;

  const page = (first: number, most: number) => parse(search.page(viewer, first, most));
  const heightOf = (all: number) => Math.min(all * ROW_HEIGHT, TALLEST);
  /** How many pixels of rows pass for one pixel of scrolling. */
  const gearing = () =>
    rows * ROW_HEIGHT <= TALLEST
      ? 1
      : (rows * ROW_HEIGHT - scroller.clientHeight) / (TALLEST - scroller.clientHeight);
  const reveal = (row: number) => {
    const [top, gear] = [row * ROW_HEIGHT, gearing()];
    const least = Math.ceil((top + ROW_HEIGHT - scroller.clientHeight) / gear);
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, least), Math.floor(top / gear));
  };
  const choose = (row: number) => {
    search.searchOn(viewer, query.value);
    const [frame] = page(row, 1).entries;
    if (frame) goToFrame(controller, frame);
  };

  query.addEventListener("input", () => {
    scroller.scrollTop = 0;
    controller.repaint();
  });
  query.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && rows > 0) choose((current + 1) % rows);
  });
  scroller.addEventListener("scroll", () => controller.repaint());
  scroller.addEventListener("keydown", (event) => {
    const row = {
      ArrowDown: current + 1,
      ArrowUp: (current < 0 ? rows : current) - 1,
      Home: 0,
      End: rows - 1,
    }[event.key];
    if (row === undefined) return;
    event.preventDefault();
    choose(row);
  });
  // Rows are replaced as the list scrolls, so the focus stays on the list itself.
  list.addEventListener("focusin", () => scroller.focus({ preventScroll: true }));
  const resizing = new ResizeObserver(() => controller.repaint());
  resizing.observe(scroller);

  const paintRows = whenChanged((json) => {
    const [first, { entries, rows: all }] = JSON.parse(json) as [number, FramePage];
    list.replaceChildren(
      ...entries.map((frame, index) => {
        const row = frameRow(controller, frame);
        setAttribute(row, "aria-setsize", all);
        setAttribute(row, "aria-posinset", first + index + 1);
        setAttribute(row, "aria-current", first + index === current ? "step" : undefined);
        setAttribute(row.firstElementChild as Element, "tabindex", -1);
        setAttribute(row.firstElementChild as Element, "data-time", (frame.start_ns / 1e9).toFixed(6));
        return row;
      }),
    );
  });
  const paintChosen = whenChanged(() => {
    const [frame] = current < 0 ? [] : page(current, 1).entries;
    chosen.hidden = !frame;
    chosen.replaceChildren(...(frame ? frameWords(controller, frame, MOST_SPELT) : []));
  });

  return {
    element: h("section", { class: "frames" }, h("div", { class: "tools" }, query, count), scroller, chosen),
    paint() {
      const deadline = performance.now() + SEARCH_SLICE_MS;
      let done = search.searchOn(viewer, query.value);
      while (!done && performance.now() < deadline) done = search.searchOn(viewer, query.value);
      if (!done) controller.repaint();

      const now = page(0, 0);
      const atEnd = rows > 0 && scroller.scrollTop + scroller.clientHeight >= heightOf(rows) - 4;
      const grew = now.rows > rows;
      const moved = now.current !== current;
      ({ rows, current } = now);
      spacer.style.height = `${heightOf(rows)}px`;
      setText(count, summaryOf(now, query.value.trim() !== "", done));
      paintChosen([current, query.value].join());
      if (moved && current >= 0) reveal(current);
      else if (atEnd && grew && done && controller.status.live && !controller.status.past) reveal(rows - 1);

      const passed = scroller.scrollTop * gearing();
      const first = Math.floor(passed / ROW_HEIGHT);
      list.style.top = `${scroller.scrollTop - (passed % ROW_HEIGHT)}px`;
      paintRows(
        `[${first},${search.page(viewer, first, Math.ceil(scroller.clientHeight / ROW_HEIGHT) + 2)}]`,
      );
    },
    dispose() {
      resizing.disconnect();
      search.delete();
    },
  };
}

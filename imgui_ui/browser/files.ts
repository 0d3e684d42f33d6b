// Opens and saves files. A capture is read in pieces, and never leaves the browser.
import type { Choices } from "../../site/playground/handoff.ts";
import type { Module, Page } from "./module.ts";

const WINDOW_BYTES = 4 << 20;

export class Files {
  #capture = new Blob();
  #reading = false;
  readonly #module: Module;
  readonly #page: Page;

  constructor(module: Module, page: Page) {
    this.#module = module;
    this.#page = page;
  }

  async open(file: File): Promise<void> {
    if (this.#module.isScript(file.name)) {
      const bytes = await file.slice(0, this.#module.maxScriptBytes() + 1).arrayBuffer();
      this.#page.openScript(file.name, new Uint8Array(bytes));
    } else {
      this.openCapture(file, file.name, {});
    }
  }

  openCapture(capture: Blob, name: string, choices: Choices): void {
    const { chip = "", board = "", map = "", rate = "", ignoredPulses = "", threshold = "" } = choices;
    this.#capture = capture;
    this.#page.openCapture(name, capture.size, chip, board, map, rate, ignoredPulses, threshold);
  }

  /** Feeds the replay for as long as it wants more. Call it whenever one may have begun. */
  async serve(): Promise<void> {
    if (this.#reading) return;
    this.#reading = true;
    for (let start; (start = this.#page.wantedOffset()) >= 0;) {
      const capture = this.#capture;
      const bytes = await capture
        .slice(start, start + WINDOW_BYTES)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0));
      if (capture === this.#capture) this.#feed(new Uint8Array(bytes), start);
    }
    this.#reading = false;
  }

  #feed(bytes: Uint8Array, start: number): void {
    if (bytes.length === 0) this.#page.feed(0);
    const until = performance.now() + 50;
    for (
      let at;
      (at = this.#page.wantedOffset() - start) >= 0 && at < bytes.length && performance.now() < until;
    ) {
      const block = this.#page.block();
      const piece = bytes.subarray(at, at + block.length);
      block.set(piece);
      this.#page.feed(piece.length);
    }
  }
}

export function saveScript(script: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([script], { type: "text/plain" }));
  link.download = "script.seg";
  link.click();
  URL.revokeObjectURL(link.href);
}

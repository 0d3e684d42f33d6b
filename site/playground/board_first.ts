// What a typist watches is the board, so after a keystroke it gets a frame to itself. The other views follow.
import { FRAME_MS } from "../../web/src/clock.ts";
import type { Controller } from "../../web/src/controller.ts";

/** While keys come faster than this, only the board is painted. The other views wait for a pause this long. */
const BURST_MS = 100;

export class BoardFirst {
  #typedAt = -Infinity;
  /** The script that was typed, while the other views wait to show it. */
  #script: string | undefined;
  #delay: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly controller: Controller) {}

  typed(): void {
    const now = performance.now();
    clearTimeout(this.#timer);
    this.#script = this.controller.script;
    this.#delay = now - this.#typedAt < BURST_MS ? BURST_MS : FRAME_MS;
    this.#typedAt = now;
  }

  /** Whether this paint is for the board alone. If so, another will be asked for. */
  claimsPaint(): boolean {
    if (this.#script !== this.controller.script) return false;
    if (this.#delay !== undefined) {
      this.#timer = setTimeout(() => {
        this.#script = undefined;
        this.controller.repaint();
      }, this.#delay);
      this.#delay = undefined;
    }
    return true;
  }
}

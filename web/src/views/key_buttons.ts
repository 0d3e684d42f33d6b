// The buttons that lie over a board's keys.
import type { BoardPane } from "segscope-wasm/boundary";
import { parse } from "../core/module.ts";
import { h, setAttribute } from "../dom.ts";
import type { Controller } from "../controller.ts";

/** A click is held this long, so that a script's loop does not miss it. */
const LEAST_HOLD_MS = 120;

export class KeyButtons {
  readonly element = h("div", { class: "key-buttons" });
  latching = false;
  #layout = "";
  #picture: BoardPane | undefined;
  readonly #pressedAt = new Map<string, number>();
  readonly #releases = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly controller: Controller) {}

  paint(picture: BoardPane): void {
    this.#picture = picture;
    const layout = JSON.stringify([
      picture.width,
      picture.height,
      picture.keys.map((key) => [key.name, key.box.x, key.box.y]),
    ]);
    if (layout !== this.#layout) this.#build(picture);
    this.#layout = layout;
    picture.keys.forEach((key, index) => {
      const button = this.element.children[index];
      if (!button) return;
      setAttribute(button, "aria-pressed", key.down);
      setAttribute(button, "disabled", !this.controller.status.live);
    });
  }

  releaseAll(): void {
    for (const name of [...this.controller.held]) this.controller.setKey(name, false);
  }

  #build(picture: BoardPane): void {
    const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;
    this.element.replaceChildren(
      ...picture.keys.map((key) => {
        const button = h("button", { type: "button", "aria-label": key.name });
        Object.assign(button.style, {
          left: percent(key.box.x, picture.width),
          top: percent(key.box.y, picture.height),
          width: percent(key.box.width, picture.width),
          height: percent(key.box.height, picture.height),
        });
        this.#listen(button, key.name);
        return button;
      }),
    );
  }

  #listen(button: HTMLButtonElement, name: string): void {
    const isPressKey = (event: KeyboardEvent) => event.key === " " || event.key === "Enter";
    button.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      if (event.isTrusted) button.setPointerCapture(event.pointerId);
      this.#press(name, event.shiftKey);
    });
    button.addEventListener("keydown", (event) => {
      if (!isPressKey(event)) return;
      event.preventDefault();
      if (!event.repeat) this.#press(name, event.shiftKey);
    });
    button.addEventListener("keyup", (event) => {
      if (!isPressKey(event)) return;
      event.preventDefault();
      this.#letGo(name);
    });
    for (const type of ["pointerup", "pointercancel", "blur"])
      button.addEventListener(type, () => this.#letGo(name));
    // A screen reader clicks with no pointer and no key.
    button.addEventListener("click", (event) => {
      if (event.detail !== 0 || this.#releases.has(name)) return;
      this.#press(name, false);
      this.#letGo(name);
    });
    // A long touch must hold the key, not open a menu.
    button.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  #key(name: string) {
    return this.#picture?.keys.find((key) => key.name === name);
  }

  #press(name: string, shift: boolean): void {
    const latched = this.#key(name)?.down === true && !this.#releases.has(name) && !this.#pressedAt.has(name);
    clearTimeout(this.#releases.get(name));
    this.#releases.delete(name);
    this.#pressedAt.delete(name);
    const latches = shift || this.latching;
    this.controller.setKey(name, !(latches && latched));
    if (!latches) this.#pressedAt.set(name, performance.now());
  }

  #letGo(name: string): void {
    const pressedAt = this.#pressedAt.get(name);
    if (pressedAt === undefined) return;
    this.#pressedAt.delete(name);
    const release = () => {
      if (this.controller.disposed) return;
      const { keys } = parse(this.controller.viewer.board());
      // A tap on a pad lasts until the chip has recognised it.
      if (
        keys.some((key) => key.name === name && key.waiting) ||
        performance.now() < pressedAt + LEAST_HOLD_MS
      ) {
        this.#releases.set(name, setTimeout(release, LEAST_HOLD_MS / 3));
        return;
      }
      this.#releases.delete(name);
      this.controller.setKey(name, false);
    };
    release();
  }
}

// The buttons that lie over a board's keys.
import type { BoardPicture } from "../core/payloads.ts";
import { h, setAttribute } from "../dom.ts";
import type { Model } from "../model.ts";

/** A click is held this long, so that a script's loop does not miss it. */
const LEAST_HOLD_MS = 120;

export class KeyButtons {
  readonly element = h("div", { class: "key-buttons" });
  latching = false;
  #layout = "";
  #picture: BoardPicture | undefined;
  readonly #pressedAt = new Map<string, number>();
  readonly #releases = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly model: Model) {}

  paint(picture: BoardPicture): void {
    this.#picture = picture;
    const layout = JSON.stringify([
      picture.width,
      picture.height,
      picture.keys.map((key) => [key.name, key.x, key.y]),
    ]);
    if (layout !== this.#layout) this.#build(picture);
    this.#layout = layout;
    picture.keys.forEach((key, index) => {
      const button = this.element.children[index];
      if (!button) return;
      setAttribute(button, "aria-pressed", key.down);
      setAttribute(button, "disabled", this.model.status.capture);
    });
  }

  releaseAll(): void {
    for (const name of [...this.model.held]) this.model.setKey(name, false);
  }

  #build(picture: BoardPicture): void {
    const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;
    this.element.replaceChildren(
      ...picture.keys.map((key) => {
        const button = h("button", { type: "button", "aria-label": key.name });
        Object.assign(button.style, {
          left: percent(key.x, picture.width),
          top: percent(key.y, picture.height),
          width: percent(key.width, picture.width),
          height: percent(key.height, picture.height),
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
    this.model.setKey(name, !(latches && latched));
    if (!latches) this.#pressedAt.set(name, performance.now());
  }

  #letGo(name: string): void {
    const pressedAt = this.#pressedAt.get(name);
    if (pressedAt === undefined) return;
    this.#pressedAt.delete(name);
    const release = () => {
      if (this.model.disposed) return;
      const { keys } = JSON.parse(this.model.stage.board()) as BoardPicture;
      // A tap on a pad lasts until the chip has recognised it.
      if (
        keys.some((key) => key.name === name && key.waiting) ||
        performance.now() < pressedAt + LEAST_HOLD_MS
      ) {
        this.#releases.set(name, setTimeout(release, LEAST_HOLD_MS / 3));
        return;
      }
      this.#releases.delete(name);
      this.model.setKey(name, false);
    };
    release();
  }
}

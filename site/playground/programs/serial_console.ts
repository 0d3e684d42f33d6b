// What the program prints, and a line for it to read.
import { h } from "../../../web/src/dom.ts";
import { OUTPUT_KEPT } from "./messages.ts";

export class SerialConsole {
  readonly #output = h("pre", { tabindex: 0, role: "region", "aria-label": "What the program prints" });
  readonly #input = h("input", {
    type: "text",
    "aria-label": "Send a line to the program",
    placeholder: "Console: send a line to the program",
    autocomplete: "off",
  });
  readonly element = h("div", { class: "serial" }, this.#output, this.#input);
  #text = "";
  #painting = false;

  constructor(send: (line: string) => void) {
    this.#input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      send(`${this.#input.value}\n`);
      this.#input.value = "";
    });
  }

  clear(): void {
    this.#text = "";
    this.print("");
  }

  print(text: string): void {
    this.#text = (this.#text + text.replaceAll("\r", "")).slice(-OUTPUT_KEPT);
    if (!this.#painting) requestAnimationFrame(() => this.#paint());
    this.#painting = true;
  }

  #paint(): void {
    const output = this.#output;
    const following = output.scrollTop + output.clientHeight >= output.scrollHeight - 4;
    output.textContent = this.#text;
    if (following) output.scrollTop = output.scrollHeight;
    // Laying out the text is slow, so a program that prints without pause is shown a few times a second.
    const shown = this.#text;
    setTimeout(() => {
      this.#painting = false;
      if (shown !== this.#text) this.print("");
    }, 100);
  }
}

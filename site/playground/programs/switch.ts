// The switch between Script, Arduino and MicroPython. It is all of program mode that the page loads at first.
import { h, messageOf } from "../../../web/src/dom.ts";
import { once } from "../../../web/src/core/module.ts";
import type { Captures } from "../captures.ts";
import type { Documents } from "../documents.ts";
import { byId, complain } from "../notice.ts";
import type { PlaygroundPlayer } from "../player.ts";
import type { ProgramMode } from "./mode.ts";
import { isStoredProgram } from "./stored.ts";

export const LANGUAGES = { script: "Script", arduino: "Arduino", micropython: "MicroPython" };
export type Language = keyof typeof LANGUAGES;

export function languageOf(program: unknown): Language {
  if (!isStoredProgram(program)) return "script";
  return /\.py$/i.test(program.files[0]?.path ?? "") ? "micropython" : "arduino";
}

/** A .c or .h file alone is pasted code, which becomes a script. */
const PROGRAM_FILE = /\.(ino|pde|hex|ihx|py|zip|cpp|cc|cxx)$/i;
const PROGRAM_PART = /\.(c|h|hh|hpp)$/i;

export class Programs {
  #mode: ProgramMode | undefined;
  /** How many actions wait for program mode to load. */
  #busy = 0;
  readonly #radios: HTMLInputElement[] = [];

  constructor(
    private readonly player: PlaygroundPlayer,
    private readonly documents: Documents,
    private readonly captures: Captures,
  ) {
    const labels = Object.entries(LANGUAGES).map(([language, text]) => {
      const radio = h("input", { type: "radio", name: "language", value: language });
      radio.addEventListener("change", () => this.#with((mode) => mode.switchTo(language as Language)));
      this.#radios.push(radio);
      return h("label", {}, radio, text);
    });
    byId("title-bar").prepend(
      h("div", { class: "languages", role: "radiogroup", "aria-label": "Language" }, ...labels),
    );
  }

  /** Whether a program is on show. */
  get open(): boolean {
    return this.player.program !== undefined && !this.captures.open;
  }

  readonly #load = once(async () => {
    const { ProgramMode } = await import("./mode.ts");
    return (this.#mode = await ProgramMode.create(this.player, this.documents));
  });

  #with(action: (mode: ProgramMode) => unknown): void {
    ++this.#busy;
    this.#load()
      .then(action)
      .catch((error: unknown) =>
        complain(`Cannot open the program: ${messageOf(error)}. Check the connection, or reload.`),
      )
      .finally(() => {
        --this.#busy;
        if (this.#mode) this.player.running.controller.repaint();
      });
  }

  /** Takes those of these files that belong to a program, and returns the rest. */
  take(files: File[]): File[] {
    const withParts = this.open || files.some(({ name }) => PROGRAM_FILE.test(name));
    const ours = files.filter(
      ({ name }) => PROGRAM_FILE.test(name) || (withParts && PROGRAM_PART.test(name)),
    );
    if (ours.length === 0) return files;
    const bench = files.find(({ name }) => name.endsWith(".seg"));
    this.#with((mode) => mode.addFiles(ours, bench));
    return files.filter((file) => !ours.includes(file) && file !== bench);
  }

  /** While an example is on show, choosing a chip opens that chip's. */
  showExampleFor(chip: string): boolean {
    const showsExample = this.open && this.documents.programExample !== undefined;
    if (showsExample) this.#with((mode) => mode.openExampleFor(languageOf(this.player.program), chip));
    return showsExample;
  }

  /** Another document is about to open. */
  leave(): void {
    this.#mode?.show(undefined);
  }

  paint(): void {
    const language = this.captures.open ? undefined : languageOf(this.player.program);
    if (this.#busy === 0) for (const radio of this.#radios) radio.checked = radio.value === language;
    const program = this.open ? this.player.program : undefined;
    if (this.#mode) this.#mode.show(program);
    else if (program !== undefined && this.#busy === 0) this.#with(() => {});
  }
}

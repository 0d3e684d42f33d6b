// The editor's place while a program is open: its files, its controls and its console. It loads on first use.
import type { Controller } from "../../../web/src/controller.ts";
import { parse, type StudioCore } from "../../../web/src/core/module.ts";
import { button, h, select, setAttribute, setText, whenChanged } from "../../../web/src/dom.ts";
import type { StoredProgram } from "./stored.ts";
import { pinsOf } from "../../../web/src/mcu/bus.ts";
import { folderOf, kindOf, type SourceFile } from "../../../web/src/mcu/files.ts";
import { mcusFor } from "../../../web/src/mcu/mcus.ts";
import { sheetOf } from "../../../web/src/player.ts";
import { askForFiles, askForPins } from "./dialogs.ts";
import { ProgramEditor } from "./editor.ts";
import { BENCH_NAME } from "./messages.ts";
import styles from "./panel.css?inline";
import { Runner } from "./runner.ts";
import { SerialConsole } from "./serial_console.ts";

/** An edit runs once the typing has paused for this long. */
const TYPING_PAUSE_MS = 700;
/** Past this many, the program's own files join its libraries' in the list. */
const MOST_TABS = 5;

export interface PanelOwner {
  controller: Controller;
  core: StudioCore;
  coreModule: WebAssembly.Module;
  root: ShadowRoot;
  /** The list of other programs to open. */
  examples: HTMLElement;
  /** The user has changed the program. */
  edited(program: StoredProgram): void;
  addFiles(files: File[]): void;
}

export class ProgramPanel {
  readonly element: HTMLElement;
  #program: StoredProgram = { files: [] };
  /** Whether the run on show is of the text in the editor. */
  #current = false;
  #pending: ReturnType<typeof setTimeout> | undefined;
  readonly #runner: Runner;
  readonly #editor: ProgramEditor;
  readonly #console = new SerialConsole((line) => this.#runner.type(line));
  readonly #files = h("div", { class: "program-files", role: "group", "aria-label": "Files" });
  readonly #mcu = select("Microcontroller", [], (mcu) =>
    this.change({ ...this.#program, mcu, pins: undefined }),
  );
  readonly #runOrPause = button("Run", undefined, () => this.#toggle());
  readonly #pins = button("Pins", undefined, () => this.#askForPins());
  readonly #status = h("span", { role: "status" });
  readonly #progress = h("progress", { max: 1, "aria-label": "Progress" });

  constructor(private readonly owner: PanelOwner) {
    const { controller, core, root } = owner;
    root.adoptedStyleSheets.push(sheetOf(styles));
    this.#runner = new Runner(controller, core, owner.coreModule, {
      changed: () => controller.repaint(),
      printed: (text) => this.#console.print(text),
    });
    this.#editor = new ProgramEditor(controller, root, parse(core.vocabulary()).keywords, (path, text) =>
      this.#typed(path, text),
    );
    const reset = button("Reset", undefined, () => this.#start());
    const controls = h(
      "div",
      { class: "tools" },
      this.#runOrPause,
      reset,
      this.#mcu,
      this.#pins,
      this.#status,
      this.#progress,
    );
    this.element = h(
      "section",
      { class: "program" },
      this.#files,
      this.#editor.element,
      controls,
      this.#console.element,
    );
    this.element.addEventListener(
      "keydown",
      (event) => {
        if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.stopPropagation();
        this.#start();
      },
      { capture: true },
    );
  }

  /** Shows another document, whose test bench is the controller's script. */
  open(program: StoredProgram): void {
    this.#program = program;
    this.#editor.forget();
    this.#showFile(program.files[0]?.path ?? BENCH_NAME);
    this.#runner.showBench(this.owner.controller.script);
    this.#start();
  }

  close(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    this.#runner.stop();
  }

  /** For a change that needs no pause for more typing. */
  change(program: StoredProgram, show = this.#editor.path): void {
    this.owner.edited((this.#program = program));
    this.#showFile(show);
    this.#start();
  }

  benchChanged(): void {
    this.#runner.showBench(this.owner.controller.script);
    if (this.#editor.path === BENCH_NAME) this.#showFile(BENCH_NAME);
    this.#startSoon();
  }

  showLine(line: number, column: number, file = BENCH_NAME): void {
    this.#showFile(file);
    this.#editor.goTo(line, column);
  }

  #showFile(path: string): void {
    const { files } = this.#program;
    const file =
      path === BENCH_NAME
        ? { path, text: this.owner.controller.script }
        : (files.find((one) => one.path === path) ?? files[0]);
    this.#editor.show(file?.path ?? "", file?.text ?? "");
    this.owner.controller.repaint();
  }

  #typed(path: string, text: string): void {
    if (path === BENCH_NAME) return this.owner.controller.edit(text);
    const files = this.#program.files.map((file) => (file.path === path ? { path, text } : file));
    this.owner.edited((this.#program = { ...this.#program, files }));
    this.#startSoon();
  }

  #startSoon(): void {
    this.#current = false;
    clearTimeout(this.#pending);
    this.#pending = setTimeout(() => this.#start(), TYPING_PAUSE_MS);
  }

  #start(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    this.#current = true;
    this.#console.clear();
    this.#runner.start(this.#program, this.owner.controller.script);
  }

  #toggle(): void {
    const { state } = this.#runner;
    if (state === "stopped") this.#start();
    else if (state === "starting") this.#runner.stop();
    else this.#runner.pause(state === "running");
  }

  #askForPins(): void {
    const { setup, wiring } = this.#runner;
    askForPins(setup.mcu, wiring, this.#program.pins ?? {}, (pins) =>
      this.change({ ...this.#program, pins }),
    );
  }

  #askForFiles(): void {
    const { files } = this.#program;
    const create = (path: string) =>
      this.change({ ...this.#program, files: [...files, { path, text: "" }] }, path);
    askForFiles(
      files.map(({ path }) => path),
      create,
      this.owner.addFiles,
    );
  }

  /** Removing one file of a library removes the whole library. */
  #removeButton(shown: string): HTMLElement | false {
    const { files } = this.#program;
    if (shown === BENCH_NAME || shown === files[0]?.path) return false;
    const name = /^[^/]*\//.exec(shown)?.[0] ?? shown;
    const goes = ({ path }: SourceFile, index: number) =>
      index > 0 && (name === shown ? path === shown : path.startsWith(name));
    return button("Remove", `Remove ${name}`, () => {
      if (confirm(`Remove ${name} from this program?`))
        this.change({ ...this.#program, files: files.filter((file, index) => !goes(file, index)) });
    });
  }

  readonly #paintFiles = whenChanged(() => {
    const shown = this.#editor.path;
    const paths = this.#program.files.map(({ path }) => path);
    const own = paths.filter((path, index) => index === 0 || folderOf(path) === "").slice(0, MOST_TABS);
    const tabs = [...own, BENCH_NAME].map((path) => {
      const tab = button(path, undefined, () => this.#showFile(path));
      setAttribute(tab, "aria-pressed", path === shown);
      return tab;
    });
    const others = paths.filter((path) => !own.includes(path));
    const list = select(
      "Libraries' files",
      [["", "Libraries…"], ...others.map((path): [string, string] => [path, path])],
      (path) => this.#showFile(path),
    );
    list.value = others.includes(shown) ? shown : "";
    const add = button("Add", "Add a file or a library", () => this.#askForFiles());
    const focused = this.#files.matches(":focus-within");
    this.#files.replaceChildren(
      ...[...tabs, others.length > 0 && list, add, this.#removeButton(shown), this.owner.examples].filter(
        (part) => part !== false,
      ),
    );
    if (focused) (tabs.find((tab) => tab.textContent === shown) ?? list).focus();
  });

  readonly #paintMcus = whenChanged((path: string) => {
    this.#mcu.replaceChildren(
      ...mcusFor(kindOf(path) ?? "hex").map(({ name, label }) => h("option", { value: name }, label)),
    );
  });

  paint(): void {
    const { state, progress, setup, wiring } = this.#runner;
    const { files, mcu } = this.#program;
    this.#paintFiles(JSON.stringify([this.#editor.path, files.map(({ path }) => path)]));
    this.#paintMcus(files[0]?.path ?? "");
    const chosen = mcu ?? (setup.files.length > 0 ? setup.mcu.name : this.#mcu.options[0]?.value) ?? "";
    if (this.#mcu.value !== chosen) this.#mcu.value = chosen;
    setText(this.#runOrPause, { starting: "Stop", running: "Pause", paused: "Run", stopped: "Run" }[state]);
    const pins = Object.entries(pinsOf(setup.mcu, wiring)).map((pair) => pair.join(" "));
    setText(this.#pins, pins.length > 0 && state !== "starting" ? `Pins: ${pins.join(", ")}` : "Pins");
    this.#pins.disabled = state === "starting";
    setText(this.#status, progress ? `${progress.what}…` : "");
    this.#progress.hidden = !progress;
    setAttribute(this.#progress, "value", progress?.fraction);
    this.#editor.paint(this.#current && state !== "starting" ? setup.files : undefined);
  }
}

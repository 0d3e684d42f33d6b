// Program mode: which program is open, and the ways to get one. It loads on first use.
import { parse } from "../../../web/src/core/module.ts";
import { h, select, whenChanged } from "../../../web/src/dom.ts";
import { ProgramError } from "../../../web/src/mcu/engine.ts";
import { baseName, folderOf, fromMain, kindOf, type SourceFile } from "../../../web/src/mcu/files.ts";
import { examples as scriptExamples } from "../catalogue.ts";
import type { Documents } from "../documents.ts";
import { listDrafts } from "../drafts.ts";
import { complain, notify } from "../notice.ts";
import { studioModule, type PlaygroundPlayer } from "../player.ts";
import { chipNamedIn, mainOf, sourcesAmong, withFiles } from "./dropped.ts";
import { programExamples } from "./examples.ts";
import { ProgramPanel } from "./panel.ts";
import { isStoredProgram, type StoredProgram } from "./stored.ts";
import { languageOf, type Language } from "./switch.ts";

type ProgramLanguage = Exclude<Language, "script">;

const FROM_SCRIPT = "from script";
const MAIN_FILE = { arduino: "sketch.ino", micropython: "main.py" };
const EMPTY = {
  arduino: "void setup() {\n}\n\nvoid loop() {\n}\n",
  micropython: "from machine import Pin\n",
};

export class ProgramMode {
  #shown: unknown;
  /** The last script that was on show, which a program can be made from. */
  #lastScript: string | undefined;
  readonly #panel: ProgramPanel;
  readonly #examples = select("Example programs", [], (choice) => this.#chooseExample(choice));

  static async create(player: PlaygroundPlayer, documents: Documents): Promise<ProgramMode> {
    return new ProgramMode(player, documents, await studioModule());
  }

  private constructor(
    private readonly player: PlaygroundPlayer,
    private readonly documents: Documents,
    coreModule: WebAssembly.Module,
  ) {
    const { controller, core } = player.running;
    this.#panel = new ProgramPanel({
      controller,
      core,
      coreModule,
      root: player.shadowRoot as ShadowRoot,
      examples: this.#examples,
      edited: (program) => {
        this.#shown = player.program = program;
        player.onEdit();
        controller.repaint();
      },
      addFiles: (files) => void this.addFiles(files, undefined, true),
    });
    const showScriptLine = controller.showLine;
    controller.showLine = (line, column, file) =>
      this.#program ? this.#panel.showLine(line, column, file) : showScriptLine(line, column);
  }

  get #program(): StoredProgram | undefined {
    return isStoredProgram(this.#shown) ? this.#shown : undefined;
  }

  /** Called at every paint, with the program that should be on show. */
  show(program: unknown): void {
    const { controller } = this.player.running;
    if (program !== this.#shown) {
      this.#shown = program;
      this.player.inEditorsPlace = this.#program && this.#panel.element;
      if (this.#program) this.#panel.open(this.#program);
      else this.#panel.close();
      if (program !== undefined && !this.#program)
        complain("The program in this link or draft is damaged, so only its test bench is shown.");
    } else if (this.#program && (controller.status.has_script || controller.loading)) {
      // The test bench was edited, and the controller has taken it for a script.
      this.#panel.benchChanged();
    }
    if (!this.#program) return;
    this.#listExamples(
      JSON.stringify([languageOf(program), controller.status.chip, this.#lastScript !== undefined]),
    );
    this.#panel.paint();
  }

  readonly #listExamples = whenChanged(() => {
    const kind = languageOf(this.#shown) as ProgramLanguage;
    const examples = programExamples(kind, this.player.running.controller.status.chip);
    const option = (value: string, text: string) => h("option", { value }, text);
    this.#examples.replaceChildren(
      option("", "New…"),
      option(MAIN_FILE[kind], "An empty program"),
      ...(this.#lastScript === undefined ? [] : [option(FROM_SCRIPT, "The last script, as code")]),
      ...examples.map(({ name, title }) => option(name, `Example: ${title}`)),
    );
  });

  #chooseExample(choice: string): void {
    const kind = languageOf(this.#shown) as ProgramLanguage;
    const { chip } = this.player.running.controller.status;
    const example = programExamples(kind, chip).find(({ name }) => name === choice);
    this.#examples.value = "";
    if (example) this.documents.openProgramExample(example);
    else if (choice === FROM_SCRIPT) this.#openAsCode(kind, this.#lastScript ?? "");
    else this.#openNew([{ path: MAIN_FILE[kind], text: EMPTY[kind] }], this.#benchFor(chip));
  }

  /** Goes back to the latest draft in that language, or else to an example. */
  switchTo(language: Language): void {
    const { player, documents } = this;
    if (player.program === undefined) this.#lastScript = player.script;
    if (language === languageOf(player.program) && player.running.controller.status.live) return;
    documents.flush();
    const draft = listDrafts().find(({ program }) => languageOf(program) === language);
    if (draft) documents.openDraft(draft);
    else this.openExampleFor(language, player.running.controller.status.chip);
  }

  openExampleFor(language: Language, chip: string): void {
    const { core } = this.player.running;
    const script = scriptExamples.find((example) => example.chip === chip);
    const [program] = language === "script" ? [] : programExamples(language, chip);
    const plain = script?.script ?? core.withChipAndBoard('text "1234"\n8F\n', 0, chip, "");
    if (program) this.documents.openProgramExample(program);
    else if (language !== "script") this.#openAsCode(language, plain);
    else if (script) this.documents.openExample(script);
    else this.documents.openText(plain, "script");
  }

  #openAsCode(kind: ProgramLanguage, script: string): void {
    const { core } = this.player.running;
    const text = core.exportScript(script, kind);
    if (text.startsWith("\0")) return complain(`The script cannot be turned into code: ${text.slice(1)}.`);
    const setUp = [core.boardFileOf(script), ...(script.match(/^[ \t]*(chip|board|strap)\b.*/gim) ?? [])];
    this.#openNew([{ path: MAIN_FILE[kind], text }], `${setUp.join("\n").trim()}\n`);
  }

  /** It keeps the board that is on show, if the chip is the same. */
  #benchFor(chip: string): string {
    const { controller, core } = this.player.running;
    const { status } = controller;
    const boardFile = chip === status.chip ? core.boardFileOf(controller.script) : "";
    if (boardFile !== "") return core.withBoardFile(`chip ${chip}\n`, boardFile);
    return `chip ${chip}\n${chip === status.chip && status.board !== status.boards[0] ? `board ${status.board}\n` : ""}`;
  }

  #openNew(files: SourceFile[], bench: string): void {
    this.documents.openText(bench, baseName(files[0]?.path ?? ""), { files } satisfies StoredProgram);
  }

  /** Opens a program that is among these files, or else adds them to the open one. */
  async addFiles(files: File[], bench?: File, onlyAdd = false): Promise<void> {
    const { controller, core } = this.player.running;
    const names = files.length === 1 ? files[0]?.name : "these files";
    try {
      const sources = await sourcesAmong(files);
      const open = this.#program;
      const main = onlyAdd ? undefined : mainOf(sources, open);
      if (sources.length === 0) throw new Error("there is no sketch, HEX file, Python or C++ source in it");
      if (main) {
        const chip = chipNamedIn(main, parse(core.vocabulary()).chips) ?? controller.status.chip;
        const script = bench
          ? core.decodeText(new Uint8Array(await bench.arrayBuffer()))
          : this.#benchFor(chip);
        // A sketch most often follows the libraries that it needs, or another version of itself.
        const sameKind = kindOf(open?.files[0]?.path ?? "") === kindOf(main.path);
        const libraries = sameKind ? (open?.files.filter(({ path }) => folderOf(path) !== "") ?? []) : [];
        const own = fromMain(
          main.path,
          sources.filter((file) => file === main || kindOf(file.path) !== "hex"),
        );
        const added = libraries.filter(({ path }) => !own.some((file) => file.path === path));
        return this.#openNew(kindOf(main.path) === "hex" ? own.slice(0, 1) : [...own, ...added], script);
      }
      if (open && kindOf(open.files[0]?.path ?? "") !== "hex") {
        this.#panel.change(withFiles(open, sources));
      } else {
        const kind = sources.some(({ path }) => kindOf(path) === "micropython") ? "micropython" : "arduino";
        this.#openNew(
          [{ path: MAIN_FILE[kind], text: EMPTY[kind] }, ...sources],
          this.#benchFor(controller.status.chip),
        );
      }
      notify(`Added ${sources.length === 1 ? sources[0]?.path : `${sources.length} files`} to the program.`);
    } catch (error) {
      const why =
        error instanceof ProgramError
          ? `${error.message}. ${error.faults[0]?.hint}`
          : `${(error as Error).message}.`;
      complain(`Cannot open ${names}: ${why}`);
    }
  }
}

// The fixes for the script in one player: finds them, lists them with the problems, and applies them.
import type { AdviceCalls, Json } from "segscope-wasm/boundary";
import type { Advice, Controller } from "./controller.ts";
import type { Diagnostic, Edit, Fix } from "./types.ts";

/** Fixes are tried by running them, which waits for a pause in the typing. */
const PAUSE_MS = 150;
/** A longer run cannot be tried again without a pause that shows. `revision` counts its edges. */
const MOST_EDGES = 400_000;

/** Across runs of a script that is being edited. */
const isSameProblem = (one: Diagnostic, other?: Diagnostic): boolean =>
  one.code === other?.code && one.line === other.line;

/** Where an edit begins and ends in a string, whose units are not characters. */
function spanOf(script: string, lineStarts: number[], { line, column, length }: Edit): [number, number] {
  let at = lineStarts[line - 1] ?? script.length;
  const pass = (characters: number) => {
    for (; characters > 0 && at < script.length; characters--)
      at += script.startsWith("\r\n", at) || (script.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
    return at;
  };
  if (script[at] === "\uFEFF") at++;
  return [pass(column - 1), pass(length)];
}

function withFix(script: string, { edits }: Fix): string {
  const lineStarts = [0, ...Array.from(script.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const spans = edits
    .map((edit) => [...spanOf(script, lineStarts, edit), edit.text] as const)
    .sort((a, b) => a[0] - b[0]);
  let copied = 0;
  const parts = spans.map(
    ([from, to, text]) => script.slice(copied, Math.max(from, copied)) + ((copied = to), text),
  );
  return parts.join("") + script.slice(copied);
}

export class ScriptAdvice implements Advice {
  readonly #core: AdviceCalls;
  readonly #controller: Controller;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The script that `#advised` is for, and the problems that its run had without advice. */
  #script: string | undefined;
  #plain = "";
  #advised = "[]" as Json<Diagnostic[]>;
  #withoutFix: Diagnostic | undefined;

  constructor(core: AdviceCalls, controller: Controller) {
    this.#core = core;
    this.#controller = controller;
  }

  problems(plain: Json<Diagnostic[]>, atOnce = false): Json<Diagnostic[]> {
    const { script, loading, status, disposed } = this.#controller;
    clearTimeout(this.#timer);
    // A script with no problems can still gain one note, on the bytes after a semicolon.
    if (
      loading ||
      disposed ||
      !status.has_script ||
      status.exercise ||
      (plain === "[]" && !script.includes(";"))
    )
      return plain;
    if (script !== this.#script) {
      if (!status.stale && status.revision > MOST_EDGES) return plain;
      if (!atOnce) {
        this.#timer = setTimeout(
          () => this.#findLater(),
          Math.max(this.#dueAt(script) - performance.now(), 0),
        );
        // The last fixes stay until then, so that their buttons do not blink with every key.
        return this.#advised === "[]" ? plain : this.#merged(plain);
      }
      const { chip, board, boardText } = this.#controller.choice;
      this.#advised = this.#core.advice(script, chip, board, boardText);
      [this.#script, this.#plain] = [script, plain];
    }
    if (this.#advised === "[]") return plain;
    return plain === this.#plain ? this.#advised : this.#merged(plain);
  }

  #awaited = { script: "", due: 0 };

  #dueAt(script: string): number {
    if (script !== this.#awaited.script) this.#awaited = { script, due: performance.now() + PAUSE_MS };
    return this.#awaited.due;
  }

  #findLater(): void {
    if (this.#controller.disposed) return;
    this.problems(this.#controller.viewer.problems(), true);
    this.#controller.repaint();
  }

  /** For problems that have changed since the advice, as when keys and loops go on after the script's end. */
  #merged(plain: Json<Diagnostic[]>): Json<Diagnostic[]> {
    const advised = JSON.parse(this.#advised) as Diagnostic[];
    const merged = (JSON.parse(plain) as Diagnostic[]).map((found) => ({
      ...found,
      fixes: advised.find((other) => isSameProblem(found, other))?.fixes,
    }));
    return JSON.stringify(merged) as Json<Diagnostic[]>;
  }

  apply(offered: Fix, problem: Diagnostic): void {
    const fix = this.#fixesNow(problem).find(({ title }) => title === offered.title);
    if (fix) this.#edit(fix);
    else this.#controller.repaint();
  }

  applyFirst(problem: Diagnostic): void {
    const [fix] = this.#fixesNow(problem);
    if (!fix) this.#withoutFix = problem;
    else if (!fix.choice) this.#edit(fix);
  }

  foundNoFix(problem: Diagnostic): boolean {
    return isSameProblem(problem, this.#withoutFix);
  }

  /** The script may have changed since the problem's button was drawn. */
  #fixesNow(problem: Diagnostic): Fix[] {
    return (JSON.parse(this.#controller.problems(true)) as Diagnostic[]).flatMap(
      (found) => (isSameProblem(found, problem) && found.fixes) || [],
    );
  }

  #edit(fix: Fix): void {
    const controller = this.#controller;
    const { line, column } = fix.edits[0] ?? { line: 1, column: 1 };
    controller.edit(withFix(controller.script, fix));
    // The editor takes the focus, where the keys for undo work.
    controller.paintNow();
    controller.showLine(line, column);
  }
}

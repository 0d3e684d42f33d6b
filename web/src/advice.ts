// Decides when a player asks the core for its script's fixes, and puts a chosen fix into the editor.
import type { AdviceCalls, Json, RawAdvice } from "segscope-wasm/boundary";
import type { Controller } from "./controller.ts";
import { parse } from "./core/module.ts";
import type { Diagnostic, Fix } from "./types.ts";

/** Fixes are tried by running them, which waits for a pause in the typing. */
const PAUSE_MS = 150;
/** Running a longer script again would stall the page. A status's `revision` counts the edges. */
const MOST_EDGES = 400_000;

/** Across runs of a script that is being edited. */
const isSameProblem = (one: Diagnostic, other?: Diagnostic): boolean =>
  one.code === other?.code && one.line === other.line;

export class ScriptAdvice {
  #found: { script: string; advice: RawAdvice } | undefined;
  /** The script whose fixes are found when the timer ends. */
  #awaited: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #withoutFix: Diagnostic | undefined;

  constructor(
    private readonly core: AdviceCalls,
    private readonly controller: Controller,
  ) {}

  dispose(): void {
    clearTimeout(this.#timer);
    this.#found?.advice.delete();
    this.#found = undefined;
  }

  /** These problems with their fixes. Unless they are asked for `atOnce`, the fixes may wait for a later paint. */
  problems(plain: Json<Diagnostic[]>, atOnce = false): Json<Diagnostic[]> {
    const { script, loading, status, choice, disposed } = this.controller;
    if (loading || disposed || !status.has_script || status.exercise) return plain;
    // A script with no problems can still gain one note, on the bytes after a semicolon.
    if (plain === "[]" && !script.includes(";")) return plain;
    if (script !== this.#found?.script) {
      if (!status.stale && status.revision > MOST_EDGES) return plain;
      if (atOnce) {
        this.dispose();
        const advice = new this.core.RawAdvice(script, choice.chip, choice.board, choice.boardText);
        this.#found = { script, advice };
        this.#awaited = undefined;
      } else this.#findAfterPause(script);
    }
    if (!this.#found) return plain;
    // The last script's fixes stay during the pause, so that their buttons do not blink with every key.
    const live = parse(plain);
    const rows = parse(this.#found.advice.merge(live, script !== this.#found.script));
    const merged = rows.map((row) => ({
      ...(live[row.live] ?? row.advised[0]),
      fixes: row.advised[0]?.fixes,
    }));
    return JSON.stringify(merged) as Json<Diagnostic[]>;
  }

  #findAfterPause(script: string): void {
    if (script === this.#awaited) return;
    this.#awaited = script;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#awaited = undefined;
      if (script === this.controller.script) this.controller.problems(true);
      this.controller.repaint();
    }, PAUSE_MS);
  }

  apply(offered: Fix, problem: Diagnostic): void {
    const fix = this.#fixesNow(problem).find(({ title }) => title === offered.title);
    if (fix) this.#edit(fix, problem);
    else this.controller.repaint();
  }

  /** Applies the problem's first fix, unless that is a choice for a person. */
  applyFirst(problem: Diagnostic): void {
    const [fix] = this.#fixesNow(problem);
    if (!fix) this.#withoutFix = problem;
    else if (!fix.choice) this.#edit(fix, problem);
  }

  /** Whether this is the last problem for which `applyFirst` had no fix. */
  foundNoFix(problem: Diagnostic): boolean {
    return isSameProblem(problem, this.#withoutFix);
  }

  /** The script may have changed since the problem's button was drawn. */
  #fixesNow(problem: Diagnostic): Fix[] {
    return parse(this.controller.problems(true)).flatMap(
      (found) => (isSameProblem(found, problem) && found.fixes) || [],
    );
  }

  #edit(fix: Fix, problem: Diagnostic): void {
    const { controller } = this;
    if (!this.#found) return;
    controller.edit(this.#found.advice.fixed(problem.code, problem.line ?? 0, fix.title));
    // The editor takes the focus, so that the keys for undo work.
    controller.paintNow();
    controller.showLine(fix.edits[0]?.line ?? 1, fix.edits[0]?.column ?? 1);
  }
}

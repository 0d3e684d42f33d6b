// Edits one of a program's files at a time, with what the run says of its lines.
import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import { cppLanguage } from "@codemirror/lang-cpp";
import { pythonLanguage } from "@codemirror/lang-python";
import { HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Controller, Pointer } from "../../../web/src/controller.ts";
import { parse } from "../../../web/src/core/module.ts";
import { h } from "../../../web/src/dom.ts";
import { editorTheme, highlighting, marks, setMarks } from "../highlight.ts";
import { BENCH_NAME } from "./messages.ts";

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "tok-comment" },
    {
      tag: [tags.keyword, tags.standard(tags.typeName), tags.processingInstruction, tags.bool],
      class: "tok-keyword",
    },
    { tag: [tags.string, tags.character, tags.escape], class: "tok-text" },
    { tag: tags.number, class: "tok-byte" },
  ]),
);

export class ProgramEditor {
  readonly element = h("div", { class: "program-editor" });
  /** The file on show. */
  path = "";
  readonly #view: EditorView;
  /** Each file keeps its caret and its undo history. */
  readonly #states = new Map<string, EditorState>();
  /** The place of the file on show among the run's files; negative if the run is of another text. */
  #index = -1;
  #painted = "";
  #litLine = 0;
  #pointing = false;

  constructor(
    private readonly controller: Controller,
    root: ShadowRoot,
    private readonly benchKeywords: string[],
    private readonly edited: (path: string, text: string) => void,
  ) {
    this.#view = new EditorView({ parent: this.element, root });
  }

  forget(): void {
    this.#states.clear();
    this.path = "";
  }

  show(path: string, text: string): void {
    if (this.path !== "") this.#states.set(this.path, this.#view.state);
    const kept = this.#states.get(path);
    const current = kept?.doc.toString() === text;
    if (path === this.path && current) return;
    this.path = path;
    this.#view.setState(
      kept && current ? kept : EditorState.create({ doc: text, extensions: this.#extensionsFor(path) }),
    );
    this.#painted = "";
  }

  goTo(line: number, column: number): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(line, column) }, scrollIntoView: true });
    this.#view.focus();
  }

  #offsetOf(line: number, column: number): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + column - 1, to);
  }

  #pointerAt(offset: number | null): Pointer | undefined {
    const file = this.#index;
    const line = offset === null ? 0 : this.#view.state.doc.lineAt(offset).number;
    return file < 0 || line === 0 ? undefined : (viewer) => viewer.focusSource(file, line, 0);
  }

  #languageOf(path: string): Extension {
    if (path === BENCH_NAME) return highlighting(this.benchKeywords);
    if (/\.(hex|ihx)$/i.test(path)) return [];
    return [
      /\.py$/i.test(path) ? [pythonLanguage, indentUnit.of("    ")] : cppLanguage,
      colours,
      indentOnInput(),
    ];
  }

  #extensionsFor(path: string): Extension {
    return [
      lineNumbers(),
      history(),
      editorTheme,
      this.#languageOf(path),
      marks,
      EditorView.lineWrapping,
      // After Escape, Tab leaves the editor.
      keymap.of([{ key: "Tab", run: indentMore, shift: indentLess }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({
        "aria-label": path === BENCH_NAME ? path : `Program: ${path}`,
        tabindex: "0",
      }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.edited(path, update.state.doc.toString());
        else if (update.viewportChanged) this.controller.repaint();
      }),
      EditorView.domEventHandlers({
        pointermove: (event, view) => {
          this.#pointing = true;
          this.controller.hover(this.#pointerAt(view.posAtCoords(event)));
        },
        pointerleave: () => {
          this.#pointing = false;
          this.controller.hover(undefined);
        },
        // The page opens a dropped file.
        drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0,
      }),
    ];
  }

  /** `files` are those of the run on show, or none while that is of an earlier text. */
  paint(files: string[] | undefined): void {
    const { viewer } = this.controller;
    const { state, viewport } = this.#view;
    this.#index = files ? [...files, BENCH_NAME].indexOf(this.path) : -1;
    if (this.#index < 0) return;
    const first = state.doc.lineAt(viewport.from).number;
    const notes = parse(viewer.notes(this.#index, first, state.doc.lineAt(viewport.to).number));
    const focus = parse(viewer.focus());
    const { past, line: reached } = this.controller.status;
    const line = focus.line === 0 && past ? reached : focus.line;
    const lit = focus.file === this.#index && line <= state.doc.lines ? line : 0;
    const problems = parse(viewer.problems()).flatMap(({ file, line, column, severity, message, hint }) =>
      file === this.path && line !== null
        ? { line, column: column ?? 1, severity, message: `${message}.\n${hint}` }
        : [],
    );
    const key = JSON.stringify([first, notes, lit, problems]);
    if (key === this.#painted) return;
    this.#painted = key;

    const atLine = (line: number, spec: Parameters<typeof Decoration.line>[0]) =>
      Decoration.line(spec).range(this.#offsetOf(line, 1));
    const ranges = notes.flatMap((note, index) =>
      note === "" ? [] : atLine(first + index, { attributes: { "data-meaning": note } }),
    );
    const effects: StateEffect<unknown>[] = [];
    if (lit > 0) ranges.push(atLine(lit, { class: "cm-pointed" }));
    if (lit > 0 && lit !== this.#litLine && !this.#pointing)
      effects.push(EditorView.scrollIntoView(this.#offsetOf(lit, 1), { yMargin: 44 }));
    this.#litLine = lit;
    const diagnostics = problems.map(({ line, column, severity, message }) => {
      const from = this.#offsetOf(line, column);
      const rest = state.doc.sliceString(from, this.#offsetOf(line, Infinity));
      const to = from + (column === 1 ? rest : (/^\w+|^./.exec(rest)?.[0] ?? "")).length;
      return { from, to, severity: severity === "note" ? ("info" as const) : severity, message };
    });
    this.#view.dispatch(
      { effects: [...effects, setMarks.of(Decoration.set(ranges, true))] },
      setDiagnostics(state, diagnostics),
    );
  }
}

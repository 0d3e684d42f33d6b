// The playground's editor, on CodeMirror.
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionStatus,
  moveCompletionSelection,
  startCompletion,
  type CompletionContext,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Text } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { parse, type StudioCore } from "../../web/src/core/module.ts";
import { h } from "../../web/src/dom.ts";
import type { Controller, Pointer, View } from "../../web/src/controller.ts";
import { editorTheme, highlighting, marks, setMarks } from "./highlight.ts";

const fromController = Annotation.define<boolean>();

/** The core counts characters, and CodeMirror UTF-16 units. */
function offsetOf(doc: Text, line: number, column: number): number {
  const { from, to, text } = doc.line(Math.max(Math.min(line, doc.lines), 1));
  const units = [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
  return Math.min(from + units, to);
}

function pointerAt(doc: Text, offset: number, hiddenLines: number): Pointer {
  const { number, from } = doc.lineAt(offset);
  const column = [...doc.sliceString(from, offset)].length + 1;
  return (viewer) => viewer.focusSource(0, hiddenLines + number, column);
}

/** The smallest change that turns one text into the other, so that the caret and the scroll stay. */
function changeBetween(before: string, after: string) {
  let from = 0;
  while (from < Math.min(before.length, after.length) && before[from] === after[from]) from++;
  let kept = 0;
  while (kept < Math.min(before.length, after.length) - from && before.at(-1 - kept) === after.at(-1 - kept))
    kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

/** The browser reports a new selection a moment late, and a redraw before that would lose the selection. */
function adoptSelection(editor: EditorView): void {
  const selection =
    (editor.root as { getSelection?: () => Selection | null }).getSelection?.() ?? getSelection();
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  if (
    !anchorNode ||
    !focusNode ||
    !editor.contentDOM.contains(anchorNode) ||
    !editor.contentDOM.contains(focusNode)
  )
    return;
  const [anchor, head] = [editor.posAtDOM(anchorNode, anchorOffset), editor.posAtDOM(focusNode, focusOffset)];
  if (anchor !== head && editor.state.selection.main.empty) editor.dispatch({ selection: { anchor, head } });
}

/** Completions open by themselves only for a statement, since a hex byte needs none. */
function offerCompletions(editor: EditorView): void {
  const { head } = editor.state.selection.main;
  const line = editor.state.sliceDoc(editor.state.doc.lineAt(head).from, head);
  const statement = /^\s*(?![\da-f]{1,2}\b)[a-z][\w -]*$/i.test(line);
  if (statement && completionStatus(editor.state) === null) startCompletion(editor);
}

/** A problem that appears takes its room from the editor, and must not cover the line that is being typed. */
function keepCaretInView(editor: EditorView): ResizeObserver {
  let height = 0;
  const resizing = new ResizeObserver(() => {
    const { clientHeight, scrollTop } = editor.scrollDOM;
    const { head } = editor.state.selection.main;
    const { top } = editor.lineBlockAt(head);
    if (editor.hasFocus && clientHeight < height && top >= scrollTop && top < scrollTop + height)
      editor.dispatch({ effects: EditorView.scrollIntoView(head), annotations: fromController.of(true) });
    height = clientHeight;
  });
  resizing.observe(editor.scrollDOM);
  return resizing;
}

export interface CodeEditor extends View {
  /** Shows the controller's script as another document, with an undo history of its own. */
  reopen(): void;
}

export function codeEditor(
  controller: Controller,
  core: StudioCore,
  root: ShadowRoot,
  onTyped: () => void,
): CodeEditor {
  let shown = "";
  let hiddenLines = 0;
  let lastMarks = "";
  let lastProblems = "";

  const complete = (context: CompletionContext) => {
    const word = context.matchBefore(/[\w.-]*/);
    if (!word) return null;
    const before = context.state.sliceDoc(context.state.doc.lineAt(context.pos).from, word.from);
    const options = parse(core.complete(controller.viewer, before)).map(({ word: label, detail }) => ({
      label,
      detail,
    }));
    return { from: word.from, options, validFor: /^[\w.-]*$/ };
  };

  const extensions = [
    lineNumbers(),
    history(),
    editorTheme,
    highlighting(parse(core.vocabulary()).keywords),
    marks,
    EditorView.lineWrapping,
    placeholder("Type bytes, a frame to a line"),
    // Enter always starts a line: Tab takes a completion.
    autocompletion({ override: [complete], activateOnTyping: false, defaultKeymap: false, icons: false }),
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      { key: "Ctrl-Space", run: startCompletion },
      { key: "Escape", run: closeCompletion },
      { key: "ArrowDown", run: moveCompletionSelection(true) },
      { key: "ArrowUp", run: moveCompletionSelection(false) },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
    EditorView.updateListener.of((update) => {
      if (update.transactions.some((change) => change.annotation(fromController))) return;
      update.changes.iterChangedRanges((from, to) => {
        // A change at a line's start or across lines may take that line's underlines with it.
        const line = update.startState.doc.lineAt(from);
        if (from === line.from || to > line.to) lastProblems = "";
        lastMarks = "";
      });
      if (update.transactions.some((change) => change.isUserEvent("input.type")))
        offerCompletions(update.view);
      if (update.docChanged) {
        controller.editText((shown = update.state.doc.toString()));
        onTyped();
      }
      if (update.docChanged || update.selectionSet)
        controller.pin(pointerAt(update.state.doc, update.state.selection.main.head, hiddenLines));
      else if (update.viewportChanged) controller.repaint();
    }),
    EditorView.domEventHandlers({
      pointermove(event, view) {
        const offset = view.posAtCoords(event);
        controller.hover(offset === null ? undefined : pointerAt(view.state.doc, offset, hiddenLines));
      },
      pointerleave: () => controller.hover(undefined),
      focus: (_, view) => queueMicrotask(() => adoptSelection(view)),
      // The page opens a dropped file.
      drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0,
    }),
  ];
  const element = h("section", { class: "code-editor" });
  const editor = new EditorView({ parent: element, root, extensions });

  const resizing = keepCaretInView(editor);

  controller.showLine = (line, column) => {
    editor.dispatch({
      selection: { anchor: offsetOf(editor.state.doc, line - hiddenLines, column) },
      scrollIntoView: true,
    });
    editor.focus();
  };

  /** The editor's number for a line of the script; 0 if it does not show that line. */
  const ownLine = (line: number) =>
    line > hiddenLines && line - hiddenLines <= editor.state.doc.lines ? line - hiddenLines : 0;

  const markEffects = () => {
    const { doc } = editor.state;
    const first = doc.lineAt(editor.viewport.from).number;
    const last = doc.lineAt(editor.viewport.to).number;
    const notes = parse(controller.viewer.notes(0, hiddenLines + first, hiddenLines + last));
    const { line: focused, column, length } = parse(controller.viewer.focus());
    const line = ownLine(focused);
    const current = ownLine(controller.status.line) || (length === 0 ? line : 0);
    const [from, to] =
      length > 0 && line > 0 ? [offsetOf(doc, line, column), offsetOf(doc, line, column + length)] : [0, 0];
    // The byte under the caret needs no mark, which spares a second redraw of its line on every keystroke.
    const { head } = editor.state.selection.main;
    const marked =
      to > from &&
      (head < from || head > to || !editor.hasFocus || controller.hovering || controller.status.past);
    const key = JSON.stringify([first, notes, current, marked && [from, to]]);
    if (key === lastMarks) return [];
    lastMarks = key;
    const ranges = notes.flatMap((note, index) =>
      note === ""
        ? []
        : Decoration.line({ attributes: { "data-meaning": note } }).range(doc.line(first + index).from),
    );
    if (current > 0) ranges.push(Decoration.line({ class: "cm-current" }).range(offsetOf(doc, current, 1)));
    if (marked) ranges.push(Decoration.mark({ class: "cm-pointed" }).range(from, to));
    return [setMarks.of(Decoration.set(ranges, true))];
  };

  const problemChanges = () => {
    const json = controller.problems();
    if (json === lastProblems) return [];
    lastProblems = json;
    const { doc } = editor.state;
    const found = parse(json).flatMap(
      ({ line, column, length, severity, message, hint, source, in_board_file }) =>
        line === null || ownLine(line) === 0 || in_board_file || !controller.status.has_script
          ? []
          : {
              from: offsetOf(doc, ownLine(line), column ?? 1),
              to: offsetOf(doc, ownLine(line), (column ?? 1) + length),
              severity: severity === "note" ? ("info" as const) : severity,
              message: `${message}.\n${hint}`,
              source,
            },
    );
    return [setDiagnostics(editor.state, found)];
  };

  const reopen = () => {
    ({ hiddenLines } = controller);
    editor.setState(EditorState.create({ doc: (shown = controller.text), extensions }));
    editor.scrollDOM.scrollTop = 0;
    lastMarks = lastProblems = "";
  };

  return {
    element,
    reopen,
    paint() {
      const annotations = fromController.of(true);
      // Undo must not put an exercise's whole script into its answer.
      if (hiddenLines !== controller.hiddenLines) reopen();
      if (shown !== controller.text) {
        editor.dispatch({
          changes: changeBetween(editor.state.doc.toString(), (shown = controller.text)),
          // A fix or a click is one step of undo, however soon it follows the typing.
          annotations: [annotations, isolateHistory.of("full")],
        });
        lastMarks = lastProblems = "";
      }
      if (controller.loading) return;
      const effects = markEffects();
      const problems = problemChanges();
      if (effects.length + problems.length === 0) return;
      adoptSelection(editor);
      editor.dispatch({ effects, annotations }, ...problems);
    },
    dispose() {
      resizing.disconnect();
      editor.destroy();
    },
  };
}

// Colours for the script. The keywords come from the core; the shapes of comments and numbers are only cosmetic here.
import { RangeSetBuilder, StateEffect, StateField, type ChangeDesc, type Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";

const TOKEN =
  /(?<comment>(?:#|\/\/|;).*|\/\*[^]*?(?:\*\/|$(?![^])))|(?<text>["“][^"”\n]*["”]?)|(?<word>[\w$.:µ-]+)/g;
const BYTE = /^(0x[\da-f]+|\$[\da-f]+|[\da-f]+h|0?b[01_]+|[\da-f]{1,2}|\d+)(\.\d)?(:\d+)?$/i;
/** How far back a block comment's start is looked for. */
const LOOK_BACK = 5000;

function isOneLetter(changes: ChangeDesc): boolean {
  let letters = 0;
  changes.iterChangedRanges((from, to, newFrom, newTo) => (letters += to - from + newTo - newFrom));
  return letters === 1;
}

export function highlighting(keywords: string[]): Extension {
  const words = new Set([...keywords, "restart", "r"]);
  const tokenMarks = Object.fromEntries(
    ["comment", "text", "keyword", "byte"].map((kind) => [
      kind,
      Decoration.mark({ class: `tok-${kind}`, inclusiveEnd: true }),
    ]),
  );
  const kindOf = ({ comment, text, word = "" }: Record<string, string | undefined>) => {
    if (comment !== undefined) return "comment";
    if (text !== undefined) return "text";
    return words.has(word.toLowerCase()) ? "keyword" : BYTE.test(word) ? "byte" : "";
  };
  const decorate = (view: EditorView) => {
    const builder = new RangeSetBuilder<Decoration>();
    let done = 0;
    for (const { from, to } of view.visibleRanges) {
      const start = Math.max(
        done,
        view.state.doc.lineAt(Math.max(0, from - LOOK_BACK)).from,
        from - 2 * LOOK_BACK,
      );
      for (const match of view.state.sliceDoc(start, (done = to)).matchAll(TOKEN)) {
        const mark = tokenMarks[kindOf(match.groups ?? {})];
        if (mark) builder.add(start + match.index, start + match.index + match[0].length, mark);
      }
    }
    return builder.finish();
  };
  return ViewPlugin.fromClass(
    class {
      decorations: DecorationSet;
      outdated = false;
      constructor(view: EditorView) {
        this.decorations = decorate(view);
      }
      update(update: ViewUpdate) {
        const { transactions, changes, view } = update;
        const marked = transactions.some(({ effects }) => effects.some((effect) => effect.is(setMarks)));
        // A typed letter takes its neighbour's colour until the next update, so that it appears sooner.
        if (isOneLetter(changes) && !update.viewportMoved) {
          this.decorations = this.decorations.map(changes);
          this.outdated = true;
        } else if ((marked && this.outdated) || update.docChanged || update.viewportChanged) {
          this.decorations = decorate(view);
          this.outdated = false;
        }
      }
    },
    { decorations: (plugin) => plugin.decorations },
  );
}

/** What a run says of the lines: their meanings, and the one that is pointed at. */
export const setMarks = StateEffect.define<DecorationSet>();
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, change) =>
    change.effects.find((effect) => effect.is(setMarks))?.value ?? before.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export const editorTheme = EditorView.theme({
  "&": { fontSize: "14px" },
  "&.cm-focused": { outline: "none" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 2px 0 var(--accent)" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "22px" },
  ".cm-content": { caretColor: "var(--text)", padding: "8px 0" },
  ".cm-content:focus-visible": { outline: "none" },
  ".cm-gutters": { background: "var(--panel)", color: "var(--quiet)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "32px", fontSize: "12px" },
  ".cm-tooltip": {
    background: "var(--panel)",
    border: "1px solid var(--line)",
    borderRadius: "6px",
    maxWidth: "min(520px, 90vw)",
  },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
  ".cm-completionDetail": { fontFamily: "system-ui, sans-serif", fontSize: "12px" },
  ".tok-comment": { color: "var(--quiet)" },
  ".tok-keyword": { color: "var(--accent)" },
  ".tok-text": { color: "var(--chip)" },
  ".tok-byte": { fontWeight: "600" },
  ".cm-pointed": {
    background: "color-mix(in srgb, var(--focus) 22%, transparent)",
    boxShadow: "0 0 0 1px var(--focus)",
    borderRadius: "2px",
  },
  ".cm-current": { background: "var(--sunken)" },
  // The meaning is no part of the text, so it is neither selected nor copied.
  ".cm-line[data-meaning]::after": {
    content: "attr(data-meaning)",
    float: "right",
    padding: "0 8px 0 16px",
    color: "var(--good)",
    font: "italic 13px/22px system-ui, sans-serif",
  },
  ".cm-line[data-meaning]": { display: "flow-root" },
});

// The dialog that finds an example by chip, topic, symptom or any word, and lists the drafts.
import MiniSearch from "minisearch";
import { button, h, select, setText } from "../../web/src/dom.ts";
import { termOf, WORD } from "../common/search.ts";
import { examples, type Example } from "./catalogue.ts";
import type { Documents } from "./documents.ts";
import { isUnsaved, listDrafts, titleOf, type Draft } from "./drafts.ts";
import { openDialog } from "./notice.ts";
import { subjectsOf, SYMPTOMS, TOPICS } from "./subjects.ts";

/** Until a search narrows them, older drafts wait behind a button. */
const DRAFTS_AT_FIRST = 4;

const index = new MiniSearch({
  fields: ["title", "id", "subjects", "script"],
  tokenize: (text) => text.match(WORD) ?? [],
  processTerm: termOf,
  searchOptions: { prefix: true, combineWith: "AND", boost: { title: 4, id: 3, subjects: 2 } },
});
index.addAll(
  examples.map((example) => ({
    ...example,
    subjects: [...subjectsOf(TOPICS, example.id), ...subjectsOf(SYMPTOMS, example.id), ...example.codes].join(
      " ",
    ),
  })),
);

/** Examples for a chip that the query names come first, then the best matches, favouring the chip on show. */
function search(query: string, chipOnShow: string): Example[] {
  const words = query.toUpperCase().split(/\W+/);
  const scores = new Map(index.search(query).map(({ id, score }) => [id as string, score]));
  const named = ({ chip }: Example) => Number(words.includes(chip));
  const rank = ({ id, chip }: Example) => (scores.get(id) ?? 1) * (chip === chipOnShow ? 1.5 : 1);
  return examples
    .filter(({ id }) => query === "" || scores.has(id))
    .sort((a, b) => named(b) - named(a) || rank(b) - rank(a));
}

function choice(title: string, detail: string, current: boolean, open: () => void): HTMLElement {
  const element = h(
    "button",
    { type: "button", class: "choice", "aria-current": current || undefined },
    h("span", {}, title),
    " ",
    h("small", {}, detail),
  );
  element.addEventListener("click", open);
  return element;
}

const group = (title: string, items: HTMLElement[]) =>
  items.length === 0 ? [] : [h("h3", {}, title), h("ul", { "aria-label": title }, ...items)];

export function showExamples(documents: Documents, chips: string[], chipOnShow: string): void {
  let allDrafts = false;
  const query = h("input", {
    type: "search",
    "aria-label": "Search the examples",
    placeholder: "Search: keys, dark, colon…",
    autofocus: true,
  });
  const filter = (label: string, names: string[]) =>
    select(
      `Examples by ${label}`,
      [["", `Any ${label}`], ...names.map((name): [string, string] => [name, name])],
      () => list(),
    );
  const chip = filter("chip", chips);
  const topic = filter("topic", Object.keys(TOPICS));
  const symptom = filter("symptom", Object.keys(SYMPTOMS));
  const count = h("p", { role: "status" });
  const results = h("div", { class: "results" });
  const opening = (open: () => void) => () => {
    dialog.close();
    open();
  };

  const exampleItem = (example: Example) =>
    h(
      "li",
      {},
      choice(
        example.title,
        example.chip,
        example === documents.example,
        opening(() => documents.openExample(example)),
      ),
    );
  const draftItem = (draft: Draft) => {
    const title = titleOf(draft);
    const when = new Date(draft.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const remove = button("Delete", `Delete the draft ${title}`, () => {
      if (!confirm(`Delete the draft "${title}"?`)) return;
      documents.delete(draft);
      list();
      query.focus();
    });
    const open = opening(() => documents.openDraft(draft));
    return h(
      "li",
      {},
      choice(title, isUnsaved(draft.id) ? "Not saved" : when, draft.id === documents.draftId, open),
      remove,
    );
  };
  const draftItems = (words: string) => {
    if (chip.value || topic.value || symptom.value) return [];
    const drafts = listDrafts().filter(({ script, program }) =>
      (script + (JSON.stringify(program) ?? "")).toLowerCase().includes(words.toLowerCase()),
    );
    if (allDrafts || drafts.length <= DRAFTS_AT_FIRST) return drafts.map(draftItem);
    const more = button(`Show all ${drafts.length} drafts`, undefined, () => {
      allDrafts = true;
      list();
      choices()[DRAFTS_AT_FIRST]?.focus();
    });
    return [...drafts.slice(0, DRAFTS_AT_FIRST).map(draftItem), h("li", {}, more)];
  };
  const list = () => {
    const words = query.value.trim();
    const found = search(words, chipOnShow.toUpperCase()).filter(
      (example) =>
        (chip.value === "" || example.chip === chip.value.toUpperCase()) &&
        (topic.value === "" || subjectsOf(TOPICS, example.id).includes(topic.value)) &&
        (symptom.value === "" || subjectsOf(SYMPTOMS, example.id).includes(symptom.value)),
    );
    results.replaceChildren(
      ...group("Your drafts", draftItems(words)),
      ...group("Examples", found.map(exampleItem)),
    );
    results.scrollTop = 0;
    setText(
      count,
      found.length === 0
        ? "No example fits. Try fewer words, or any chip."
        : `${found.length} of ${examples.length} examples`,
    );
  };
  const choices = () => [...results.querySelectorAll<HTMLElement>(".choice")];

  query.addEventListener("input", list);
  documents.flush();
  list();
  const dialog = openDialog(
    "Examples and drafts",
    h("div", { class: "filters" }, query, chip, topic, symptom),
    count,
    results,
  );
  dialog.classList.add("tall");
  dialog.addEventListener("keydown", (event) => {
    const stops = [query, ...choices()];
    const at = stops.indexOf(event.target as HTMLElement);
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (at < 0 || !(move ?? (at === 0 && event.key === "Enter" && !event.isComposing))) return;
    event.preventDefault();
    if (move) stops[at + move]?.focus();
    else stops[1]?.click();
  });
}

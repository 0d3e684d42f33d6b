// Which script is open, and where it came from. Only an edit makes a draft, and it never replaces another.
import { button, messageOf } from "../../web/src/dom.ts";
import { decodeLink, type LinkState } from "../../web/src/link.ts";
import { findExample, type Example } from "./catalogue.ts";
import { download } from "./downloads.ts";
import {
  deleteDraft,
  findDraft,
  isUnsaved,
  listDrafts,
  newDraftId,
  saveDraft,
  storeUnsaved,
  unsavedDrafts,
  watchDrafts,
  type Content,
  type Draft,
} from "./drafts.ts";
import { clearNotice, complain, notify } from "./notice.ts";
import { addPlace, currentPlace, replacePlace } from "./places.ts";
import type { PlaygroundPlayer } from "./player.ts";
import type { ProgramExample } from "./programs/examples.ts";
import { isStoredProgram } from "./programs/stored.ts";

const FIRST_EXAMPLE = "tm1638/welcome";
/** Later edits are saved after this pause, or when the page is left. */
const PAUSE_MS = 300;
const NOT_SAVED =
  "Your draft is not saved: the browser's storage is full or switched off. It lasts only until this tab closes.";

const textOf = ({ script, program }: Content) => JSON.stringify([script, program]);

export class Documents {
  /** The example on show, until it is edited. */
  example: Example | undefined;
  programExample: ProgramExample | undefined;
  draftId: string | undefined;
  fileName = "script";
  /** Called before another document takes the page. */
  onLeave = () => {};
  #pending: ReturnType<typeof setTimeout> | undefined;
  /** What the user has as a file, which closing the tab therefore does not lose. */
  readonly #downloaded = new Set<string>();
  /** Counts the openings, so that a link that is slow to decode cannot replace a later document. */
  #openings = 0;

  constructor(private readonly player: PlaygroundPlayer) {
    player.onEdit = () => this.#edited();
    addEventListener("popstate", () => void this.openPlace());
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      this.flush();
      storeUnsaved();
      if (unsavedDrafts().some((draft) => !this.#downloaded.has(textOf(draft)))) event.preventDefault();
    });
    watchDrafts((id) => {
      if (id === this.draftId && !isUnsaved(id)) this.draftId = undefined;
    });
  }

  get content(): Content {
    return { script: this.player.script, program: this.player.program };
  }

  /** Opens what the address or the history's entry asks for; failing that, the latest draft or the first example. */
  async openPlace(): Promise<void> {
    this.flush();
    const opening = ++this.#openings;
    const place = currentPlace();
    const fields = new URLSearchParams(location.hash.slice(1));
    const id = fields.get("example") ?? place.example;
    try {
      const state = await decodeLink(location.hash);
      const name = fields.get("program");
      const program =
        name === null
          ? undefined
          : (await import("./programs/examples.ts")).findProgramExample(name, fields.get("chip"));
      if (opening !== this.#openings) return;
      if (program) return this.#showProgramExample(program);
      if (name !== null) throw new Error(`There is no example program "${name}".`);
      const example = id === undefined ? undefined : findExample(id);
      const draft = place.draft === undefined ? undefined : findDraft(place.draft);
      if (state) return this.#showLink(state);
      if (example) return this.#showExample(example);
      if (id !== undefined) throw new Error(`There is no example "${id}".`);
      if (draft) return this.#showDraft(draft);
      this.#showDefault();
    } catch (error) {
      if (opening === 1) this.#showDefault();
      complain(messageOf(error));
    }
  }

  openExample(example: Example): void {
    if (example !== this.example) addPlace({}, `#example=${example.id}`);
    this.#showExample(example);
  }

  openProgramExample(example: ProgramExample): void {
    if (example !== this.programExample) addPlace({}, `#program=${example.name}&chip=${example.chip}`);
    this.#showProgramExample(example);
  }

  openDraft(draft: Draft): void {
    this.flush();
    if (draft.id !== this.draftId) addPlace({ draft: draft.id });
    this.#showDraft(findDraft(draft.id) ?? draft);
  }

  /** A file's or a capture's script, which becomes a draft of its own. */
  openText(script: string, name: string, program?: unknown): void {
    this.#show({ script, program });
    addPlace({});
    this.fileName = name.replace(/\.[^.]*$/, "");
    this.#edited();
  }

  /** The text of an open draft stays on show, and an edit makes it a draft again. */
  delete(draft: Draft): void {
    this.flush();
    deleteDraft(draft.id);
    if (draft.id === this.draftId) this.draftId = undefined;
    this.player.running.controller.repaint();
  }

  download(content = this.content, name = this.fileName): void {
    const { script, program } = content;
    const saved = () => void this.#downloaded.add(textOf(content));
    if (!isStoredProgram(program)) {
      download(`${name}.seg`, script);
      return saved();
    }
    import("./programs/save.ts")
      .then(({ saveProgram }) => saveProgram(program))
      .then(saved, (error: unknown) => complain(`Cannot save the program: ${messageOf(error)}`));
  }

  /** Saves an edit that is waiting for a pause in the typing. */
  flush(): void {
    if (this.#pending !== undefined) this.#save();
  }

  #showDefault(): void {
    const [draft] = listDrafts();
    const example = findExample(FIRST_EXAMPLE);
    if (draft) {
      this.#showDraft(draft);
    } else if (example) {
      this.#show(example, example);
      if (location.hash === "") replacePlace({ example: example.id });
    }
  }

  #showLink(state: LinkState): void {
    this.#show(state);
    this.#offerDraft();
    const { controller } = this.player.running;
    controller.whenLoaded(() => {
      for (const key of state.held ?? []) controller.setKey(key, true);
      state.cursors?.forEach((time, which) => controller.setCursor(which === 0 ? 0 : 1, time));
      const { time } = state;
      if (time !== undefined) controller.travel((viewer) => viewer.seek(time));
    });
  }

  #showExample(example: Example): void {
    this.#show(example, example);
    this.fileName = example.id.replace("/", "-");
    this.#offerDraft();
  }

  #showProgramExample(example: ProgramExample): void {
    this.#show(example);
    this.programExample = example;
    this.#offerDraft();
  }

  #showDraft(draft: Draft): void {
    this.#show(draft);
    this.draftId = draft.id;
    replacePlace({ draft: draft.id });
    if (isUnsaved(draft.id)) return this.#warn(draft);
    // Saving an older draft makes it the latest, which a new tab opens. The latest needs no saving.
    if (listDrafts()[0]?.id !== draft.id) this.#save();
  }

  #show({ script, program }: Content, example?: Example): void {
    this.flush();
    this.#openings++;
    this.onLeave();
    clearNotice();
    this.example = example;
    this.programExample = undefined;
    this.draftId = undefined;
    this.fileName = "script";
    this.player.open(script, program);
  }

  #offerDraft(): void {
    const [draft] = listDrafts();
    if (!draft || textOf(draft) === textOf(this.content)) return;
    const back = button("Back to my draft", undefined, () => this.openDraft(draft));
    if (isUnsaved(draft.id)) this.#warn(draft, back);
    else notify("Your draft is kept.", back);
  }

  #warn({ id }: Pick<Draft, "id">, ...actions: HTMLElement[]): void {
    const save = button("Download it", undefined, () => {
      this.flush();
      this.download(findDraft(id), id === this.draftId ? this.fileName : "draft");
    });
    complain(NOT_SAVED, save, ...actions);
  }

  #edited(): void {
    this.example = this.programExample = undefined;
    clearTimeout(this.#pending);
    if (this.draftId === undefined) this.#save();
    else this.#pending = setTimeout(() => this.#save(), PAUSE_MS);
    if (this.draftId !== undefined) replacePlace({ draft: this.draftId });
  }

  #save(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    const id = (this.draftId ??= newDraftId());
    const warned = isUnsaved(id);
    saveDraft(id, this.content);
    if (isUnsaved(id) === warned) return;
    if (warned) clearNotice();
    else this.#warn({ id });
    this.player.running.controller.repaint();
  }
}

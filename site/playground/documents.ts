// Which script is open, and where it came from. Only an edit makes a draft, and it never replaces another.
import { button, messageOf } from "../../web/src/dom.ts";
import { decodeLink, type LinkState } from "../../web/src/link.ts";
import { findExample, type Example } from "./catalogue.ts";
import { listDrafts, newDraftId, saveDraft, watchDrafts, type Draft } from "./drafts.ts";
import { clearNotice, complain, notify } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";

const FIRST_EXAMPLE = "tm1638/welcome";
/** Later edits are saved after this pause, or when the page is left. */
const PAUSE_MS = 300;

function setFragment(fragment: string): void {
  if (location.hash !== fragment)
    history.replaceState(null, "", location.pathname + location.search + fragment);
}

export class Documents {
  /** The example on show, until it is edited. */
  example: Example | undefined;
  draftId: string | undefined;
  fileName = "script";
  #pending: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly player: PlaygroundPlayer) {
    player.onEdit = () => this.#edited();
    addEventListener("hashchange", () => void this.openFragment());
    addEventListener("pagehide", () => this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
    watchDrafts((id) => {
      if (id === this.draftId) this.draftId = undefined;
    });
  }

  /** Opens what the address asks for; failing that, the latest draft or the first example. */
  async openFragment(): Promise<void> {
    const id = new URLSearchParams(location.hash.slice(1)).get("example");
    try {
      const state = await decodeLink(location.hash);
      const example = id === null ? undefined : findExample(id);
      if (state) return this.#openState(state);
      if (example) return this.openExample(example);
      if (id !== null) throw new Error(`There is no example "${id}".`);
      this.#openDefault();
    } catch (error) {
      this.#openDefault();
      complain(messageOf(error));
    }
  }

  #openDefault(): void {
    if (this.player.script !== "") return;
    const [draft] = listDrafts();
    const example = findExample(FIRST_EXAMPLE);
    if (draft) this.openDraft(draft);
    else if (example) this.#show(example.script, example);
  }

  #openState(state: LinkState): void {
    this.#show(state.script);
    this.#offerDraft();
    const { controller } = this.player.running;
    controller.whenLoaded(() => {
      for (const key of state.held ?? []) controller.setKey(key, true);
      state.cursors?.forEach((time, which) => controller.setCursor(which === 0 ? 0 : 1, time));
      const { time } = state;
      if (time !== undefined) controller.travel((viewer) => viewer.seek(time));
    });
  }

  openExample(example: Example): void {
    this.#show(example.script, example);
    this.fileName = example.id.replace("/", "-");
    setFragment(`#example=${example.id}`);
    this.#offerDraft();
  }

  openDraft(draft: Draft): void {
    this.#show(draft.script);
    this.draftId = draft.id;
    setFragment("");
    // Saving it again makes it the one that a reload opens.
    this.#save();
  }

  /** A file's or a capture's script, which becomes a draft of its own. */
  openText(script: string, name: string): void {
    this.#show(script);
    this.fileName = name.replace(/\.[^.]*$/, "");
    this.#edited();
  }

  #show(script: string, example?: Example): void {
    this.#flush();
    clearNotice();
    this.example = example;
    this.draftId = undefined;
    this.fileName = "script";
    this.player.open(script);
  }

  #offerDraft(): void {
    const [draft] = listDrafts();
    if (draft)
      notify(
        "Your draft is kept.",
        button("Back to my draft", undefined, () => this.openDraft(draft)),
      );
  }

  #edited(): void {
    this.example = undefined;
    setFragment("");
    clearTimeout(this.#pending);
    if (this.draftId === undefined) this.#save();
    else this.#pending = setTimeout(() => this.#save(), PAUSE_MS);
  }

  #flush(): void {
    if (this.#pending !== undefined) this.#save();
  }

  #save(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
    try {
      saveDraft((this.draftId ??= newDraftId()), this.player.script);
    } catch {
      complain(
        "The browser's storage is full or switched off, so this draft will not survive a reload. Use Save.",
      );
    }
  }
}

// The workbench's edits are drafts in the playground's store, so each front end opens what the other left.
import {
  listDrafts,
  newDraftId,
  saveDraft,
  unsavedDrafts,
  watchDrafts,
} from "../../site/playground/drafts.ts";
import type { Page } from "./module.ts";

const NOT_SAVED =
  "Your draft is not saved: the browser's storage is full or switched off. Ctrl+S downloads it. Click anywhere to go on.";

export function openLatestDraft(page: Page): void {
  const draft = listDrafts().find(({ program }) => program === undefined);
  if (!draft) return;
  page.openScript("draft", draft.script);
  page.setDraftId(draft.id);
}

/** Returns the function that saves the script if it has changed. */
export function keepDrafts(page: Page, tell: (message: string) => void): () => void {
  const keep = (): void => {
    if (!page.takeChange()) return;
    const failedBefore = unsavedDrafts().length > 0;
    if (page.draftId() === "") page.setDraftId(newDraftId());
    saveDraft(page.draftId(), { script: page.script() });
    if (!failedBefore && unsavedDrafts().length > 0) tell(NOT_SAVED);
    // A reload must open this draft, and not take the playground's hand-off again.
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  };
  watchDrafts((id) => {
    if (id === page.draftId()) page.setDraftId("");
  });
  addEventListener("pagehide", keep);
  addEventListener("beforeunload", (event) => {
    keep();
    if (page.unsaved() && unsavedDrafts().length > 0) event.preventDefault();
  });
  return keep;
}

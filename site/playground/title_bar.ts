// The line over the editor: what is open, and whether it is saved.
import { setAttribute, setText } from "../../web/src/dom.ts";
import type { Captures } from "./captures.ts";
import type { Documents } from "./documents.ts";
import { isUnsaved } from "./drafts.ts";
import { byId } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";
import { showReference } from "./reference.ts";

/** Returns the function that paints it. */
export function connectTitleBar(
  player: PlaygroundPlayer,
  documents: Documents,
  captures: Captures,
): () => void {
  // An element's text is its first script, so the bar moves in only now that the player has started.
  player.appendChild(byId("title-bar")).hidden = false;
  const [title, reference, leave] = [byId("title"), byId("reference"), byId("leave-capture")];
  reference.addEventListener("click", () => showReference(player));
  leave.addEventListener("click", () => captures.close());
  return () => {
    const { draftId } = documents;
    const example = documents.example?.id ?? documents.programExample?.name;
    const lost = draftId !== undefined && isUnsaved(draftId) && !captures.open;
    const own =
      draftId === undefined
        ? "An edit makes a draft"
        : lost
          ? "Draft, not saved"
          : "Draft, saved in this browser";
    setText(title, captures.open ? `Capture: ${captures.name}` : example ? `Example: ${example}` : own);
    setAttribute(title, "class", lost ? "error" : undefined);
    setAttribute(reference, "hidden", captures.open || player.program !== undefined);
    setAttribute(leave, "hidden", !captures.open);
  };
}

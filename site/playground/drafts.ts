// Drafts in localStorage. Each has a key of its own, so no tab and no opened example can overwrite another.
// One that the browser refuses to store stays in memory.
import { isStoredProgram } from "./programs/stored.ts";

const PREFIX = "segscope.draft.";
const FORMAT = 1;

/** What a user has written. With a program, the script is its test bench. */
export interface Content {
  script: string;
  program?: unknown;
}

export interface Draft extends Content {
  id: string;
  /** Milliseconds since 1970. */
  saved: number;
}

const unsaved = new Map<string, Draft>();

function read(key: string): Draft[] {
  try {
    const { format, script, program, saved } = JSON.parse(localStorage.getItem(key) ?? "") as Record<
      string,
      unknown
    >;
    return format === FORMAT && typeof script === "string"
      ? [{ id: key.slice(PREFIX.length), script, program, saved: Number(saved) }]
      : [];
  } catch {
    return [];
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

/** Newest first. What this release cannot read is left alone. */
export function listDrafts(): Draft[] {
  const stored = storedKeys()
    .flatMap(read)
    .filter(({ id }) => !unsaved.has(id));
  return [...unsaved.values(), ...stored].sort((a, b) => b.saved - a.saved);
}

export const findDraft = (id: string): Draft | undefined => unsaved.get(id) ?? read(PREFIX + id)[0];

/** The drafts that closing this tab would lose. */
export const unsavedDrafts = (): Draft[] => [...unsaved.values()];

export const isUnsaved = (id: string): boolean => unsaved.has(id);

export const newDraftId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Stores each draft that is only in memory, as far as the browser has room. */
export function storeUnsaved(): void {
  for (const { id, ...fields } of unsavedDrafts()) {
    try {
      localStorage.setItem(PREFIX + id, JSON.stringify({ format: FORMAT, ...fields }));
      unsaved.delete(id);
    } catch {
      // It stays in memory.
    }
  }
}

export function deleteDraft(id: string): void {
  unsaved.delete(id);
  if (storedKeys().includes(PREFIX + id)) localStorage.removeItem(PREFIX + id);
  storeUnsaved();
}

/** An empty draft is deleted. */
export function saveDraft(id: string, { script, program }: Content): void {
  if (script.trim() === "" && program === undefined) return deleteDraft(id);
  unsaved.set(id, { id, script, program, saved: Date.now() });
  storeUnsaved();
}

/** Calls back when another tab has written this draft. */
export function watchDrafts(changed: (id: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) changed(key.slice(PREFIX.length));
  });
}

/** Its first line. */
export function titleOf({ script, program }: Content): string {
  const [main] = isStoredProgram(program) ? program.files : [];
  if (main)
    return [main.path, /^\s*(?:\/\/|#) +(.{1,50})/.exec(main.text.slice(0, 500))?.[1]]
      .filter(Boolean)
      .join(": ");
  return /\S.{0,59}/.exec(script.slice(0, 500).replace(/^\s*(#|task )/, ""))?.[0] ?? "Empty";
}

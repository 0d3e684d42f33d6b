// Drafts in localStorage. Each has a key of its own, so no tab and no opened example can overwrite another.

const PREFIX = "segscope.draft.";
const FORMAT = 1;

export interface Draft {
  id: string;
  script: string;
  /** Milliseconds since 1970. */
  saved: number;
}

/** Newest first. What this release cannot read is left alone. */
export function listDrafts(): Draft[] {
  const read = (key: string): Draft[] => {
    try {
      const { format, script, saved } = JSON.parse(localStorage.getItem(key) ?? "") as Record<
        string,
        unknown
      >;
      return format === FORMAT && typeof script === "string"
        ? [{ id: key.slice(PREFIX.length), script, saved: Number(saved) }]
        : [];
    } catch {
      return [];
    }
  };
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(read).sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

export const newDraftId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** An empty draft is removed. Throws if the browser's storage is full or switched off. */
export function saveDraft(id: string, script: string): void {
  if (script.trim() === "") localStorage.removeItem(PREFIX + id);
  else localStorage.setItem(PREFIX + id, JSON.stringify({ format: FORMAT, script, saved: Date.now() }));
}

/** Calls back when another tab has written this draft. */
export function watchDrafts(changed: (id: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) changed(key.slice(PREFIX.length));
  });
}

export function draftTitle({ script, saved }: Draft): string {
  const first = /\S.{0,31}/.exec(script.slice(0, 500).replace(/^\s*#/, ""))?.[0] ?? "";
  return `${first} (${new Date(saved).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })})`;
}

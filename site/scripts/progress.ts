// A student's work. Each lesson has a key of its own, so that two tabs on two lessons cannot undo each other.

export interface Work {
  /** The exercise as it was last edited. */
  draft?: string;
  /** The lines of the last answer that passed. */
  passed?: string;
  /** The draft that Reset, or a button that loads another answer, last replaced. */
  replaced?: string;
}

export type Store = Pick<Storage, "getItem" | "setItem" | "removeItem">;

const VERSION = 1;

// The version is part of the key, so that a page of one version never writes over another's record.
const keyOf = (lesson: string): string => `segscope.lesson.${VERSION}.${lesson}`;

function parse(text: string): Work | undefined {
  try {
    const { version, draft, passed, replaced } = JSON.parse(text) as Record<string, unknown>;
    const fits = [draft, passed, replaced].every((value) => value === undefined || typeof value === "string");
    return version === VERSION && fits
      ? ({ draft, passed, ...(replaced !== undefined && { replaced }) } as Work)
      : undefined;
  } catch {
    return undefined;
  }
}

export class Progress {
  /** `store` is a function because a browser that forbids storage throws when it is so much as named. */
  constructor(private readonly store: () => Store) {}

  read(lesson: string): Work {
    try {
      return parse(this.store().getItem(keyOf(lesson)) ?? "") ?? {};
    } catch {
      return {};
    }
  }

  /** Adds to the lesson's record. Returns false if the browser will not keep it. */
  save(lesson: string, work: Work): boolean {
    try {
      const store = this.store();
      const before = store.getItem(keyOf(lesson));
      if (before !== null && !parse(before))
        store.setItem(`${keyOf(lesson)}.unreadable.${Date.now()}`, before);
      store.setItem(keyOf(lesson), JSON.stringify({ version: VERSION, ...this.read(lesson), ...work }));
      return true;
    } catch {
      return false;
    }
  }

  forget(lesson: string): void {
    this.store().removeItem(keyOf(lesson));
  }
}

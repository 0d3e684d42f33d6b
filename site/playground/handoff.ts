// What the playground leaves for `workbench/#handoff`. It goes through IndexedDB, which holds a file of any size.

/** How to replay a capture. What is left out or empty is found. */
export type Choices = Partial<
  Record<"chip" | "board" | "map" | "rate" | "ignoredPulses" | "threshold", string>
>;

export type Handoff = { script: string } | ({ capture: Blob; name: string } & Choices);

const FORMAT = 1;
const STORE = "handoff";
const KEY = "latest";

/** Gives the request's result once its transaction is complete. */
function inStore(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("segscope", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, mode);
      const request = ask(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

export async function handOver(handoff: Handoff): Promise<void> {
  await inStore("readwrite", (store) => store.put({ format: FORMAT, ...handoff }, KEY));
}

function isHandoff(value: unknown): value is Handoff {
  const fields = (value ?? {}) as Record<string, unknown>;
  const texts = (...names: string[]): boolean => names.every((name) => typeof fields[name] === "string");
  const isCapture = fields["capture"] instanceof Blob && texts("name", "chip", "board", "map");
  return fields["format"] === FORMAT && (texts("script") || isCapture);
}

/** Undefined if there is none, or none that this release can read. */
export async function readHandoff(): Promise<Handoff | undefined> {
  const value = await inStore("readonly", (store) => store.get(KEY));
  return isHandoff(value) ? value : undefined;
}

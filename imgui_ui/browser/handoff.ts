// What the playground leaves in IndexedDB before it opens `workbench/#handoff`.

/** How to replay a capture. What is left out or empty is found. */
export type Choices = Partial<
  Record<"chip" | "board" | "map" | "rate" | "ignoredPulses" | "threshold", string>
>;

export type Handoff = { format: 1; script: string } | ({ format: 1; capture: Blob; name: string } & Choices);

function settled<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => {
      resolve(request.result);
    };
    request.onerror = () => {
      reject(request.error ?? new Error("IndexedDB failed"));
    };
  });
}

function isHandoff(value: unknown): value is Handoff {
  const fields = (value ?? {}) as Record<string, unknown>;
  const texts = (...names: string[]): boolean => names.every((name) => typeof fields[name] === "string");
  const isCapture = fields["capture"] instanceof Blob && texts("name", "chip", "board", "map");
  return fields["format"] === 1 && (texts("script") || isCapture);
}

/** Undefined if there is none, or none that this release can read. */
export async function readHandoff(): Promise<Handoff | undefined> {
  const opening = indexedDB.open("segscope", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("handoff");
  const database = await settled(opening);
  try {
    const value: unknown = await settled(
      database.transaction("handoff").objectStore("handoff").get("latest"),
    );
    return isHandoff(value) ? value : undefined;
  } finally {
    database.close();
  }
}

// Hands the open script or capture to the workbench through IndexedDB, which holds a file of any size.

import type { Reading } from "./capture_dialogs.ts";

export type Handoff =
  { script: string } | ({ capture: Blob; name: string; chip: string; board: string } & Reading);

const STORE = "handoff";

export function handOver(handoff: Handoff): Promise<void> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("segscope", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const writing = opening.result.transaction(STORE, "readwrite");
      writing.objectStore(STORE).put({ format: 1, ...handoff }, "latest");
      writing.oncomplete = () => resolve();
      writing.onabort = () => reject(writing.error);
      opening.result.close();
    };
  });
}

// What the browser tests and the browser benchmark share.
import { existsSync } from "node:fs";

import type { Page } from "@playwright/test";

/** The one that CHROMIUM names; else Debian's, whose headless shell is the quicker; else Playwright's own. */
export const chromiumPath =
  process.env.CHROMIUM ?? ["/usr/bin/chromium-headless-shell", "/usr/bin/chromium"].find(existsSync);

/** Without a GPU, compositing in plain software costs far less than on an emulated one. */
export const chromiumArguments = ["--disable-gpu-compositing"];

/** Call it before the page loads. */
export async function exposeWasmMemory(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = (async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
      const instance = await instantiate(module, imports);
      Object.assign(window, {
        memory: Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory),
      });
      return instance;
    }) as typeof instantiate;
  });
}

export const wasmBytes = (page: Page): Promise<number> =>
  page.evaluate(() => (window as unknown as { memory: WebAssembly.Memory }).memory.buffer.byteLength);

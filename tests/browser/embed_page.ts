// A page of someone's own, with a copy of the embed beside it.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { test as base } from "./player.ts";

export const EMBED = "build/site/embed";

export const test = base.extend<{ show: (body: string, headers?: Record<string, string>) => Promise<void> }>({
  show: async ({ page, folder, serve }, use) => {
    cpSync(EMBED, join(folder, "embed"), { recursive: true });
    await use(async (body, headers) => {
      const head = '<meta charset="utf-8"><title>Docs</title><link rel="icon" href="data:,">';
      const loader = body.includes("segscope.js")
        ? ""
        : '<script type="module" src="embed/segscope.js"></script>';
      writeFileSync(
        join(folder, "index.html"),
        `<!doctype html><html lang="en">${head}${loader}<main><h1>Docs</h1>${body}</main>`,
      );
      await page.goto(await serve(folder, headers));
    });
  },
});

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";

import {
  button,
  editor,
  expectAccessible,
  expectText,
  openPlayground,
  resultOf,
  scriptOf,
  test,
} from "./player.ts";

const DARK = "40\nC0 06 5B 4F 00:13\n80";
const fix = (page: Page, title: RegExp) =>
  page.getByRole("button", { name: new RegExp(`^Fix: .*${title.source}`) });

async function embed(page: Page, folder: string, serve: (folder: string) => Promise<string>, player: string) {
  cpSync("build/site/embed", join(folder, "embed"), { recursive: true });
  const head =
    '<meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="embed/segscope.js"></script>';
  writeFileSync(join(folder, "index.html"), `<!doctype html>${head}${player}`);
  await page.goto(await serve(folder));
  await expectText(page, "");
}

test("clicks alone light a dark display, and each is one step of undo", async ({ page }) => {
  await openPlayground(page, DARK);
  await fix(page, /88/).click();
  await expect(fix(page, /even address/)).toBeVisible();
  await expectAccessible(page);
  await fix(page, /even address/).click();
  await expectText(page, "123 ");
  await expect(page.getByText("No problems")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => scriptOf(page)).toBe(DARK.replace("80", "88"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => scriptOf(page)).toBe(DARK);
  expect((await resultOf(page)).diagnostics[0]?.fixes?.[0]?.edits).toEqual([
    { line: 3, column: 1, length: 2, text: "88" },
  ]);
});

test("an ambiguous number has a button for each reading", async ({ page }) => {
  await openPlayground(page, "# 😀\n/* 😀 */ 0xC0 10");
  await expect(fix(page, /hex/)).toBeVisible();
  await fix(page, /decimal/).click();
  await expect.poll(() => scriptOf(page)).toBe("# 😀\n/* 😀 */ 0xC0 0x0A");
});

test("an embed loads its fixes on first use", async ({ page, folder, serve }) => {
  const loaded: string[] = [];
  page.on("request", (request) => loaded.push(request.url()));
  const dark = "40\nC0 06 00:15\n80";
  await embed(
    page,
    folder,
    serve,
    `<segscope-player views="board editor problems">${dark}</segscope-player>`,
  );
  await expect(button(page, "Find a fix")).toBeVisible();
  expect(loaded.filter((url) => url.includes("fixes"))).toEqual([]);

  await button(page, "Find a fix").click();
  await expectText(page, "1 ");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor(page)).toHaveValue(dark);
  await expect(fix(page, /88/)).toBeVisible();
});

test("an edit that darkens a plain embed brings up its fix", async ({ page, folder, serve }) => {
  await embed(page, folder, serve, "<segscope-player>8F</segscope-player>");
  await editor(page).fill("C0 06 00:15");
  await fix(page, /8F/).click();
  await expectText(page, "1 ");
});

for (const [kind, player] of Object.entries({
  "a read-only embed": `<segscope-player readonly views="board editor problems">${DARK}</segscope-player>`,
  "an exercise": `<segscope-player views="board editor problems">task "Light it"\nanswer\n${DARK}\nend\nexpect text "1"</segscope-player>`,
}))
  test(`${kind} offers no fix`, async ({ page, folder, serve }) => {
    await embed(page, folder, serve, player);
    await expect(page.getByText("display-off")).toBeVisible();
    await expect(page.getByRole("button", { name: /fix/i })).toHaveCount(0);
  });

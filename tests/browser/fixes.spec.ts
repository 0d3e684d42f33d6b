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
  expect(loaded.filter((url) => url.includes("studio"))).toEqual([]);

  await button(page, "Find a fix").click();
  await expectText(page, "1 ");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor(page)).toHaveValue(dark);
  await expect(fix(page, /88/)).toBeVisible();
});

test("an embed says so when it finds no fix", async ({ page, folder, serve }) => {
  await embed(page, folder, serve, '<segscope-player views="board editor">8F\nC0 3F ?</segscope-player>');
  await button(page, "Find a fix").click();
  await expect(page.getByText("No fix was found.")).toBeVisible();
});

test("a Fix button stays while the user types, and mends the script as it is by then", async ({ page }) => {
  await openPlayground(page, "C0 06 00:15\n80");
  const drawn = await fix(page, /88/).elementHandle();
  await editor(page).press("Control+Home");
  await editor(page).press("End");
  const fewest = await page.locator(".problems").evaluateHandle((list) => {
    const seen = { buttons: 1 };
    const count = () =>
      (seen.buttons = Math.min(seen.buttons, list.querySelectorAll(".fixes button").length));
    new MutationObserver(count).observe(list, { subtree: true, childList: true });
    return seen;
  });
  await page.keyboard.type(" # one", { delay: 120 });
  expect(await fewest.jsonValue()).toEqual({ buttons: 1 });
  await editor(page).press("Control+End");
  await editor(page).press("Home");
  await page.keyboard.type("  ");
  await drawn.evaluate((stale: HTMLElement) => stale.click());
  await expect.poll(() => scriptOf(page)).toBe("C0 06 00:15 # one\n  88");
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

// Finding an example, a statement or a frame on the playground.
import { expect, type Page } from "@playwright/test";

import {
  button,
  editor,
  expectAccessible,
  expectText,
  openFile,
  openPlayground,
  resultOf,
  test,
  vcdOf,
} from "./player.ts";

const examples = (page: Page) => page.getByRole("list", { name: "Examples" }).getByRole("button");
const frames = (page: Page) => page.getByRole("list", { name: "Decoded frames" }).getByRole("listitem");

test("examples are found by word, chip, topic and symptom", async ({ page }) => {
  await openPlayground(page);
  await expect(page.getByRole("link", { name: "Search" })).toHaveAttribute("href", "search/");
  await button(page, "Examples").click();
  await expectAccessible(page);
  const all = await examples(page).allTextContents();
  const filed = new Set<string>();
  for (const topic of (await page.getByLabel("by topic").locator("option").allTextContents()).slice(1)) {
    await page.getByLabel("by topic").selectOption(topic);
    for (const title of await examples(page).allTextContents()) filed.add(title);
  }
  expect(all.filter((title) => !filed.has(title))).toEqual([]);
  await page.getByLabel("by topic").selectOption("");

  const search = page.getByLabel("Search the examples");
  for (const [words, title] of [
    ["garbled 16-key", "gibberish on the 16-key board"],
    ["tm1637 col", "Blink the colon"],
    ["read-overrun", "eight key bytes"],
  ] as const) {
    await search.fill(words);
    await expect(examples(page).first()).toContainText(title);
  }
  await search.fill("zebra");
  await expect(page.getByText("No example fits")).toBeVisible();
  await search.fill("");
  await page.getByLabel("by chip").selectOption("TM1637");
  await page.getByLabel("by symptom").selectOption("The digits are wrong or gibberish");
  expect(await examples(page).count()).toBeLessThan(10);
  await examples(page).filter({ hasText: "321654" }).click();
  await expectText(page, "321654");
});

test("the reference has every word that completion offers, for the chip on show", async ({ page }) => {
  await openPlayground(page, "chip TM1650\n");
  await editor(page).press("Control+Space");
  const offered = page.locator(".cm-completionLabel");
  await expect(offered.first()).toBeVisible();
  const words = await offered.allTextContents();
  expect(words).toContain("pull-up");
  await button(page, "Reference").click();
  await expect(page.getByRole("dialog")).toContainText("Commands of the TM1650");
  const usages = await page.getByRole("dialog").getByRole("term").allTextContents();
  expect(words.filter((word) => !usages.some((usage) => usage.startsWith(word)))).toEqual([]);
  await expectAccessible(page);
});

test("Frames lists a capture from its first frame to its last, and searches it", async ({ page }) => {
  await openPlayground(page);
  const long = `C0 ${"11 ".repeat(30)}77`;
  await openFile(page, "bus.vcd", vcdOf(`8F\nrepeat 1500\n40\nend\nC2 5B\nrepeat 1500\n40\nend\n${long}`));
  await expect(page.getByText("3,003 frames", { exact: true })).toBeVisible();
  await expect(frames(page).first()).toContainText("8F display on");
  expect(await frames(page).count()).toBeLessThan(60);
  const list = page.getByRole("group", { name: "Frames." });
  await list.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(frames(page).last()).toHaveAttribute("aria-posinset", "3003");
  await frames(page).last().click();
  await expect(page.locator(".chosen")).toContainText(long);
  await expect(page.locator(".bits .caption b")).toHaveText("77");
  await list.press("Home");
  await expect(frames(page).first()).toHaveAttribute("aria-current", "step");

  await page.getByLabel("Search the frames").fill("0xC2, 0x5b");
  await expect(page.getByText("1 of 3,003 frames", { exact: true })).toBeVisible();
  await page.keyboard.press("Enter");
  await expectText(page, " 2 ");
  expect((await resultOf(page)).frame_count).toBe(3003);
});

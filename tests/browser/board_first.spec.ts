// The board is the point of the playground: it is large, says why it is dark, and is painted first.
import { expect, type Page } from "@playwright/test";

import type { SegscopePlayer } from "../../web/src/types.ts";
import { button, editor, expectText, openPlayground, pick, plot, resultOf, test, write } from "./player.ts";

const boxOf = async (page: Page, selector: string) =>
  (await page.locator(selector).boundingBox()) ?? { x: NaN, y: NaN, width: NaN, height: NaN };

test.describe("on a laptop", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the board is at least 180 px high, even under a notice, and the waveform is whole", async ({
    page,
  }) => {
    await openPlayground(page, "40");
    for (const words of ["tm1638 welcome", "tm1748 welcome", "two displays"]) {
      await pick(page, words);
      await expect(page.getByText("Your draft is kept")).toBeVisible();
      await expect
        .poll(async () => (await boxOf(page, ".display")).height, words)
        .toBeGreaterThanOrEqual(180);
      await expect(plot(page).locator("text", { hasText: "faults" })).toBeInViewport();
    }
  });

  test("a problem that appears does not cover the line that is being typed", async ({ page }) => {
    await openPlayground(page, `C0 06 00:15\n${"8F\n".repeat(40)}`);
    await editor(page).press("Control+End");
    await page.keyboard.type("80");
    await expect(page.getByRole("button", { name: /^Fix: / })).toBeVisible();
    await expect(page.locator(".cm-line").last()).toBeInViewport({ ratio: 0.7 });
  });

  test("the registers show beside the RAM", async ({ page }) => {
    await openPlayground(page);
    await expect(page.locator(".ram .facts").getByText("on, 14/16")).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("button", { name: "SEG1/GRID8" })).toBeInViewport({ ratio: 1 });
  });

  test("panes are resized by mouse and by key, stay so, and are reset", async ({ page }) => {
    await openPlayground(page);
    const [board, writing] = [await boxOf(page, ".board"), await boxOf(page, ".writing")];
    await page.getByRole("separator", { name: "Height of the display" }).hover();
    await page.mouse.down();
    await page.mouse.move(900, board.y + board.height + 100);
    await page.mouse.up();
    await page.getByRole("separator", { name: "Width of the editor" }).press("ArrowLeft");
    const timeline = await boxOf(page, ".timeline");
    await page.getByRole("separator", { name: "Height of the waveform" }).press("ArrowDown");
    await page.reload();
    await expectText(page, "HELL0");
    expect((await boxOf(page, ".board")).height).toBeCloseTo(board.height + 100, -1);
    expect((await boxOf(page, ".writing")).width).toBeCloseTo(writing.width - 24, -1);
    expect((await boxOf(page, ".timeline")).height).toBeCloseTo(timeline.height - 24, -1);
    await page.getByRole("separator", { name: "Width of the editor" }).dblclick();
    expect((await boxOf(page, ".writing")).width).toBe(writing.width);
  });
});

test("a dark board says why", async ({ page }) => {
  await openPlayground(page);
  const labels = page.locator(".display text", { hasText: /^[a-zR]\S* |standby/ });
  for (const [script, label] of [
    ["8F", "nothing written"],
    ["C0 3F", "display off"],
    ["C0 00:16\n8F", "RAM is all 0"],
    ["C1 02\n8F", "bits not shown"],
    ["chip TM1650\n68 06\n48 05", "standby"],
  ] as const) {
    await write(page, script);
    await expect(labels).toHaveText(label);
  }
  await write(page, "C0 3F\n8F");
  await expect(labels).toHaveCount(0);
});

test("a first edit of any welcome example is a success", async ({ page }) => {
  await openPlayground(page);
  const chip = page.getByLabel("Chip", { exact: true });
  for (const name of await chip.locator("option").allTextContents()) {
    await pick(page, `${name} welcome`);
    await expect(chip).toHaveValue(name);
    const before = (await resultOf(page)).ram;
    await page.locator(".display [data-bit]").first().click();
    await expect.poll(async () => (await resultOf(page)).ram).not.toEqual(before);
    expect((await resultOf(page)).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  }
});

test("a keystroke paints the board first, and then everything else", async ({ page }) => {
  await openPlayground(page, "8F\nC0 0");
  await editor(page).press("Control+End");
  await expect(page.locator(".bits .caption b")).toHaveText("00");
  await expect(page.locator(".ram .byte").first()).toHaveText("00");
  const seen = await page.locator("segscope-player").evaluateHandle((player: SegscopePlayer) => {
    const first: (string | null | undefined)[] = [];
    const part = (selector: string) => player.shadowRoot?.querySelector(selector);
    player.addEventListener("segscope-result", () =>
      requestAnimationFrame(() => first.push(part(".display")?.ariaLabel, part(".ram .byte")?.textContent)),
    );
    return first;
  });
  await page.keyboard.press("6");
  await expect(page.locator(".ram .byte").first()).toHaveText("06");
  await expect(page.locator(".bits .caption b")).toHaveText("06");
  await expect(plot(page).locator("text", { hasText: /^06/ })).toBeVisible();
  expect(await seen.jsonValue()).toEqual([expect.stringContaining('"1 '), "00"]);
});

test("nothing is stale once a burst of typing stops", async ({ page }) => {
  await openPlayground(page, "8F\n");
  await editor(page).press("Control+End");
  await page.keyboard.type("C0 06 00 5B 00 4F");
  await expectText(page, "123");
  await expect(page.locator(".ram .byte").nth(4)).toHaveText("4F");
  await expect(page.locator(".bits .caption b")).toHaveText("4F");
  await expect(page.locator(".tok-byte")).toHaveText(["8F", "C0", "06", "00", "5B", "00", "4F"]);
  await expect(page.locator(".cm-line").last()).toHaveAttribute("data-meaning", "5 bytes from 00H");
  await expect(plot(page).locator("text", { hasText: /^4F/ })).toBeVisible();
});

test("each of several chips has its keys, its RAM and its frames", async ({ page }) => {
  await page.goto("./#example=tm1638/two-modules");
  await expectText(page, "3.1415926");
  await button(page, "right.S1").click({ modifiers: ["Shift"] });
  await expect(page.getByText("Latest read: 01 00 00 00")).toBeVisible();
  await expect(page.getByLabel("Chip whose RAM is shown")).toHaveValue("1");
  await page.getByRole("tab", { name: "Frames" }).click();
  await page.getByLabel("Search the frames").fill("left");
  await expect(page.getByRole("list", { name: "Decoded frames" }).getByRole("listitem")).toHaveCount(5);
});

test("on a phone, several boards stand one above the other", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await page.goto("./#example=tm1637/two-displays");
  await expectText(page, "12:34");
  const [time, date] = [
    await boxOf(page, '[aria-label="time.K1-KS1"]'),
    await boxOf(page, '[aria-label="date.K1-KS1"]'),
  ];
  expect(date.x).toBeCloseTo(time.x);
  expect(date.width).toBeGreaterThan(24);
});

// A chain of dot matrices, judged by the dots that are drawn.
import { expect, type Locator, type Page } from "@playwright/test";

import { test } from "./embed_page.ts";
import {
  button,
  editor,
  expectText,
  openFile,
  openPlayground,
  plot,
  resultOf,
  scriptOf,
  vcdOf,
  write,
} from "./player.ts";

const chainOf = (length: number, ...lines: string[]): string => {
  const toAll = (word: string) => Array.from({ length }, () => word).join("  ");
  return ["chip MAX7219", "board fc-16", `chain ${length}`, toAll("0A 0F"), toAll("0C 01"), ...lines].join(
    "\n",
  );
};

const MARKS = chainOf(4, 'text ""', "01 F0  02 81  00 00  08 01", "02 80  00 00  07 3C  00 00");
const MARKS_DRAWN = [
  "####............................",
  "#.......#......#................",
  "................................",
  "................................",
  "................................",
  "................................",
  "..................####..........",
  "...............................#",
];

const dots = (scope: Page | Locator) => scope.getByRole("img").locator("circle[data-bit]");

/** The dots as rows of text, by where they are on the screen and how bright their red is. */
const picture = (scope: Page | Locator): Promise<string[]> =>
  dots(scope).evaluateAll((circles) => {
    const seen = circles.map((circle) => {
      const { x, y } = circle.getBoundingClientRect();
      const red = Number(/\d+/.exec(getComputedStyle(circle).fill)?.[0]);
      return { x, y: Math.round(y), mark: red > 200 ? "#" : "." };
    });
    seen.sort((one, other) => one.y - other.y || one.x - other.x);
    return [...new Set(seen.map(({ y }) => y))].map((y) =>
      seen.flatMap((dot) => (dot.y === y ? dot.mark : [])).join(""),
    );
  });

/** `chip` counts from the host, from 0. A chip's dots are in the page row by row. */
const dotAt = (page: Page, chip: number, row: number, column: number) =>
  dots(page).nth(chip * 64 + row * 8 + column);

test("a script typed in the playground lights a chain of four dot matrices", async ({ page }) => {
  await openPlayground(page, MARKS);
  await expect.poll(() => picture(page)).toEqual(MARKS_DRAWN);
  await expect(page.getByLabel("Board", { exact: true })).toHaveValue("fc-16");
  await expect(page.getByText("No read yet")).toBeHidden();

  await page.getByLabel("Board", { exact: true }).selectOption("parola");
  await expect.poll(async () => (await picture(page))[0]).toBe("....####........................");

  await write(page, chainOf(4, 'text "Hello"'));
  await expectText(page, "Hello");
  expect((await picture(page)).slice(0, 4).map((row) => row.slice(0, 5))).toEqual([
    "#...#",
    "#...#",
    "#...#",
    "#####",
  ]);
});

test("a script typed in an embed lights the same dots", async ({ page, show }) => {
  await show('<segscope-player views="board editor frames">chip MAX7219</segscope-player>');
  await editor(page).fill(MARKS);
  await expect.poll(() => picture(page)).toEqual(MARKS_DRAWN);
  await expect(page.locator(".frames")).toContainText("0A 0F 0A 0F 0A 0F 0A 0F every chip: intensity 31/32");
});

test("a click on a dot changes its own chip's byte, or adds a frame with no-ops", async ({ page }) => {
  await openPlayground(page, MARKS);
  await dotAt(page, 2, 1, 1).click();
  const flipped = MARKS.replace("02 81", "02 C1");
  await expect.poll(() => scriptOf(page)).toBe(flipped);

  await dotAt(page, 1, 3, 7).click();
  await expect.poll(() => scriptOf(page)).toBe(`${flipped}\n00 00 00 00 04 01 00 00\n`);
  await expect.poll(async () => (await picture(page))[3]).toBe(".......................#........");
  expect((await resultOf(page)).diagnostics).toEqual([]);
  await expect(page.locator(".ram tr").first()).toHaveText("pin→DPABCDEFG");
});

test("a chain's own VCD replays as that chain", async ({ page }) => {
  await openPlayground(page);
  await openFile(page, "chain.vcd", vcdOf(MARKS));
  await expect(page.getByLabel("Chip", { exact: true })).toHaveValue("MAX7219");
  await page.getByLabel("Board", { exact: true }).selectOption("fc-16");
  await expect.poll(() => picture(page)).toEqual(MARKS_DRAWN);
});

test("a chain of 16 goes on in a second row, and leaves the waveform room for its bytes", async ({
  page,
}) => {
  await openPlayground(page, chainOf(16, 'text ""', `01 80 ${"00 00 ".repeat(14)}08 01`));
  await expect.poll(async () => (await picture(page)).at(-1)).toBe(`${".".repeat(63)}#`);
  const rows = await picture(page);
  expect([rows.length, rows[0]]).toEqual([16, `#${".".repeat(63)}`]);
  await expect(plot(page).getByText(/DOUT/)).toHaveText(["c1.DOUT", "c16.DOUT"]);
  await expect(plot(page).getByText("bytes")).toBeInViewport();
});

test("the datasheet's chain shows a frame only when LOAD rises", async ({ page }) => {
  await page.goto("chips/max7219/");
  const figure = page.locator(".chain");
  await figure.scrollIntoViewIfNeeded();
  await expect(dots(figure)).toHaveCount(256);
  await button(figure, "Raise LOAD").click();
  await expect(figure).toContainText("c1 took F0 03, c2 took 00 01");

  await figure.getByLabel("Clocks so far").fill("62");
  await expect(figure).toContainText("No problems");
  await button(figure, "Run the clock").click();
  await expect(figure).toContainText("c4 holds 01 F0");
  await expect.poll(async () => (await picture(figure))[0]).toBe(`####${".".repeat(28)}`);
});

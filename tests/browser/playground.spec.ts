import { expect, type Page } from "@playwright/test";

import {
  activityDuring,
  button,
  editor,
  expectAccessible,
  expectText,
  openPlayground,
  plot,
  resultOf,
  scriptOf,
  test,
  write,
} from "./player.ts";

const ZERO = "40\nC0 3F\n8F";
const fact = (page: Page, name: string) =>
  page.locator(".ram .facts div", { hasText: name }).first().locator("dd");
const meaning = (page: Page, line: number) => page.locator(".cm-line").nth(line - 1);
const label = (page: Page, text: string | RegExp) => plot(page).locator("text", { hasText: text });

/** Found and measured in one step, since a repaint replaces the label. */
async function centreOf(page: Page, text: RegExp) {
  await expect(label(page, text).first()).toBeVisible();
  return plot(page).evaluate((element, pattern) => {
    const found = [...element.querySelectorAll("text")].find((each) => pattern.test(each.textContent));
    const { x = NaN, y = NaN, width = 0, height = 0 } = found?.getBoundingClientRect() ?? {};
    return [x + width / 2, y + height / 2] as const;
  }, text);
}

test("it opens on a running example, and shows bytes as they are typed", async ({ page }) => {
  await openPlayground(page);
  await expectText(page, "HELL0 42");
  await write(page, "");
  await editor(page).pressSequentially(`${ZERO}\n42 read 4`);
  await expectText(page, '0       "');
  for (const text of ["STB", "CLK", "DIO", /^C0/, /^3F/, "display on, 14/16"])
    await expect(label(page, text).first()).toBeVisible();
  await expect(meaning(page, 3)).toHaveAttribute("data-meaning", "display on, 14/16");

  await button(page, "S1").hover();
  await page.mouse.down();
  await expect(meaning(page, 4)).toHaveAttribute("data-meaning", "read keys → 01 00 00 00 (S1)");
  await expect(label(page, "01 00 00 00")).toBeVisible();
  await expect(page.getByText("Latest read: 01 00 00 00")).toBeVisible();
  await page.mouse.up();
  await expect(page.getByText("Latest read: 00 00 00 00")).toBeVisible();
});

const CHIPS = [
  ["TM1638", "C0 06\n8F", "S2", "00 01 00 00"],
  ["TT1638X", "C0 06\n8F", "S8", "00 00 00 10"],
  ["TTR38OA1F", "C0 06\n8F", "TP3", "08"],
  ["TM1649", "C0 06\n8F", "KEY1", "FE A1"],
  ["TM1748", "A0 C0 06\nA0 BF 97", "KEY2", "02"],
  ["TM1637", "C0 06\n8F", "K1-KS1", "F7"],
  ["TM1640", "C0 06\n8F", "", ""],
  ["TM1650", "48 01\n68 06", "KI1-DIG2", "45"],
  ["TM1628", "C0 06\n8F", "K2-KS1", "02 00 00 00 00"],
] as const;

test("each chip can be picked, written to and pressed", async ({ page }) => {
  await openPlayground(page);
  await page.getByLabel("Chip", { exact: true }).selectOption("TM1637");
  await expectText(page, "12:34");
  for (const [chip, frames, key, read] of CHIPS) {
    await write(page, `chip ${chip}\n${frames}`);
    await expect(page.getByLabel("Chip", { exact: true })).toHaveValue(chip);
    await expectText(page, "1 ");
    if (key === "") continue;
    await button(page, key).focus();
    await page.keyboard.down("Space");
    await expect(page.getByText(`Latest read: ${read}`)).toBeVisible();
    await page.keyboard.up("Space");
    await expect(button(page, key)).toHaveAttribute("aria-pressed", "false");
  }
  await page.getByLabel("Board").selectOption("anode");
  expect(await scriptOf(page)).toBe("chip TM1628\nboard anode\nC0 06\n8F\n");
});

test("an error is underlined and explained, and the last good picture stays", async ({ page }) => {
  await openPlayground(page, ZERO);
  await write(page, "40\nC0 06\n8F\nC0 3G");
  await expect(page.getByText("Stale")).toBeVisible();
  await expectText(page, "0 ");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText('"3G" is not a byte');
  await expect(page.locator(".cm-lintRange-error")).toHaveText(["3G"]);
  await page.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-tooltip")).toContainText("Write hex");
  await page.keyboard.press("Backspace");
  await expect(page.getByText("Stale")).toBeHidden();
});

test("the editor highlights and completes, and the console sends to the running chip", async ({ page }) => {
  await openPlayground(page, `${ZERO} # on\n`);
  await expect(page.locator(".tok-comment")).toHaveText(["# on"]);
  await editor(page).pressSequentially("timing tw");
  await expect(page.getByRole("option", { name: "twait" })).toBeVisible();
  await page.getByRole("option", { name: "twait" }).click();
  await editor(page).pressSequentially(" 2us");
  await expect(page.locator(".tok-keyword")).toHaveText(["timing"]);
  const console = page.getByRole("textbox", { name: "Send a frame" });
  await console.fill("C2 06");
  await console.press("Enter");
  await expectText(page, "01 ");
  await console.fill("C2 1FF");
  await console.press("Enter");
  await expect(page.locator(".console output")).toContainText("over FF");
  expect(await scriptOf(page)).toBe(`${ZERO} # on\ntiming twait 2us`);
});

test("text that replaces a comment has its own colours before the next frame", async ({ page }) => {
  await openPlayground(page, "# a comment");
  await expect(page.locator(".tok-comment")).toHaveText(["# a comment"]);
  await page.evaluate(() => (window.requestAnimationFrame = () => 1));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("8F # on");
  await expect(page.locator(".tok-comment")).toHaveText(["# on"]);
  await expect(page.locator(".tok-byte")).toHaveText(["8F"]);
});

test("a byte, the waveform, a RAM cell and a segment point at each other, and edit the script", async ({
  page,
}) => {
  await openPlayground(page, ZERO);
  const cell = page.getByRole("button", { name: "SEG7/GRID1" });
  const outlined = page.locator('.display [data-bit][stroke="#FFE14A"]');
  await page.locator(".tok-byte", { hasText: "3F" }).hover();
  await expect(cell).toHaveClass(/focus/);
  await expect(outlined).toHaveCount(8);
  await page.mouse.move(...(await centreOf(page, /^C0/)));
  await expect(page.locator(".cm-pointed")).toHaveText(["C0"]);
  await expect(page.locator(".bits")).toContainText("address command");
  await cell.hover();
  await expect(page.locator(".cm-pointed")).toHaveText(["3F"]);
  await expect(outlined).toHaveCount(1);
  await expect(plot(page).locator('rect[stroke="#E8B400"]')).toHaveCount(1);

  await cell.click();
  await expectText(page, "8 ");
  await page.locator('.display [data-bit="17"]').click();
  await page.locator('.display [data-bit="18"]').click();
  await expectText(page, "81 ");
  await page.locator(".tok-byte", { hasText: "8F" }).click();
  await button(page, "Bit 2").click();
  await expect(meaning(page, 3)).toHaveAttribute("data-meaning", "display on, 10/16");
  expect(await scriptOf(page)).toBe("40\nC0 7F\n8B\n40\nC2 06\n");
  await editor(page).press("Control+z");
  await expect(meaning(page, 3)).toHaveText("8F");
});

test("stepping shows the chip as it was", async ({ page }) => {
  await openPlayground(page, "8F\nC0 06 00 5B");
  const step = async (stride: string, name: string, times = 1) => {
    await page.getByLabel("Step by").selectOption(stride);
    await button(page, name).click({ clickCount: times });
  };
  await button(page, "Go to the start").click();
  await expect(fact(page, "display")).toHaveText("off");
  await step("bit", "Step forwards", 5);
  await expect(fact(page, "shift register")).toHaveText("···01111");
  await step("edge", "Step back");
  await expect(fact(page, "shift register")).toHaveText("····1111");
  await step("frame", "Step forwards");
  await step("byte", "Step forwards", 2);
  await expectText(page, "1  ");
  await expect(fact(page, "address")).toHaveText("01H");
  await expect(page.locator(".cm-pointed")).toHaveText(["06"]);
  await button(page, "Play").click();
  await expectText(page, "12 ");
  await expect(page.locator(".clock")).toHaveText("live");
  await page.getByRole("slider", { name: "Time" }).fill("100");
  await expect(page.getByRole("img")).toHaveAccessibleName(/switched off/);
});

test("the waveform zooms, pans, folds, measures and marks violations", async ({ page }) => {
  await openPlayground(page, "40\nwait 70s\ntiming twait 500ns\n42 read 1");
  await expect(label(page, "70 s⋯")).toBeVisible();
  await expect(label(page, "tWAIT 500 ns < 2 µs")).toBeVisible();
  await expect(plot(page).locator('path[stroke="#C2570C"]')).toHaveCount(1);

  const [fitted, y] = await centreOf(page, /^42/);
  await page.mouse.move(fitted - 200, y);
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await centreOf(page, /^42/))[0]).toBeGreaterThan(fitted + 50);
  const [zoomed] = await centreOf(page, /^42/);
  await page.mouse.down();
  await page.mouse.move(fitted - 300, y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await centreOf(page, /^42/))[0]).toBeCloseTo(zoomed - 100, -1);
  await plot(page).press("0");
  await expect.poll(async () => (await centreOf(page, /^42/))[0]).toBeCloseTo(fitted, 0);

  await button(page, "Measure").click();
  const bits = label(page, /^00000010/).first();
  for (const index of [0, 1]) {
    const x = await bits.evaluate((text: SVGTextElement, at) => text.x.baseVal.getItem(at).value, index);
    await plot(page).click({ position: { x, y: 40 } });
  }
  await expect(page.getByText("Δ 2 µs (500 kHz)")).toBeVisible();
  await button(page, "Fold").click();
  await expect(label(page, "70 s⋯")).toBeHidden();
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 1200 } });

  test("a tap presses a pad until it is recognised, and a pinch zooms", async ({ page }) => {
    await openPlayground(page, "chip TTR38OA1F\n40");
    await button(page, "TP2").tap();
    await expect.poll(async () => (await resultOf(page)).reads).toEqual([[3], [0]]);

    await button(page, "Fit").tap();
    await expect(label(page, /^[01]{8}/)).toHaveCount(0);
    const [x, y] = await centreOf(page, /^42/);
    const touch = await page.context().newCDPSession(page);
    const fingers = (apart: number) => [
      { x: x - apart, y, id: 0 },
      { x: x + apart, y, id: 1 },
    ];
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(10) });
    for (const apart of [20, 40, 70])
      await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(apart) });
    await expect(label(page, /^[01]{8}/).first()).toBeVisible();
  });
});

test("the scan view lights one grid at a time, and brightness follows duty", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openPlayground(page, 'text "88888888"\n88');
  const fill = (bit: number) => page.locator(`.display [data-bit="${bit}"]`).getAttribute("fill");
  const red = async (bit: number) => parseInt((await fill(bit))?.slice(1, 3) ?? "", 16);
  await expectText(page, "88888888");
  const [dim, dark] = [await red(0), await red(7)];
  await write(page, 'text "88888888"\n8F');
  await expect.poll(() => red(0)).toBeGreaterThan(dim + 60);
  expect(dim).toBeGreaterThan(dark + 40);

  await page.getByRole("tab", { name: "Scan" }).click();
  await button(page, "Slow the scan").click();
  await expect.poll(() => red(16)).toBe(dark);
  expect(await activityDuring(page, () => page.waitForTimeout(300))).toBe(0);
  await page.getByRole("slider", { name: "Place in the scan" }).fill("150");
  await expect(page.getByText("GRID2's turn")).toBeVisible();
  expect([await red(0), (await red(16)) > 200]).toEqual([dark, true]);
  await page.getByRole("tab", { name: "Frames" }).click();
  await expect.poll(() => red(0)).toBeGreaterThan(200);
});

test("keys latch, a loop answers them, and they stay held through an edit", async ({ page }) => {
  await openPlayground(page, "8F\nloop\n42 read 4\n40\nif BYTE1 == 11\nC0 5B\nend\nwait 20ms\nend");
  await button(page, "Latch").click();
  await button(page, "S1").click();
  await button(page, "S5").click();
  await expectText(page, "2 ");
  await write(page, "42 read 4");
  expect((await resultOf(page)).reads).toEqual([[0x11, 0, 0, 0]]);
  await button(page, "S1").click();
  await expect(page.getByText("Latest read: 10 00 00 00")).toBeVisible();
});

test("a running loop does not take the selection from the editor", async ({ page }) => {
  await openPlayground(page);
  for (let round = 0; round < 20; round++) {
    const script = `# ${round}\nloop\n40\nwait 10ms\n8F\nwait 13ms\nend`;
    await button(page, "S1").focus();
    await editor(page).fill(script);
    await expect.poll(() => scriptOf(page)).toBe(script);
  }
});

test("time can be skipped, and the buzzer is seen before it is heard", async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        document.title = "sounding";
      }
    };
  });
  await openPlayground(page, "chip TM1748\nA0 CE FF");
  await page.getByLabel("Speed of time").selectOption("Paused");
  await expect(fact(page, "buzzer")).toHaveText("true");
  await expect(page.locator('.display text[fill="#FFE14A"]')).toHaveText("BZ");
  await expect(page).not.toHaveTitle("sounding");
  await button(page, "Sound").click();
  await expect(page).toHaveTitle("sounding");
  await button(page, "Skip ahead 10 s").click();
  await expect(page.getByRole("img")).toHaveAccessibleName(/asleep/);
});

test("nothing repaints while nothing changes, and a huge script leaves the page usable", async ({ page }) => {
  await openPlayground(page);
  await page.waitForTimeout(500);
  expect(await activityDuring(page, () => page.waitForTimeout(500))).toBe(0);
  await write(page, "repeat 110000\nC0 55:16\nend");
  await expect(page.getByText("Running…")).toBeVisible();
  await write(page, ZERO);
  await expectText(page, "0 ");
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 375],
] as const) {
  test(`it is accessible and fits at ${width} px in ${colorScheme}`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await openPlayground(page, 'chip TM1649 # note\ntext "1"\nclock 2MHz\n42 read 4');
    await expect(page.getByRole("list", { name: "Problems" })).toContainText("2 MHz");
    await expectAccessible(page);
    const size = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ]);
    expect(size[0]).toBe(width);
    if (width > 1000) expect(size[1]).toBe(900);
    await page.getByRole("tab", { name: width > 1000 ? "Frames" : "Scan" }).click();
    await expectAccessible(page);
    await button(page, "Share").click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAccessible(page);
  });
}

test("Tab reaches every part, and is never trapped", async ({ page }) => {
  await openPlayground(page);
  const reached: string[] = [];
  while (reached.length < 80 && reached.at(-1)?.startsWith("Waveform") !== true) {
    await page.keyboard.press("Tab");
    reached.push(
      await page.evaluate(() => {
        const active = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
        return active?.getAttribute("aria-label") ?? active?.textContent ?? "";
      }),
    );
  }
  expect(reached).toEqual(
    expect.arrayContaining(["Examples", "Share", "Script", "S8", "Bit 0", "Step back", "Time", "Measure"]),
  );
  expect(reached.at(-1)).toMatch(/^Waveform/);
});

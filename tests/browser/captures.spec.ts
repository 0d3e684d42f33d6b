// A file dropped on the playground: its chip, its flaws and its wiring.
import { expect, type Page } from "@playwright/test";

import { patterns, threeWireFrame } from "../cases/hosts.ts";
import files from "../cases/inputs.files.ts";
import { Recording } from "../cases/recording.ts";
import { button, expectText, openPlayground, resultOf, test } from "./player.ts";

async function drop(page: Page, name: string, text: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

test("a TM1637 capture dropped on a fresh playground shows its digits, and the chip can be changed", async ({
  page,
}) => {
  await openPlayground(page);
  await drop(page, "clock.vcd", files["tm1637.vcd"]());
  await expectText(page, "2348");
  await expect(page.getByLabel("Chip", { exact: true })).toHaveValue("TM1637");

  await page.getByLabel("Chip", { exact: true }).selectOption("TM1650");
  await expect(page.getByRole("alert")).toContainText("looks like a TM1637's");
  await expect(page.getByRole("alert")).not.toContainText("--");

  await drop(page, "table.csv", files["logic2.csv"]());
  await expectText(page, "2718    ");
});

test("a glitch is named with no flag, and can be left out", async ({ page }) => {
  await openPlayground(page);
  await drop(page, "ringing.csv", files["ringing.csv"]());
  await expect(page.locator("#notice")).toContainText("Showing ringing.csv");
  const { diagnostics } = await resultOf(page);
  expect(diagnostics[0].code).toBe("glitch");
  expect(JSON.stringify(diagnostics)).not.toContain("--");
  await button(page, "Channels…").click();
  await page.getByLabel("Leave out pulses under").fill("100ns");
  await page.keyboard.press("Enter");
  await expectText(page, "2718    ");
});

test("gibberish offers the wiring finder, whose board makes it legible", async ({ page }) => {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  const rewired = (pattern: number) =>
    [3, 6, 0, 5, 1, 7, 2].reduce((byte, bit, segment) => byte | (((pattern >> segment) & 1) << bit), 0);
  for (let number = 176; number <= 187; number++) {
    const [hundreds, tens, units] = patterns(String(number)).map(rewired);
    threeWireFrame(bus, [0xc0, tens, 0, units, 0, hundreds]);
  }
  await openPlayground(page);
  await drop(page, "hob.vcd", bus.vcd());
  await button(page, "Find the wiring…").click();
  await page.getByLabel("What the panel showed at the end").fill("187");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("the panel reads “187”");
  await button(page, "Use this board").click();
  await expectText(page, "187");
});

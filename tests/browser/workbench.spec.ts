// The workbench is one canvas, so these tests use its shortcuts and its first layout, and read its status line.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, type Page } from "@playwright/test";
import { asksBeforeClosing, button, expectText, openFile, openPlayground, refuseStorage } from "./player.ts";
import { threeWireFrame } from "../cases/hosts.ts";
import { Recording } from "../cases/recording.ts";
import { binaries } from "../tools/segscope.ts";

const KEY_S1 = { x: 490, y: 260 };
const PROBLEMS_TAB = { x: 535, y: 337 };
const FIRST_FIX = { x: 435, y: 456 };
const FRAMES_PANEL = { x: 410, y: 380, width: 620, height: 180 };
const WAVEFORM_Y = 660;
const TURN_INTO_SCRIPT = { x: 80, y: 126 };

const status = (page: Page) => page.getByRole("status");

function vcdOf(script: string): string {
  return execFileSync(`${binaries}/segscope`, ["export", "-", "--to", "vcd"], {
    input: script,
    encoding: "utf8",
    stdio: "pipe",
  });
}

async function start(page: Page): Promise<void> {
  // Playwright begins to catch file choosers a moment after the first listener is added.
  page.on("filechooser", () => undefined);
  await page.goto("workbench/");
  await expect(status(page)).toContainText("on a TM1638");
}

async function open(page: Page, name: string, text: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.keyboard.press("Control+o");
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

async function handOver(page: Page, fields: Record<string, string>): Promise<void> {
  await page.goto("workbench/licences.txt");
  await page.evaluate(async ({ capture, ...rest }) => {
    const opening = indexedDB.open("segscope", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("handoff");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const change = opening.result.transaction("handoff", "readwrite");
    change
      .objectStore("handoff")
      .put({ format: 1, ...rest, ...(capture && { capture: new Blob([capture]) }) }, "latest");
    await new Promise((resolve) => (change.oncomplete = resolve));
  }, fields);
  await page.goto("workbench/#handoff");
}

test("a typed script runs, a held key is read, and the script is saved", async ({ page }) => {
  await start(page);
  await page.keyboard.press("Control+e");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("40\nC0 07\n8F");
  await expect(status(page)).toContainText('Display: "7       "');
  await page.keyboard.type("G");
  await expect(status(page)).toContainText("Error:");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Escape");

  await page.mouse.move(KEY_S1.x, KEY_S1.y);
  await page.mouse.down();
  await expect(status(page)).toContainText("last read 01 00 00 00");
  await page.mouse.up();
  await expect(status(page)).toContainText("last read 00 00 00 00");

  const download = page.waitForEvent("download");
  await page.keyboard.press("Control+s");
  expect(readFileSync(await (await download).path(), "utf8")).toBe("40\nC0 07\n8F");
});

test("an edit is a draft, which a reload and the playground open", async ({ page }) => {
  await handOver(page, { script: "C0 06\n8F" });
  await expect(status(page)).toContainText('Display: "1 ');
  await page.keyboard.press("Control+e");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("C0 07\n8F");
  expect(await asksBeforeClosing(page)).toBe(false);
  await page.reload();
  await expect(status(page)).toContainText(/^draft on .* "7 /);
  await page.goto("./");
  await expect(page.getByRole("img")).toHaveAccessibleName(/"7 /);
});

test("without storage, leaving asks first while an edit is unsaved", async ({ page }) => {
  await refuseStorage(page);
  await start(page);
  expect(await asksBeforeClosing(page)).toBe(false);
  await page.keyboard.press("Control+e");
  await page.keyboard.type("#");
  await expect(page.getByRole("alert")).toContainText("not saved");
  expect(await asksBeforeClosing(page)).toBe(true);
  await page.keyboard.press("Control+s");
  expect(await asksBeforeClosing(page)).toBe(false);
});

test("typing leaves a capture on show, until the script is run", async ({ page }) => {
  await start(page);
  await open(page, "bus.vcd", vcdOf("8F\nC0 06"));
  await expect(status(page)).toContainText(/^bus.vcd .* "1 /);
  await page.keyboard.press("Control+e");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("C0 07\n8F");
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain("8F");
  await expect(status(page)).toContainText(/^bus.vcd .* "1 /);
  await page.keyboard.press("Control+Enter");
  await expect(status(page)).toContainText('Display: "7 ');
});

test("a long frame is spelt out to its last byte", async ({ page }) => {
  // The frames differ only in a byte that a row has no room for, so equal pictures mean that it is not drawn.
  const pictures = [];
  for (const last of ["11", "77"]) {
    await handOver(page, { script: `C0 00:60 ${last}` });
    await expect(status(page)).toContainText("1 frame");
    await page.keyboard.press("Control+f");
    await page.keyboard.type("c0\n");
    await page.keyboard.press("Escape");
    await expect(status(page)).toContainText(" at ");
    pictures.push(await page.screenshot({ clip: FRAMES_PANEL }));
  }
  expect(pictures[0]).not.toEqual(pictures[1]);
});

test("an example is found by its name", async ({ page }) => {
  await start(page);
  await page.keyboard.press("Control+k");
  await page.keyboard.type("tm1748 backlight\n");
  await expect(status(page)).toContainText(/^tm1748\/.* on a TM1748/);
});

test("a capture is searched, measured, stepped to its problem and turned into a script", async ({ page }) => {
  await start(page);
  await open(page, "bus.dat", vcdOf("8F\n40\nC0 06\nC0 5B\n3F.4\nC0 4F"));
  await expect(status(page)).toContainText(/bus.dat on a TM1638 .* "3 .* 6 frames, 1 problem/);

  await page.keyboard.press("n");
  await expect(status(page)).toContainText('Display: "2 ');
  await page.keyboard.press("Control+f");
  await page.keyboard.type("c0 06\n");
  await expect(status(page)).toContainText('Display: "1 ');

  await page.keyboard.press("Escape");
  for (const key of ["ArrowLeft", "a", "ArrowLeft", "b"]) await page.keyboard.press(key);
  await expect(status(page)).toContainText("Δ 1 µs");

  await page.keyboard.press("f");
  await page.mouse.click(1420, WAVEFORM_Y);
  await expect(status(page)).toContainText(/Display: "3 .* at /);

  await page.mouse.click(TURN_INTO_SCRIPT.x, TURN_INTO_SCRIPT.y);
  await expect(status(page)).toContainText(/^script on a TM1638 .* "3 .* 6 frames/);
});

test("a file that is no capture is refused with its cause", async ({ page }) => {
  await start(page);
  await open(page, "spi.csv", "Time [s],Packet ID,MOSI\n0.1,0,0x40\n");
  await expect(status(page)).toContainText("Error: The file is a table of decoded bytes");
});

test("it takes a script or a capture from the playground", async ({ page }) => {
  const script = 'chip TM1637\ntext "12:34"\n8F';
  await handOver(page, { script });
  await expect(status(page)).toContainText(/^script on a TM1637 .* "12:34"/);
  await handOver(page, {
    capture: vcdOf(script),
    name: "clock.vcd",
    chip: "TM1637",
    board: "clock",
    map: "",
  });
  await expect(status(page)).toContainText(/^clock.vcd on a TM1637 .* "12:34"/);
});

test("a capture comes from the playground with its sample rate and its board file", async ({ page }) => {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  for (const frame of [[0x40], [0xc0, 0x06, 0, 0x5b, 0], [0x8f]]) threeWireFrame(bus, frame);
  const rows = bus.samplesCsv(2e6).replace(/; Samplerate.*\n/, "");
  await openPlayground(page, "define board turned\ndigit GRID2..1\nend");
  await openFile(page, "samples.csv", Buffer.from(rows));
  await button(page, "Channels…").click();
  await page.getByLabel("Sample rate").fill("2MHz");
  await page.keyboard.press("Enter");
  await expectText(page, "21");
  await page.getByRole("link", { name: "Workbench" }).click();
  await page.waitForURL(/workbench/);
  await expect(status(page)).toContainText(/^samples.csv on a TM1638 .* "21"/);
});

test("it says so when WebGL is missing", async ({ page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await page.goto("workbench/");
  await expect(page.getByRole("alert")).toContainText("needs WebGL");
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });
  test("it draws every device pixel, and the pointer still lands", async ({ page }) => {
    await start(page);
    await expect(page.locator("canvas")).toHaveAttribute("width", "2880");
    await page.mouse.click(KEY_S1.x, KEY_S1.y, { button: "right" });
    await expect(status(page)).toContainText("last read 01 00 00 00");
  });
});

test("it weighs at most 600 KB gzipped", () => {
  const folder = "build/site/workbench";
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.includes("."),
  );
  expect(files).toContain("workbench.wasm");
  const weight = files.reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  expect(weight).toBeLessThanOrEqual(600_000);
});

test("a fix lights the display, and is undone in one step", async ({ page }) => {
  await start(page);
  await open(page, "dark.seg", "C0 06 00:15\n80");
  await expect(status(page)).toContainText("switched off");
  await expect(async () => {
    for (const { x, y } of [PROBLEMS_TAB, FIRST_FIX]) await page.mouse.click(x, y, { delay: 50 });
    await expect(status(page)).toContainText('Display: "1 ', { timeout: 1000 });
  }).toPass();
  await page.keyboard.press("Control+z");
  await expect(status(page)).toContainText("switched off");
});

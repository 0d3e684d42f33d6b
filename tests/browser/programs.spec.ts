// The playground's program mode.
import { cpSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";

import { encodeLink } from "../../web/src/link.ts";
import { exampleHex, exampleText } from "../mcu/programs.ts";
import { button, expectAccessible, expectText, openFile, openPlayground, resultOf, test } from "./player.ts";

/** The compiler takes a while to start on a busy machine. */
const COMPILED = { timeout: 120_000 };
test.describe.configure({ timeout: 240_000 });
test.use({ actionTimeout: 30_000 });

const program = (page: Page) => page.getByRole("textbox", { name: /^Program/ });
const printed = (page: Page) => page.getByRole("region", { name: "What the program prints" });
const problems = (page: Page) => page.getByRole("list", { name: "Problems" });
const choose = (page: Page, language: string) => page.getByRole("radio", { name: language }).check();
const click = (page: Page, key: string) =>
  page
    .getByRole("button", { name: new RegExp(`^(Key )?${key}\\b`) })
    .first()
    .click();

async function type(page: Page, code: string): Promise<void> {
  await program(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

async function openPython(page: Page, text: string): Promise<void> {
  // With its pins given, no time goes into looking for them.
  const program = { files: [{ path: "main.py", text }], pins: { STB: "1", CLK: "2", DIO: "3" } };
  await page.goto(`./${await encodeLink({ script: "chip TM1638", program })}`);
}

async function expectCountsAPress(page: Page): Promise<void> {
  await expect(printed(page)).toContainText("Press a key.", COMPILED);
  await click(page, "S3");
  await expectText(page, "       1");
  await expect(printed(page)).toContainText("Presses: 1");
}

test("a typed sketch runs, answers a key, shows its errors at their line, and takes a library", async ({
  page,
}) => {
  await openPlayground(page);
  await choose(page, "Arduino");
  const sketch = exampleText("programs/led-and-key.ino");
  await type(page, sketch.replace("STB = 4", "STB = 9"));
  await expect(button(page, "Pins: STB 9, CLK 6, DIO 7")).toBeVisible(COMPILED);
  await expectCountsAPress(page);

  await type(page, exampleText("driver/counter/counter.ino"));
  await expect(problems(page)).toContainText("'LedAndKey.h' file not found", COMPILED);
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(1);
  const part = (name: string) => [`Lib/src/${name}`, strToU8(exampleText(`driver/LedAndKey/${name}`))];
  await openFile(
    page,
    "Lib.zip",
    Buffer.from(zipSync(Object.fromEntries(["LedAndKey.h", "LedAndKey.cpp"].map(part)))),
  );
  await expect(button(page, "Pins: STB 4, CLK 6, DIO 7")).toBeVisible(COMPILED);
  await expectText(page, "       0");
  await click(page, "S1");
  await expectText(page, "       1");
});

test("a dropped HEX file runs and answers a key, without the compiler", async ({ page }) => {
  const fetched: string[] = [];
  page.context().on("request", (request) => fetched.push(request.url()));
  await openPlayground(page);
  await openFile(page, "firmware.hex", Buffer.from(exampleHex("led-and-key.ino")));
  await expectCountsAPress(page);
  expect(fetched.filter((url) => /runtimes\/(clang|micropython)/.test(url))).toEqual([]);
});

test("MicroPython runs and answers a key, and a frame lights the line that sent it", async ({ page }) => {
  await openPlayground(page);
  await choose(page, "MicroPython");
  await expectCountsAPress(page);
  await button(page, "Pause").first().click();
  await page.getByRole("tab", { name: "Frames" }).click();
  await page.getByLabel("Search the frames").fill("display on");
  await page.getByRole("list", { name: "Decoded frames" }).getByRole("button").first().hover();
  await expect(page.locator(".cm-line.cm-pointed")).toHaveText(/stb\(1\)/);
  await expectAccessible(page);

  await button(page, "Reset").click();
  await expectText(page, "       0");
});

test("the wiring can be changed, and a wrong one is explained", async ({ page }) => {
  await page.goto("./#program=led-and-key.py");
  await button(page, "Pins: STB 13, CLK 14, DIO 15").click(COMPILED);
  await page.getByLabel("STB", { exact: true }).fill("GP2");
  await button(page, "Use these pins").click();
  await expect(problems(page)).toContainText("has not driven STB (pin 2)");
});

test("a draft and a link hold the program, and the switch goes back to the script", async ({
  page,
  context,
}) => {
  await openPlayground(page, "C0 07\n8F");
  await choose(page, "MicroPython");
  await type(page, "print('Hello', input())");
  await expect(page.getByText("Draft, saved")).toBeVisible();
  await page.reload();
  await expect(program(page)).toHaveText("print('Hello', input())");
  await expect(button(page, "Pause").first()).toBeVisible(COMPILED);
  await page.getByLabel("Send a line to the program").fill("<b>you</b>");
  await page.keyboard.press("Enter");
  await expect(printed(page)).toHaveText("Hello <b>you</b>");

  await button(page, "Share").click();
  const other = await context.newPage();
  await other.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(program(other)).toHaveText("print('Hello', input())");
  await choose(other, "Script");
  await expectText(other, "7");
});

test("an endless loop, endless output and an exception leave the page working", async ({ page }) => {
  await openPython(page, "n = 0\nwhile True:\n    n += 1\n    print('line', n)");
  await expect(printed(page)).toContainText(/line \d{4}/, COMPILED);
  expect((await printed(page).textContent())?.length).toBeLessThanOrEqual(20_000);
  await type(page, "print('spinning')\nwhile True: pass");
  await expect(printed(page)).toHaveText("spinning", COMPILED);
  await type(page, "import time\ntime.sleep(0.1)\nimport js");
  await expect(problems(page)).toContainText("no module named 'js'");
  expect((await resultOf(page)).diagnostics[0]).toMatchObject({
    code: "program-error",
    file: "main.py",
    line: 3,
  });
});

test("a link with a damaged program opens its test bench, and says so", async ({ page }) => {
  await page.goto(`./${await encodeLink({ script: "C0 07\n8F", program: { files: [null] } })}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expectText(page, "7");
});

test("a runtime comes from the cache the second time, and a site without the compiler says so", async ({
  page,
  folder,
  serve,
}) => {
  cpSync("build/site", join(folder, "site"), {
    recursive: true,
    filter: (path) => !/clang-|sw\.js/.test(path),
  });
  const site = await serve(join(folder, "site"));
  const fetched: string[] = [];
  page
    .context()
    .on(
      "request",
      (request) => request.url().includes("runtimes/micropython") && fetched.push(request.url()),
    );
  await page.goto(`${site}#program=stopwatch.py`);
  await expectText(page, "00");
  await page.reload();
  await expectText(page, "00");
  expect(fetched).toHaveLength(1);
  await choose(page, "Arduino");
  await expect(problems(page)).toContainText("built without the compiler");
});

// Drafts, links, files and captures on the playground.
import { gzipSync } from "node:zlib";

import { expect, type Route } from "@playwright/test";

import {
  button,
  downloaded,
  editor,
  expectText,
  openFile,
  openPlayground,
  pick,
  resultOf,
  scriptOf,
  test,
  vcdOf,
  write,
} from "./player.ts";

const SEVEN = "40\nC0 07\n8F";

test("a draft survives a reload, an example, a link and another draft", async ({ page }) => {
  await openPlayground(page, `# Mine\n${SEVEN}`);
  await page.reload();
  await expectText(page, "7 ");
  await pick(page, "tm1637 welcome");
  await expectText(page, "12:34");
  await button(page, "Back to my draft").click();
  await expectText(page, "7 ");

  await page.goto(`./#v=1&s=${gzipSync(JSON.stringify({ script: "C0 06\n8F" })).toString("base64url")}`);
  await expectText(page, "1 ");
  await write(page, "C0 5B\n8F");
  await page.reload();
  await expectText(page, "2 ");
  await pick(page, "# Mine");
  expect(await scriptOf(page)).toBe(`# Mine\n${SEVEN}`);
});

test("a draft in format 1 opens, and one in a later format is left alone", async ({ page }) => {
  await openPlayground(page);
  await page.evaluate(() => {
    localStorage.setItem("segscope.draft.a", '{"format":1,"script":"C0 66\\n8F","saved":1}');
    localStorage.setItem("segscope.draft.b", '{"format":2,"saved":2}');
  });
  await page.goto("about:blank");
  await page.goto("./");
  await expectText(page, "4 ");
  expect(await page.evaluate(() => localStorage.getItem("segscope.draft.b"))).toBe('{"format":2,"saved":2}');
});

test("a shared link holds the script, its board, the keys and the instant", async ({ page, browser }) => {
  const script = `# 温度 <b>&"\ndefine board mine\ndigit GRID1..2\nkey GO on K1-KS1\nend\n${SEVEN}\nC2 06\n42 read 4`;
  await openPlayground(page, script);
  await button(page, "GO").click({ modifiers: ["Shift"] });
  await button(page, "Go to the start").click();
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const element = await page.getByRole("textbox", { name: "Element" }).inputValue();
  const frame = await page.getByRole("textbox", { name: "Iframe" }).inputValue();

  expect(page.url()).toBe(link);
  const other = await browser.newPage();
  await other.goto(link);
  await expect(other.getByText("At 0 ns")).toBeVisible();
  expect(await scriptOf(other)).toBe(script);
  await button(other, "Go to the end").click();
  await expectText(other, "71");
  await expect(button(other, "GO")).toHaveAttribute("aria-pressed", "true");

  await other.route("**/docs.html", (route) =>
    route.fulfill({ contentType: "text/html; charset=utf-8", body: element + frame }),
  );
  await other.goto(new URL("docs.html", link).href);
  await expectText(other, "71");
  await expect(editor(other)).toHaveValue(script);
  await other.locator("iframe").scrollIntoViewIfNeeded();
  await expect(other.frameLocator("iframe").getByRole("img")).toHaveAccessibleName(/"71"/);

  for (const [fragment, message] of [
    [new URL(link).hash.slice(0, -9), "damaged"],
    ["#v=1&s=!!", "damaged"],
    [`#v=1&s=${gzipSync("[1]").toString("base64url")}`, "damaged"],
    ["#v=2&s=AA", "newer"],
    ["#example=none", "no example"],
  ] as const) {
    await other.goto("about:blank");
    await other.goto(new URL(fragment, link).href);
    await expect(other.getByRole("alert")).toContainText(message);
    await expectText(other, "HELL0");
  }
});

test("scripts and boards open from files, however they were saved, and everything exports", async ({
  page,
}) => {
  await openPlayground(page);
  await openFile(
    page,
    "seven.seg",
    Buffer.from(`\uFEFF# é <script>\r\n${SEVEN.replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  await expectText(page, "7 ");
  expect(await downloaded(page, "Save")).toEqual(["seven.seg", `# é <script>\n${SEVEN}`]);
  await openFile(
    page,
    "two.board",
    Buffer.from('define board two\ntitle "<img src=x>"\ndigit GRID2..1\nend'),
  );
  await expectText(page, ' 7"');
  await expect(page.locator(".display")).toContainText("<img src=x>");

  for (const [format, name, content] of [
    ["VCD", "seven.vcd", "$var wire 1 c DIO"],
    ["WaveDrom", "seven.json", '"signal"'],
    ["Arduino", "seven.ino", "void setup()"],
    ["MicroPython", "seven.py", "from machine import"],
    ["SVG", "seven.svg", "&#60;img src=x&#62;"],
    ["Waveform SVG", "seven-waveform.svg", ">DIO<"],
  ] as const) {
    await button(page, "Export").click();
    expect(await downloaded(page, format)).toEqual([name, expect.stringContaining(content)]);
  }
  await write(page, "3G");
  await button(page, "Export").click();
  await button(page, "VCD").click();
  await expect(page.getByRole("alert")).toContainText('"3G" is not a byte');
});

test("an unfinished export leaves the page working, and closing its dialog cancels it", async ({ page }) => {
  await openPlayground(page, "C0 06\n8F");
  const names: string[] = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  // Holding the exporter back stands in for a long script, and takes no time.
  const held: Route[] = [];
  await page.route("**/export_worker*", (route) => void held.push(route), { times: 1 });
  await button(page, "Export").click();
  await button(page, "Arduino").click();
  await expect(page.getByRole("dialog")).toContainText("Close to cancel");
  await expect.poll(() => held.length).toBe(1);
  await button(page, "Close").click();
  await expect(page.locator("dialog")).toHaveCount(0);
  await held[0]?.continue();

  await write(page, SEVEN);
  await button(page, "Export").click();
  const [name, text] = await downloaded(page, "VCD");
  expect(text).toBe(vcdOf(SEVEN).toString());
  expect(names).toEqual([name]);
});

test("a dropped capture replays, scrubs and turns into a script, with no request made", async ({ page }) => {
  await openPlayground(page, SEVEN);
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "bus.txt"));
    return transfer;
  }, vcdOf("8F\nC0 06\nC2 5B").toString());
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expectText(page, "12 ");
  await page.getByLabel("Step by").selectOption("frame");
  await button(page, "Step back").click({ clickCount: 2 });
  await expectText(page, "1  ");
  await page.getByLabel("Board").selectOption("qyf");
  await expect.poll(async () => (await resultOf(page)).board).toBe("qyf");
  await button(page, "Turn into a script").click();
  await expect(editor(page)).toContainText("C2 5B");
  expect((await resultOf(page)).ram.slice(0, 3)).toEqual([6, 0, 0x5b]);
  await expect(page.getByText("Showing bus.txt")).toBeHidden();
  expect(requests).toEqual([]);
});

test("Workbench opens with the present script", async ({ page }) => {
  await openPlayground(page, SEVEN);
  await page.getByRole("link", { name: "Workbench" }).click();
  await page.waitForURL(/workbench/);
  await expect(page.getByRole("status")).toContainText('"7 ');
});

test("a capture can be mapped by hand, refused by name, and cancelled", async ({ page }) => {
  await openPlayground(page, SEVEN);
  await openFile(page, "bus.vcd", vcdOf("8F\nC0 06"));
  await button(page, "Channels…").click();
  await page.getByLabel("CLK").selectOption("DIO");
  await page.getByLabel("DIO").selectOption("CLK");
  await button(page, "Replay").click();
  await expect(page.locator("#notice")).toContainText(/CLK=DIO/);

  await openFile(page, "photo.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1"));
  await expect(page.getByRole("alert")).toContainText("a picture");
  await button(page, "Close the capture").click();
  await expectText(page, "7 ");

  await page.evaluate(
    () =>
      (Blob.prototype.arrayBuffer = new Proxy(Blob.prototype.arrayBuffer, {
        // The second read of the file never ends, as on a slow disk.
        apply: (read, blob: Blob) => (blob.size > 1 << 16 ? new Promise(() => {}) : read.call(blob)),
      })),
  );
  await openFile(page, "long.vcd", vcdOf("repeat 100\nC0 55:16\nend"));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expectText(page, "7 ");
});

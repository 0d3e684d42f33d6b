import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { expect, type Page } from "@playwright/test";

import type { SegscopePlayer } from "../../web/src/types.ts";
import { exposeWasmMemory, wasmBytes } from "./chromium.ts";
import { EMBED, test } from "./embed_page.ts";
import {
  activityDuring,
  button,
  editor,
  expectAccessible,
  expectText,
  plot,
  resultOf,
  scriptOf,
} from "./player.ts";

const ZERO = "40\nC0 3F\n8F";
const BLINK = "8F\nloop\nC0 06\nwait 30ms\nC0 00\nwait 30ms\nend";
const WEIGHT_LIMIT = 175_000;

const player = (page: Page, index = 0) => page.locator("segscope-player").nth(index);

test("the element's properties, methods and event work", async ({ page, show }) => {
  await show(`<segscope-player chip="TM1638" views="board waveform editor">${ZERO}</segscope-player>`);
  await expectText(page, "0 ");
  const seen = await player(page).evaluate(async (element: SegscopePlayer) => {
    await element.ready;
    const events: string[] = [];
    document.addEventListener("segscope-result", (event) => events.push((event as CustomEvent).detail.text));
    element.script = "C0 06\n8F\n42 read 4";
    const text = element.result?.text;
    element.press("s1");
    const held = element.result?.reads.at(-1);
    element.release("S1");
    let refusal = "";
    try {
      element.press("S9");
    } catch (error) {
      refusal = String(error);
    }
    return { text, held, released: element.result?.reads.at(-1), event: events[0], refusal };
  });
  expect(seen).toEqual({
    text: "1       ",
    held: [1, 0, 0, 0],
    released: [0, 0, 0, 0],
    event: "1       ",
    refusal: expect.stringContaining('Unknown key "S9"'),
  });
  await editor(page).fill("C0 3G");
  await expect(page.getByText('"3G" is not a byte')).toBeVisible();
  await button(page, "Reset").click();
  await expect(editor(page)).toHaveValue(ZERO);
  await expect(page.locator(".meaning").nth(2)).toHaveText("display on, 14/16");
});

test("attributes choose the source, the board, the views and the look, and can change", async ({
  page,
  show,
  folder,
}) => {
  writeFileSync(join(folder, "seven.seg"), Buffer.from("\uFEFFC0 07\r\n8F", "utf16le"));
  writeFileSync(join(folder, "two.board"), "define board two\ndigit GRID2..1\nend");
  await show(
    '<segscope-player src="seven.seg" board="two.board" views="board editor ram bits keys frames steps scan problems console waveform" theme="dark" readonly></segscope-player>',
  );
  await expectText(page, ' 7"');
  await expect(editor(page)).not.toBeEditable();
  await page.getByRole("button", { name: "SEG4/GRID1" }).click();
  expect(await scriptOf(page)).toBe("C0 07\n8F");
  await expect(page.locator(".board")).toHaveCSS("background-color", "rgb(23, 27, 32)");
  await expectAccessible(page);

  await player(page).evaluate((element) => {
    element.removeAttribute("src");
    element.removeAttribute("board");
    element.setAttribute("example", "tm1637/welcome");
    element.setAttribute("views", "board");
  });
  await expectText(page, "12:34");
  await expect(plot(page)).toHaveCount(0);
});

test("Open in playground carries the script, to the site or to what stands in for it", async ({
  page,
  baseURL,
  show,
}) => {
  const script = 'chip="TM1637" board="six-digit">C0 06\n8F</segscope-player>';
  for (const [body, editors] of [
    [`<segscope-player playground="${baseURL}" ${script}`, 1],
    [`<script type="module" src="${baseURL}embed/segscope.js"></script><segscope-player ${script}`, 1],
    [`<segscope-player ${script}`, 0],
  ] as const) {
    await page.route(`${baseURL}embed/*`, async (route) =>
      route.fulfill({
        response: await route.fetch(),
        headers: { "Access-Control-Allow-Origin": "*", "Content-Type": "text/javascript" },
      }),
    );
    await show(body);
    const link = page.getByRole("link", { name: "Open in playground" });
    const [opened] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
    await expectText(opened, "  1   ");
    await expect(opened.locator(".cm-editor")).toHaveCount(editors);
    await expect(button(opened, "Step back")).toBeVisible();
    await opened.close();
  }
});

test("each failure to load shows a message, and leaves the script readable", async ({ page, show }) => {
  await show(
    '<segscope-player src="missing.seg"></segscope-player><segscope-player example="no/such"></segscope-player><segscope-player views="bored">40</segscope-player>',
  );
  await expect(page.getByRole("alert")).toHaveText([
    /missing.seg gave HTTP 404/,
    /no example "no\/such"/,
    /"bored" is no view/,
  ]);
  await page.route("**/*.wasm", (route) => route.abort());
  await show(`<segscope-player>${ZERO}</segscope-player>`);
  await expect(page.getByRole("alert")).toContainText("could not start");
  await expect(player(page)).toContainText("C0 3F");
});

test("it works from another origin under a strict policy, and no style leaks either way", async ({
  page,
  show,
  folder,
  serve,
}) => {
  const other = await serve(EMBED, { "Access-Control-Allow-Origin": "*" });
  writeFileSync(
    join(folder, "loud.css"),
    "* { color: lime !important; font-size: 40px; letter-spacing: 9px; text-transform: uppercase; --panel: red } button, svg { display: none }",
  );
  await show(
    `<script type="module" src="${other}segscope.js"></script><link rel="stylesheet" href="loud.css"><section class="board">Ours</section><pre><code class="language-segscope">${ZERO}</code></pre>`,
    {
      "Content-Security-Policy": `default-src 'self' ${other} data:; script-src 'self' ${other} 'wasm-unsafe-eval'`,
    },
  );
  await expectText(page, "0 ");
  for (const [name, value] of Object.entries({
    color: "rgb(27, 31, 35)",
    "font-size": "13px",
    "background-color": "rgb(255, 255, 255)",
  })) {
    await expect(button(page, "Reset")).toHaveCSS(name, value);
  }
  await expect(page.locator(".legend").first()).toHaveCSS("letter-spacing", "normal");
  await expect(page.getByText("Ours")).toHaveCSS("display", "block");
});

test("players share one module, idle out of view, and take neither scroll nor focus", async ({
  page,
  show,
}) => {
  const modules: string[] = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && modules.push(request.url()));
  await show(
    `<input aria-label="Ours" autofocus><segscope-player views="board waveform">${BLINK}</segscope-player><pre>${"\n".repeat(300)}</pre><segscope-player>${ZERO}</segscope-player>`,
  );
  await expect(player(page).getByRole("img")).toBeVisible();
  await expect(page.getByLabel("Ours")).toBeFocused();
  expect(await activityDuring(page, () => page.waitForTimeout(400))).toBeGreaterThan(0);

  await plot(player(page)).hover();
  await page.mouse.wheel(0, 9000);
  await expectText(player(page, 1), "0 ");
  await page.waitForTimeout(400);
  expect(await activityDuring(page, () => page.waitForTimeout(400))).toBe(0);
  expect(modules).toHaveLength(1);
  await player(page).evaluate((unseen: SegscopePlayer) => (unseen.script = "C0 07\n8F"));
  await expectText(player(page), "7 ");
});

test("players that come and go free their memory, and one that returns keeps its edits", async ({
  page,
  show,
}) => {
  await exposeWasmMemory(page);
  await show("");
  const sizes = [];
  for (let visit = 0; visit < 10; visit++) {
    await page.locator("main").evaluate((main) => {
      main.innerHTML =
        '<pre><code class="language-segscope" data-views="board">repeat 200\nC0 55:16\nend</code></pre>';
    });
    expect((await resultOf(page)).frame_count).toBe(200);
    sizes.push(await wasmBytes(page));
  }
  expect(sizes.at(-1)).toBe(sizes[2]);
  await player(page).evaluate(async (last: SegscopePlayer) => {
    last.script = "C0 07\n8F";
    last.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(last);
  });
  await expectText(page, "7 ");
});

for (const [type, streams] of [
  ["application/wasm", true],
  ["application/octet-stream", false],
] as const)
  test(`a module served as ${type} ${streams ? "compiles as it streams" : "still loads"}`, async ({
    page,
    show,
  }) => {
    await page.route("**/*.wasm", (route) =>
      route.fulfill({ path: join(EMBED, "segscope.wasm"), contentType: type }),
    );
    await page.addInitScript(() => {
      const { compileStreaming } = WebAssembly;
      WebAssembly.compileStreaming = (response) => (
        (document.title = "streamed"),
        compileStreaming(response)
      );
    });
    await show(`<segscope-player>${ZERO}</segscope-player>`);
    await expectText(page, "0 ");
    await expect(page).toHaveTitle(streams ? "streamed" : "Docs");
  });

test("a board-and-waveform embed is within its weight", async ({ page, show }) => {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => response.url().includes("/embed/") && bodies.push(response.body()));
  await show('<segscope-player example="tm1638/welcome" views="board waveform"></segscope-player>');
  await expectText(page, "HELL0");
  const weight = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`The embed weighs ${weight} bytes gzipped.`);
  expect(bodies, "the script, the module, the list of examples and the example").toHaveLength(4);
  expect(weight).toBeLessThanOrEqual(WEIGHT_LIMIT);
});

const GENERATORS: Record<string, (folder: string) => void> = {
  "plain HTML"(folder) {
    cpSync("examples/embeds/plain.html", join(folder, "out/index.html"));
    cpSync(EMBED, join(folder, "out/embed"), { recursive: true });
  },
  MkDocs(folder) {
    cpSync("examples/embeds/mkdocs", folder, { recursive: true });
    cpSync(EMBED, join(folder, "docs/embed"), { recursive: true });
    execFileSync("mkdocs", ["build", "--strict", "--quiet", "--site-dir", "out"], { cwd: folder });
  },
  Sphinx(folder) {
    cpSync("examples/embeds/sphinx", folder, { recursive: true });
    cpSync(EMBED, join(folder, "_static/embed"), { recursive: true });
    execFileSync("sphinx-build", ["-q", "-W", ".", "out"], { cwd: folder });
  },
};

for (const [name, generate] of Object.entries(GENERATORS)) {
  test(`a site made with ${name} has working players, and readable code without JavaScript`, async ({
    page,
    browser,
    folder,
    serve,
  }) => {
    generate(folder);
    const url = await serve(join(folder, "out"));
    await page.route(
      (address) => address.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await page.goto(url);
    await expectText(player(page), "0 ");
    await editor(player(page)).fill("C0 06\n8F");
    await expectText(player(page), "1 ");
    expect((await resultOf(page, 1)).text).toBe("12:34");

    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.route(
      (address) => address.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await plain.goto(url);
    await expect(plain.locator("pre", { hasText: "C0 3F" })).toBeVisible();
  });
}

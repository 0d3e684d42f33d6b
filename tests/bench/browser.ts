// Measures the playground in Chromium. tools/bench-browser runs it.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

import { chromium, type Browser, type Page } from "@playwright/test";
import sirv from "sirv";

import type { PlaygroundPlayer } from "../../site/playground/player.ts";
import { chromiumArguments, chromiumPath, exposeWasmMemory, wasmBytes } from "../browser/chromium.ts";

const server = createServer(sirv("build/site", { dev: true }));
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
const ms = (value: number) => `${value.toFixed(1)} ms`;

async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  // tsx wraps named functions in this helper, also in the code that is sent to the page.
  await page.addInitScript("window.__name = (wrapped) => wrapped");
  await exposeWasmMemory(page);
  return page;
}

async function playground(browser: Browser, script: string): Promise<Page> {
  const page = await newPage(browser);
  await page.goto(site);
  await page.locator("segscope-player").evaluate(async (player: PlaygroundPlayer, text) => {
    await player.ready;
    player.open(text);
  }, script);
  return page;
}

async function typing(browser: Browser, pause: number, editorAlone = false): Promise<void> {
  const block = ["40", "C0 3F 00 06 00 5B 00 4F 00", "8F", "42 read 4", "wait 1ms"];
  const lines = Array.from({ length: 98 }, (_, index) => block[index % block.length]);
  const page = await playground(browser, [...lines, "40", "C8 0"].join("\n"));
  await page.getByRole("textbox", { name: "Script" }).press("Control+End");
  if (editorAlone) {
    await page.locator("segscope-player").evaluate((player: PlaygroundPlayer) => {
      Object.assign(player.running.controller, {
        edit: () => dispatchEvent(new Event("segscope-result")),
        pin: () => {},
      });
    });
  }
  const times = await page.locator("segscope-player").evaluateHandle((player) => {
    const measured = { board: [] as number[], rest: [] as number[], unchanged: 0 };
    const boardLabel = () => player.shadowRoot?.querySelector(".display")?.ariaLabel;
    let [pressed, before] = [0, boardLabel()];
    addEventListener("keydown", (event) => ([pressed, before] = [event.timeStamp, boardLabel()]), true);
    // A message posted in a frame's callback arrives once that frame has been laid out and painted.
    const painted = new MessageChannel();
    painted.port1.onmessage = ({ data }: MessageEvent<"board" | "rest">) =>
      measured[data].push(performance.now() - pressed);
    addEventListener("segscope-result", () =>
      requestAnimationFrame(() => {
        if (boardLabel() === before) measured.unchanged++;
        painted.port2.postMessage("board");
      }),
    );
    const ram = player.shadowRoot?.querySelector(".ram-tables") as Element;
    new MutationObserver(() => painted.port2.postMessage("rest")).observe(ram, {
      subtree: true,
      childList: true,
    });
    return measured;
  });
  for (let stroke = 0; stroke < 400; stroke++) {
    await page.keyboard.press(stroke % 2 === 0 ? String(1 + (stroke % 9)) : "Backspace");
    await page.waitForTimeout(pause);
  }
  const { board, rest, unchanged } = await times.jsonValue();
  if (!editorAlone && unchanged > 0)
    throw new Error(`${unchanged} timed frames did not show their keystroke`);
  const series: Record<string, number[]> = { [editorAlone ? "the editor alone" : "the board"]: board };
  // In a burst the other views wait for its end.
  if (rest.length >= board.length) series["every view"] = rest;
  for (const [what, measured] of Object.entries(series)) {
    // The browser is still compiling during the first hundred.
    const parts = { "first 100": measured.slice(0, 100), "next 300": measured.slice(100) };
    for (const [which, part] of Object.entries(parts)) {
      console.log(
        `Keystroke to painted frame, ${pause} ms apart, ${what}, ${which}: median ${ms(percentile(part, 0.5))}, 95th percentile ${ms(percentile(part, 0.95))}`,
      );
    }
  }
  await page.close();
}

async function anHourOfLoop(browser: Browser): Promise<void> {
  const page = await playground(browser, "8F\nloop\n40\nC0 3F 00 06 00\n42 read 4\nwait 20ms\nend");
  const session = await page.context().newCDPSession(page);
  const readings: string[] = [];
  for (const minutes of [1, 15, 30, 60]) {
    await page.locator("segscope-player").evaluate(async (player: PlaygroundPlayer, until) => {
      const { controller } = player.running;
      controller.skip(until - controller.status.now);
      while (controller.status.now < until) await new Promise((resolve) => setTimeout(resolve, 50));
    }, minutes * 60e9);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize } = await session.send("Runtime.getHeapUsage");
    readings.push(
      `${minutes} min ${((await wasmBytes(page)) / 1e6).toFixed(1)} + ${(usedSize / 1e6).toFixed(1)} MB`,
    );
  }
  console.log(`Memory in a loop, wasm + JavaScript: ${readings.join(", ")}`);
  await page.close();
}

async function hugeScript(browser: Browser, label: string, script: string): Promise<void> {
  const page = await playground(browser, "");
  const [longest, whole] = await page
    .locator("segscope-player")
    .evaluate(async (player: PlaygroundPlayer, text) => {
      const started = performance.now();
      let [last, worst] = [started, 0];
      player.open(text);
      for (let settled = 0; settled < 10; settled += player.running.controller.loading ? 0 : 1) {
        await new Promise(requestAnimationFrame);
        worst = Math.max(worst, performance.now() - last);
        last = performance.now();
      }
      return [worst, last - started] as const;
    }, script);
  console.log(
    `${label}: longest pause between frames ${ms(longest)}, done in ${(whole / 1000).toFixed(1)} s`,
  );
  await page.close();
}

const browser = await chromium.launch({ executablePath: chromiumPath, args: chromiumArguments });
const benchmarks: Record<string, () => Promise<void>> = {
  async typing() {
    await typing(browser, 60);
    await typing(browser, 60, true);
    await typing(browser, 150);
  },
  async huge() {
    await hugeScript(browser, "A 4 MB script", "C0 3F 06 5B 4F\n".repeat(270_000));
    await hugeScript(browser, "A run of 45 million edges", "repeat 110000\nC0 55:16\nend");
  },
  memory: () => anHourOfLoop(browser),
};
const chosen = process.argv.slice(2);
for (const [name, run] of Object.entries(benchmarks)) {
  if (chosen.length === 0 || chosen.includes(name)) await run();
}
await browser.close();
server.close();

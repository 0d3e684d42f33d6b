// Times an embed's start on a slow phone, for each built site that is named. tools/bench-embed runs it.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { chromiumArguments, chromiumPath } from "../browser/chromium.ts";

/** Lighthouse's slow 4G, and its slowdown for a mid-range phone. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const CPU_SLOWDOWN = 4;
const LOADS = 15;

const INLINE = "<segscope-player>40\nC0 3F\n8F</segscope-player>";
const PRELOAD = '<link rel="preload" href="embed/segscope.wasm" as="fetch" crossorigin>';
const DARK = '<segscope-player views="board editor problems">40\nC0 3F 00:15\n80</segscope-player>';
const PAGES: Record<string, string> = {
  "An inline script": INLINE,
  "The same, with a preload link": PRELOAD + INLINE,
  "An example": '<segscope-player example="tm1638/welcome" views="board waveform"></segscope-player>',
  "30 players": '<segscope-player views="board waveform">40\nC0 3F\n8F</segscope-player>'.repeat(30),
  "A first fix, from its click": DARK,
};
const MEDIA_TYPES: Record<string, string> = { ".js": "text/javascript", ".wasm": "application/wasm" };

/** Serves a site's files gzipped, as a static host does, and at `/?body=…` a page that loads its embed. */
async function serve(site: string): Promise<string> {
  const zipped = new Map<string, Promise<Buffer>>();
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    if (pathname === "/") {
      const head = '<link rel="icon" href="data:,"><script type="module" src="embed/segscope.js"></script>';
      response.writeHead(200, { "Content-Type": "text/html" });
      return response.end(`<!doctype html>${head}${searchParams.get("body")}`);
    }
    if (!zipped.has(pathname)) zipped.set(pathname, readFile(join(site, pathname)).then(gzipSync));
    response.writeHead(200, { "Content-Type": MEDIA_TYPES[extname(pathname)], "Content-Encoding": "gzip" });
    response.end(await zipped.get(pathname));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve).unref());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** Sets `timed` to the time from navigation, or from a click, until the next result has been painted. */
const STOPWATCH = `
  function timeFrom(start) {
    window.timed = new Promise((resolve) => {
      const painted = () => setTimeout(() => resolve(performance.now() - start));
      addEventListener("segscope-result", () => requestAnimationFrame(painted), { once: true });
    });
  }
  timeFrom(0);
  addEventListener("click", (event) => timeFrom(event.timeStamp), true);`;

const browser = await chromium.launch({ executablePath: chromiumPath, args: chromiumArguments });

/** Each load has a new context, and so an empty cache. */
async function timeOneLoad(address: string, body: string): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 412, height: 823 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await page.addInitScript(STOPWATCH);
  await page.goto(`${address}?${new URLSearchParams({ body })}`);
  if (body === DARK) await page.getByRole("button", { name: "Find a fix" }).click();
  const time = await page.evaluate<number>("timed");
  await page.close();
  return time;
}

const sites = await Promise.all(process.argv.slice(2).map(async (site) => ({ site, at: await serve(site) })));
for (const [name, body] of Object.entries(PAGES)) {
  const series = sites.map((each) => ({ ...each, times: [] as number[] }));
  // The sites take turns, so that a busy moment on the machine slows them alike.
  for (let load = 0; load < LOADS; load++) {
    for (const { at, times } of series) times.push(await timeOneLoad(at, body));
  }
  for (const { site, times } of series) {
    const sorted = times.map(Math.round).sort((a, b) => a - b);
    console.log(`${name}, ${site}: median ${sorted[LOADS >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)}`);
  }
}
await browser.close();

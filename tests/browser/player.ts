// What the playground's and the embed's tests share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import sirv from "sirv";

import type { Result, SegscopePlayer } from "../../web/src/types.ts";
import { binaries } from "../tools/segscope.ts";

interface Fixtures {
  /** A temporary folder. */
  folder: string;
  /** Serves a folder from an origin of its own, and gives its address. */
  serve: (folder: string, headers?: Record<string, string>) => Promise<string>;
}

export const test = base.extend<Fixtures>({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "segscope-"));
    await use(folder);
    rmSync(folder, { recursive: true });
  },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
  serve: async ({}, use) => {
    const stops: (() => void)[] = [];
    await use(async (folder, headers = {}) => {
      const files = sirv(folder, { dev: true });
      const server = createServer((request, response) => {
        for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
        files(request, response);
      });
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      stops.push(() => server.close().closeAllConnections());
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    });
    for (const stop of stops) stop();
  },
});

type Scope = Page | Locator;

export const editor = (scope: Scope) => scope.getByRole("textbox", { name: "Script" });
export const button = (scope: Scope, name: string) => scope.getByRole("button", { name, exact: true });
export const plot = (scope: Scope) => scope.getByRole("group", { name: "Waveform." });

export async function expectText(scope: Scope, text: string): Promise<void> {
  await expect.poll(() => scope.getByRole("img").getAttribute("aria-label")).toContain(`"${text}`);
}

export const resultOf = (page: Page, index = 0): Promise<Result> =>
  page
    .locator("segscope-player")
    .nth(index)
    .evaluate(async (player: SegscopePlayer) => {
      await player.ready;
      return player.result as Result;
    });

export const scriptOf = (page: Page) =>
  page.locator("segscope-player").evaluate((player: SegscopePlayer) => player.script);

/** `fill` may return before CodeMirror has reported the change, so this waits until the player has it. */
export async function write(page: Page, script: string): Promise<void> {
  await editor(page).fill(script);
  await expect.poll(() => scriptOf(page)).toBe(script);
}

export async function openPlayground(page: Page, script?: string): Promise<void> {
  await page.goto("./");
  await expectText(page, "");
  if (script !== undefined) await write(page, script);
}

/** Opens the first example or draft that the picker finds for these words. */
export async function pick(page: Page, words: string): Promise<void> {
  await button(page, "Examples").click();
  await page.getByLabel("Search the examples").fill(words);
  await page.keyboard.press("Enter");
}

export const vcdOf = (script: string) =>
  execFileSync(`${binaries}/segscope`, ["export", "-", "--to", "vcd"], {
    input: script,
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });

export const openFile = (page: Page, name: string, buffer: Buffer) =>
  page.getByLabel("File to open").setInputFiles({ name, mimeType: "application/octet-stream", buffer });

/** Clicks a button, and gives the name and the text of the file that it downloads. */
export async function downloaded(page: Page, name: string): Promise<[string, string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

export const asksBeforeClosing = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

export const refuseStorage = (page: Page) =>
  page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .options({ rules: { "label-content-name-mismatch": { enabled: true } } })
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html} ${nodes[0]?.failureSummary}`)).toEqual(
    [],
  );
}

/** Counts the frames asked for and the changes made to a player while `wait` lasts. */
export async function activityDuring(page: Page, wait: () => Promise<void>): Promise<number> {
  const counter = await page.evaluateHandle(() => {
    const counted = { events: 0 };
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (counted.events++, request(callback));
    const observer = new MutationObserver((changes) => (counted.events += changes.length));
    for (const player of document.querySelectorAll("segscope-player")) {
      observer.observe(player.shadowRoot as Node, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    }
    return counted;
  });
  await wait();
  return counter.evaluate(({ events }) => events);
}

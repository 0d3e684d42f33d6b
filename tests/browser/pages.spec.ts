import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page, test } from "@playwright/test";
import sirv from "sirv";

import { writeServiceWorker } from "../../site/generator/offline.ts";
import type { Result, SegscopePlayer } from "../../web/src/types.ts";

const SITE = new URL("../../build/site/", import.meta.url);

const foldersIn = (path: string): string[] =>
  readdirSync(new URL(path, SITE), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${path}${name}/`);

const forwards = (folder: string): boolean =>
  readFileSync(new URL(`${folder}index.html`, SITE), "utf8").includes('http-equiv="refresh"');

const resultOf = (figure: Locator): Promise<Result | null> =>
  figure.locator("segscope-player").evaluate(async (player: SegscopePlayer) => {
    await player.ready;
    return player.result;
  });

async function openWithPlayers(page: Page, path: string): Promise<void> {
  await page.goto(path);
  await page.evaluate(async () => {
    await customElements.whenDefined("segscope-player");
    await Promise.all(
      [...document.querySelectorAll<SegscopePlayer>("segscope-player")].map((each) => each.ready),
    );
  });
}

test.describe("a datasheet", () => {
  test("runs a command when its row is clicked, and Reset keeps to that row", async ({ page }) => {
    await page.goto("chips/tm1638/#commands");
    const figure = page.locator(".picker", { has: page.getByRole("group", { name: "Commands" }) });
    await figure.getByRole("button", { name: "C0 3F" }).click();
    const board = figure.getByRole("img", { name: /02345678/ });
    await expect(board).toBeVisible();
    await figure.getByRole("button", { name: "Reset" }).click();
    await expect(board).toBeVisible();
    await figure.getByRole("button", { name: "8A display on, 4/16" }).click();
    await expect.poll(async () => (await resultOf(figure))?.display).toEqual({ on: true, duty: 4 });
  });

  test("links the key map and the board, both ways", async ({ page }) => {
    await page.goto("chips/tm1638/#keys");
    const figure = page.locator(".keymap");
    const entry = figure.locator('[data-key="K2-KS8"]');
    await entry.click();
    await expect.poll(async () => (await resultOf(figure))?.reads.at(-1)).toEqual([0, 0, 0, 0x20]);
    await figure.getByRole("button", { name: "Reset" }).click();
    await expect(entry).toHaveAttribute("aria-pressed", "false");
    await figure
      .locator("segscope-player")
      .getByRole("button", { name: "K3-KS1" })
      .click({ modifiers: ["Shift"] });
    await expect(figure.locator("button.read")).toHaveAttribute("data-key", "K3-KS1");
  });

  test("turns a slider red past its limit, and the model agrees", async ({ page }) => {
    await page.goto("chips/tm1638/#timing");
    const figure = page.locator(".timing");
    const slider = figure.getByRole("slider", { name: /Data set-up/ });
    await slider.fill("95");
    await expect(slider).toHaveAttribute("aria-valuetext", /95.ns, too short/);
    await expect(figure.locator(".measure.broken")).toHaveText(/tSETUP 95.ns/);
    await expect(figure.getByText(/Data set-up .*95.ns/).last()).toBeVisible();
    await slider.fill("100");
    await expect(figure.locator(".broken")).toHaveCount(0);
    await expect
      .poll(async () => (await resultOf(figure))?.diagnostics.map(({ code }) => code))
      .not.toContain("setup-time");
  });

  test("marks the flowchart's step as the script is stepped", async ({ page }) => {
    await page.goto("chips/tm1638/");
    const figure = page.locator(".flowchart").first();
    await figure.scrollIntoViewIfNeeded();
    await figure.getByRole("button", { name: "Go to the start" }).click();
    await figure.getByRole("combobox", { name: "Step by" }).selectOption("frame");
    const marked = new Set<string>();
    await expect(async () => {
      await figure.getByRole("button", { name: "Step forwards" }).click();
      await expect(figure.locator(".node.current")).toHaveCount(1);
      marked.add((await figure.locator(".node.current .words").textContent()) ?? "");
      expect([...marked]).toEqual(
        expect.arrayContaining(["16 bytes from 00H", "display on, 14/16", "read keys"]),
      );
    }).toPass({ intervals: [50] });
  });

  test("opens a figure on the frame that it is about", async ({ page }) => {
    await page.setViewportSize({ width: 375, height: 700 });
    await page.goto("chips/tm1638/#keys");
    await page.locator(".keymap segscope-player").scrollIntoViewIfNeeded();
    await expect(page.locator(".keymap .plot").getByText(/^read keys/)).toBeVisible();
    const figure = page.locator("#sequences ~ .list").first();
    await figure.getByRole("button", { name: "An address past the end" }).click();
    await expect(figure.locator(".plot").getByText("D0", { exact: true })).toBeVisible();
  });

  test("takes the edit that a caption invites without an error", async ({ page }) => {
    await page.goto("chips/tm1649/");
    const figure = page.locator("figure.live").first();
    const editor = figure.getByRole("textbox");
    await editor.fill((await editor.inputValue()).replace("C0 76", "C0 39"));
    await expect.poll(async () => (await resultOf(figure))?.text).toBe("CELL0 49");
    expect((await resultOf(figure))?.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  });

  test("has a circuit that follows the script, its keys and its steps", async ({ page }) => {
    await page.goto("chips/tm1638/#circuit");
    const figure = page.locator(".circuit").first();
    const nets = (state: string): Promise<unknown[]> =>
      figure.locator(`.net${state}`).evaluateAll((all) => all.map((net) => net.getAttribute("data-net")));
    await expect.poll(() => nets(".active:not(.kind-bus)")).toEqual(["SEG2", "SEG3", "GRID1"]);
    await figure.getByRole("slider", { name: "Whose turn it is" }).fill("6");
    await expect(figure.locator(".reading")).toHaveText(
      "In its turn GRID7 is low, and SEG1, SEG2 and SEG3 are high.",
    );

    await figure.locator('[data-switch="K2-KS5"]').click();
    await expect.poll(() => nets(".held")).toEqual(["SEG5", "K2"]);
    await expect.poll(async () => (await resultOf(figure))?.reads.at(-1)).toEqual([0, 0, 2, 0]);
    // With no diodes, a second key on K2 joins SEG5 to SEG1.
    await figure
      .locator("segscope-player")
      .getByRole("button", { name: "K2-KS1" })
      .click({ modifiers: ["Shift"] });
    await expect(figure.locator(".reading")).toContainText("SEG1, SEG2, SEG3 and SEG5 are high");

    await figure.getByRole("button", { name: "Go to the start" }).click();
    await expect(figure.locator(".light.on")).toHaveCount(0);
    await expect(figure.locator('[data-level="STB"]')).toHaveText("1");
    await figure.getByRole("combobox", { name: "Step by" }).selectOption("edge");
    await figure.getByRole("button", { name: "Step forwards" }).click();
    await expect(figure.locator('[data-level="STB"]')).toHaveText("0");

    await figure.getByRole("textbox").fill('board qyf\ntext "8888"\n8F');
    await expect(figure.locator(".reading")).toContainText("another chip or board");
    await expect(figure.locator(".light.on")).toHaveCount(0);
  });

  test("stays at the section that a diagnostic links to, while the players start", async ({ page }) => {
    await openWithPlayers(page, "chips/tm1649/#timing");
    await expect(page.locator("#timing")).toBeInViewport();
  });

  test("of a second source is a row on its original's", async ({ page }) => {
    await page.goto("chips/pt6964/");
    await expect(page).toHaveURL(/chips\/tm1628\/#second-sources$/);
    await expect(page.getByRole("cell", { name: "PT6964, by Princeton" })).toBeInViewport();
  });

  test("shows a fault and then its fix", async ({ page }) => {
    await page.goto("troubleshooting/#six-digits");
    const figure = page.locator("#six-digits ~ .repair").first();
    await expect(figure.getByRole("img", { name: /321654/ })).toBeVisible();
    await figure.getByRole("button", { name: "The fix" }).click();
    await expect(figure.getByRole("img", { name: /123456/ })).toBeVisible();
  });

  test("and every other page fits a phone, starts its players and stays on its host", async ({
    page,
    baseURL,
  }) => {
    test.slow();
    await page.setViewportSize({ width: 375, height: 700 });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(baseURL ?? "") || faults.push(request.url()));
    page.on("response", (response) => response.status() < 400 || faults.push(response.url()));
    for (const path of [
      "chips/",
      "troubleshooting/",
      "modules/",
      "learn/",
      "search/?q=8F",
      ...foldersIn("chips/").filter((folder) => !forwards(folder)),
      ...foldersIn("learn/"),
    ]) {
      await openWithPlayers(page, path);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
    }
    expect(faults).toEqual([]);
  });

  // Between them these have every kind of figure.
  for (const [path, colorScheme, width] of [
    ["chips/tm1748/", "light", 1280],
    ["chips/ttr38oa1f/", "dark", 375],
    ["chips/max7219/", "dark", 375],
    ["chips/", "dark", 1280],
    ["modules/", "light", 375],
    ["learn/", "light", 375],
    ["search/?q=42", "dark", 375],
    ["learn/segments/", "dark", 1280],
  ] as const) {
    test(`has no axe-core violation: ${path}, ${colorScheme}, ${width} px`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await openWithPlayers(page, path);
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ["violations"] })
        .analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""}`)).toEqual([]);
    });
  }
});

test.describe("the search", () => {
  test("starts from any page's header, follows typing, and is still there after Back", async ({ page }) => {
    await page.goto("learn/segments/");
    await page.getByRole("searchbox").fill("0x8f");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("list", { name: "As a command" })).toContainText("8F display on, 14/16");
    await page.getByRole("searchbox").fill("digits backwards");
    await page.getByRole("link", { name: "123456 shows as 321654" }).click();
    await expect(page.locator("#six-digits")).toBeInViewport();
    await page.goBack();
    await expect(page.getByRole("link", { name: "123456 shows as 321654" })).toBeVisible();
  });

  test("keeps a query as text", async ({ page }) => {
    await page.goto(`search/?q=${encodeURIComponent("<xmp>zzz</xmp>")}`);
    await expect(page.getByRole("status")).toContainText("Nothing matches “<xmp>zzz</xmp>”");
  });
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("the site works offline after one visit, and takes up a new publish", async ({ page }) => {
    const host = mkdtempSync(join(tmpdir(), "segscope-host-"));
    const folder = join(host, "a/path");
    cpSync(SITE, folder, { recursive: true });
    const files = sirv(host, { dev: true });
    let online = true;
    const server = createServer((request, response) =>
      online ? files(request, response) : request.socket.destroy(),
    );
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const root = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a/path/`;
    const copies = (): Promise<string[]> => page.evaluate(() => caches.keys());

    try {
      await page.goto(`${root}learn/`);
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      const [first] = await copies();
      online = false;
      await page.goto(`${root}chips/tm1638/`);
      await expect(page.getByRole("img", { name: /HELL0 42/ }).first()).toBeVisible();
      await page.goto(`${root}search/?q=8F`);
      await expect(page.getByRole("list", { name: "As a command" })).toContainText("display on");
      await page.goto(`${root}index.html#example=tm1637/mistake-six-digit-order`);
      await expect(page.getByRole("img", { name: /321654/ }).first()).toBeVisible();
      await page.getByRole("button", { name: "Export" }).click();
      await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "VCD" }).click()]);

      writeFileSync(join(folder, "learn/index.html"), "<!doctype html><title>Second edition</title>");
      await writeServiceWorker(folder);
      online = true;
      await page.goto(`${root}learn/`);
      await expect(page).toHaveTitle("Second edition");
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect.poll(copies).not.toContain(first);
      expect(await copies()).toHaveLength(1);
      online = false;
      await page.reload();
      await expect(page).toHaveTitle("Second edition");
    } finally {
      server.closeAllConnections();
      server.close();
      rmSync(host, { recursive: true });
    }
  });
});

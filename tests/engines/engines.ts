// Firefox and WebKit behind one small interface. Playwright drives only its own builds of them, not Debian's.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import puppeteer from "puppeteer-core";
import { Builder, Origin } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

export interface Engine {
  open(address: string): Promise<unknown>;
  /** The value of an expression in the page. A promise is waited for. */
  evaluate(expression: string): Promise<unknown>;
  /** Types on the keyboard. */
  type(text: string): Promise<void>;
  /** Moves the mouse there, and holds its button down. */
  press(x: number, y: number): Promise<void>;
  release(): Promise<void>;
  close(): Promise<void>;
}

const WINDOW = { width: 1440, height: 900 };

const onPath = (...names: string[]): string | undefined =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

async function firefox(): Promise<Engine> {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"),
    defaultViewport: WINDOW,
    timeout: 120_000,
  });
  const page = await browser.newPage();
  return {
    open: (address) => page.goto(address, { timeout: 120_000 }),
    evaluate: (expression) => page.evaluate(expression),
    type: (text) => page.keyboard.type(text),
    async press(x, y) {
      await page.mouse.move(x, y);
      await page.mouse.down();
    },
    release: () => page.mouse.up(),
    close: () => browser.close(),
  };
}

async function webkit(): Promise<Engine> {
  const port = await findFreePort("127.0.0.1");
  const screen = `--server-args=-screen 0 ${WINDOW.width}x${WINDOW.height}x24`;
  const server = spawn("xvfb-run", ["--auto-servernum", screen, "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    // Without a GPU, painting in plain software costs far less than on an emulated one.
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" },
  });
  await once(server, "spawn");
  const stop = () => void process.kill(-(server.pid as number));
  try {
    await waitForServer(`http://127.0.0.1:${port}`, 60_000);
    const driver = await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(`http://127.0.0.1:${port}`)
      .withCapabilities({ browserName: "MiniBrowser" })
      .build();
    return {
      open: (address) => driver.get(address),
      evaluate: (expression) => driver.executeScript(`return ${expression}`),
      type: (text) => driver.actions().sendKeys(text.replaceAll("\n", "\uE006")).perform(),
      press: (x, y) =>
        driver.actions().move({ x, y, origin: Origin.VIEWPORT, duration: 0 }).press().perform(),
      release: () => driver.actions().release().perform(),
      close: () => driver.quit().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const engines = { Firefox: firefox, WebKit: webkit };

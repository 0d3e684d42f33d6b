// What a person does on a page and sees there, in any engine.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

import type { Engine } from "./engines.ts";

const PATIENCE_MS = 90_000;

/** An expression for the first match in the page or in a player, or null. */
const element = (selector: string): string =>
  `([document, ...[...document.querySelectorAll("segscope-player")].map((player) => player.shadowRoot)]
     .map((root) => root?.querySelector(${JSON.stringify(selector)})).find(Boolean) ?? null)`;

export class User {
  constructor(
    readonly engine: Engine,
    private readonly site: string,
  ) {}

  /** Opens a page of the site, and waits for its first player's board. */
  async visit(path: string): Promise<void> {
    await this.engine.open(this.site + path);
    await this.seesDisplay("");
  }

  /** Waits until the expression's value has the words. */
  async waitFor(expression: string, words: string): Promise<void> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(50)) {
      const value = await this.engine.evaluate(expression);
      if (typeof value === "string" && value.includes(words)) return;
      assert.ok(Date.now() < deadline, `Wanted ${JSON.stringify(words)} in: ${String(value).slice(0, 2000)}`);
    }
  }

  /** The board's digits begin with this text. */
  seesDisplay(text: string): Promise<void> {
    return this.waitFor(`${element('[role="img"]')}?.getAttribute("aria-label")`, `"${text}`);
  }

  /** The words are somewhere on the page or in its first player. */
  reads(words: string): Promise<void> {
    const player = 'document.querySelector("segscope-player")?.shadowRoot?.textContent';
    return this.waitFor(`document.body.innerText + ${player}`, words);
  }

  async hold(selector: string): Promise<void> {
    await this.waitFor(`${element(selector)} && "found"`, "found");
    const [x, y] = (await this.engine.evaluate(`((target) => {
      target.scrollIntoView({ block: "center" });
      const { x, y, width, height } = target.getBoundingClientRect();
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    })(${element(selector)})`)) as number[];
    await this.engine.press(x, y);
  }

  async click(selector: string): Promise<void> {
    await this.hold(selector);
    await this.engine.release();
  }

  /** Empties the editor, and types into it. */
  async typeScript(script: string): Promise<void> {
    await this.engine.evaluate('document.querySelector("segscope-player").script = ""');
    await this.click('[aria-label="Script"]');
    await this.engine.type(script);
  }

  /** Drops files on the page. No driver can drag from the desktop, so the event is made in the page. */
  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    const encoded = Object.entries(files).map(([name, bytes]) => [
      name,
      Buffer.from(bytes).toString("base64"),
    ]);
    await this.engine.evaluate(`((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of files)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      return document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    })(${JSON.stringify(encoded)})`);
  }
}

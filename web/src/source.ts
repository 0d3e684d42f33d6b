// Finds a player's script and board from its attributes and content.
import { fetchOk, type PlayerCore } from "./core/module.ts";
import type { SetupChoice } from "./controller.ts";

/** Without the blank ends and the indentation that the page's markup gave it. */
export function inlineScript(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indents = lines
    .filter((line) => line.trim() !== "")
    .map((line) => line.length - line.trimStart().length);
  const indent = indents.reduce((least, each) => Math.min(least, each), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}

async function fetchText(url: string, core: Promise<PlayerCore>): Promise<string> {
  const bytes = await (await fetchOk(url)).arrayBuffer();
  return (await core).decodeText(new Uint8Array(bytes));
}

export async function findScript(element: HTMLElement, core: Promise<PlayerCore>): Promise<string> {
  const src = element.getAttribute("src");
  const example = element.getAttribute("example");
  if (src) return fetchText(src, core);
  if (example) return (await import("./examples.ts")).loadExample(example);
  return inlineScript(element.textContent);
}

/** A `board` with a dot or a slash in it is the address of a board file. */
export async function findChoice(element: HTMLElement, core: Promise<PlayerCore>): Promise<SetupChoice> {
  const chip = element.getAttribute("chip") ?? "";
  const board = element.getAttribute("board") ?? "";
  if (!/[./]/.test(board)) return { chip, board, boardText: "" };
  return { chip, board: "", boardText: (await fetchText(board, core)) || "\n" };
}

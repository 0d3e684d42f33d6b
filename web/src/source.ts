// Finds a player's script and board from its attributes and content.
import { fetchBytes, type PlayerCore } from "./core/module.ts";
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

export async function findScript(element: HTMLElement, core: Promise<PlayerCore>): Promise<string> {
  const src = element.getAttribute("src");
  const example = element.getAttribute("example");
  if (src) {
    const bytes = await fetchBytes(src);
    return (await core).decodeText(bytes);
  }
  if (example) return (await import("./examples.ts")).loadExample(example);
  return inlineScript(element.textContent);
}

/** A `board` with a dot or a slash in it is the address of a board file. */
export async function findChoice(element: HTMLElement, core: Promise<PlayerCore>): Promise<SetupChoice> {
  const chip = element.getAttribute("chip") ?? "";
  const board = element.getAttribute("board") ?? "";
  if (!/[./]/.test(board)) return { chip, board, boardText: "" };
  const bytes = await fetchBytes(board);
  return { chip, board: "", boardText: (await core).decodeText(bytes) || "\n" };
}

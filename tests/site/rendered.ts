// The pages as the generator writes them, and ways to look inside.
import assert from "node:assert/strict";

import { loadModel, runScript } from "../../site/generator/model.ts";
import { renderPages } from "../../site/generator/pages.ts";

export const model = loadModel();
export const pages = renderPages(model);

const unescape = (text: string): string =>
  text.replaceAll("&quot;", '"').replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

/** The first group of each match, as plain text. */
export const findAll = (html: string, pattern: RegExp): string[] =>
  [...html.matchAll(pattern)].map(([, text = ""]) => unescape(text));

export function pageAt(path: string): string {
  const html = pages.get(path);
  assert.ok(html, `There is no page ${path}`);
  return html;
}

/** The codes of a run's diagnostics that have one of these severities. */
export const codesOf = (script: string, ...severities: string[]): string[] =>
  runScript(script)
    .diagnostics.filter(({ severity }) => severities.includes(severity))
    .map(({ code }) => code);

export const lessonPaths = [...pages.keys()].filter((path) => /^learn\/./.test(path));

export function exerciseIn(path: string): { exercise: string; solution: string } {
  const [exercise = ""] = findAll(pageAt(path), /exercise"><segscope-player[^>]*><pre>([^<]*)/g);
  const [solution = ""] = findAll(pageAt(path), /<pre class="solution">([^<]*)/g);
  return { exercise, solution };
}

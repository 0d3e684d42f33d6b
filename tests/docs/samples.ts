// The fenced code blocks of the README and the docs.
import { readFileSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

import MarkdownIt from "markdown-it";

export interface Sample {
  page: string;
  line: number;
  language: string;
  code: string;
}

const root = fileURLToPath(new URL("../..", import.meta.url));

/** A block that names no language is a script, unless it looks like commands or a diagram. */
function languageOf(code: string): string {
  if (code.startsWith("$ ")) return "console";
  if (/^(segscope|tools\/|cmake |ctest |printf |np[mx] )/.test(code)) return "sh";
  return /[─│►]/.test(code) ? "text" : "segscope";
}

const pages = readdirSync(`${root}docs`).filter((name) => name.endsWith(".md"));

export const samples: Sample[] = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
  new MarkdownIt()
    .parse(readFileSync(root + page, "utf8"), {})
    .filter(({ type }) => type === "fence")
    .map(({ map, info, content }) => ({
      page,
      line: (map?.[0] ?? 0) + 1,
      language: info.trim() || languageOf(content),
      code: content,
    })),
);

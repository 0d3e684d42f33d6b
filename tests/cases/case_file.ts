// Reads a .cases file. docs/development.md describes the form.

export interface Case {
  name: string;
  line: number;
  /** `run`, or the word after the `@` on the case's first line. */
  command: string;
  args: string[];
  script: string;
  checks: string[];
}

/** Splits at spaces, except inside double quotes. */
const wordsOf = (text: string): string[] =>
  [...text.matchAll(/"([^"]*)"|\S+/g)].map((match) => match[1] ?? match[0]);

export function parseCases(text: string): Case[] {
  const cases: Case[] = [];
  text.split(/\r?\n/).forEach((line, index) => {
    const last = cases.at(-1);
    if (line.startsWith("== ")) {
      cases.push({ name: line.slice(3), line: index + 1, command: "run", args: [], script: "", checks: [] });
    } else if (!last) {
      return;
    } else if (line.startsWith("=> ")) {
      last.checks.push(line.slice(3));
    } else if (line.startsWith("@") && index === last.line) {
      [last.command = "", ...last.args] = wordsOf(line.slice(1));
    } else if (last.checks.length === 0) {
      last.script += `${line}\n`;
    } else if (line.trim() !== "" && !line.startsWith("#")) {
      throw new Error(`Line ${index + 1} follows a case's checks, and is neither a check nor a new case.`);
    }
  });
  return cases;
}

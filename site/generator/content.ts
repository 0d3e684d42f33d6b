// Reads the Markdown files, with their front matter, `::include` lines and `{{variables}}`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../content/", import.meta.url));

export type Variables = Readonly<Record<string, string>>;

export interface Source {
  file: string;
  variables: Variables;
  body: string;
}

/** `name=value name="several words"` */
export function parseOptions(text: string): Variables {
  const option = /([\w-]+)=(?:"([^"]*)"|([^\s"]+))/g;
  const rest = text.replace(option, "").trim();
  if (rest !== "") throw new Error(`Expected name=value, but found "${rest}"`);
  return Object.fromEntries(
    [...text.matchAll(option)].map(([, name = "", quoted, bare]) => [name, quoted ?? bare ?? ""]),
  );
}

export function required(variables: Variables, name: string): string {
  const value = variables[name];
  if (value === undefined) throw new Error(`"${name}" is not set`);
  return value;
}

function read(file: string): string {
  if (!existsSync(FOLDER + file)) throw new Error(`site/content/${file} is missing`);
  return readFileSync(FOLDER + file, "utf8").replaceAll("\r\n", "\n");
}

function expand(text: string, variables: Variables): string {
  return text
    .replace(/\{\{([\w-]+)\}\}/g, (_, name: string) => required(variables, name))
    .replace(/^::include (\S+)(.*)$/gm, (_, name: string, options: string) =>
      expand(read(`shared/${name}.md`), { ...variables, ...parseOptions(options) }).trimEnd(),
    );
}

export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(`site/content/${file}: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    });
  }
}

export function readSource(file: string, given: Variables = {}): Source {
  const [, head = "", body = ""] = /^(?:---\n(.*?)\n---\n)?(.*)$/s.exec(read(file)) ?? [];
  const own = [...head.matchAll(/^([\w-]+): (.*)$/gm)].map(
    ([, name = "", value = ""]) => [name, value] as const,
  );
  const variables = { ...given, ...Object.fromEntries(own) };
  return { file, variables, body: inFile(file, () => expand(body, variables)) };
}

export const listSources = (folder: string): string[] =>
  readdirSync(FOLDER + folder)
    .filter((name) => name.endsWith(".md"))
    .sort()
    .map((name) => `${folder}/${name}`);

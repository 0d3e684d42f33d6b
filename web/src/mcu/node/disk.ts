// Reads a program and its libraries from the disk.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ProgramError } from "../engine.ts";
import {
  asProject,
  cleanPath,
  isBaggage,
  isSource,
  kindOf,
  MOST_BYTES,
  MOST_FILES,
  stemOf,
  tooLarge,
} from "../files.ts";
import type { ProgramFile } from "../types.ts";

export interface DiskFile extends ProgramFile {
  /** Its path as the user knows it. */
  onDisk?: string;
}

const DEEPEST = 12;
const MOST_ZIP_BYTES = 256 << 20;
const REASONS: Record<string, string> = {
  ENOENT: "No such file or directory",
  EACCES: "Permission denied",
  EISDIR: "Is a directory",
};

export function cannot(verb: string, path: string, error: unknown): ProgramError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new ProgramError({
    code: "syntax",
    message: `Cannot ${verb} ${path}: ${REASONS[code] ?? message}`,
    hint: "Check the path.",
  });
}

/** `-` is standard input. */
export function readBytes(path: string): Uint8Array {
  try {
    if (path !== "-" && statSync(path).size > (/\.zip$/i.test(path) ? MOST_ZIP_BYTES : MOST_BYTES))
      throw tooLarge(path);
    return readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw error instanceof ProgramError ? error : cannot("read", path, error);
  }
}

function kindAt(path: string): "file" | "folder" | undefined {
  try {
    const status = statSync(path);
    return status.isDirectory() ? "folder" : status.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

/** The source files in a folder, relative to it. `enters` says which folders to look in. */
function sourcesIn(root: string, enters: (folder: string) => boolean): string[] {
  const found: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    let names: string[];
    try {
      names = readdirSync(join(root, folder)).sort();
    } catch {
      continue;
    }
    for (const name of names) {
      const path = folder + name;
      const kind = kindAt(join(root, path));
      if (kind === "file" && isSource(path)) found.push(path);
      if (kind === "folder" && !isBaggage(`${path}/`) && enters(path) && path.split("/").length < DEEPEST)
        folders.push(`${path}/`);
    }
    if (found.length > MOST_FILES || folders.length > MOST_FILES) throw tooLarge(root);
  }
  return found;
}

const read = (root: string, path: string, prefix = ""): DiskFile => ({
  path: cleanPath(prefix + path),
  content: readBytes(join(root, path)),
  onDisk: join(root, path),
});

/**
 * What a file can use from its own folder. A sketch in a folder of its name has all that is there, as in the
 * Arduino IDE. Any other file gets only the headers or modules that it names, and what those name in turn.
 */
function neighboursOf(file: DiskFile, root: string): DiskFile[] {
  const isPython = kindOf(file.path) === "micropython";
  if (/\.(ino|pde)$/i.test(file.path) && basename(resolve(root)) === stemOf(file.path)) {
    const paths = sourcesIn(root, (folder) => /^src(\/|$)/.test(folder));
    return paths.filter((path) => !/\.(py|hex)$/i.test(path)).map((path) => read(root, path));
  }
  const files = new Map([[file.path, file]]);
  for (const { path, content } of files.values()) {
    const text = Buffer.from(content).toString();
    for (const named of isPython ? modulesIn(text, root) : includesBeside(text, path)) {
      if (files.size > MOST_FILES) throw tooLarge(root);
      if (!files.has(named) && kindAt(join(root, named)) === "file") files.set(named, read(root, named));
    }
  }
  return [...files.values()];
}

function includesBeside(text: string, path: string): string[] {
  const names = Array.from(text.matchAll(/^\s*#\s*include\s*["<]([^">\n]+)/gm), ([, name = ""]) => name);
  const headers = [path, ...names.map((name) => join(dirname(path), name).replaceAll("\\", "/"))];
  return headers
    .filter((header) => isSource(header) && !header.startsWith("../"))
    .flatMap((header) =>
      /\.h(pp)?$/.test(header)
        ? ["", ".cpp", ".c"].map((end) => (end ? header.replace(/\.\w+$/, end) : header))
        : [header],
    );
}

function modulesIn(text: string, root: string): string[] {
  const words = (text.match(/^\s*(?:import|from)\s.*/gm) ?? []).flatMap((line) => line.match(/\w+/g) ?? []);
  return [...new Set(words)].flatMap((word) =>
    [word, `lib/${word}`].flatMap((name) => [
      `${name}.py`,
      ...sourcesIn(join(root, name), () => true).map((path) => `${name}/${path}`),
    ]),
  );
}

/** Each path is a file, a folder or a zip. The first is the program, or holds it. */
export function readProgram(given: readonly (string | ProgramFile)[]): DiskFile[] {
  const named: DiskFile[] = [];
  const neighbours: DiskFile[] = [];
  given.forEach((path, index) => {
    if (typeof path !== "string") {
      named.push(path);
    } else if (kindAt(path) === "folder") {
      const files = sourcesIn(path, () => true).map((file) =>
        read(path, file, `${basename(resolve(path))}/`),
      );
      named.push(...(index === 0 ? asProject(path, files) : files));
    } else {
      const file = { path: cleanPath(basename(path)), content: readBytes(path), onDisk: path };
      named.push(file);
      if (isSource(file.path) && kindOf(file.path) !== "hex")
        neighbours.push(...neighboursOf(file, dirname(path)));
    }
  });
  return [...named, ...neighbours];
}

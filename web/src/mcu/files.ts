// Turns what a user gives (text, bytes or zips) into a program's source files.
import { unzipSync } from "fflate";
import { ProgramError } from "./engine.ts";
import type { ProgramFile, ProgramKind } from "./types.ts";

export interface SourceFile {
  path: string;
  text: string;
}

export const MOST_FILES = 2000;
export const MOST_BYTES = 16 << 20;

const SOURCE = /\.(ino|pde|c|cc|cpp|cxx|h|hh|hpp|hxx|inc|inl|ipp|tpp|tcc|py|hex|ihx)$/i;
/** Folders that a library carries but does not need. */
const BAGGAGE = /(^|\/)(\.[^/]+|__MACOSX|__pycache__|node_modules|examples?|extras?|docs?|tests?)\//i;

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
/** With its final slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, "");

export const isSource = (path: string): boolean => SOURCE.test(path) && !baseName(path).startsWith(".");
export const isBaggage = (path: string): boolean => BAGGAGE.test(path);
export const isZip = ({ content }: ProgramFile): boolean =>
  typeof content !== "string" && content[0] === 0x50 && content[1] === 0x4b && (content[2] ?? 0xff) < 8;

export function kindOf(path: string): ProgramKind | undefined {
  if (/\.(hex|ihx)$/i.test(path)) return "hex";
  if (/\.(ino|pde|cpp|cc|cxx)$/i.test(path)) return "arduino";
  return /\.py$/i.test(path) ? "micropython" : undefined;
}

/** Reads UTF-8, UTF-16 with its mark, or else Latin-1, with any line ends. */
function textOf(content: string | Uint8Array): string {
  const decoded = (bytes: Uint8Array) => {
    const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
    if (mark === 0xfffe || mark === 0xfeff)
      return new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be").decode(bytes);
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      return new TextDecoder("latin1").decode(bytes);
    }
  };
  return (typeof content === "string" ? content : decoded(content))
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
}

/** Keeps a path inside the program's own folder, and to characters that every tool takes. */
export function cleanPath(path: string): string {
  const parts = path.split(/[\\/]+/).filter((part) => !["", ".", ".."].includes(part));
  return parts.join("/").replace(/[\p{C}":]/gu, "_");
}

export const tooLarge = (file: string): ProgramError =>
  new ProgramError({
    file,
    message: `A program may have at most ${MOST_FILES} source files and ${MOST_BYTES >> 20} MB`,
    hint: "Give only the libraries that it uses.",
  });

function unzipped(zip: ProgramFile): ProgramFile[] {
  let [count, size] = [0, 0];
  try {
    const entries = unzipSync(zip.content as Uint8Array, {
      filter({ name, originalSize }) {
        if (!isSource(name) || name.includes("__MACOSX/")) return false;
        if (++count > MOST_FILES || (size += originalSize) > MOST_BYTES) throw tooLarge(zip.path);
        return true;
      },
    });
    return Object.entries(entries).map(([path, content]) => ({ path: cleanPath(path), content }));
  } catch (error) {
    if (error instanceof ProgramError) throw error;
    throw new ProgramError({
      file: zip.path,
      message: "This zip is damaged",
      hint: "Download or make it again.",
    });
  }
}

/** The file to run in a folder or zip: its sketch, its `main.py`, or its only program. */
export function mainAmong(paths: string[]): string | undefined {
  const own = paths.filter((path) => !isBaggage(path));
  const choices = [
    (path: string) => /\.(ino|pde)$/i.test(path) && baseName(folderOf(path).slice(0, -1)) === stemOf(path),
    (path: string) => /\.(ino|pde)$/i.test(path),
    (path: string) => /^main\.(py|cpp)$/.test(baseName(path)),
    (path: string) => kindOf(path) === "hex" && !path.includes("with_bootloader"),
    (path: string) => kindOf(path) === "micropython",
  ];
  const found = choices.map((chooses) => own.filter(chooses)).find((some) => some.length > 0);
  return found?.length === 1 ? found[0] : undefined;
}

/** A whole project, with its main file first and at the top. */
export function asProject(name: string, files: ProgramFile[]): ProgramFile[] {
  const main = mainAmong(files.map(({ path }) => path));
  if (main === undefined) {
    throw new ProgramError({
      file: name,
      message: "It is not clear which file in here is the program",
      hint: "Give the sketch, HEX file or Python program first, and this after it as its library.",
    });
  }
  return fromMain(main, files);
}

/** Puts the main file first, and takes its folder off the paths of the files in it. */
export function fromMain<File extends { path: string }>(main: string, files: File[]): File[] {
  const home = folderOf(main);
  const moved = (file: File) =>
    file.path.startsWith(home) ? { ...file, path: file.path.slice(home.length) } : file;
  return [...files.filter(({ path }) => path === main), ...files.filter(({ path }) => path !== main)].map(
    moved,
  );
}

/** A library's zip, in a folder of its own and without its examples. */
export function asLibrary(zip: ProgramFile): ProgramFile[] {
  const files = unzipped(zip).filter(({ path }) => !isBaggage(path));
  const loose = files.some(({ path }) => folderOf(path) === "" || path.startsWith("src/"));
  return loose ? files.map((file) => ({ ...file, path: `${stemOf(zip.path)}/${file.path}` })) : files;
}

/** Opens the zips. A zip that comes first holds the program itself. Of two files with one path, the first counts. */
export function sourcesOf(given: readonly ProgramFile[]): SourceFile[] {
  const sources = new Map<string, string>();
  let size = 0;
  given.forEach((file, index) => {
    const opened = !isZip(file)
      ? [file]
      : index === 0
        ? asProject(file.path, unzipped(file))
        : asLibrary(file);
    for (const { path, content } of opened) {
      if (sources.size >= MOST_FILES || (size += content.length) > MOST_BYTES) throw tooLarge(file.path);
      if (!sources.has(cleanPath(path))) sources.set(cleanPath(path), textOf(content));
    }
  });
  return Array.from(sources, ([path, text]) => ({ path, text }));
}

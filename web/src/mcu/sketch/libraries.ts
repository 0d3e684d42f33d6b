// Finds a sketch's libraries among its files, as the Arduino IDE does by their headers.
import { baseName, folderOf, stemOf, type SourceFile } from "../files.ts";

export const isCompiled = (path: string): boolean => /\.(c|cc|cpp|cxx)$/i.test(path);
const isHeader = (path: string): boolean => /\.h(h|pp|xx)?$/i.test(path);

export function includesIn(files: SourceFile[]): Set<string> {
  const named = files.flatMap(({ text }) => [
    ...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)/gm),
  ]);
  return new Set(named.map(([, name = ""]) => name));
}

/** Where to look for headers, the folders nearest the top first. */
export function includeFolders(files: SourceFile[]): string[] {
  const folders = new Set<string>();
  for (const { path } of files.filter((file) => isHeader(file.path))) {
    const parts = path.split("/");
    for (let count = 1; count < parts.length; ++count) folders.add(parts.slice(0, count).join("/"));
  }
  const depth = (folder: string) => folder.replace(/\/src$/, "").split("/").length;
  return [...folders].sort((a, b) => depth(a) - depth(b));
}

/** Headers for includes that only Windows would find: in other capitals, or with backslashes. */
export function aliasesFor(includes: Set<string>, paths: string[]): SourceFile[] {
  return [...includes].flatMap((name) => {
    const tail = `/${name.replaceAll("\\", "/")}`;
    if (name.includes("..") || paths.some((path) => `/${path}`.endsWith(`/${name}`))) return [];
    const meant = paths.find((path) => `/${path}`.toLowerCase().endsWith(tail.toLowerCase()));
    return meant === undefined ? [] : [{ path: name, text: `#include "/${meant}"\n` }];
  });
}

/** Takes out `.` and `..`. */
export function resolved(path: string): string {
  const kept: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") kept.pop();
    else if (part !== "." && part !== "") kept.push(part);
  }
  return kept.join("/");
}

/** The compiler's file system knows no `..`, so an include that has it gets the whole path instead. */
export function withoutParentIncludes({ path, text }: SourceFile, paths: string[]): string {
  return text.replace(
    /^([ \t]*#[ \t]*include[ \t]*)[<"]([^>"\n]*\.\.\/[^>"\n]*)[>"]/gm,
    (whole, directive: string, name: string) => {
      const beside = resolved(folderOf(path) + name);
      const meant = paths.includes(beside)
        ? beside
        : paths.find((other) => other.endsWith(`/${resolved(name)}`));
      return meant === undefined ? whole : `${directive}"/${meant}"`;
    },
  );
}

/** The sources that are named after one of these headers. Most often they are all that a sketch needs. */
export function namesakes(headers: Set<string>, sources: string[]): string[] {
  return [...headers].flatMap((header) => {
    const named = sources.filter((source) => stemOf(source).toLowerCase() === stemOf(header).toLowerCase());
    const beside = named.filter((source) => folderOf(source) === folderOf(header));
    return beside.length > 0 ? beside : named.filter((source) => libraryOf(source) === libraryOf(header));
  });
}

/** The folder above `src` or `include` if there is one, or else the file's own. */
function libraryOf(path: string): string {
  return /^(.*?\/|)(?:src|include|utility)\//.exec(path)?.[1] ?? folderOf(path);
}

/** Every source of the sketch itself, and of the libraries that these headers belong to. */
export function companions(headers: Set<string>, sources: string[]): string[] {
  const used = new Set(["", ...Array.from(headers, libraryOf)]);
  return sources.filter((source) => used.has(libraryOf(source)) && !/^main\./.test(baseName(source)));
}

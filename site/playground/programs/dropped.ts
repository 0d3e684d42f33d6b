// Decides what dropped or chosen files are: a new program, or more files for the one that is open.
import type { StoredProgram } from "./stored.ts";
import {
  asLibrary,
  isBaggage,
  isSource,
  isZip,
  kindOf,
  mainAmong,
  MOST_BYTES,
  sourcesOf,
  stemOf,
  tooLarge,
  type SourceFile,
} from "../../../web/src/mcu/files.ts";
import type { ProgramFile } from "../../../web/src/mcu/types.ts";

const MOST_ZIP_BYTES = 256 << 20;

async function read(file: File): Promise<ProgramFile> {
  if (file.size > (/\.zip$/i.test(file.name) ? MOST_ZIP_BYTES : MOST_BYTES)) throw tooLarge(file.name);
  return { path: file.webkitRelativePath || file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

/** Every source file among these, with zips opened and their examples left out. */
export async function sourcesAmong(files: File[]): Promise<SourceFile[]> {
  const wanted = files.filter(
    ({ name, webkitRelativePath: path }) => (isSource(name) || /\.zip$/i.test(name)) && !isBaggage(path),
  );
  const all = await Promise.all(wanted.map(read));
  return sourcesOf(all.flatMap((file) => (isZip(file) ? asLibrary(file) : [file])));
}

const imports = ({ text }: SourceFile, module: SourceFile) =>
  (text.match(/^\s*(?:import|from)\s.*/gm) ?? []).some((line) =>
    line.split(/\W+/).includes(stemOf(module.path)),
  );

/** The program among new files, unless they are all libraries for the open one. */
export function mainOf(sources: SourceFile[], open: StoredProgram | undefined): SourceFile | undefined {
  const known = [...sources, ...(open?.files ?? [])];
  const isLibrary = (file: SourceFile) =>
    kindOf(file.path) === "micropython"
      ? stemOf(file.path) === "setup" ||
        known.some((other) => other.path !== file.path && imports(other, file))
      : kindOf(file.path) === "arduino" && !/\bsetup\s*\(\s*(void)?\s*\)\s*\{/.test(file.text);
  const candidates = sources.filter((file) => kindOf(file.path) !== undefined && !isLibrary(file));
  const path = mainAmong(candidates.map((file) => file.path));
  const main = candidates.find((file) => file.path === path) ?? candidates[0];
  // The modules in a library's zip or folder are not all imported, and none of them is the program.
  const isModule =
    main && kindOf(main.path) === "micropython" && main.path.includes("/") && stemOf(main.path) !== "main";
  return isModule && kindOf(open?.files[0]?.path ?? "") === "micropython" ? undefined : main;
}

/** Files with the same path are replaced. */
export function withFiles(program: StoredProgram, more: SourceFile[]): StoredProgram {
  const files = new Map([...program.files, ...more].map((file) => [file.path, file]));
  return {
    ...program,
    files: sourcesOf([...files.values()].map(({ path, text }) => ({ path, content: text }))),
  };
}

/** The chip that a program's code names most often. Comments tend to list others that would also do. */
export function chipNamedIn({ path, text }: SourceFile, chips: string[]): string | undefined {
  const code = text.replace(
    kindOf(path) === "micropython" ? /#.*/g : /\/\*[^]*?(?:\*\/|$(?![^]))|\/\/.*/g,
    "",
  );
  const words = `${path} ${code}`.toUpperCase();
  const counts = chips.map((chip) => words.split(chip.toUpperCase()).length - 1);
  const most = Math.max(...counts);
  return most > 0 ? chips[counts.indexOf(most)] : undefined;
}

// Compiles and links a sketch with Clang, itself built for WebAssembly.
import type { Command, Tree } from "@yowasp/clang";
import { ProgramError, type Fault } from "../engine.ts";
import { folderOf, type SourceFile } from "../files.ts";
import type { Mcu } from "../mcus.ts";
import { MEMORY_BYTES, STACK_BYTES, VARIABLES } from "./layout.ts";
import { joined } from "../wasm/binary.ts";
import {
  aliasesFor,
  companions,
  includeFolders,
  includesIn,
  isCompiled,
  namesakes,
  resolved,
  withoutParentIncludes,
} from "./libraries.ts";
import { compilerFaults, linkerFaults, refusesBoard, wantsRegisters } from "./messages.ts";
import { sketchToCpp } from "./prototypes.ts";

// Folders of the compiler's file system that no program's path can have, as `cleanPath` takes colons out.
const SHIM = "arduino:";
const ALIASES = "aliases:";
const SKETCH = "sketch:.cpp";

const SHIM_FILES: SourceFile[] = Object.entries(
  import.meta.glob<string>(
    ["../../../../arduino/{include,src,wasm}/**/*.{h,hpp,cpp}", "!**/segscope/*.hpp"],
    {
      query: "?raw",
      import: "default",
      eager: true,
    },
  ),
).map(([path, text]) => ({ path: path.replace(/^.*?\/arduino/, SHIM), text }));

const words = (text: string) => text.trim().split(/\s+/);
// No optimisation: it compiles fastest, keeps every line, and leaves loops that only pass time in place.
const COMPILE =
  words(`clang -cc1 -triple wasm32-unknown-wasip1 -emit-obj -O0 -disable-free -mrelocation-model static
  -fvisibility=hidden -fgnuc-version=4.2.1 -fno-caret-diagnostics -Wno-everything -fno-finite-loops -fwrapv
  -resource-dir /usr -dependency-file deps: -MT object -o - -DARDUINO=10819 -DSEGSCOPE=1`);
const FOR_CPP = words(
  "-x c++ -std=gnu++17 -fno-rtti -fno-threadsafe-statics -fno-strict-return -fms-extensions",
);
const FOR_C = words("-x c -std=gnu11");
const WITH_LINES = words("-debug-info-kind=line-tables-only -dwarf-version=4 -fdebug-compilation-dir=/");
const CPP_HEADERS = ["/usr/include/wasm32-wasip1/c++/v1", "/usr/include/c++/v1"];
const C_HEADERS = ["/usr/include", "/usr/include/wasm32-wasip1"];
const LINK =
  words(`wasm-ld -o - --no-entry --stack-first -z stack-size=${STACK_BYTES} --global-base=${VARIABLES}
  --initial-memory=${MEMORY_BYTES} --max-memory=${MEMORY_BYTES} --error-limit=0 -L/usr/lib/wasm32-wasip1`);
const LIBRARIES = words("-lc -lc++ -lc++abi /usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a");

const LONGEST_LOG = 1 << 20;
const AVR = "ARDUINO_ARCH_AVR";
const MORE_AVR = ["__AVR__", "__AVR", "AVR", "__AVR_ATmega328P__"];

interface Compiled {
  args: string;
  /** The files that were read, with their text. */
  inputs: Map<string, string>;
  object?: Uint8Array;
  log: string;
}

function treeOf(files: Iterable<[string, string | Uint8Array]>): Tree {
  const root: Tree = Object.create(null) as Tree;
  for (const [path, content] of files) {
    const parts = path.split("/");
    const name = parts.pop() ?? "";
    let folder = root;
    for (const part of parts) {
      const inner = folder[part];
      folder =
        typeof inner === "object" && !(inner instanceof Uint8Array)
          ? inner
          : (folder[part] = Object.create(null) as Tree);
    }
    folder[name] = content;
  }
  return root;
}

/** The paths in a Makefile rule. */
function pathsIn(rule: string): string[] {
  const paths = rule.replaceAll("\\\n", " ").match(/(?:\\.|\S)+/g) ?? [];
  return paths.slice(1).map((path) => resolved(path.replace(/\\([ #])/g, "$1").replaceAll("$$", "$")));
}

function textsOf(files: SourceFile[]): Map<string, string> {
  const paths = files.map(({ path }) => path);
  return new Map(files.map((file) => [file.path, withoutParentIncludes(file, paths)]));
}

/** The .ino files at the top are one sketch: the main one, and then the others by name. */
export function tabsOf([main, ...others]: SourceFile[]): SourceFile[] {
  const isTab = ({ path }: SourceFile) =>
    /\.(ino|pde)$/i.test(path) && folderOf(path) === folderOf(main?.path ?? "");
  return main ? [main, ...others.filter(isTab).sort((a, b) => (a.path < b.path ? -1 : 1))] : [];
}

export class Compiler {
  /** By path. An entry serves while its arguments and inputs are unchanged. */
  readonly #cache = new Map<string, Compiled>();

  constructor(private readonly llvm: Command) {}

  /** Returns the linked module. The first file is the sketch. */
  async build(sources: SourceFile[], mcu: Mcu): Promise<Uint8Array> {
    try {
      return await this.#buildWith(sources, mcu, mcu.macros);
    } catch (error) {
      // With the AVR macros a library may use registers, and without them it may refuse to build.
      const fault = error instanceof ProgramError && mcu.macros.includes(AVR) ? error.faults[0] : undefined;
      const others = mcu.macros.filter((macro) => macro !== AVR);
      const macros =
        fault && (wantsRegisters(fault) ? others : refusesBoard(fault) && [...mcu.macros, ...MORE_AVR]);
      if (!macros) throw error;
      return this.#buildWith(sources, mcu, macros).catch(() => Promise.reject(error));
    }
  }

  async #buildWith(sources: SourceFile[], mcu: Mcu, defined: string[]): Promise<Uint8Array> {
    const tabs = tabsOf(sources);
    const includes = includesIn(sources);
    const all = [...SHIM_FILES, ...sources];
    const aliases = aliasesFor(
      includes,
      all.map(({ path }) => path),
    );
    const files = textsOf(all);
    for (const { path, text } of aliases) files.set(`${ALIASES}/${path}`, text);
    files.set(SKETCH, sketchToCpp(tabs.map(({ path }) => ({ path, text: files.get(path) ?? "" }))));
    for (const path of this.#cache.keys()) if (!files.has(path)) this.#cache.delete(path);

    const macros = defined.map((macro) => `-D${macro}`);
    const folders = [`${SHIM}/include`, folderOf(tabs[0]?.path ?? ""), ...includeFolders(sources), ALIASES];
    // The C++ library's own <math.h> and <stdlib.h> would triple the time, so only a program that uses it gets it.
    const usesCppLibrary = [...includes].some((name) => /^[a-z_]+$/.test(name));
    const flags = [...macros, ...WITH_LINES, ...folders.map((folder) => `-I/${folder}`)];
    const compile = (path: string) => this.#compile(path, flags, files, usesCppLibrary);
    const faultsOf = (failed: Compiled) =>
      compilerFaults(failed.log, (file) => sources.find(({ path }) => path === file)?.text.split("\n"));

    const candidates = sources.slice(1).flatMap(({ path }) => (isCompiled(path) ? [path] : []));
    const units = new Map<string, Compiled>();
    const headers = new Set<string>();
    const needed = new Set([SKETCH]);
    for (const path of needed) {
      const unit = await compile(path);
      if (!unit.object)
        throw failure(
          faultsOf(unit).map((fault) => ({ file: path === SKETCH ? tabs[0]?.path : path, ...fault })),
          unit.log,
        );
      units.set(path, unit);
      for (const input of unit.inputs.keys()) if (!input.includes(":")) headers.add(input);
      // A source that is included is compiled as part of what includes it.
      for (const source of namesakes(headers, candidates)) if (!headers.has(source)) needed.add(source);
    }
    const shimFlags = [
      ...mcu.macros.map((macro) => `-D${macro}`),
      `-DSEGSCOPE_MCU="${mcu.name}"`,
      `-I/${SHIM}/include`,
    ];
    const shim = await this.#compile(`${SHIM}/wasm/main.cpp`, shimFlags, textsOf(SHIM_FILES), false);
    if (!shim.object) throw new Error(shim.log);

    let linked = await this.#link([shim, ...units.values()], []);
    if (!linked.output && linked.log.includes("undefined symbol")) {
      const spare: Compiled[] = [];
      for (const path of companions(headers, candidates))
        if (!headers.has(path)) spare.push(await compile(path));
      linked = await this.#link([shim, ...units.values()], spare);
      const failed = spare.find((unit) => !unit.object);
      if (!linked.output && failed) throw failure(faultsOf(failed), failed.log);
    }
    if (!linked.output)
      throw failure(
        linkerFaults(linked.log, (name) => firstMention(sources, name)),
        linked.log,
      );
    return linked.output;
  }

  async #compile(
    path: string,
    flags: string[],
    files: Map<string, string>,
    withCppLibrary: boolean,
  ): Promise<Compiled> {
    const isC = /\.c$/.test(path);
    const system = [...(withCppLibrary && !isC ? CPP_HEADERS : []), ...C_HEADERS];
    const args = [
      ...COMPILE,
      ...(isC ? FOR_C : FOR_CPP),
      ...flags,
      ...system.flatMap((folder) => ["-internal-isystem", folder]),
      `/${path}`,
    ];
    // A new file may change what an include finds.
    const key = [...args, ...files.keys()].join("\n");
    const known = this.#cache.get(path);
    if (
      known?.object &&
      known.args === key &&
      [...known.inputs].every(([input, text]) => files.get(input) === text)
    )
      return known;
    const { output: object, tree, log } = await this.#run(args, treeOf(files));
    const rule = tree?.["deps:"];
    const read = rule instanceof Uint8Array ? pathsIn(new TextDecoder().decode(rule)) : [];
    const inputs = new Map(
      read.flatMap((input) => (files.has(input) ? [[input, files.get(input) ?? ""] as const] : [])),
    );
    const compiled = { args: key, inputs, object, log };
    this.#cache.set(path, compiled);
    return compiled;
  }

  /** Of `spare`, only those that define something missing are taken. */
  async #link(units: Compiled[], spare: Compiled[]): Promise<{ output?: Uint8Array; log: string }> {
    const objects = [...units, ...spare].flatMap(({ object }, index) =>
      object ? [[`${index}.o`, object] as [string, Uint8Array]] : [],
    );
    const names = objects.map(([name]) => name);
    const args = [
      ...LINK,
      ...names.slice(0, units.length),
      "--start-lib",
      ...names.slice(units.length),
      "--end-lib",
      ...LIBRARIES,
    ];
    return this.#run(args, treeOf(objects));
  }

  /** The tool writes to standard output, since each write to a file copies all of it. It gives nothing if it fails. */
  async #run(args: string[], files: Tree): Promise<{ output?: Uint8Array; tree?: Tree; log: string }> {
    const decoder = new TextDecoder();
    const parts: Uint8Array[] = [];
    let [log, size] = ["", 0];
    const stdout = (bytes: Uint8Array | null) => {
      if (bytes && (size += bytes.length) <= MEMORY_BYTES) parts.push(bytes.slice());
    };
    const stderr = (bytes: Uint8Array | null) => {
      if (bytes && log.length < LONGEST_LOG) log += decoder.decode(bytes, { stream: true });
    };
    try {
      const tree = await this.llvm(args, files, { stdout, stderr, decodeASCII: false });
      return size > MEMORY_BYTES
        ? { log: "error: Its variables take more than the 16 MB that a sketch has" }
        : { output: joined(parts), tree, log };
    } catch (error) {
      // Anything but a failing exit status is the compiler's own crash, as on code that nests too deeply.
      const crashed = error instanceof Error && !("code" in error);
      return { log: crashed ? `${log}\nerror: The compiler gave up: ${error.message}` : log };
    }
  }
}

function failure([first, ...more]: Fault[], log: string): ProgramError {
  return new ProgramError(
    first ?? { message: "The sketch does not compile", hint: log.slice(0, 500) },
    ...more,
  );
}

function firstMention(sources: SourceFile[], name: string): Pick<Fault, "file" | "line"> {
  for (const { path, text } of name === "" ? [] : sources) {
    const line = text
      .split("\n")
      .findIndex((row) => !/^\s*\/[/*]/.test(row) && row.split(/\W+/).includes(name));
    if (line >= 0) return { file: path, line: line + 1 };
  }
  return { file: sources[0]?.path, line: 1 };
}

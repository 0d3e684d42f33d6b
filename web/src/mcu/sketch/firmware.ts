// Runs a sketch that was compiled to WebAssembly. Its imports are declared in arduino/wasm/main.cpp.
import {
  fileOf,
  lineOf,
  originOf,
  ProgramError,
  type Engine,
  type Firmware,
  type Outside,
  type PinMode,
} from "../engine.ts";
import type { SourceFile } from "../files.ts";
import type { Mcu } from "../mcus.ts";
import { WasmModule } from "../wasm/binary.ts";
import { constant, Word } from "../wasm/control.ts";
import { Fiber } from "../wasm/fiber.ts";
import { Op, type Instruction } from "../wasm/instructions.ts";
import { lineTable } from "../wasm/line_table.ts";
import { makePausable } from "../wasm/pausable.ts";
import { importsFor, writeVectors } from "../wasm/system_calls.ts";
import { tabsOf, type Compiler } from "./compiler.ts";
import { CONTROL, SAVED_STACK, STEP_FUEL, VARIABLES } from "./layout.ts";

/** `Word.where` holds the latest line of the sketch itself, and this the latest of any file. */
const INNERMOST = Word.spare;
const PAUSING = ["drive", "read", "wait", "now"];

interface Exports {
  memory: WebAssembly.Memory;
  power_on(): number;
  run(): void;
}

class Exit extends Error {}

function explained(error: unknown): [message: string, hint: string] {
  const text = error instanceof Error ? error.message : String(error);
  const look = "A board would not stop here, but go on with wrong values.";
  if (/by zero/.test(text)) return ["The sketch divides by zero", `Check the divisor first. ${look}`];
  if (/stack|recursion/i.test(text))
    return ["The sketch's calls nest too deeply", "Look for a recursion that never ends."];
  if (/out of bounds/i.test(text) && !/table/.test(text)) {
    return [
      "The sketch uses memory that it does not have",
      "Look for a bad pointer or index, a huge local array, or a recursion that never ends.",
    ];
  }
  if (/signature|null|table/i.test(text))
    return [
      "The sketch calls a function that is not there",
      "Look for a function pointer or an object that was never set.",
    ];
  if (/unreachable/i.test(text))
    return [
      "The sketch has aborted",
      "Look for a failed assert, a call of abort(), or a `new` of more than the 16 MB that it has.",
    ];
  return [`The sketch has trapped: ${text}`, look];
}

class SketchEngine implements Engine {
  readonly #fiber = new Fiber(CONTROL);
  readonly #exports: Exports;

  constructor(
    module: WebAssembly.Module,
    private readonly files: string[],
    outside: Outside,
  ) {
    const fiber = this.#fiber;
    const where = () => fiber.words[Word.where] ?? 0;
    const imports = importsFor(module, {
      drive(pin: number, mode: PinMode, after: number) {
        if (!fiber.pausesFor(after >>> 0)) outside.drive(fiber.now, pin, mode, where());
      },
      read: (pin: number, after: number) =>
        !fiber.pausesFor(after >>> 0) && outside.read(fiber.now, pin, where()),
      glance: (pin: number) => outside.glance(fiber.now, pin),
      wait: (ns: number) => fiber.pausesFor(ns > 0 ? Math.floor(ns) : 0),
      now: () => (fiber.pausesFor(0) ? 0 : fiber.now),
      print: (byte: number) => outside.print(Uint8Array.of(byte)),
      typed: () => outside.typed() ?? -1,
      fd_write: (_file: number, vectors: number, count: number, written: number) =>
        writeVectors(this.#exports.memory, vectors, count, written, outside),
      // Says that standard output is a terminal, so that the C library writes each line as it ends.
      fd_fdstat_get: (_file: number, status: number) => (
        new Uint8Array(this.#exports.memory.buffer, status, 24).fill(0).fill(2, 0, 1),
        0
      ),
      proc_exit() {
        throw new Exit();
      },
    });
    this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    fiber.watch(this.#exports.memory);
    fiber.words[Word.saved] = SAVED_STACK;
    fiber.aside(() => (fiber.fuelNs = this.#exports.power_on() / 2));
  }

  runUntil(time: number): void {
    const fiber = this.#fiber;
    fiber.deadline = time;
    try {
      fiber.step(this.#exports.run);
      if ((fiber.words[Word.saved] ?? 0) > VARIABLES) throw new RangeError("stack");
    } catch (cause) {
      fiber.ended = true;
      if (cause instanceof Exit) return;
      const origin = fiber.words[INNERMOST] ?? 0;
      const [message, hint] = explained(cause);
      const error = new ProgramError({
        file: this.files[fileOf(origin)],
        line: lineOf(origin),
        message,
        hint,
      });
      error.time = Math.min(fiber.now, time);
      throw error;
    }
  }
}

/** Adds the code that keeps the program's place in its source. */
function instrumented(linked: Uint8Array, files: string[], ownFiles: Set<string>): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(linked);
  const rowAt = lineTable(module.custom.get(".debug_line"));
  const indexes = new Map(files.map((path, index) => [path, index]));
  let marked = 0;
  const before = ({ op, start }: Instruction): number[] => {
    const row = rowAt(start);
    const path = row?.file.replace(/^(\.?\/)+/, "") ?? "";
    const file = indexes.get(path);
    if (!row || row.line === 0 || file === undefined) return [];
    const origin = originOf(file, row.line);
    const calls = op === Op.call || op === Op.callIndirect;
    // After a call or a branch, the words may hold any other line.
    const known = origin === marked && !calls;
    marked = op <= Op.callIndirect ? 0 : origin;
    if (known) return [];
    const own = calls && ownFiles.has(path) ? CONTROL.store(Word.where, constant(origin)) : [];
    return [...own, ...CONTROL.store(INNERMOST, constant(origin))];
  };
  return makePausable(module, {
    control: CONTROL,
    clock: "now",
    pauses: (name) => PAUSING.includes(name),
    // Only the user's code has lines. The time of the Arduino API's own code is in its table of boards.
    extrasFor: (body) => (rowAt(body.end - 1) ? { callFuel: STEP_FUEL, loopFuel: STEP_FUEL, before } : {}),
  });
}

export async function loadSketch(compiler: Compiler, sources: SourceFile[], mcu: Mcu): Promise<Firmware> {
  const files = sources.map(({ path }) => path);
  const ownFiles = new Set(tabsOf(sources).map(({ path }) => path));
  const linked = await compiler.build(sources, mcu);
  let module: WebAssembly.Module;
  try {
    module = await WebAssembly.compile(instrumented(linked, files, ownFiles));
  } catch (error) {
    const message = `The sketch cannot be loaded: ${(error as Error).message}`;
    throw new ProgramError({
      file: files[0],
      message,
      hint: "Use only plain C and C++, or run it as Intel HEX.",
    });
  }
  return { files, start: (outside) => new SketchEngine(module, files, outside) };
}

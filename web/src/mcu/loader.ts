// Gets a program ready to run, and fetches each runtime the first time that it is needed.
import type { Command } from "@yowasp/clang";
import { once } from "../core/module.ts";
import { ProgramError, type Firmware, type Progress } from "./engine.ts";
import { kindOf, type SourceFile } from "./files.ts";
import { MCUS, mcusFor, type Mcu } from "./mcus.ts";
import type { ProgramKind } from "./types.ts";

/** Where the large runtimes come from. Each throws a `ProgramError` if it cannot be had. */
export interface Runtimes {
  micropython(): Promise<Uint8Array>;
  clang(): Promise<Command>;
}

export interface LoadedProgram {
  mcu: Mcu;
  firmware: Firmware;
}

export function kindOfProgram([main]: SourceFile[]): ProgramKind {
  const kind = kindOf(main?.path ?? "") ?? (/^\s*:[\da-f]{10}/i.test(main?.text ?? "") ? "hex" : undefined);
  if (kind !== undefined) return kind;
  throw new ProgramError({
    file: main?.path,
    message:
      "The first file must be the program: Intel HEX (.hex), an Arduino sketch (.ino) or MicroPython (.py)",
    hint: "Give its libraries after it. Firmware as .elf becomes HEX with `avr-objcopy -O ihex`.",
  });
}

/** With no name, the default for this kind of program. */
export function mcuNamed(kind: ProgramKind, name: string | undefined): Mcu {
  const fitting = mcusFor(kind);
  const mcu = fitting.find((one) => !name || one.name === name.toLowerCase());
  if (mcu) return mcu;
  const known = MCUS.find((one) => one.name === name?.toLowerCase());
  const what = { hex: "Intel HEX", arduino: "A sketch", micropython: "MicroPython" }[kind];
  throw new ProgramError({
    code: "unknown-name",
    message: known ? `${what} does not run on the ${known.label} here` : `Unknown microcontroller "${name}"`,
    hint: `${what} runs on: ${fitting.map((one) => one.name).join(", ")}.`,
  });
}

export class Loader {
  constructor(
    private readonly runtimes: Runtimes,
    private readonly progress: Progress = () => {},
  ) {}

  readonly #compiler = once(async () => {
    const [{ Compiler }, clang] = await Promise.all([import("./sketch/compiler.ts"), this.runtimes.clang()]);
    return new Compiler(clang);
  });

  readonly #interpreter = once(async () => {
    const [{ prepareInterpreter }, wasm] = await Promise.all([
      import("./python/interpreter.ts"),
      this.runtimes.micropython(),
    ]);
    return prepareInterpreter(wasm);
  });

  async load(sources: SourceFile[], mcuName?: string): Promise<LoadedProgram> {
    const kind = kindOfProgram(sources);
    const mcu = mcuNamed(kind, mcuName);
    if (kind === "arduino") {
      const [{ loadSketch }, compiler] = await Promise.all([
        import("./sketch/firmware.ts"),
        this.#compiler(),
      ]);
      this.progress("Compiling");
      return { mcu, firmware: await loadSketch(compiler, sources, mcu) };
    }
    if (kind === "micropython") {
      const [{ loadPython }, interpreter] = await Promise.all([
        import("./python/firmware.ts"),
        this.#interpreter(),
      ]);
      return { mcu, firmware: loadPython(interpreter, sources, mcu) };
    }
    const { loadHex } = await import("./avr/firmware.ts");
    const [firmware, board] = loadHex(
      sources[0]?.path ?? "",
      sources[0]?.text ?? "",
      mcuName ? mcu.name : undefined,
    );
    return { mcu: mcuNamed(kind, board), firmware };
  }
}

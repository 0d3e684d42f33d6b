// Makes the core's side of a program's run: the chips, the test bench and the wiring.
import type { RawProgram } from "segscope-wasm/boundary";
import type { StudioCore } from "../core/module.ts";
import { PIN_COUNT, ProgramError, type Fault } from "./engine.ts";
import type { SourceFile } from "./files.ts";
import { pinName, UNO, pinNumber, type Mcu } from "./mcus.ts";
import type { ProgramKind, ProgramOptions } from "./types.ts";

export type Purpose = ConstructorParameters<StudioCore["RawProgram"]>[8];
/** The pins on each line. */
export type Wiring = { line: string; pins: number[] }[];

export interface Setup extends Pick<ProgramOptions, "chip" | "board" | "boardDescription" | "script"> {
  scriptName: string;
  kind: ProgramKind;
  mcu: Mcu;
  files: string[];
}

/** For a program that is not known yet. */
export const emptySetup = (scriptName: string): Setup => ({
  scriptName,
  kind: "arduino",
  mcu: UNO,
  files: [],
});

function slowingFor({ kind, mcu }: Setup): string {
  if (kind === "micropython") return "Add a sleep_us() here, or lower the bus's rate.";
  const advice = "Add a delayMicroseconds() between the pin changes, or lower the bus's rate.";
  const quick = `Pin calls on the ${mcu.label} take a small part of the 5 µs that they take on an Uno.`;
  return mcu.kinds.includes("hex") ? advice : `${quick} ${advice}`;
}

export function openBus(core: StudioCore, setup: Setup, purpose: Purpose, withVcd = false): RawProgram {
  const pinNames = Array.from({ length: PIN_COUNT }, (_, pin) => pinName(setup.mcu, pin));
  return new core.RawProgram(
    setup.script ?? "",
    setup.scriptName,
    setup.chip ?? "",
    setup.board ?? "",
    setup.boardDescription ?? "",
    setup.files.join("\n"),
    pinNames.join("\n"),
    slowingFor(setup),
    purpose,
    withVcd,
  );
}

export function connect(bus: RawProgram, wiring: Wiring): void {
  for (const { line, pins } of wiring) for (const pin of pins) bus.connect(line, pin);
}

/** A fault that has a line but no column gets that of the line's first word. */
export function placed(faults: Fault[], sources: SourceFile[]): Fault[] {
  return faults.map((fault) => {
    const text = sources.find(({ path }) => path === fault.file)?.text.split("\n")[(fault.line ?? 0) - 1];
    return text === undefined ? fault : { column: Math.max(text.search(/\S/), 0) + 1, ...fault };
  });
}

export function refuse(bus: RawProgram, faults: Fault[]): void {
  for (const { code = "program-error", file = "", line = 0, column = 0, message, hint } of faults) {
    bus.refuse(code, file, line, column, message, hint);
  }
}

/** Reads pins such as `{ CLK: 13, DIO: "11+12" }`. */
export function wiringOf(mcu: Mcu, pins: ProgramOptions["pins"] = {}): Wiring {
  const numberOf = (name: string) => {
    const pin = pinNumber(mcu, name);
    if (pin !== undefined) return pin;
    const last = pinName(mcu, mcu.pinCount - 1);
    throw new ProgramError({
      code: "unknown-name",
      message: `The ${mcu.label} has no pin "${name.trim()}"`,
      hint: `Its pins are 0 to ${mcu.firstAnalog ? `${mcu.firstAnalog - 1}, and A0 to ` : ""}${last}.`,
    });
  };
  return Object.entries(pins).map(([line, names]) => ({
    line,
    pins: String(names).split("+").map(numberOf),
  }));
}

export function pinsOf(mcu: Mcu, wiring: Wiring): Record<string, string> {
  const wired = wiring.filter(({ pins }) => pins.length > 0);
  return Object.fromEntries(
    wired.map(({ line, pins }) => [line, pins.map((pin) => pinName(mcu, pin)).join("+")]),
  );
}

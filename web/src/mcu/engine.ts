// What the three kinds of program have in common. Times are nanoseconds since power-on.

/** What a microcontroller does with one of its pins. The core's `PinMode` has the same values. */
export const PinMode = { low: 0, high: 1, input: 2, pulledUp: 3 } as const;
export type PinMode = (typeof PinMode)[keyof typeof PinMode];

/** The core numbers pins below this. */
export const PIN_COUNT = 128;

/** A file's index and a line in one number, which is 0 where there is no source. */
export type Origin = number;
export const originOf = (file: number, line: number): Origin => (file << 20) | line;
export const fileOf = (origin: Origin): number => origin >>> 20;
export const lineOf = (origin: Origin): number => origin & 0xfffff;

/** All that a program can reach. */
export interface Outside {
  drive(time: number, pin: number, mode: PinMode, origin: Origin): void;
  read(time: number, pin: number, origin: Origin): boolean;
  /** Samples a pin for the microcontroller's hardware. Unlike `read`, it is not recorded as the program's read. */
  glance(time: number, pin: number): boolean;
  print(bytes: Uint8Array): void;
  /** Takes the next byte that was typed in the console, if there is one. */
  typed(): number | undefined;
}

export interface Engine {
  /** Runs on, and touches no pin later than `time`. Throws a `ProgramError` if the program fails. */
  runUntil(time: number): void;
}

/** A program that was loaded or compiled, and can be started any number of times. */
export interface Firmware {
  /** The source files that origins refer to. */
  files: string[];
  start(outside: Outside): Engine;
}

export interface Fault {
  /** For a fault of the options, and not of the program. */
  code?: "syntax" | "unknown-name" | "limit";
  message: string;
  hint: string;
  file?: string;
  line?: number;
  column?: number;
}

/** Why a program does not compile, load or go on. It becomes `program-error` diagnostics. */
export class ProgramError extends Error {
  readonly faults: Fault[];
  /** When it happened, for a program that had started. */
  time = 0;

  constructor(first: Fault, ...more: Fault[]) {
    super(first.message);
    this.faults = [first, ...more];
  }
}

export type Progress = (what: string, fraction?: number) => void;

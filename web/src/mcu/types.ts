// The public types of `segscope/mcu`. See docs/programs.md.
import type { Result } from "../types.ts";

export type ProgramKind = "hex" | "arduino" | "micropython";

export interface ProgramFile {
  /** With `/` between folders. The program's own files have no folder. */
  path: string;
  /** Text, or the bytes of text or of a zip. */
  content: string | Uint8Array;
}

export interface ProgramOptions {
  chip?: string;
  board?: string;
  /** The text of a board file, in place of `board`. */
  boardDescription?: string;
  /** The microcontroller's pin for each of the chip's lines. Those left out are found. */
  pins?: Record<string, string | number>;
  mcu?: string;
  /** The test bench. */
  script?: string | Uint8Array;
  runForNs?: number;
  /** Whether the result lists the frames. */
  frames?: boolean;
  /** Text for the program to read from its console. */
  input?: string;
}

export interface ProgramResult extends Result {
  program: {
    kind: ProgramKind;
    mcu: string;
    pins: Record<string, string>;
    output: string;
  };
}

export interface RunningProgram {
  /** Does nothing once the program has failed. */
  advance(nanoseconds: number): void;
  press(key: string): void;
  release(key: string): void;
  /** Gives the program text to read from its console. */
  type(text: string): void;
  readonly result: ProgramResult;
}

// The public types. See docs/api.md.

export type Severity = "error" | "warning" | "note";

export interface Diagnostic {
  code: string;
  severity: Severity;
  line: number | null;
  column: number | null;
  /** How many characters of the line it is about. */
  length: number;
  time_ns: number;
  count: number;
  message: string;
  hint: string;
  /** The datasheet's section, or that the behaviour is assumed. */
  source: string;
  /** The page that explains it, relative to the site's root. */
  link?: string;
  /** Set when `line` is in a separate board description. */
  in_board_file?: true;
}

export interface Frame {
  line: number | null;
  start_ns: number;
  end_ns: number;
  bytes: number[];
  summary: string;
}

export interface Result {
  format: 1;
  chip: string;
  board: string;
  time_ns: number;
  ram: number[];
  display: { on: boolean; duty: number | null };
  text: string;
  leds: string[];
  reads: number[][];
  state: Record<string, number | boolean | number[]>;
  frame_count: number;
  frames?: Frame[];
  diagnostics: Diagnostic[];
}

export interface Exercise {
  task: string;
  hint: string;
  passed: boolean;
}

/** The `<segscope-player>` element. */
export interface SegscopePlayer extends HTMLElement {
  script: string;
  /** Null until `ready` has resolved. */
  readonly result: Result | null;
  readonly ready: Promise<void>;
  press(key: string): void;
  release(key: string): void;
  /** Returns to the script that the player began with. */
  reset(): void;
}

export interface Options {
  chip?: string;
  board?: string;
  /** The text of a board file, in place of `board`. */
  boardDescription?: string;
  /** The `loop` repeats, or the bench idles, until this time. */
  runForNs?: number;
  /** Whether the result lists the frames. */
  frames?: boolean;
}

/** A chip on its board, for a driver to bit-bang. An unknown name throws an Error. */
export interface Device {
  /** `"z"` releases the line to its pull-up. */
  setPin(name: string, level: 0 | 1 | "z"): void;
  pin(name: string): 0 | 1;
  advance(nanoseconds: number): void;
  press(key: string): void;
  release(key: string): void;
  readonly result: Result;
}

export interface Segscope {
  /** A script's mistakes are in the result's `diagnostics`; they do not throw. */
  run(script: string | Uint8Array, options?: Options): Result;
  /** Starts where `script` ends. Throws if the options or the script have errors. */
  device(options?: Options, script?: string): Device;
}

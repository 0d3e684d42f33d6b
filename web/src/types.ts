// The public types. See docs/api.md.

export type Severity = "error" | "warning" | "note";

/** Replaces `length` characters from `line` and `column`, which count from 1. A line end is one character. */
export interface Edit {
  line: number;
  column: number;
  length: number;
  text: string;
}

/** A change to the script that cures a diagnostic. All its edits refer to the text before them. */
export interface Fix {
  title: string;
  edits: Edit[];
  /** Set when it picks a reading, a chip or a board, which is for a person to do. */
  choice?: true;
}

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
  /** The file that `line` is in, for a program. */
  file?: string;
  /** The chip that it is about, when there are several. */
  chip_id?: string;
  /** Best first. */
  fixes?: Fix[];
}

export interface Frame {
  line: number | null;
  start_ns: number;
  end_ns: number;
  bytes: number[];
  summary: string;
  /** The file that `line` is in, for a program. */
  file?: string;
  /** The chip that it went to, when there are several; the first, if it went to more than one. */
  chip_id?: string;
  /** All of them, if it went to more than one. */
  chip_ids?: string[];
}

/** One of several chips on a bus. */
export interface ChipResult {
  id: string;
  chip: string;
  board: string;
  ram: number[];
  display: { on: boolean; duty: number | null };
  text: string;
  leds: string[];
  state: Record<string, number | boolean | number[]>;
  /** What the whole chain reads. Only for the first chip of a chain. */
  chain_text?: string;
}

/** Its own `chip`, `ram`, `text` and so on are those of the first chip. */
export interface Result extends Omit<ChipResult, "id"> {
  format: 1;
  time_ns: number;
  reads: number[][];
  frame_count: number;
  frames?: Frame[];
  diagnostics: Diagnostic[];
  /** Only when there are several. */
  chips?: ChipResult[];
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

/** A string in its place is the chip's name. */
export interface Options {
  chip?: string;
  board?: string;
  /** The text of a board file, in place of `board`. */
  boardDescription?: string;
  /** The `loop` repeats, or the bus idles, until this time. */
  runForNs?: number;
  /** Whether the result lists the frames. */
  frames?: boolean;
}

/**
 * Chips on their boards, for a driver to bit-bang. Among several, a pin or a key is named like "left.STB".
 * An unknown name throws an Error.
 */
export interface Device {
  /** `"z"` releases the line to its pull-up. */
  setPin(name: string, level: 0 | 1 | "z" | boolean): void;
  pin(name: string): 0 | 1;
  /** Parts of a nanosecond add up from call to call. */
  advance(nanoseconds: number | bigint): void;
  press(key: string): void;
  release(key: string): void;
  readonly result: Result;
  /** The bytes that a chip sent last; empty before the first. */
  readonly latestRead: number[];
}

export interface Segscope {
  /** A script's mistakes are in the result's `diagnostics`; they do not throw. */
  run(script: string | Uint8Array, options?: Options | string): Result;
  /** Starts where `script` ends. Throws if the options or the script have errors. */
  device(options?: Options | string, script?: string | Uint8Array): Device;
}

// The JSON that core/stage writes.
import type { Exercise } from "../types.ts";

export interface Status {
  chip: string;
  board: string;
  boards: string[];
  stale: boolean;
  capture: boolean;
  setsChip: boolean;
  setsBoard: boolean;
  /** An earlier instant is on show, at `time`. */
  past: boolean;
  looping: boolean;
  now: number;
  time: number;
  clock: string;
  line: number;
  share: number;
  revision: number;
  /** When something next happens by itself. */
  next: number | null;
  exercise?: Exercise;
}

export interface KeyArea {
  name: string;
  down: boolean;
  waiting: boolean;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface BoardPicture {
  svg: string;
  label: string;
  width: number;
  height: number;
  hasBuzzer: boolean;
  hasTouch: boolean;
  buzzing: boolean;
  animating: boolean;
  keys: KeyArea[];
}

export interface RamMap {
  columns: string[];
  rows: string[];
  /** Each RAM bit's crossing; empty when it drives no pin. */
  cells: string[];
}

export interface RamState {
  values: number[];
  driven: number[];
  focus: number[];
  written: number;
  pointer: number;
  facts: [name: string, value: string][];
}

export interface ReadByte {
  value: number;
  summary: string;
}

export interface ByteView extends ReadByte {
  name: string;
  fields: { high: number; low: number; name: string; meaning: string }[];
}

export interface Focus {
  line: number;
  column: number;
  length: number;
  editable: boolean;
  byte?: ByteView;
}

// Checks what callers of the public API pass, since JavaScript would not. What has one clear meaning is accepted.
import type { Options } from "./types.ts";

const shown = (value: unknown): string =>
  typeof value === "string"
    ? `"${value}"`
    : Array.isArray(value)
      ? "an array"
      : value && typeof value === "object"
        ? "an object"
        : String(value);

export function refuse(what: string, value: unknown): never {
  throw new TypeError(`${what}, not ${shown(value)}`);
}

export const nameOf = (what: string, value: unknown): string =>
  typeof value === "string" ? value : refuse(`${what} is a string`, value);

export function timeOf(value: unknown): number {
  const time = typeof value === "bigint" ? Number(value) : value;
  return typeof time === "number" && Number.isFinite(time)
    ? time
    : refuse("A time is a number of nanoseconds", value);
}

export function fileOf(what: string, value: unknown): string | Uint8Array {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer
    ? new Uint8Array(value)
    : refuse(`${what} is a string or a file's bytes`, value);
}

/** In the order in which the core numbers them: low, high, released. */
const LEVELS: unknown[][] = [
  [0, false, "0"],
  [1, true, "1"],
  ["z", "Z"],
];

export function driveOf(level: unknown): number {
  const drive = LEVELS.findIndex((spellings) => spellings.includes(level));
  return drive >= 0 ? drive : refuse('A level is 0, 1 or "z"', level);
}

const OPTIONS = ["chip", "board", "boardDescription", "runForNs", "frames"] satisfies (keyof Options)[];

export interface CheckedOptions extends Required<Omit<Options, "boardDescription">> {
  boardDescription: string | Uint8Array;
}

export function optionsOf(value: unknown): CheckedOptions {
  const given: unknown = typeof value === "string" ? { chip: value } : (value ?? {});
  if (typeof given !== "object" || Array.isArray(given) || ArrayBuffer.isView(given))
    refuse("The options are an object, or a chip's name", value);
  const options = given as Record<string, unknown>;
  for (const key of Object.keys(options)) {
    if (!(OPTIONS as string[]).includes(key)) refuse(`An option is one of ${OPTIONS.join(", ")}`, key);
  }
  const frames = options.frames ?? false;
  if (typeof frames !== "boolean" && frames !== 0 && frames !== 1)
    refuse("`frames` is true or false", frames);
  const runForNs = Math.round(timeOf(options.runForNs ?? 0));
  if (runForNs < 0) refuse("`runForNs` is 0 or more", runForNs);
  return {
    chip: nameOf("`chip`", options.chip ?? ""),
    board: nameOf("`board`", options.board ?? ""),
    boardDescription: fileOf("`boardDescription`", options.boardDescription ?? ""),
    runForNs,
    frames: Boolean(frames),
  };
}

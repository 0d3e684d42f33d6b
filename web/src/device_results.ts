import type { RawDevice } from "segscope-wasm/boundary";
import { parse } from "./core/module.ts";
import type { Frame, Result } from "./types.ts";

/** Gives `result[key]` when it is first read, so that a caller who never reads it does not pay for a long list. */
function defineLazily(result: Result, key: "reads" | "frames", make: () => unknown): void {
  const settle = (value: unknown) => {
    Reflect.defineProperty(result, key, { value, writable: true, enumerable: true, configurable: true });
    return value;
  };
  Object.defineProperty(result, key, { get: () => settle(make()), set: settle, enumerable: true });
}

/** Items that will not change again are fetched once and shared. The last may still grow, so it is fetched anew. */
function listWith<Item>(settled: Item[], fetched: Item[]): () => Item[] {
  const last = fetched.splice(-1);
  for (const item of fetched) settled.push(item);
  const count = settled.length;
  return () => (count === settled.length ? settled : settled.slice(0, count)).concat(last);
}

const SHORT_LIST = 100;

/** Returns a function that gives the device's result, at a cost that does not grow with the length of its run. */
export function resultsOf(raw: RawDevice): () => Result {
  const reads: number[][] = [];
  const frames: Frame[] = [];
  return () => {
    const result = parse(raw.result(reads.length, frames.length)) as Result;
    const short = Math.max(result.reads.length, result.frames?.length ?? 0) <= SHORT_LIST;
    if (short && reads.length === 0 && frames.length === 0) return result;
    defineLazily(result, "reads", listWith(reads, result.reads));
    if (result.frames) defineLazily(result, "frames", listWith(frames, result.frames));
    return result;
  };
}

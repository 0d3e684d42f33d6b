// What the page and the worker that runs its program say to each other. Each message names its run, and those of an
// earlier run are ignored.
import type { Setup, Wiring } from "../../../web/src/mcu/bus.ts";
import type { Fault } from "../../../web/src/mcu/engine.ts";
import type { StoredProgram } from "./stored.ts";

export type ToWorker = { run: number } & (
  | { kind: "start"; program: StoredProgram; script: string; core: WebAssembly.Module; runtimes: string }
  | { kind: "advance"; until: number; keys: { key: string; down: boolean }[]; typed: string }
);

export type FromWorker = { run: number } & (
  | { kind: "progress"; what: string; fraction?: number }
  | { kind: "started"; setup: Setup; wiring: Wiring; faults: Fault[] }
  /** `faults` are why the program stopped at `time`, if it did. */
  | { kind: "advanced"; time: number; events: Uint8Array; output: string; faults: Fault[] }
  | { kind: "broke"; message: string }
);

/** What diagnostics call the script that runs beside the program. */
export const BENCH_NAME = "Test bench";
export const OUTPUT_KEPT = 20_000;

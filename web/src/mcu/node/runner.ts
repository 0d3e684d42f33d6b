// Runs programs in Node, for `segscope/mcu` and `segscope-mcu`.
import { readFile } from "node:fs/promises";
import factory from "segscope-wasm/studio.js";
import { instantiate, once, parse, type StudioCore } from "../../core/module.ts";
import { pinsOf } from "../bus.ts";
import { ProgramConsole } from "../console.ts";
import { ProgramError } from "../engine.ts";
import { launch, type Launch, type Launched } from "../launch.ts";
import { Loader } from "../loader.ts";
import { MILLISECOND, SECOND, type Run } from "../run.ts";
import type { ProgramResult } from "../types.ts";
import { CLANG_VERSION } from "../versions.ts";

const OUTPUT_KEPT = 1 << 20;
const DEFAULT_RUN = SECOND;
const LONGEST_SEARCH = 60 * SECOND;
const LONGEST_RUN = 100 * 86_400 * SECOND;
/** The core frees memory between steps. Steps grow up to LONGEST_STEP, so that a long wait is quick. */
const [FIRST_STEP, LONGEST_STEP] = [10 * MILLISECOND, SECOND];

const beside = (name: string) => readFile(new URL(/* @vite-ignore */ name, import.meta.url));

export const loadCore = once(async () =>
  instantiate<StudioCore>(factory, await WebAssembly.compile(await beside("../embed/studio.wasm"))),
);

const loader = new Loader({
  micropython: () => beside("micropython.wasm"),
  async clang() {
    const { runLLVM } = await import("@yowasp/clang").catch(() => {
      throw new ProgramError({
        message: "Running a sketch as source needs the compiler, which is not installed",
        hint: `Install it (100 MB) with \`npm install --save-dev @yowasp/clang@${CLANG_VERSION}\`, or run the sketch's Intel HEX.`,
      });
    });
    await runLLVM(undefined, {}, { fetchProgress() {} });
    return runLLVM;
  },
});

type Request = Omit<Launch, "console" | "searchLimit">;

export function checkedTime(nanoseconds: number): number {
  if (Number.isFinite(nanoseconds) && nanoseconds >= 0 && nanoseconds <= LONGEST_RUN)
    return Math.round(nanoseconds);
  throw new RangeError(`A time is from 0 to 100 days, in nanoseconds, and ${nanoseconds} is not`);
}

export async function begin(request: Request, mayRunOn: boolean): Promise<Launched> {
  // A program that touches no pin in this run needs no wiring. The length of a test bench is not known yet.
  const length = request.runForNs || (mayRunOn || request.script !== undefined ? Infinity : DEFAULT_RUN);
  const searchLimit = Math.min(length, LONGEST_SEARCH);
  return launch(await loadCore(), loader, {
    ...request,
    searchLimit,
    console: new ProgramConsole(OUTPUT_KEPT),
  });
}

export function runUntil(run: Run, end: number, afterStep: () => void = () => {}): void {
  for (let step = FIRST_STEP; run.running && run.now < end; step = Math.min(2 * step, LONGEST_STEP)) {
    run.runUntil(Math.min(run.now + step, end));
    afterStep();
  }
}

/** To `runForNs` if it is given; else to the end of the test bench, if that takes any time; else for a second. */
export function runToEnd(run: Run, runForNs: number | undefined, afterStep?: () => void): void {
  if (runForNs) runUntil(run, runForNs, afterStep);
  else if (run.bus.benchDue() < 0) runUntil(run, DEFAULT_RUN, afterStep);
  else while (run.running && run.bus.benchDue() >= 0) runUntil(run, run.bus.benchDue(), afterStep);
  run.bus.finish();
}

export function resultOf({ run, setup }: Launched): ProgramResult {
  const pins = pinsOf(setup.mcu, parse(run.bus.wiring()));
  return {
    ...parse(run.bus.result()),
    format: 1,
    program: { kind: setup.kind, mcu: setup.mcu.name, pins, output: run.console.text },
  };
}

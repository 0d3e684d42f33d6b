// `segscope/mcu`: runs Intel HEX, Arduino sketches and MicroPython against the chips, in Node. See docs/programs.md.
import type { RawProgram } from "segscope-wasm/boundary";
import { sourcesOf } from "./files.ts";
import { readProgram } from "./node/disk.ts";
import { begin, checkedTime, resultOf, runToEnd, runUntil } from "./node/runner.ts";
import type { ProgramFile, ProgramOptions, ProgramResult, RunningProgram } from "./types.ts";

export type * from "./types.ts";

/** Paths of files, folders and zips, or files in memory. The first is the program. */
type Files = readonly (string | ProgramFile)[];

const unreachable = new FinalizationRegistry<RawProgram>((bus) => bus.delete());

const requestFor = (files: Files, options: ProgramOptions) =>
  ({
    ...options,
    runForNs: checkedTime(options.runForNs ?? 0),
    sources: () => sourcesOf(readProgram(files)),
    scriptName: "<script>",
    purpose: options.frames ? "frames" : "result",
  }) as const;

/** Runs a program to the end. Whatever is wrong with it is among the result's diagnostics. */
export async function run(files: Files, options: ProgramOptions = {}): Promise<ProgramResult> {
  const request = requestFor(files, options);
  const launched = await begin(request, false);
  try {
    runToEnd(launched.run, request.runForNs);
    return resultOf(launched);
  } finally {
    launched.run.bus.delete();
  }
}

/** Loads a program, for the caller to run a step at a time. Rejects if it cannot start. */
export async function start(
  files: Files,
  options: Omit<ProgramOptions, "runForNs"> = {},
): Promise<RunningProgram> {
  const launched = await begin(requestFor(files, options), true);
  const { bus } = launched.run;
  if (!launched.run.running) {
    const problems = bus.problems("", "<board>");
    bus.delete();
    throw new Error(problems.trim());
  }
  unreachable.register(launched, bus);
  const setKey = (key: string, down: boolean) => {
    const fault = launched.run.bus.setKey(key, down);
    if (fault !== "") throw new Error(fault);
  };
  return {
    advance: (nanoseconds) =>
      runUntil(launched.run, checkedTime(launched.run.now + checkedTime(nanoseconds))),
    press: (key) => setKey(key, true),
    release: (key) => setKey(key, false),
    type: (text) => launched.run.console.type(text),
    get result() {
      return resultOf(launched);
    },
  };
}

// One run of a program against the chips, and the trial runs that find its pins.
import type { RawProgram } from "segscope-wasm/boundary";
import { parse, type StudioCore } from "../core/module.ts";
import { connect, openBus, placed, refuse, type Setup, type Wiring } from "./bus.ts";
import { ProgramConsole } from "./console.ts";
import { ProgramError, type Engine, type Fault, type Firmware } from "./engine.ts";
import type { SourceFile } from "./files.ts";

export const MILLISECOND = 1e6;
export const SECOND = 1e9;

export class Run {
  now = 0;
  /** Why the program has stopped, if it has. */
  faults: Fault[] = [];
  #engine?: Engine;

  /** It takes a bus that is wired, and leaves deleting it to the caller. */
  constructor(
    readonly bus: RawProgram,
    firmware: Firmware | undefined,
    readonly console: ProgramConsole,
    private readonly sources: SourceFile[] = [],
  ) {
    if (!firmware || bus.refused()) return;
    // The lines of the test bench that are due at once come before the program.
    bus.runUntil(0);
    const { source, drive, read, glance } = bus.pinCalls();
    this.#engine = firmware.start({
      drive: (time, pin, mode, origin) => drive(source, time, pin, mode, origin),
      read: (time, pin, origin) => read(source, time, pin, origin) !== 0,
      glance: (time, pin) => glance(source, time, pin) !== 0,
      print: (bytes) => console.print(bytes),
      typed: () => console.typed(),
    });
  }

  get running(): boolean {
    return this.#engine !== undefined;
  }

  runUntil(time: number): void {
    if (!this.#engine) return;
    try {
      this.#engine.runUntil(time);
      this.bus.runUntil((this.now = time));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      this.#engine = undefined;
      this.bus.runUntil((this.now = Math.max(this.now, Math.floor(error.time))));
      refuse(this.bus, (this.faults = placed(error.faults, this.sources)));
    }
  }
}

const FIRST_LOOK = 10 * MILLISECOND;
/** How long a trial goes on after the first bytes, in the hope of better ones or of more chips. */
const PATIENCE = 3 * SECOND;
const MOST_TRIALS = 3;

export interface Search {
  given: Wiring;
  /** No trial goes past this time. */
  limit: number;
  input?: string;
}

/** Runs the program with `known` wired, and looks at its pins at doubling times. It yields between small steps. */
function* trial(bus: RawProgram, firmware: Firmware, { given, limit, input = "" }: Search, known: Wiring) {
  connect(bus, given);
  bus.fixWiring();
  connect(bus, known);
  const run = new Run(bus, firmware, new ProgramConsole(1));
  run.console.type(input);
  for (let look = FIRST_LOOK, end = limit; ; look *= 2) {
    while (run.running && run.now < Math.min(look, end)) {
      run.runUntil(Math.min(run.now + FIRST_LOOK, end));
      yield;
    }
    const found = parse(bus.findWiring());
    const isNews = JSON.stringify(found.lines) !== JSON.stringify(known);
    if (found.certainty === "settled" || !run.running || run.now >= end) return found;
    if (found.certainty === "partial") {
      // A program may go no further until a chip answers it, so what has been found is wired for another trial.
      if (isNews && known.length === 0) return found;
      end = Math.min(end, run.now + PATIENCE);
    }
  }
}

/** Completes the wiring from what the program does. */
export function* findWiring(
  core: StudioCore,
  setup: Setup,
  firmware: Firmware,
  search: Search,
): Generator<void, Wiring> {
  let known: Wiring = [];
  for (let count = 1; ; ++count) {
    const bus = openBus(core, setup, "trial");
    try {
      const { lines, certainty } = yield* trial(bus, firmware, search, known);
      const same = JSON.stringify(lines) === JSON.stringify(known);
      if (certainty !== "partial" || same || count === MOST_TRIALS) return lines;
      known = lines;
    } finally {
      bus.delete();
    }
  }
}

/** Whether the user has left the pin of a line open, where it can be found. */
export function lacksPins(bus: RawProgram): boolean {
  return parse(bus.wiring()).some(({ findable, pins }) => findable && pins.length === 0);
}

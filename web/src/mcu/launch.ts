// Takes a program from its files to a run that has started. Whatever is wrong becomes a diagnostic of that run.
import type { StudioCore } from "../core/module.ts";
import {
  connect,
  emptySetup,
  openBus,
  placed,
  refuse,
  wiringOf,
  type Purpose,
  type Setup,
  type Wiring,
} from "./bus.ts";
import type { ProgramConsole } from "./console.ts";
import { ProgramError, type Fault, type Firmware } from "./engine.ts";
import type { SourceFile } from "./files.ts";
import { kindOfProgram, mcuNamed, type Loader } from "./loader.ts";
import { findWiring, lacksPins, Run } from "./run.ts";
import type { ProgramOptions } from "./types.ts";

export interface Launch extends ProgramOptions {
  /** It may throw a `ProgramError`. */
  sources(): SourceFile[];
  scriptName: string;
  purpose: Purpose;
  withVcd?: boolean;
  console: ProgramConsole;
  /** How much of the program's time may go into finding its pins. */
  searchLimit: number;
  /** Called often while the pins are being found. It may throw to give up. */
  betweenSteps?(): Promise<void> | void;
}

export interface Launched {
  run: Run;
  setup: Setup;
  /** The pins that were asked for, and then those that were found. */
  wiring: Wiring;
}

export async function launch(core: StudioCore, loader: Loader, options: Launch): Promise<Launched> {
  const { chip, board, boardDescription, script, scriptName, input } = options;
  const setup: Setup = { ...emptySetup(scriptName), chip, board, boardDescription, script };
  let sources: SourceFile[] = [];
  let wiring: Wiring = [];
  let firmware: Firmware | undefined;
  let faults: Fault[] = [];
  try {
    sources = options.sources();
    setup.kind = kindOfProgram(sources);
    setup.files = sources.map(({ path }) => path);
    setup.mcu = mcuNamed(setup.kind, undefined);
    // A compile is slow, so a fault of the chip, the board or the test bench is looked for first.
    if (!inspect(core, setup, [], (bus) => bus.refused())) {
      ({ firmware, mcu: setup.mcu } = await loader.load(sources, options.mcu));
      wiring = wiringOf(setup.mcu, options.pins);
    }
    if (firmware && inspect(core, setup, wiring, (bus) => !bus.refused() && lacksPins(bus))) {
      const search = findWiring(core, setup, firmware, { given: wiring, limit: options.searchLimit, input });
      wiring = await finished(search, options.betweenSteps);
    }
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    faults = placed(error.faults, sources);
  }
  const bus = openBus(core, setup, options.purpose, options.withVcd);
  connect(bus, wiring);
  refuse(bus, faults);
  options.console.type(input ?? "");
  const run = new Run(bus, firmware, options.console, sources);
  run.faults = faults;
  return { run, setup, wiring };
}

function inspect(
  core: StudioCore,
  setup: Setup,
  wiring: Wiring,
  test: (bus: Run["bus"]) => boolean,
): boolean {
  const bus = openBus(core, setup, "result");
  connect(bus, wiring);
  const holds = test(bus);
  bus.delete();
  return holds;
}

async function finished<Result>(
  steps: Generator<void, Result>,
  betweenSteps: Launch["betweenSteps"],
): Promise<Result> {
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      await betweenSteps?.();
    }
  } finally {
    steps.return(undefined as Result);
  }
}

// Compiles and runs the playground's program, against a bus of its own, and sends what happens to the page.
import factory from "segscope-wasm/studio.js";
import { instantiate, type StudioCore } from "../../../web/src/core/module.ts";
import { ProgramConsole } from "../../../web/src/mcu/console.ts";
import { sourcesOf } from "../../../web/src/mcu/files.ts";
import { launch } from "../../../web/src/mcu/launch.ts";
import { Loader } from "../../../web/src/mcu/loader.ts";
import { MILLISECOND, SECOND, type Run } from "../../../web/src/mcu/run.ts";
import { BENCH_NAME, OUTPUT_KEPT, type FromWorker, type ToWorker } from "./messages.ts";
import { siteRuntimes } from "./runtimes.ts";

const LONGEST_SEARCH = 10 * SECOND;
/** One answer is at most about this much work, so that keys and edits are heard soon. */
const SLICE = { milliseconds: 12, events: 30_000 };
/** A key stays down at least this long, since a click can end before the program has polled the keys. */
const SHORTEST_PRESS = 120 * MILLISECOND;

type Start = Extract<ToWorker, { kind: "start" }>;
type Advance = Extract<ToWorker, { kind: "advance" }>;

class Superseded extends Error {}

let latest = 0;
let core: Promise<StudioCore> | undefined;
let loader: Loader | undefined;
let starting = Promise.resolve();
let running: Run | undefined;
/** For each key that is down or has been let go early: when it may come up. */
const pressedUntil = new Map<string, number>();
const releasing = new Set<string>();

const send = (message: FromWorker) => postMessage(message);
const progress = (what: string, fraction?: number) => send({ run: latest, kind: "progress", what, fraction });

/** Returns a function that lets messages in now and then, and throws if one has started another run. */
function yielderFor(run: number): () => Promise<void> {
  let next = 0;
  return async () => {
    if (performance.now() < next) return;
    progress("Finding the pins");
    await new Promise((resolve) => setTimeout(resolve));
    if (run !== latest) throw new Superseded();
    next = performance.now() + 4 * SLICE.milliseconds;
  };
}

async function start({ run: id, program, script, core: module, runtimes }: Start): Promise<void> {
  if (id !== latest) return;
  running?.bus.delete();
  running = undefined;
  pressedUntil.clear();
  releasing.clear();
  core ??= instantiate<StudioCore>(factory, module);
  loader ??= new Loader(siteRuntimes(runtimes, progress), progress);
  const { run, setup, wiring } = await launch(await core, loader, {
    sources: () => sourcesOf(program.files.map(({ path, text }) => ({ path, content: text }))),
    mcu: program.mcu,
    pins: program.pins,
    script,
    scriptName: BENCH_NAME,
    purpose: "relay",
    console: new ProgramConsole(OUTPUT_KEPT),
    searchLimit: LONGEST_SEARCH,
    betweenSteps: yielderFor(id),
  });
  running = run;
  send({ run: id, kind: "started", setup, wiring, faults: run.faults });
}

function setKeys(run: Run, keys: Advance["keys"]): void {
  for (const { key, down } of keys) {
    if (down) {
      run.bus.setKey(key, true);
      pressedUntil.set(key, run.now + SHORTEST_PRESS);
      releasing.delete(key);
    } else {
      releasing.add(key);
    }
  }
  for (const key of releasing) {
    if ((pressedUntil.get(key) ?? 0) > run.now) continue;
    run.bus.setKey(key, false);
    releasing.delete(key);
  }
}

function advance(run: Run, { run: id, until, keys, typed }: Advance): void {
  run.console.type(typed);
  setKeys(run, keys);
  const deadline = performance.now() + SLICE.milliseconds;
  // Steps start small, since a busy program runs slowly. They grow so that a long wait needs few.
  for (let step = MILLISECOND; run.running && run.now < until; step *= 1.25) {
    run.runUntil(Math.min(Math.round(run.now + step), until));
    setKeys(run, []);
    if (performance.now() > deadline || run.bus.eventsHeld() > SLICE.events) break;
  }
  const events = run.bus.takeEvents().slice();
  send({ run: id, kind: "advanced", time: run.now, events, output: run.console.take(), faults: run.faults });
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  const report = (error: unknown) => {
    if (!(error instanceof Superseded)) send({ run: data.run, kind: "broke", message: String(error) });
  };
  if (data.kind === "start") {
    latest = data.run;
    starting = starting.then(() => start(data)).catch(report);
  } else if (data.run === latest && running) {
    try {
      advance(running, data);
    } catch (error) {
      report(error);
    }
  }
});

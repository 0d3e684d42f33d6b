// The page's side of a running program. It keeps the worker a little ahead of the time on show, and repeats the
// worker's events on a bus that the viewer shows like any other.
import type { RawProgram } from "segscope-wasm/boundary";
import { FRAME_MS } from "../../../web/src/clock.ts";
import type { Controller } from "../../../web/src/controller.ts";
import { parse, type StudioCore } from "../../../web/src/core/module.ts";
import type { StoredProgram } from "./stored.ts";
import { connect, emptySetup, openBus, refuse, type Setup, type Wiring } from "../../../web/src/mcu/bus.ts";
import type { Fault } from "../../../web/src/mcu/engine.ts";
import { BENCH_NAME, type FromWorker, type ToWorker } from "./messages.ts";
import { RUNTIMES_FOLDER } from "./runtime_files.ts";

/** A key takes effect at the worker's time, so the worker is never let far ahead. */
const MOST_AHEAD_NS = 150e6;
const MOST_EVENTS_AHEAD = 30_000;
/** How long the worker may be silent. A download counts as silence only while nothing arrives. */
const PATIENCE_MS = { starting: 120_000, running: 10_000 };

export type State = "starting" | "running" | "paused" | "stopped";

export interface RunnerEvents {
  changed(): void;
  printed(text: string): void;
}

export class Runner {
  state: State = "stopped";
  progress: { what: string; fraction?: number } | undefined;
  /** Of the latest run that started. */
  setup: Setup = emptySetup(BENCH_NAME);
  wiring: Wiring = [];

  #worker: Worker | undefined;
  #run = 0;
  #mirror: RawProgram | undefined;
  /** How far the worker has got. */
  #horizon = 0;
  #wanted = 0;
  #lead = 0;
  #awaiting = false;
  /** The program's faults, which are shown once the page has caught up with the events before them. */
  #faults: Fault[] = [];
  #typed = "";
  #timer: ReturnType<typeof setTimeout> | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly controller: Controller,
    private readonly core: StudioCore,
    private readonly coreModule: WebAssembly.Module,
    private readonly events: RunnerEvents,
  ) {}

  /** Shows the test bench's boards, dark. */
  showBench(script: string): void {
    this.stop();
    this.#show({ ...emptySetup(BENCH_NAME), script }, [], []);
    this.#mirror?.abandon();
  }

  start(program: StoredProgram, script: string): void {
    this.stop();
    this.state = "starting";
    this.progress = { what: "Starting" };
    const runtimes = new URL(`${RUNTIMES_FOLDER}/`, document.baseURI).href;
    this.#ask({ run: this.#run, kind: "start", program, script, core: this.coreModule, runtimes });
    this.events.changed();
  }

  stop(): void {
    ++this.#run;
    clearTimeout(this.#timer);
    clearTimeout(this.#watchdog);
    this.#mirror?.abandon();
    this.state = "stopped";
    this.progress = undefined;
    this.#awaiting = false;
    this.#faults = [];
    this.#typed = "";
    this.events.changed();
  }

  pause(paused: boolean): void {
    if (this.state !== "running" && this.state !== "paused") return;
    this.#mirror?.pause(paused);
    this.state = paused ? "paused" : "running";
    if (!paused) this.controller.travel((viewer) => viewer.seekPresent());
    this.events.changed();
  }

  type(text: string): void {
    this.#typed += text;
  }

  #ask(message: ToWorker): void {
    this.#worker ??= this.#newWorker();
    this.#awaiting = true;
    this.#worker.postMessage(message);
    this.#watch();
  }

  #newWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener(
      "message",
      ({ data }: MessageEvent<FromWorker>) => data.run === this.#run && this.#hear(data),
    );
    worker.addEventListener("error", () =>
      this.#giveUp(
        "The part of the page that runs programs did not load",
        "Check the connection, and press Reset.",
      ),
    );
    return worker;
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    const patience = this.state === "starting" ? PATIENCE_MS.starting : PATIENCE_MS.running;
    const run = this.#run;
    const giveUp = () =>
      this.#giveUp(
        `The program was stopped, after ${patience / 1000} s with no answer`,
        "Look for one operation that is huge, or for code that the compiler cannot finish.",
      );
    // Wait once more, in case an answer arrived while the page itself was suspended.
    this.#watchdog = setTimeout(
      () => run === this.#run && (this.#watchdog = setTimeout(giveUp, 1000)),
      patience,
    );
  }

  #giveUp(message: string, hint: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    if (this.state === "stopped") return;
    if (this.state === "starting")
      this.#show({ ...emptySetup(BENCH_NAME), script: this.controller.script }, [], [{ message, hint }]);
    else this.#fail([{ message, hint }]);
    this.stop();
  }

  #show(setup: Setup, wiring: Wiring, faults: Fault[]): void {
    this.#mirror?.delete();
    const mirror = (this.#mirror = openBus(this.core, setup, "mirror"));
    connect(mirror, wiring);
    refuse(mirror, faults);
    this.setup = setup;
    this.controller.files = setup.files;
    this.wiring = parse(mirror.wiring());
    this.#horizon = this.#wanted = this.#lead = 0;
    this.controller.open((viewer) => mirror.openIn(viewer));
  }

  #fail(faults: Fault[]): void {
    if (this.#mirror) refuse(this.#mirror, faults);
    this.controller.travel(() => {});
  }

  #hear(message: FromWorker): void {
    if (message.kind === "progress") {
      this.progress = message;
      this.#watch();
      return this.events.changed();
    }
    clearTimeout(this.#watchdog);
    this.#awaiting = false;
    if (message.kind === "broke")
      return this.#giveUp(
        `The program was stopped: ${message.message}`,
        "It may have run out of memory. Press Reset to try again.",
      );
    if (message.kind === "advanced") {
      this.#mirror?.feed(message.events);
      this.#horizon = message.time;
      this.#faults = message.faults;
      if (message.output !== "") this.events.printed(message.output);
    } else {
      this.#show(message.setup, message.wiring, message.faults);
      if (this.#mirror?.refused()) return this.stop();
      this.state = "running";
      this.progress = undefined;
      this.events.changed();
    }
    this.#pump();
  }

  #pump(): void {
    const mirror = this.#mirror;
    clearTimeout(this.#timer);
    if (!mirror || this.#awaiting) return;
    this.#timer = setTimeout(() => this.#pump(), FRAME_MS);
    if (this.#faults.length > 0) {
      if (mirror.eventsHeld() > 0) return;
      this.#fail(this.#faults);
      return this.stop();
    }
    // The lead is a few frames' worth, whatever the speed.
    const wanted = mirror.wanted();
    const stride = Math.max(wanted - this.#wanted, wanted - mirror.now());
    if (stride > 0) this.#lead = Math.min(4 * stride, MOST_AHEAD_NS);
    this.#wanted = wanted;
    const until = wanted + this.#lead;
    if (until <= this.#horizon || mirror.eventsHeld() > MOST_EVENTS_AHEAD) return;
    this.#ask({
      run: this.#run,
      kind: "advance",
      until,
      keys: parse(mirror.takeKeyRequests()),
      typed: this.#typed,
    });
    this.#typed = "";
  }
}

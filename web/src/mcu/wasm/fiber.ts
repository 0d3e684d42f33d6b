// Runs a module from `makePausable`, and keeps its simulated time.
import { Word, WORD_COUNT, type Control } from "./control.ts";

/** How much fuel a program burns before it asks for the time. */
const TANK = 4096;

export class Fiber {
  now = 0;
  deadline = 0;
  /** The nanoseconds that one unit of fuel stands for. */
  fuelNs = 0;
  /** Whether the program's main function has returned. */
  ended = false;
  words: Int32Array = new Int32Array(WORD_COUNT);
  #paused = false;

  constructor(private readonly control: Control) {}

  /** To be called again whenever the memory has grown. */
  watch(memory: WebAssembly.Memory): void {
    this.words = new Int32Array(memory.buffer, this.control.address, WORD_COUNT);
  }

  /** True in an import that is being called again after a pause, until it has called `pausesFor`. */
  get resuming(): boolean {
    return this.words[Word.switching] !== 0;
  }

  /**
   * Lets `ns` pass, after the time of what was computed. An import that may pause calls this first.
   * If it returns true the import must return at once, and will be called again with the same arguments.
   */
  pausesFor(ns: number): boolean {
    const words = this.words;
    if (words[Word.switching] === 0) this.now += ns + (TANK - (words[Word.fuel] ?? 0)) * this.fuelNs;
    words[Word.switching] = 0;
    words[Word.fuel] = TANK;
    if (this.now <= this.deadline) return false;
    this.pause();
    return true;
  }

  /** Pauses before the deadline. It may only follow a `pausesFor` that returned false. */
  pause(): void {
    this.#paused = true;
    this.words[Word.switching] = 1;
    // A loop that paused for want of fuel must ask again when it resumes.
    this.words[Word.fuel] = -1;
  }

  /** Calls something that must not pause, and takes no time. It may be used while the program is paused. */
  aside(work: () => void): void {
    const { deadline, now } = this;
    const [switching = 0, fuel = 0] = this.words;
    this.deadline = Infinity;
    this.words[Word.switching] = 0;
    work();
    Object.assign(this, { deadline, now });
    this.words[Word.switching] = switching;
    this.words[Word.fuel] = fuel;
  }

  /** Starts or resumes `main`, until it pauses or returns. Returns false if there was nothing to do. */
  step(main: () => void): boolean {
    if (this.ended || this.now > this.deadline) return false;
    if (!this.#paused) this.words[Word.fuel] = TANK;
    this.#paused = false;
    main();
    this.ended = !this.#paused;
    return true;
  }
}

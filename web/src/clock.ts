/** About one frame of a 60 Hz screen. */
export const FRAME_MS = 16;

/** Maps the wall clock to simulated nanoseconds. */
export class Clock {
  #wall = 0;
  #simulated = 0;
  #speed = 1;

  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.set(this.now());
    this.#speed = speed;
  }

  set(simulated: number): void {
    this.#wall = performance.now();
    this.#simulated = simulated;
  }

  now(): number {
    return Math.round(this.#simulated + (performance.now() - this.#wall) * 1e6 * this.#speed);
  }

  /** Wall-clock milliseconds until a simulated time. */
  delayUntil(simulated: number): number {
    return this.#speed === 0 ? Infinity : (simulated - this.now()) / 1e6 / this.#speed;
  }
}

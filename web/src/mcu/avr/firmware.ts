// Runs compiled AVR firmware, an instruction at a time.
import * as avr from "avr8js";
import { ProgramError, type Engine, type Firmware, type Outside } from "../engine.ts";
import { CYCLE_NS, Gpio } from "./gpio.ts";
import { readIntelHex } from "./intel_hex.ts";
import { attachSpi, attachTwi, CPU_HZ } from "./serial_buses.ts";
import { ATMEGA2560, ATMEGA328P, vectorsIn, type Variant } from "./variants.ts";

/** How often pins with an interrupt, and the console, are looked at. */
const WATCH_CYCLES = 320;
const ERASED = 0xffff;

class AvrEngine implements Engine {
  readonly #cpu: avr.CPU;
  readonly #gpio: Gpio;
  readonly #serial?: avr.AVRUSART;
  #watchAt = 0;
  #typed?: number;

  constructor(
    private readonly file: string,
    flash: Uint16Array,
    variant: Variant,
    private readonly outside: Outside,
  ) {
    const cpu = (this.#cpu = new avr.CPU(flash.slice(), variant.ramBytes));
    this.#gpio = new Gpio(cpu, variant, outside);
    // Each peripheral hooks itself into the CPU.
    for (const timer of variant.timers) new avr.AVRTimer(cpu, timer);
    new avr.AVRADC(cpu, variant.adc);
    new avr.AVREEPROM(cpu, new avr.EEPROMMemoryBackend(variant.eeprom.bytes), variant.eeprom);
    new avr.AVRWatchdog(cpu, variant.watchdog, new avr.AVRClock(cpu, CPU_HZ));
    attachTwi(cpu, variant, this.#gpio);
    attachSpi(cpu, variant, this.#gpio);
    [this.#serial] = variant.usarts.map((config) => new avr.AVRUSART(cpu, config, CPU_HZ));
    if (this.#serial) this.#serial.onByteTransmit = (byte) => outside.print(Uint8Array.of(byte));
  }

  runUntil(time: number): void {
    const cpu = this.#cpu;
    const last = time / CYCLE_NS;
    while (cpu.cycles < last) {
      const until = Math.min(last, this.#watchAt);
      while (cpu.cycles < until) {
        avr.avrInstruction(cpu);
        cpu.tick();
      }
      if (cpu.cycles >= this.#watchAt) this.#watch();
    }
  }

  #watch(): void {
    const cpu = this.#cpu;
    this.#watchAt = cpu.cycles + WATCH_CYCLES;
    this.#gpio.sampleWatched();
    this.#typed ??= this.outside.typed();
    if (this.#typed !== undefined && this.#serial?.writeByte(this.#typed)) this.#typed = undefined;
    if (cpu.progMem[cpu.pc] !== ERASED) return;
    const error = new ProgramError({
      file: this.file,
      message: `The program has run into empty flash, at 0x${(2 * cpu.pc).toString(16).toUpperCase()}`,
      hint: "Look for a bad function pointer or a stack overflow, and check that it was built for this board.",
    });
    error.time = this.#gpio.now;
    throw error;
  }
}

/** `mcu` is the board that was asked for, if any. Returns the firmware and the name of the board that runs it. */
export function loadHex(file: string, text: string, mcu: string | undefined): [Firmware, string] {
  const image = readIntelHex(file, text);
  const refuse = (message: string) =>
    new ProgramError({
      file,
      message,
      hint: "Build it for an Uno, Nano or Mega, or run the sketch as source.",
    });
  const vectors = vectorsIn(image);
  // A jump table may follow the vectors. Firmware written by hand may have no vectors.
  const built = vectors >= ATMEGA2560.vectorCount ? ATMEGA2560 : ATMEGA328P;
  if (mcu === undefined && vectors > ATMEGA328P.vectorCount && built === ATMEGA328P) {
    throw refuse(`This firmware has ${vectors} interrupt vectors, so it is not for an Uno, Nano or Mega`);
  }
  const variant = mcu === undefined ? built : mcu === "mega" ? ATMEGA2560 : ATMEGA328P;
  if (variant !== built && vectors >= ATMEGA328P.vectorCount) {
    throw refuse(`This firmware was built for an ${built.name}, but the ${mcu} has an ${variant.name}`);
  }
  if (image.length > variant.flashBytes)
    throw refuse(`This firmware does not fit an ${variant.name}'s flash`);
  const flash = new Uint16Array(variant.flashBytes / 2).fill(ERASED);
  new Uint8Array(flash.buffer).set(image);
  const firmware: Firmware = {
    files: [file],
    start: (outside) => new AvrEngine(file, flash, variant, outside),
  };
  return [firmware, mcu ?? (variant === ATMEGA2560 ? "mega" : "uno")];
}

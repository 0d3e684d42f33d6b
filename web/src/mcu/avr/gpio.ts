// Joins avr8js's ports to the outside, by Arduino pin number.
import { AVRIOPort, type AVRPortConfig, type CPU } from "avr8js";
import { PinMode, type Outside } from "../engine.ts";
import type { PinAccess } from "../peripherals.ts";
import type { Variant } from "./variants.ts";

export const CYCLE_NS = 62.5;

interface Port {
  io: AVRIOPort;
  config: AVRPortConfig;
  /** The Arduino pin of each bit, if the board has one. */
  pins: (number | undefined)[];
  /** The levels that it was given last, and the bits that were outputs. */
  levels: number;
  outputs: number;
}

/** The opcodes that test one bit of a port: `sbic` and `sbis`. */
const testsOneBit = (opcode: number) => (opcode & 0xfd00) === 0x9900;
// The fixed bits of other opcodes.
const CBI = 0x98;
const LDS = 0x9000;
const ANDI = 0x7;
const AND = 0x08;
const SBRC_OR_SBRS = 0x3f;

export function afterWrite(cpu: CPU, register: number, listener: (value: number) => void): void {
  const hook = cpu.writeHooks[register];
  cpu.writeHooks[register] = (value, ...rest) => {
    const handled = hook?.(value, ...rest);
    listener(value);
    return handled;
  };
}

export class Gpio implements PinAccess {
  readonly #ports: Port[];
  /** What a peripheral does with a pin that it has taken from its port. */
  readonly #taken = new Map<number, PinMode>();
  readonly #modes: PinMode[] = [];

  constructor(
    private readonly cpu: CPU,
    private readonly variant: Variant,
    private readonly outside: Outside,
  ) {
    this.#ports = Object.entries(variant.ports).map(([letter, config]) => {
      const pins = Array.from({ length: 8 }, (_, bit) => variant.pins.indexOf(letter + bit));
      const io = new AVRIOPort(cpu, config);
      const port = {
        io,
        config,
        pins: pins.map((pin) => (pin < 0 ? undefined : pin)),
        levels: 0,
        outputs: 0,
      };
      io.addListener((levels) => this.#changed(port, levels));
      for (const register of [config.PORT, config.DDR]) afterWrite(cpu, register, () => this.#finishWrite());
      cpu.readHooks[config.PIN] = () => this.#load(port);
      return port;
    });
  }

  get now(): number {
    return Math.floor(this.cpu.cycles * CYCLE_NS);
  }

  drive(pin: number, mode: PinMode): void {
    this.#taken.set(pin, mode);
    this.#show(pin);
  }

  read(pin: number): boolean {
    return this.outside.read(this.now, pin, 0);
  }

  /** Gives a pin back to its port. */
  handBack(pin: number): void {
    if (this.#taken.delete(pin)) this.#show(pin);
  }

  /** Brings the ports up to date where an interrupt watches them. */
  sampleWatched(): void {
    const { data } = this.cpu;
    for (const port of this.#ports) {
      const { pinChange, externalInterrupts } = port.config;
      let watched =
        pinChange && ((data[pinChange.PCICR] ?? 0) >> pinChange.PCIE) & 1 ? (data[pinChange.PCMSK] ?? 0) : 0;
      externalInterrupts.forEach((external, bit) => {
        if (external && ((data[external.EIMSK] ?? 0) >> external.index) & 1) watched |= 1 << bit;
      });
      if (watched !== 0) this.#sample(port, watched);
    }
  }

  /**
   * The bits that the instruction under way is after, or none if that is not plain. A read of a whole port would
   * otherwise seem to poll every pin on it. The mask is in the opcode, or in a test of the loaded register just after.
   */
  #bitsAskedFor(): number {
    const { progMem, pc, data } = this.cpu;
    const opcode = progMem[pc] ?? 0;
    if (testsOneBit(opcode)) return 1 << (opcode & 7);
    const next = progMem[pc + ((opcode & 0xfe0f) === LDS ? 2 : 1)] ?? 0;
    const loaded = (opcode >> 4) & 0x1f;
    const first = (next >> 4) & 0x1f;
    const second = ((next >> 5) & 0x10) | (next & 0xf);
    if (next >> 12 === ANDI) return (first | 0x10) === loaded ? ((next >> 4) & 0xf0) | (next & 0xf) : 0;
    if (next >> 10 === SBRC_OR_SBRS) return first === loaded ? 1 << (next & 7) : 0;
    if (next >> 10 !== AND || (first === loaded) === (second === loaded)) return 0;
    return data[first === loaded ? second : first] ?? 0;
  }

  /** avr8js gives `cbi` one cycle, where the AVR takes two. That would halve the shortest pulses. */
  #finishWrite(): void {
    if ((this.cpu.progMem[this.cpu.pc] ?? 0) >> 8 === CBI) ++this.cpu.cycles;
  }

  #load(port: Port): number {
    const askedFor = this.#bitsAskedFor();
    this.#sample(port, testsOneBit(this.cpu.progMem[this.cpu.pc] ?? 0) ? askedFor : 0xff, askedFor);
    return this.cpu.data[port.config.PIN] ?? 0;
  }

  #sample(port: Port, bits: number, askedFor = 0): void {
    for (let bit = 0, rest = bits & ~port.outputs; rest !== 0; ++bit, rest >>= 1) {
      const pin = port.pins[bit];
      if ((rest & 1) === 0 || pin === undefined) continue;
      port.io.setPin(bit, (askedFor >> bit) & 1 ? this.read(pin) : this.outside.glance(this.now, pin));
    }
  }

  #changed(port: Port, levels: number): void {
    const outputs = this.cpu.data[port.config.DDR] ?? 0;
    let changed = (levels ^ port.levels) | (outputs ^ port.outputs);
    port.levels = levels;
    port.outputs = outputs;
    for (let bit = 0; changed !== 0; ++bit, changed >>= 1) {
      const pin = port.pins[bit];
      if (changed & 1 && pin !== undefined) this.#show(pin, port, bit);
    }
  }

  #show(
    pin: number,
    port = this.#ports.find(({ pins }) => pins.includes(pin)),
    bit = port?.pins.indexOf(pin),
  ): void {
    if (!port || bit === undefined) throw new Error(`The ${this.variant.name} has no pin ${pin}`);
    const high = (port.levels >> bit) & 1;
    const output = (port.outputs >> bit) & 1;
    const taken = this.#taken.get(pin);
    // The I²C hardware pulls a pin low whatever its direction. SPI drives only a pin that is set as an output.
    const overrides =
      taken !== undefined && (output || pin === this.variant.twi.scl || pin === this.variant.twi.sda);
    const own = output ? (high ? PinMode.high : PinMode.low) : high ? PinMode.pulledUp : PinMode.input;
    const mode = overrides ? taken : own;
    if (mode === this.#modes[pin]) return;
    this.#modes[pin] = mode;
    this.outside.drive(this.now, pin, mode, 0);
  }
}

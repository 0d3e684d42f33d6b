// A microcontroller's I²C and SPI hardware, as edges. Each transfer yields the nanoseconds to wait before its next step.
import { PinMode } from "./engine.ts";

export type Transfer<Result> = Generator<number, Result, void>;

/** The pins at the present time. */
export interface PinAccess {
  drive(pin: number, mode: PinMode): void;
  read(pin: number): boolean;
}

/** The chip held the clock low for longer than the master waits. */
export class ClockHeld extends Error {}

export class I2cMaster {
  halfPeriod = 5000;
  /** How long the chip may stretch the clock. */
  patience = Infinity;
  #started = false;

  constructor(
    private readonly pins: PinAccess,
    private readonly scl: number,
    private readonly sda: number,
  ) {}

  #set(pin: number, high: boolean): void {
    this.pins.drive(pin, high ? PinMode.pulledUp : PinMode.low);
  }

  release(): void {
    this.#started = false;
    this.#set(this.scl, true);
    this.#set(this.sda, true);
  }

  /** From a low clock: sets the data, then holds the clock high for half a period. */
  *#rise(data: boolean): Transfer<void> {
    const quarter = Math.ceil(this.halfPeriod / 2);
    yield quarter;
    this.#set(this.sda, data);
    yield quarter;
    this.#set(this.scl, true);
    for (let waited = 0; !this.pins.read(this.scl); waited += quarter) {
      if (waited > this.patience) throw new ClockHeld();
      yield quarter;
    }
    yield this.halfPeriod;
  }

  *#bit(data: boolean): Transfer<boolean> {
    yield* this.#rise(data);
    const level = this.pins.read(this.sda);
    this.#set(this.scl, false);
    return level;
  }

  *start(): Transfer<void> {
    if (this.#started) yield* this.#rise(true);
    else yield this.halfPeriod;
    this.#started = true;
    this.#set(this.sda, false);
    yield this.halfPeriod;
    this.#set(this.scl, false);
  }

  *stop(): Transfer<void> {
    if (!this.#started) return;
    yield* this.#rise(false);
    this.release();
    yield this.halfPeriod;
  }

  /** Returns whether the byte was acknowledged. */
  *write(value: number): Transfer<boolean> {
    for (let bit = 7; bit >= 0; --bit) yield* this.#bit(((value >> bit) & 1) === 1);
    return !(yield* this.#bit(true));
  }

  *read(acknowledge: boolean): Transfer<number> {
    let value = 0;
    for (let bit = 0; bit < 8; ++bit) value = value * 2 + Number(yield* this.#bit(true));
    yield* this.#bit(!acknowledge);
    return value;
  }
}

export interface SpiSettings {
  sck: number;
  mosi: number;
  /** Negative if there is none. */
  miso: number;
  halfPeriod: number;
  idlesHigh: boolean;
  samplesSecondEdge: boolean;
  lsbFirst: boolean;
}

export function* spiTransfer(pins: PinAccess, spi: SpiSettings, value: number): Transfer<number> {
  const set = (pin: number, high: boolean) => pins.drive(pin, high ? PinMode.high : PinMode.low);
  let received = 0;
  for (let index = 0; index < 8; ++index) {
    const mask = spi.lsbFirst ? 1 << index : 0x80 >> index;
    if (spi.samplesSecondEdge) {
      yield spi.halfPeriod;
      set(spi.sck, !spi.idlesHigh);
    }
    set(spi.mosi, (value & mask) !== 0);
    yield spi.halfPeriod;
    if (spi.miso >= 0 && pins.read(spi.miso)) received |= mask;
    set(spi.sck, spi.idlesHigh === spi.samplesSecondEdge);
    if (!spi.samplesSecondEdge) {
      yield spi.halfPeriod;
      set(spi.sck, spi.idlesHigh);
    }
  }
  if (spi.samplesSecondEdge) yield spi.halfPeriod;
  return received;
}

// avr8js's TWI and SPI deal in bytes. These put each bit on the pins at its own time.
import { AVRSPI, AVRTWI, type CPU } from "avr8js";
import { PinMode } from "../engine.ts";
import { I2cMaster, spiTransfer, type Transfer } from "../peripherals.ts";
import { afterWrite, CYCLE_NS, type Gpio } from "./gpio.ts";
import type { Variant } from "./variants.ts";

export const CPU_HZ = 1e9 / CYCLE_NS;
const TWEN = 0x04;
const SPCR = { enable: 0x40, lsbFirst: 0x20, idlesHigh: 0x08, samplesSecondEdge: 0x04 };

function carryOut<Result>(cpu: CPU, transfer: Transfer<Result>, done: (result: Result) => void): void {
  const step = () => {
    const next = transfer.next();
    if (next.done) done(next.value);
    else cpu.addClockEvent(step, Math.round(next.value / CYCLE_NS));
  };
  step();
}

export function attachTwi(cpu: CPU, { twi: config }: Variant, gpio: Gpio): void {
  const twi = new AVRTWI(cpu, config, CPU_HZ);
  const master = new I2cMaster(gpio, config.scl, config.sda);
  twi.eventHandler = {
    start() {
      master.halfPeriod = 5e8 / twi.sclFrequency;
      carryOut(cpu, master.start(), () => twi.completeStart());
    },
    stop: () => carryOut(cpu, master.stop(), () => twi.completeStop()),
    connectToSlave: (address, write) =>
      carryOut(cpu, master.write(address * 2 + Number(!write)), (ack) => twi.completeConnect(ack)),
    writeByte: (value) => carryOut(cpu, master.write(value), (ack) => twi.completeWrite(ack)),
    readByte: (ack) => carryOut(cpu, master.read(ack), (value) => twi.completeRead(value)),
  };
  let enabled = false;
  afterWrite(cpu, config.TWCR, (value) => {
    if (enabled === ((value & TWEN) !== 0)) return;
    enabled = !enabled;
    if (enabled) master.release();
    else [config.scl, config.sda].forEach((pin) => gpio.handBack(pin));
  });
}

export function attachSpi(cpu: CPU, { spi: config }: Variant, gpio: Gpio): void {
  const spi = new AVRSPI(cpu, config, CPU_HZ);
  const { sck, mosi, miso } = config;
  spi.onByte = (value) => {
    // The register is read here, since avr8js's `spiMode` has modes 1 and 2 the wrong way round.
    const has = (bit: number) => ((cpu.data[config.SPCR] ?? 0) & bit) !== 0;
    const settings = {
      sck,
      mosi,
      miso,
      halfPeriod: (spi.clockDivider * CYCLE_NS) / 2,
      idlesHigh: has(SPCR.idlesHigh),
      samplesSecondEdge: has(SPCR.samplesSecondEdge),
      lsbFirst: has(SPCR.lsbFirst),
    };
    carryOut(cpu, spiTransfer(gpio, settings, value), (received) => spi.completeTransfer(received));
  };
  afterWrite(cpu, config.SPCR, (value) => {
    if (value & SPCR.enable) gpio.drive(sck, value & SPCR.idlesHigh ? PinMode.high : PinMode.low);
    else [sck, mosi].forEach((pin) => gpio.handBack(pin));
  });
}

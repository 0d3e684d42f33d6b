// Working drivers with odd habits, and buses that other devices share.
import type { Files } from "./cases.test.ts";
import { patterns, threeWireFrame, twoWireFrame } from "./hosts.ts";
import { Recording } from "./recording.ts";

const US = 1000;
const MS = 1_000_000;
const I2C = { clock: "SCL", data: "SDA", msbFirst: true };

const lowBitFirst = (byte: number) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1);

function clockOut(bus: Recording, bits: number[], stepNs = 5 * US): Recording {
  for (const bit of bits)
    bus.set("CLK", 0).wait(stepNs).set("DIO", bit).wait(stepNs).set("CLK", 1).wait(stepNs);
  return bus;
}

function i2c(frames: [bytes: number[], options?: Parameters<typeof twoWireFrame>[2]][]): string {
  const bus = new Recording({ SCL: 1, SDA: 1 });
  for (const [bytes, options] of frames) twoWireFrame(bus.wait(2 * MS), bytes, { ...I2C, ...options });
  return bus.vcd();
}

function stretchingNeighbour(): string {
  const bus = new Recording({ SCL: 1, SDA: 1 })
    .wait(MS)
    .set("SDA", 0)
    .wait(5 * US);
  const clock = (bits: number[]) => {
    for (const bit of bits)
      bus
        .set("SCL", 0)
        .wait(5 * US)
        .set("SDA", bit)
        .wait(5 * US)
        .set("SCL", 1)
        .wait(5 * US);
  };
  clock([1, 0, 0, 0, 0, 0, 0, 1, 0]);
  bus.set("SCL", 0).wait(85 * MS);
  clock([0, 1, 1, 0, 0, 1, 1, 0, 1, 0]);
  bus.set("SDA", 1).wait(MS);
  twoWireFrame(bus, [0xa0, 0xc0, 0x06], I2C);
  return bus.vcd();
}

/** Each frame's STOP comes straight after its last bit's rising edge. */
function stopAtEighthBit(): string {
  const bus = new Recording({ CLK: 1, DIO: 1 }).wait(MS);
  for (const frame of [[0x40], [0xc0, ...patterns("47")], [0x8f]]) {
    bus.set("DIO", 0).wait(5 * US);
    clockOut(bus, frame.flatMap(lowBitFirst))
      .set("DIO", 0)
      .wait(5 * US)
      .set("DIO", 1)
      .wait(5 * US);
  }
  return bus.vcd();
}

/** The chip holds the line low through the host's STOP and its next START. */
function stopUnderAck(): string {
  const bus = new Recording({ CLK: 1, DIO: 1 })
    .wait(MS)
    .set("DIO", 0)
    .wait(5 * US);
  clockOut(bus, [...lowBitFirst(0x42), 0, ...lowBitFirst(0xff), 0]).wait(MS);
  clockOut(bus, [...lowBitFirst(0x40), 0, 0])
    .set("DIO", 1)
    .wait(MS);
  twoWireFrame(bus, [0xc0, 0x06]);
  twoWireFrame(bus, [0x8f]);
  return bus.vcd();
}

function slowAckThenStop(): string {
  const bus = new Recording({ CLK: 1, DIO: 1 }).wait(MS);
  twoWireFrame(bus, [0xc0, 0x06]);
  bus.set("DIO", 0).wait(5 * US);
  clockOut(bus, [...lowBitFirst(0x42), 0, ...lowBitFirst(0xff), 0]).wait(MS);
  clockOut(bus, [0]).set("DIO", 1).wait(MS);
  twoWireFrame(bus, [0x8f]);
  return bus.vcd();
}

/** Each bit is set, and then the clock goes high and low; but it starts high. */
function shiftOutFromHigh(): string {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 }).wait(MS);
  for (const frame of [[0x8f], [0x40], [0xc0, 0x06], [0xc2, 0x06]]) {
    bus.set("STB", 0).wait(5 * US);
    for (const bit of frame.flatMap(lowBitFirst))
      bus
        .set("DIO", bit)
        .wait(5 * US)
        .set("CLK", 1)
        .wait(5 * US)
        .set("CLK", 0)
        .wait(5 * US);
    bus.set("STB", 1).wait(5 * US);
  }
  return bus.vcd();
}

function spiModeZero(): string {
  const bus = new Recording({ STB: 1, CLK: 0, DIO: 1 }).wait(MS);
  for (const frame of [[0x40], [0xc0, 0x06], [0x8f], [0x42, 0, 0, 0, 0]]) {
    bus.set("STB", 0).wait(2 * US);
    for (const byte of frame) {
      for (const bit of lowBitFirst(byte)) bus.set("DIO", bit).wait(US).set("CLK", 1).wait(US).set("CLK", 0);
      bus.wait(5 * US);
    }
    bus.set("STB", 1).wait(5 * US);
  }
  return bus.vcd();
}

function sharedSpiClock(): string {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  for (const frame of [[0x40], [0xc0, 0x06], [0x8f]]) threeWireFrame(clockOut(bus, lowBitFirst(0x5a)), frame);
  return bus.vcd();
}

function tooFast(): string {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 }).wait(MS);
  for (const frame of [[0x40], [0xc0, 0x06], [0x8f, 0x8f]]) threeWireFrame(bus, frame, { stepNs: 130 });
  return bus.vcd();
}

const CLOCK_CHIP: [number[]] = [[0xd0, 0x00, 0x30]];

export default {
  "stretching-neighbour.vcd": stretchingNeighbour,
  "fast-neighbour.vcd": () => i2c([[[0x78, 0x00, 0xaf], { stepNs: 800 }], [[0xa0, 0xc0, 0x06]], CLOCK_CHIP]),
  "scanner.vcd": () =>
    i2c([
      ...Array.from({ length: 20 }, (_, address): [number[], object] => [[2 * (address + 8)], { ack: 1 }]),
      [[0xa0, 0xc0, 0x06]],
    ]),
  "tm1650-and-clock.vcd": () => i2c([[[0x48, 0x01]], CLOCK_CHIP, [[0x68, 0x06]]]),
  "tm1650-seven-bit.vcd": () => i2c([[[0x24, 0x01]], [[0x68, 0x06]], [[0x6a, 0x06]]]),
  "stop-at-eighth-bit.vcd": stopAtEighthBit,
  "stop-under-ack.vcd": stopUnderAck,
  "slow-ack.vcd": slowAckThenStop,
  "shift-out.vcd": shiftOutFromHigh,
  "spi-mode-0.vcd": spiModeZero,
  "shared-clock.vcd": sharedSpiClock,
  "too-fast.vcd": tooFast,
} satisfies Files;

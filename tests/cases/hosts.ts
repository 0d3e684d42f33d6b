// Bit-bangs frames into a recording, as a microcontroller does. A frame has the chip's answer among its bytes.
import type { Recording } from "./recording.ts";

/** About what Arduino's digitalWrite takes on an Uno. */
const STEP_NS = 5000;

const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

/** The seven-segment patterns of decimal digits. */
export const patterns = (digits: string): number[] => [...digits].map((digit) => DIGITS[Number(digit)]);

const bitsOf = (byte: number, msbFirst = false): number[] =>
  Array.from({ length: 8 }, (_, bit) => (byte >> (msbFirst ? 7 - bit : bit)) & 1);

export function threeWireFrame(
  bus: Recording,
  bytes: number[],
  { strobe = "STB", clock = "CLK", data = "DIO", clockIdlesLow = false, stepNs = STEP_NS } = {},
): void {
  bus.wait(stepNs).set(strobe, 0).wait(stepNs);
  for (const bit of bytes.flatMap((byte) => bitsOf(byte))) {
    bus.set(clock, 0).wait(stepNs).set(data, bit).wait(stepNs).set(clock, 1).wait(stepNs);
  }
  if (clockIdlesLow) bus.set(clock, 0).wait(stepNs);
  bus.set(strobe, 1).wait(stepNs);
}

/** `ack` is the level in each byte's ninth clock, or null where the bus has no such clock. */
export function twoWireFrame(
  bus: Recording,
  bytes: number[],
  { clock = "CLK", data = "DIO", msbFirst = false, ack = 0 as number | null, stepNs = STEP_NS } = {},
): void {
  bus.wait(stepNs).set(data, 0).wait(stepNs);
  const bits = bytes.flatMap((byte) => [...bitsOf(byte, msbFirst), ...(ack === null ? [] : [ack])]);
  // The last clock, with the data low, leads to STOP.
  for (const bit of [...bits, 0]) {
    bus.set(clock, 0).wait(stepNs).set(data, bit).wait(stepNs).set(clock, 1).wait(stepNs);
  }
  bus.set(data, 1).wait(stepNs);
}

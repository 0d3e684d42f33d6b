// Traffic with the habits of hobbyists' drivers.
import type { Files } from "./cases.test.ts";
import { patterns, threeWireFrame, twoWireFrame } from "./hosts.ts";
import { Recording } from "./recording.ts";

const MS = 1_000_000;

function clockIdlingLow(): Recording {
  const bus = new Recording({ STB: 1, CLK: 0, DIO: 0 });
  const send = (...bytes: number[]) => threeWireFrame(bus, bytes, { clockIdlesLow: true });
  send(0x8b);
  send(0x44);
  patterns("27182818").forEach((pattern, digit) => send(0xc0 + 2 * digit, pattern | (digit ? 0 : 0x80)));
  send(0xc9, 1);
  bus.wait(10 * MS);
  send(0x42, 0x00, 0x01, 0x00, 0x10);
  return bus;
}

function strayClockPulse(): Recording {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  bus.wait(MS).set("CLK", 0).wait(5000).set("CLK", 1);
  threeWireFrame(bus, [0x40]);
  threeWireFrame(bus, [
    0xc0,
    ...patterns("16180339").flatMap((pattern, digit) => [pattern, digit % 7 ? 0 : 1]),
  ]);
  threeWireFrame(bus, [0x8f]);
  bus.wait(10 * MS);
  threeWireFrame(bus, [0x42, 0x10, 0x00, 0x00, 0x00]);
  return bus;
}

/** The 16-key board has common anodes: each address is a segment, and its bit 7 is the leftmost digit. */
function commonAnodeBoard(): Recording {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  threeWireFrame(bus, [0x44]);
  for (let segment = 0; segment < 8; segment++) {
    const digits = patterns("57721566").reduce(
      (byte, pattern) => (byte << 1) | ((pattern >> segment) & 1),
      0,
    );
    threeWireFrame(bus, [0xc0 + 2 * segment, digits]);
  }
  threeWireFrame(bus, [0x8f]);
  return bus;
}

function twoWire(frames: number[][], options: Parameters<typeof twoWireFrame>[2] = {}): string {
  const bus = new Recording({ [options.clock ?? "CLK"]: 1, [options.data ?? "DIO"]: 1 }).wait(200 * MS);
  for (const frame of frames) twoWireFrame(bus, frame, options);
  return bus.vcd();
}

export default {
  "clock-idles-low.vcd": () => clockIdlingLow().vcd(),
  "stray-pulse.vcd": () => strayClockPulse().vcd(),
  "anode.vcd": () => commonAnodeBoard().vcd(),
  "anode.sr": () => commonAnodeBoard().sigrokSession(1e6),
  "anode-samples.csv": () => commonAnodeBoard().samplesCsv(1e6),
  "anode-changes.csv": () => commonAnodeBoard().changesCsv(),
  "decoded.csv": () => "Time [s],Packet ID,MOSI,MISO\n0.001,,0x40,\n0.002,,0xC0,\n0.003,,0x06,\n",
  "tm1637.vcd": () => twoWire([[0x40], [0xc0, 0x5b, 0xcf, 0x66, 0x7f], [0x8c]]),
  "tm1640.vcd": () =>
    twoWire([[0x40], [0xc0, ...patterns("3141592653589793")], [0x8f]], {
      clock: "SCLK",
      data: "DIN",
      ack: null,
    }),
  "tm1650.vcd": () =>
    twoWire([[0x48, 0x01], ...patterns("1729").map((pattern, digit) => [0x68 + 2 * digit, pattern])], {
      clock: "SCL",
      data: "SDA",
      msbFirst: true,
    }),
} satisfies Files;

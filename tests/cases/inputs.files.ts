// Files as people bring them: tables of decoded bytes, an oscilloscope's CSV, and captures with flaws.
import type { Files } from "./cases.test.ts";
import { patterns, threeWireFrame, twoWireFrame } from "./hosts.ts";
import { Recording } from "./recording.ts";

const FRAMES = [[0x40], [0xc0, ...patterns("2718").flatMap((pattern) => [pattern, 0])], [0x8f]];

function digits(): Recording {
  const bus = new Recording({ STB: 1, CLK: 1, DIO: 1 });
  for (const frame of FRAMES) threeWireFrame(bus, frame);
  return bus;
}

function ringing(): string {
  const bus = digits();
  const at = bus.rows.findIndex(({ levels }, row) => row > 60 && levels[1] > bus.rows[row - 1].levels[1]);
  const { ns, levels } = bus.rows[at];
  bus.rows.splice(at + 1, 0, { ns: ns + 40, levels: [levels[0], 0, levels[2]] }, { ns: ns + 80, levels });
  return bus.changesCsv();
}

/** The fourth channel is not recorded to the end. */
const unknownSpare = (): string =>
  digits()
    .changesCsv()
    .split("\n")
    .map((line, row) => line && `${line},${row === 0 ? "spare" : row < 50 ? 1 : "X"}`)
    .join("\n");

const rigol = (): string =>
  [
    "X,CH1,CH2,CH3,Start,Increment,",
    "Sequence,Volt,Volt,Volt,-1.0e-05,1.000000e-06",
    ...digits()
      .samples(1e6)
      .map((levels, row) =>
        [row, ...levels.map((level) => (level * 3.3 + (row % 3) * 0.04).toExponential(2)), ""].join(),
      ),
  ].join("\r\n") + "\r\n";

const logic2 = (): string =>
  [
    'name,type,start_time,duration,"mosi"',
    ...FRAMES.flatMap((frame, index) => [
      `"SPI","enable",${index}.0,4e-08,`,
      ...frame.map((byte) => `"SPI","result",${index}.1,8e-05,${byte}`),
      `"SPI","disable",${index}.2,4e-08,`,
    ]),
    "",
  ].join("\n");

function tm1637(): string {
  const bus = new Recording({ D0: 1, D1: 1 });
  for (const frame of [[0x40], [0xc0, ...patterns("2348")], [0x8c]])
    twoWireFrame(bus, frame, { clock: "D1", data: "D0" });
  return bus.vcd();
}

export default {
  "digits.vcd": () => digits().vcd(),
  "ringing.csv": ringing,
  "unknown-spare.csv": unknownSpare,
  "rigol.csv": rigol,
  "logic2.csv": logic2,
  "tm1637.vcd": tm1637,
  "session.logicdata": () => Uint8Array.of(1, 0, 2, 0, 0, 3),
} satisfies Files;

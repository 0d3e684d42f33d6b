// Writes a VCD for the benchmarks: counter_capture.ts REFRESHES OUT.vcd
// A TM1638 on an LED&KEY board counts up, at 500 kHz and within every limit.
import { closeSync, openSync, writeSync } from "node:fs";

const PATTERNS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
const IDS = { STB: "s", CLK: "c", DIO: "d" };

const [refreshes, path] = process.argv.slice(2);
if (!path || !(Number(refreshes) > 0)) throw new Error("usage: counter_capture.ts REFRESHES OUT.vcd");

let microseconds = 10;
let data = 1;
const after = (wait: number, changes: string): string => `#${(microseconds += wait)}\n${changes}`;

function frame(bytes: number[]): string {
  let text = `#${microseconds}\n0s\n`;
  microseconds += 1;
  for (const byte of bytes) {
    for (let place = 0; place < 8; place++) {
      const bit = (byte >> place) & 1;
      text += after(1, bit === data ? "0c\n" : `0c\n${bit}d\n`) + after(1, "1c\n");
      data = bit;
    }
  }
  text += after(2, "1s\n");
  microseconds += 4;
  return text;
}

const file = openSync(path, "w");
const variables = Object.entries(IDS).map(([name, id]) => `$var wire 1 ${id} ${name} $end\n`);
writeSync(file, `$timescale 1 us $end\n$scope module bus $end\n${variables.join("")}$upscope $end\n`);
writeSync(file, "$enddefinitions $end\n#0\n1s\n1c\n1d\n");
for (let count = 0; count < Number(refreshes); count++) {
  const ram = [...String(count).padStart(8, "0")].flatMap((digit) => [PATTERNS[Number(digit)] ?? 0, 0]);
  writeSync(file, [[0x40], [0xc0, ...ram], [0x8f]].map(frame).join(""));
}
writeSync(file, `#${microseconds}\n`);
closeSync(file);

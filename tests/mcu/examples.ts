// Runs each example program of one language, on every chip that it names.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { run } from "segscope/mcu";
import { assertShows, examplePath, exampleText } from "./programs.ts";

/** What the test bench does, and what the display then shows. */
const EXPECTED = {
  counter: ["wait 1.25s", "1.2"],
  "first-sketch": ["wait 10ms", "0"],
  "key-codes": ["press KI5-DIG2\nwait 200ms", "-65-"],
  "led-and-key": ["wait 50ms\npress S8\nwait 50ms\nexpect leds LED8", "1"],
  // The leftmost matrix has an H, in a font that the board does not read.
  marquee: ["board fc-16\nchain 4\nwait 100ms\nuse c4\nexpect ram 00 66 66 66 7E 66 66 66 00", "?"],
  seconds: ["wait 2.1s", "002"],
  spi: ["wait 300ms\nexpect leds LED3", "HELL0"],
  stopwatch: ["pull-up 10k 10nF\nwait 2.2s", "00:02"],
  ticker: ["wait 700ms", "HELL0"],
  "too-fast": ["wait 10ms", "FA5t"],
  "touch-port": ["press KEY1 KEY3\nwait 400ms", "1-3-----"],
  "touch-lcd": ["press KEY1 KEY8\nwait 400ms", "1------8"],
};

export function testExamples(extension: string): void {
  for (const name of readdirSync(examplePath("programs")).filter((file) => file.endsWith(`.${extension}`))) {
    const [bench, text] = EXPECTED[name.split(".")[0]];
    for (const chip of /Chips: (.*)/.exec(exampleText(`programs/${name}`))[1].split(" ")) {
      test(`the example ${name} works on a ${chip}`, async () => {
        const result = await run([examplePath(`programs/${name}`)], { chip, script: bench });
        assertShows({ ...result, text: result.text.trim() }, text);
        assert.deepEqual(
          result.diagnostics.filter(({ code }) => code === "uninitialised-ram"),
          [],
        );
      });
    }
  }
}

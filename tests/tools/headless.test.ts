// The npm package's headless API, as built in web/dist.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import type { Segscope } from "../../web/src/types.ts";
import { examples, resultOf, root } from "./segscope.ts";

const { load } = (await import(join(root, "web/dist/node.js"))) as { load: () => Promise<Segscope> };
const segscope = await load();

test("every example, and a script with errors, gives the same JSON natively and in wasm", () => {
  assert.ok(examples.length > 100);
  for (const { id, script } of [...examples, { id: "errors", script: "chip TM163\nC0 3G\nwiat 1s 温" }]) {
    assert.deepEqual(segscope.run(script, { frames: true }), resultOf(script), id);
  }
});

test("options choose the bench and the time, and a script may be a file's bytes", () => {
  const script = Buffer.from("\uFEFFloop\r\nC0 06\r\n8F\r\nwait 1s\r\nend", "utf16le");
  const result = segscope.run(script, {
    chip: "TM1637",
    boardDescription: "define board b\ndigit GRID2..1\nend",
    runForNs: 3e9,
  });
  assert.deepEqual([result.chip, result.text, result.frame_count], ["TM1637", " 1", 6]);
});

test("a driver can bit-bang a device", () => {
  const device = segscope.device({ chip: "TM1638" }, "8F");
  const set = (pin: string, level: 0 | 1 | "z") => {
    device.advance(2000);
    device.setPin(pin, level);
  };
  device.press("S1");
  device.advance(5e6);
  set("STB", 0);
  for (let bit = 0; bit < 9; bit++) {
    set("CLK", 0);
    set("DIO", bit === 8 ? "z" : (0x42 >> bit) & 1 ? 1 : 0);
    set("CLK", 1);
  }
  assert.equal(device.pin("DIO"), 1);
  set("CLK", 0);
  device.advance(100);
  assert.equal(device.pin("DIO"), 0);
  assert.equal(device.result.display.on, true);
});

test("a wrong argument throws, and says what is wrong", () => {
  const device = segscope.device();
  assert.throws(() => device.press("S9"), /Unknown key "S9"/);
  assert.throws(() => device.pin("XYZ"), /Unknown pin "XYZ"/);
  assert.throws(() => device.setPin("STB", 2 as 1), /0, 1 or "z"/);
  assert.throws(() => device.advance(-1), /only forwards/);
  assert.throws(() => device.advance(NaN), /number of nanoseconds/);
  assert.throws(() => segscope.device({ board: "nine" }), /Unknown TM1638 board "nine"/);
});

test("what has one clear meaning is accepted, and the rest throws", () => {
  assert.equal(segscope.device("TM1637").result.chip, "TM1637");
  assert.throws(() => segscope.device({ chips: "TM1637" } as never), /An option is one of/);
  assert.throws(() => segscope.device(1637 as never), /an object, or a chip's name/);
  assert.throws(() => segscope.run(["8F"] as never), /a string or a file's bytes/);
  assert.throws(() => segscope.run("8F", { runForNs: "1s" as never }), /number of nanoseconds/);
});

test("parts of a nanosecond add up", () => {
  const device = segscope.device();
  for (let cycle = 0; cycle < 16_000; cycle++) device.advance(62.5);
  assert.equal(device.result.time_ns, 1_000_000);
});

test("a driver reads the second of two chips, and a result keeps the reads that it had", () => {
  const device = segscope.device({}, "chip TM1638 as a\nchip TM1638 as b");
  const set = (pin: string, level: 0 | 1 | "z") => (device.advance(3000), device.setPin(pin, level));
  const readKeys = () => {
    set("b.STB", 0);
    for (let bit = 0; bit < 16; bit++) {
      set("CLK", 0);
      set("DIO", bit >= 8 ? "z" : (0x42 >> bit) & 1 ? 1 : 0);
      set("CLK", 1);
    }
    set("b.STB", 1);
  };
  device.press("a.S5");
  readKeys();
  const before = device.result;
  device.press("b.S1");
  device.advance(5e6);
  readKeys();
  assert.deepEqual([before.reads, device.result.reads, device.latestRead], [[[0]], [[0], [1]], [1]]);
  assert.deepEqual(
    device.result.chips?.map(({ id }) => id),
    ["a", "b"],
  );
});

// The rewriter in web/src/mcu/wasm, on modules that WABT assembles from text.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import { test } from "node:test";

import { WasmModule } from "../../web/src/mcu/wasm/binary.ts";
import { constant, Control, Word } from "../../web/src/mcu/wasm/control.ts";
import { Fiber } from "../../web/src/mcu/wasm/fiber.ts";
import { instructionsOf, Op } from "../../web/src/mcu/wasm/instructions.ts";
import { lineTable } from "../../web/src/mcu/wasm/line_table.ts";
import { makePausable, type Extras } from "../../web/src/mcu/wasm/pausable.ts";
import { randomProgram } from "./random_modules.ts";

const CONTROL = new Control(1024);
const SAVED_STACK = 2048;

function assemble(fields: string): Uint8Array<ArrayBuffer> {
  const input = `(module
    (import "env" "now" (func $now (result i32)))
    (import "env" "wait" (func $wait (param i32)))
    (import "env" "note" (func $note (param i32)))
    ${fields} (memory (export "memory") 1))`;
  return new Uint8Array(execFileSync("wat2wasm", ["-", "--output=-"], { input, stdio: "pipe" }));
}

const rewrite = (bytes: Uint8Array, extras: Extras = {}, clock = "now") =>
  makePausable(new WasmModule(bytes), {
    control: CONTROL,
    clock,
    pauses: (name) => name !== "note",
    extrasFor: () => extras,
  });

/** An instance in which a unit of fuel takes a nanosecond. */
function start(bytes: Uint8Array<ArrayBuffer>) {
  const fiber = new Fiber(CONTROL);
  const notes: number[] = [];
  const env = {
    now: () => fiber.pausesFor(0),
    wait: (ns: number) => fiber.pausesFor(ns),
    note: (value: number) => notes.push(value),
  };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env });
  fiber.watch(exports.memory as WebAssembly.Memory);
  fiber.words[Word.saved] = SAVED_STACK;
  fiber.fuelNs = 1;
  const runUntil = (time: number) => {
    fiber.deadline = time;
    fiber.step(exports.main as () => void);
  };
  return { fiber, notes, runUntil };
}

test("random programs compute what they did before, however often they pause", () => {
  let pauses = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const bytes = assemble(randomProgram(seed));
    const original = start(bytes);
    original.runUntil(Infinity);
    // With this much fuel burnt, every call and every pass of a loop asks for the time, and so pauses.
    for (const extras of [{}, { callFuel: 5000, loopFuel: 5000 }]) {
      const [whole, paused] = [start(rewrite(bytes, extras)), start(rewrite(bytes, extras))];
      whole.runUntil(Infinity);
      for (; !paused.fiber.ended; pauses++) paused.runUntil(paused.fiber.now);
      assert.deepEqual(whole.notes, original.notes, `seed ${seed}`);
      assert.deepEqual(paused.notes, original.notes, `seed ${seed}, with pauses`);
      assert.equal(paused.fiber.now, whole.fiber.now, `seed ${seed}: a pause takes no time`);
      assert.equal(paused.fiber.words[Word.saved], SAVED_STACK, `seed ${seed}: the saved stack is empty`);
    }
  }
  assert.ok(pauses > 5000, `only ${pauses} pauses`);
});

test("an endless loop with no call pauses at its deadline, and each pass takes its fuel", () => {
  const { fiber, notes, runUntil } = start(
    rewrite(assemble('(func (export "main") (loop (call $note (i32.const 0)) (br 0)))'), { loopFuel: 10 }),
  );
  for (const deadline of [100_000, 200_000]) {
    runUntil(deadline);
    assert.ok(!fiber.ended && fiber.now > deadline && fiber.now < deadline + 5000, String(fiber.now));
    assert.equal(notes.length, fiber.now / 10 - 1);
  }
});

test("a fill takes a unit of fuel for every four bytes", () => {
  const fill = "(memory.fill (i32.const 4096) (i32.const 0) (i32.const 4000))";
  const { fiber, runUntil } = start(rewrite(assemble(`(func (export "main") ${fill} (drop (call $now)))`)));
  runUntil(Infinity);
  assert.equal(fiber.now, 1000);
});

test("added code runs before its instruction, whether or not the function can pause", () => {
  const noteAny = [...constant(2 ** 31 - 1), Op.call, 2];
  const bytes = assemble(`(func $plain (call $note (i32.const 1)))
    (func (export "main") (call $plain) (call $wait (i32.const 9)) (call $note (i32.const 2)))`);
  const { notes, runUntil } = start(
    rewrite(bytes, { before: ({ op, operand }) => (op === Op.call && operand === 2 ? noteAny : []) }),
  );
  runUntil(0);
  assert.deepEqual(notes, [2 ** 31 - 1, 1]);
  runUntil(9);
  assert.deepEqual(notes, [2 ** 31 - 1, 1, 2 ** 31 - 1, 2]);
});

test("what cannot be rewritten is refused in words", () => {
  const refusals: [string, RegExp][] = [
    ["(func (drop (v128.const i64x2 0 0)))", /opcode 0xfd is not supported/],
    ["(func (result i32 i32) (i32.const 1) (i32.const 2))", /several results/],
    ["(func (i32.const 1) (loop (param i32) (drop)))", /block with parameters/],
    ['(import "env" "limit" (global i32))', /limit is not a function/],
  ];
  for (const [fields, message] of refusals) assert.throws(() => rewrite(assemble(fields)), message, fields);
  const looping = assemble("(func (loop))");
  assert.throws(() => rewrite(looping, {}, "clock"), /does not import clock/);
  assert.throws(() => rewrite(looping.subarray(0, -1)), /ends too soon/);
});

test("the line table gives each call of a compiled program its file and line", async () => {
  const { runClang, runLLVM } = await import("@yowasp/clang");
  await runLLVM(undefined, {}, { fetchProgress() {} });
  const files = {
    "a.h": "void wait(int);\nstatic void twice(void) {\n  wait(1);\n}\n",
    "a.c": `#include "a.h"\nvoid _start(void) {\n  wait(2);${"\n".repeat(300)}  twice();\n}\n`,
  };
  const flags = "clang -gdwarf-4 -nostdlib -Wl,--allow-undefined a.c -o a.wasm".split(" ");
  const built = await runClang(flags, files);
  const module = new WasmModule(built["a.wasm"] as Uint8Array);
  const rowAt = lineTable(module.custom.get(".debug_line"));
  const calls = module.bodies
    .flatMap((body) => instructionsOf(module, body))
    .filter(({ op }) => op === Op.call);
  const places = calls
    .flatMap(({ start }) => rowAt(start) ?? [])
    .map(({ file, line }) => `${basename(file)}:${line}`);
  assert.deepEqual(places, ["a.c:3", "a.c:303", "a.h:3"]);
  assert.equal(rowAt(module.code.length), undefined);
});

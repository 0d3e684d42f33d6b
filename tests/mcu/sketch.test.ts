// Sketches as source. They share one process, since the compiler takes seconds to warm up.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { run } from "segscope/mcu";
import { testExamples } from "./examples.ts";
import { testExportedCode } from "./exported_code.ts";
import { assertShows, errorOf, examplePath, exampleText, MS, runFiles, warningsOf } from "./programs.ts";

testExamples("ino");
testExportedCode("arduino");

const sketch = (setup, rest = "") => ({ "a.ino": `${rest}\nvoid setup() {\n${setup}\n}\nvoid loop() {}` });
const outputOf = async (files, options = {}) => {
  const result = await runFiles(files, { runForNs: 100 * MS, ...options });
  assert.deepEqual(warningsOf(result), [], JSON.stringify(result.diagnostics));
  return result.program.output;
};

test("a library comes from a folder or a zip, and frames point at the sketch's own line", async () => {
  const script = exampleText("driver/counter.seg");
  const library = (name) => strToU8(exampleText(`driver/LedAndKey/${name}`));
  const zip = zipSync({
    "Lib-main/src/LedAndKey.h": library("LedAndKey.h"),
    "Lib-main/src/LedAndKey.cpp": library("LedAndKey.cpp"),
    "Lib-main/examples/Other/Other.cpp": strToU8("not C++"),
  });
  for (const given of [examplePath("driver/LedAndKey"), { path: "lib.zip", content: zip }]) {
    const result = await run([examplePath("driver/counter"), given], { script, frames: true });
    assertShows(result, "       0");
    const places = new Set(result.frames.map(({ file, line }) => `${file}:${line}`));
    assert.deepEqual([...places], ["counter.ino:8", "counter.ino:11", "counter.ino:16"]);
  }
});

test("a library's sources are found however they are named and included", async () => {
  const files = {
    ...sketch("Serial.print(one() + two());", '#include <numbers.H>\n#include "arduino.h"'),
    "Numbers/src/Numbers.h": '#include "detail/one.h"\nextern "C" int two();',
    "Numbers/src/detail/one.h": '#include "../base.h"\nint one();',
    "Numbers/src/base.h": "#define BASE 40",
    "Numbers/src/detail/one.cpp": '#include "one.h"\nint one() { return BASE; }',
    "Numbers/src/elsewhere.c": "#include <Arduino.h>\nint two(void) { return B10; }",
    "Numbers/src/Unused.cpp": "#include <NotInstalled.h>",
  };
  assert.equal(await outputOf(files), "42");
});

test("code for several boards gets a branch that it can run", async () => {
  const branching = (test, otherwise, body) => sketch(`#ifdef ${test}\n${body}\n#else\n${otherwise}\n#endif`);
  assert.equal(await outputOf(branching("ARDUINO_ARCH_AVR", "Serial.print(1);", "PORTD = 1;")), "1");
  assert.equal(await outputOf(branching("__AVR__", "#error Not an AVR", "Serial.print(2);")), "2");
});

test("a template that is never used may have errors, as it may in Arduino's GCC", async () => {
  const box = "template <int n> struct Box { int size() { return n; } int unused() { return this->none; } };";
  assert.equal(await outputOf(sketch("Serial.print(Box<3>().size());", box)), "3");
});

test("functions may be used above their definitions, in any tab", async () => {
  const files = {
    "a.ino": `#define SHOUT() shout("}")
      int index = 1, y1 = 2;
      void early() { SHOUT(); }
      struct Point { int x; };
      void (*action)() = fromTable;
      void setup() {
      #if 0
        if (false) {
      #else
        if (true) {
      #endif
          early();
        }
        action();
        Serial.print(sum({index}) + sum({y1}, 10) + twice(2) + twice(0.5));
      }
      // void commented() {
      static int sum(Point point,
                     int more = 100) { return point.x + more; }
      #ifdef ESP32
      void fromTable(NoSuchType) {}
      #else
      void fromTable() { Serial.print(F("table ")); }
      #endif
      template <typename Value> Value twice(Value value) { return 2 * value; }`,
    "b.ino": "void shout(const char* text) { Serial.print(text); }\nvoid loop() {}",
  };
  assert.equal(await outputOf(files), "}table 118.00");
});

test("pausing changes nothing that a sketch computes", async () => {
  const code = `
    long long fold(int depth, double scale) {
      switch (depth % 4) {
        case 0: delay(3); break;
        case 1: for (float f = 0; f < 900; f += 1.5f) scale += f; break;
        case 2: return depth < 0 ? 0 : depth * fold(depth - 1, scale / 3) - fold(depth - 2, scale);
      }
      return depth <= 0 ? (long long)scale : 1 + fold(depth - 1, scale + depth);
    }`;
  const fold = (depth, scale) => {
    if (depth % 4 === 1) for (let f = 0; f < 900; f += 1.5) scale += f;
    if (depth % 4 === 2) return depth * fold(depth - 1, scale / 3) - fold(depth - 2, scale);
    return depth <= 0 ? Math.trunc(scale) : 1 + fold(depth - 1, scale + depth);
  };
  const sorted = `std::vector<int> v{3, 1, 2};
    std::sort(v.begin(), v.end(), [](int a, int b) { delay(11); return a > b; });
    printf("%d%d%d %lld\\n", v[0], v[1], v[2], fold(19, 1));`;
  const files = sketch(sorted, `#include <algorithm>\n#include <vector>\n${code}`);
  assert.equal(await outputOf(files, { runForNs: 1000 * MS }), `321 ${fold(19, 1)}\n`);
});

test("the board decides whether the same sketch is too fast, and the hint says why", async () => {
  const on = (mcu) => run([examplePath("programs/too-fast.ino")], { chip: "TM1638", mcu, runForNs: 10 * MS });
  assertShows(await on("uno"), "FA5t    ");
  const { file, line, hint } = (await on("esp32")).diagnostics.find(({ code }) => code === "clock-width");
  assert.deepEqual([file, line], ["too-fast.ino", 9]);
  assert.match(hint, /ESP32.*Uno.*delayMicroseconds/);
});

test("errors are at their line, and say what to do", async () => {
  const refusal = async (files) => errorOf(await runFiles(files));
  assert.match(
    await refusal({ "a.ino": "void setup() { later(); }\nvoid loop() {}\nvoid later() { oops(); }" }),
    /^a.ino:3:16 .*'oops'/,
  );
  assert.match(await refusal(sketch("  PORTD = 1;")), /^a.ino:3:3 .*PORTD.*Intel HEX/);
  assert.match(
    await refusal(sketch("", "#include <Missing.h>")),
    /^a.ino:1:10 .*Add the library that has Missing.h/,
  );
  assert.match(await refusal({ ...sketch("", '#include "b.h"'), "b.h": "\nint x = ;" }), /^b.h:2:9 /);
  assert.match(await refusal(sketch("huge[0] = 1;", "char huge[30000000];")), /more than the 16 MB/);
  assert.match(await refusal({ "a.ino": "void setup() {}" }), /has no loop\(\)/);
  assert.match(
    await refusal(sketch("int zero = 0;\n  Serial.print(1 / zero);")),
    /^a.ino:4:3 .*divides by zero/,
  );
  assert.match(
    await refusal(sketch("down(0);", "int down(int n) { return down(n + 1) + 1; }")),
    /^a.ino:1:1 .*recursion/,
  );
});

test("endless loops, endless output and huge allocations are contained", async () => {
  const greedy = sketch(`Serial.print(malloc(1 << 30) == nullptr);
    for (int n = 0; n < 30000; n++) printf("%099d\\n", n);
    for (void* block = malloc(8 << 20);;) memset(block, 0, 8 << 20);`);
  const { program, time_ns: time } = await runFiles(greedy, { mcu: "esp32" });
  assert.equal(time, 1000 * MS);
  assert.equal((await runFiles(sketch("while (true) {}"))).time_ns, 1000 * MS);
  assert.ok(
    program.output.startsWith("[Earlier output") &&
      program.output.endsWith("29999\n") &&
      program.output.length < 1.1e6,
  );
});

test("a sketch reaches no file, and no import but its own", async () => {
  const prying = `#include <unistd.h>
    __attribute__((import_module("__proto__"), import_name("constructor"))) int pry(int);`;
  assert.equal(
    await outputOf(
      sketch('printf("%d %d\\n", pry(0), (int)read(0, &errno, 1));', `#include <errno.h>\n${prying}`),
    ),
    "52 -1\n",
  );
  assert.match(
    errorOf(await runFiles(sketch("", `#include "${examplePath("programs/spi.ino")}"`))),
    /file not found/,
  );
});

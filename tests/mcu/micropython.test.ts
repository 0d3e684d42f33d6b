import assert from "node:assert/strict";
import { test } from "node:test";
import { start } from "segscope/mcu";
import { testExamples } from "./examples.ts";
import { testExportedCode } from "./exported_code.ts";
import { assertShows, errorOf, examplePath, MS, runFiles, warningsOf } from "./programs.ts";

testExamples("py");
testExportedCode("micropython");

const python = (code, options = {}) => runFiles({ "main.py": code }, options);
const outputOf = async (code, options = {}) => {
  const result = await python(code, options);
  assert.deepEqual(warningsOf(result), [], JSON.stringify(result.diagnostics));
  return result.program.output;
};

/** A driver for either bus, on any pins. */
const DRIVER = `from machine import Pin
def outputs(*numbers):
    return [Pin(n, Pin.OPEN_DRAIN, value=1) for n in numbers]
def bits(clk, dio, value, count):
    for n in range(count):
        clk(0); dio(value >> n & 1); clk(1)
def three_wire(pins, *frames):
    stb, clk, dio = outputs(*pins)
    for frame in frames:
        stb(0)
        for value in frame: bits(clk, dio, value, 8)
        stb(1)
def two_wire(pins, *frames):
    clk, dio = outputs(*pins)
    for frame in frames:
        dio(0)
        for value in frame: bits(clk, dio, value | 256, 9)
        bits(clk, dio, 0, 1); dio(1)
def show(send, pins, pattern):
    send(pins, [0x40], [0xC0, pattern], [0x8F])
`;
const withDriver = (code, options) =>
  runFiles({ "main.py": `from driver import *\nimport time\n${code}`, "lib/driver.py": DRIVER }, options);

test("frames point at the main file's line, through a module", async () => {
  const result = await withDriver(
    "def go():\n    show(three_wire, (1, 2, 3), 6)\ngo()\n\n\nthree_wire((1, 2, 3), [0x88])",
    { frames: true },
  );
  assertShows(result, "1       ");
  assert.deepEqual(
    result.frames.map(({ file, line }) => `${file}:${line}`),
    ["main.py:4", "main.py:4", "main.py:4", "main.py:8"],
  );
});

test("pins are found late, and beside other traffic", async () => {
  const other =
    "from machine import SoftI2C\nSoftI2C(Pin(0), Pin(1)).scan()\nfor n in range(99): Pin(25, Pin.OUT).toggle()";
  const result = await withDriver(`${other}\ntime.sleep(2.5)\nshow(two_wire, (9, 8), 6)`, {
    chip: "TM1637",
    runForNs: 3000 * MS,
  });
  assertShows(result, "1   ");
  assert.deepEqual(result.program.pins, { CLK: "9", DIO: "8" });
});

test("pins are found for faulty traffic too, which is then explained", async () => {
  const result = await withDriver("three_wire((7, 5, 6), [0x02], [0x03, 0x60], [0xF1])");
  assert.deepEqual(result.program.pins, { STB: "7", CLK: "5", DIO: "6" });
  assert.ok(result.diagnostics.some(({ code }) => code === "bit-order"));
});

test("several chips get their pins in order", async () => {
  const shown = ({ chips, program }) => [chips.map(({ text }) => text.trim()), program.pins];
  const strobes = await withDriver(
    "show(three_wire, (9, 2, 3), 7)\ntime.sleep(0.3)\nshow(three_wire, (8, 2, 3), 6)",
    {
      script: "chip TM1638 as a\nchip TM1638 as b",
    },
  );
  assert.deepEqual(shown(strobes), [["1", "7"], { "a.STB": "8", "b.STB": "9", CLK: "2", DIO: "3" }]);
  const apart = await withDriver("show(two_wire, (2, 3), 6)\nshow(two_wire, (4, 5), 7)", {
    script: "chip TM1637 as a\nchip TM1637 as b",
  });
  assert.deepEqual(shown(apart), [["1", "7"], { CLK: "2+4", "a.DIO": "3", "b.DIO": "5" }]);
});

test("a wrong pin is pointed out, with the pins that the program does use", async () => {
  const { diagnostics } = await withDriver("show(three_wire, (1, 2, 3), 6)", {
    pins: { STB: 4, CLK: "GP2", DIO: 3 },
  });
  assert.match(
    JSON.stringify(diagnostics.find(({ code }) => code === "idle-pins")),
    /STB \(pin 4\).*driven pin 1\./,
  );
});

test("a wait for an ACK that never comes is explained, and a short one is not", async () => {
  const waiting = (limit) =>
    `clk, dio = outputs(2, 3)\ndio(0)\nbits(clk, dio, 0x140, 9)\nfor _ in range(${limit}):\n    if not dio(): break`;
  const stuck = (await withDriver(waiting(10 ** 8), { chip: "TM1640" })).diagnostics.find(
    ({ code }) => code === "program-stuck",
  );
  assert.match(
    `${stuck.file}:${stuck.line} ${stuck.message} ${stuck.hint}`,
    /^main.py:7 .*DIO.*go low.*TM1640 never gives/,
  );
  assert.ok(!warningsOf(await withDriver(waiting(200), { chip: "TM1640" })).includes("program-stuck"));
});

test("SPI reads keys, and I²C raises ENODEV for no ACK", async () => {
  const spi = `from machine import Pin, SPI
import time
stb = Pin(17, Pin.OUT, value=1)
spi = SPI(0, 200000, polarity=1, phase=1, firstbit=SPI.LSB, sck=Pin(18), mosi=Pin(19), miso=Pin(16))
time.sleep_ms(10)
stb(0); spi.write(b"\\x42"); print(list(spi.read(4, 0xFF))); stb(1)`;
  assert.equal(await outputOf(spi, { script: "press S3" }), "[0, 0, 1, 0]\n");
  const result = await python("from machine import I2C\nI2C(0).writeto(0x3C, b'x')", { chip: "TM1748" });
  assert.match(errorOf(result), /^main.py:2:1 OSError: .*ENODEV.*No chip answered/);
});

test("timers interrupt a sleep and a busy loop, and tasks share the time", async () => {
  const timers = `from machine import Timer
import utime
ticks = []
Timer(period=100, callback=lambda t: ticks.append(utime.ticks_ms() // 100))
utime.sleep_ms(250)
print(ticks, utime.ticks_ms() // 10)
while len(ticks) < 3: pass
print(ticks)`;
  assert.equal(await outputOf(timers, { runForNs: 320 * MS }), "[1, 2] 25\n[1, 2, 3]\n");
  const tasks = `import uasyncio as asyncio
async def say(word, ms):
    await asyncio.sleep_ms(ms)
    print(word)
    return ms
async def main():
    print(await asyncio.gather(say("late", 30), say("soon", 10)))
asyncio.run(main())`;
  assert.equal(await outputOf(tasks), "soon\nlate\n[30, 10]\n");
});

test("the date runs on from where the RTC sets it", async () => {
  const clock =
    "import machine, time\nmachine.RTC().datetime((2024, 2, 28, 0, 23, 59, 59, 0))\ntime.sleep(2)\nprint(time.localtime()[:6])";
  assert.equal(await outputOf(clock, { runForNs: 3000 * MS }), "(2024, 2, 29, 0, 0, 1)\n");
});

test("an exception is at its line, in the file that raised it", async () => {
  const files = { "main.py": "import helper\nhelper.fail()", "helper.py": "def fail():\n    return 1 // 0" };
  const result = await runFiles(files);
  assert.match(errorOf(result), /^helper.py:2:5 ZeroDivisionError/);
  assert.match(result.program.output, /File "main.py", line 2/);
  assert.match(errorOf(await python("x = 1\nif x\n    pass")), /^main.py:2:1 SyntaxError/);
  assert.match(
    errorOf(await python("from machine import Pin\n\nPin('nowhere')")),
    /^main.py:3:1 ValueError: invalid pin/,
  );
  assert.match(errorOf(await python("def f():\n    f()\nf()")), /^main.py:2:5 RuntimeError/);
});

test("garbage is collected while the program runs, and what is live survives", async () => {
  const churn = `import time
def numbers():
    for n in range(3000):
        yield [n] * 20000
def total(depth):
    kept = [str(depth)] * 3
    result = total(depth - 1) if depth else sum(map(lambda row: time.sleep_ms(1) or row[-1], numbers()))
    assert kept == [str(depth)] * 3
    return result
print(total(20))`;
  // It makes 240 MB of garbage, where the limit is 64 MB.
  assert.equal(await outputOf(churn, { runForNs: 20_000 * MS }), "4498500\n");
});

test("endless loops and huge allocations are contained", async () => {
  for (const code of [
    "while True: pass",
    "sum(range(10**9))",
    "while True:\n  try:\n    while True: pass\n  except BaseException: pass",
  ]) {
    assert.equal((await python(code, { runForNs: 100 * MS })).time_ns, 100 * MS);
  }
  assert.match(errorOf(await python("x = bytearray(10**9)")), /MemoryError/);
});

test("a program reaches no JavaScript and no file but its own", async () => {
  assert.match(errorOf(await python("import js")), /no module named 'js'/);
  const prying = `import _boot, _host
print([hasattr(module, name) for module in (_boot._import("js"), _host) for name in ("eval", "constructor")])
for path, mode in ((${JSON.stringify(examplePath("programs/spi.ino"))}, "r"), ("main.py", "w"), ("main.py", "r")):
    try:
        print(open(path, mode).read(6))
    except OSError:
        print("refused")`;
  assert.equal(await outputOf(prying), "[False, False, False, False]\nrefused\nrefused\nimport\n");
});

test("a run is the same however it is cut into steps", async () => {
  const files = [examplePath("programs/led-and-key.py")];
  const after = async (step) => {
    const program = await start(files, { script: "wait 30ms\npress S2", frames: true });
    for (let left = 120 * MS; left > 0; left -= step) program.advance(Math.min(step, left));
    return program.result;
  };
  const whole = await after(120 * MS);
  assertShows(whole, "       1");
  assert.deepEqual(await after(7_777), whole);
});

test("input() reads what is typed", async () => {
  const program = await start([{ path: "a.py", content: "print(input('? ').upper())" }]);
  program.advance(50 * MS);
  program.type("µs\n");
  program.advance(50 * MS);
  assert.equal(program.result.program.output, "? µS\n");
});

// Runs exported Arduino and MicroPython code against the chip model, and compares it with the script.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { binaries, example, exported, hex, resultOf, root, scratchFile, type Result } from "./segscope.ts";

const mocks = join(root, "tests/tools/mocks");

function pinNames(code: string, declaration: RegExp): string[] {
  const names = Array<string>(16).fill("");
  for (const [, name = "", number] of code.matchAll(declaration)) names[Number(number)] = name;
  return names;
}

/** Each makes the code ready to run with one pass of its loop, and returns the command. */
const languages: Record<string, (code: string) => Promise<string[]>> = {
  async arduino(code) {
    const pins = pinNames(code, /^const uint8_t (\w+)_PIN = (\d+);/gm);
    const rows = pins.map((name) => `{${name ? `"${name}"` : "nullptr"},false,false}`);
    const sketch = scratchFile("sketch.cpp", code);
    const flags = ["-std=c++11", "-Wall", "-Wextra", "-Werror", `-DMOCK_PINS={${rows.join()}}`];
    await promisify(execFile)("g++", [...flags, "-I", mocks, sketch, "-o", `${sketch}.out`]);
    return [`${sketch}.out`];
  },
  micropython(code) {
    const file = scratchFile("main.py", code.replace(/^while True:$/m, "for _ in range(1):"));
    const pins = JSON.stringify(pinNames(code, /^(\w+) = Pin\((\d+)/gm));
    return Promise.resolve([process.execPath, "--import", "tsx", join(mocks, "micropython.ts"), file, pins]);
  },
};

async function runOnChip(setUp: string, [command = "", ...args]: string[]): Promise<[Result, string]> {
  const chip = spawn(join(binaries, "segscope_breadboard"), [setUp]);
  const host = spawn(command, args, { cwd: root });
  host.stdout.pipe(chip.stdin);
  chip.stdout.pipe(host.stdin);
  const [result, printed] = await Promise.all([text(chip.stderr), text(host.stderr)]);
  return [JSON.parse(result) as Result, printed];
}

interface Case {
  name: string;
  /** The chip, and the keys that are held all along. */
  setUp: string;
  script: string;
  /** The warnings that the script's own frames earn. */
  warnings?: string[];
}

function flowchart(id: string, key: string): Case {
  const chip = `chip ${id.split("/")[0] ?? ""}`;
  const script = example(id).replace(/^(chip|expect) .*/gm, "");
  return { name: `the example ${id} with ${key} held`, setUp: `${chip}\npress ${key}\nwait 200ms`, script };
}

const cases: Case[] = [
  flowchart("tm1638/flowchart-auto-increment", "S2"),
  flowchart("tt1638x/flowchart-fixed-address", "S1"),
  flowchart("ttr38oa1f/flowchart-auto-increment", "TP2"),
  flowchart("tm1628/flowchart-auto-increment", "K2-KS10"),
  flowchart("tm1637/flowchart-auto-increment", "K1-KS1"),
  flowchart("tm1748/flowchart", "KEY1"),
  {
    name: "a TM1650's key read",
    setUp: "chip TM1650\npress KI5-DIG2",
    script: 'text "12.34"\n48 01\nwait 80ms\n4F read 1\nif BYTE1 != 65\nelse\n68 00\nend',
  },
  { name: "a TM1640's text, at a fast clock", setUp: "chip TM1640", script: 'clock 1MHz\ntext "HELLO"\n8F' },
  {
    name: "a TM1649's touch word",
    setUp: "chip TM1649\npress KEY1 KEY3 K0-KS8\nwait 200ms",
    script: "read touch\n42 read 4\nread touch\nif BYTE4 == 80\nC0 FF\nend",
  },
  {
    name: "a TM1649's parallel port",
    setUp: "chip TM1649\nstrap OMS gnd\npress KEY3\nwait 200ms",
    script: "read bin",
  },
  {
    name: "a TM1748's pauses between transfers",
    setUp: "chip TM1748\npress KEY8\nwait 200ms",
    script: "repeat 2\nA0 C0 3F\nA0 F0 restart A1 read 1\nend\nA0 C0 restart A1 r r",
    warnings: ["unknown-register"],
  },
  {
    name: "nested repeats, long runs, cut bytes, pauses and bit order",
    setUp: "press S5\nwait 10ms",
    script: `repeat 2\nrepeat 3\n40\nend\nrepeat 0\n80\nend\nend
      C0 55:40\nC0 3F FF.4\n[0x42 d:20 r r:3] D:20 [0x40]\nwait 1.5ms\norder msb\nF1\ntext "1"`,
    warnings: ["address-overrun", "partial-byte", "unknown-command"],
  },
  {
    name: "pins driven by hand",
    setUp: "",
    script: example("tm1638/by-hand") + "pin CLK z\npin STB z\nC2 06",
  },
];

const warningsOf = (result: Result): string[] =>
  [...new Set(result.diagnostics.filter((d) => d.severity !== "note").map((d) => d.code))].sort();

for (const [language, prepare] of Object.entries(languages)) {
  describe(`${language} code`, { concurrency: 2 }, () => {
    for (const { name, setUp, script, warnings = [] } of cases) {
      test(`sends the script's bytes within the chip's limits: ${name}`, async () => {
        const whole = `${setUp}\n${script}`;
        const wanted = resultOf(whole);
        const [got, printed] = await runOnChip(setUp, await prepare(exported(whole, language)));
        assert.equal(printed, wanted.reads.map((read) => `Read: ${hex(read)}\n`).join(""));
        // Reading parallel pins leaves nothing on the wires for the chip to record.
        const framesOf = (result: Result): string[] =>
          script === "read bin" ? [] : result.frames.map((frame) => hex(frame.bytes));
        assert.deepEqual(framesOf(got), framesOf(wanted));
        assert.deepEqual(got.ram, wanted.ram);
        assert.deepEqual(warningsOf(got), warnings);
      });
    }

    test("follows a slow clock, so that the cure for slow edges carries over", async () => {
      const setUp = "chip TM1637\npull-up 10k 10nF";
      const shown = async (clock: string): Promise<Result> =>
        (await runOnChip(setUp, await prepare(exported(`${setUp}\nclock ${clock}\nC0 3F\n8F`, language))))[0];
      assert.equal((await shown("5kHz")).text, "0   ");
      assert.equal((await shown("100kHz")).text, "    ");
    });

    test("waits as long as the script, even for days, and reports a missing ACK", async () => {
      const code = exported("chip TM1748\nwait 200000.0015s\n50", language);
      const [got, printed] = await runOnChip("chip TM1748", await prepare(code));
      assert.equal(Math.round(got.time_ns / 1e9), 200_000);
      assert.equal(printed, "No ACK\n");
    });

    test("keeps names and text inside their comments", async () => {
      const board = String.raw`define board b
        digit14 GRID1..4
        key "a\\" "b??/" "*/ \"\"\" {0} ${"\u202e\u0007"}" on K0-KS1..3
        end`;
      const script = String.raw`chip TM1649
        ${board}
        press K0-KS1
        C0 01
        press K0-KS2
        C1 02
        press K0-KS3
        text "*/\\"
        8F`;
      const code = exported(script, language);
      assert.ok(!code.includes("\u202e") && !code.includes("\u0007"));
      const [got] = await runOnChip(`chip TM1649\n${board}`, await prepare(code));
      assert.equal(got.frame_count, 5);
      assert.equal(got.text, "*/\\ ");
    });

    test("says what each frame means, in branches that were not taken too", () => {
      const code = exported("42 read 4\nif BYTE1 & 01\n8B\nelse\nC2 06\nend", language);
      assert.match(code, /(\/\/|#) read keys\n/);
      assert.match(code, /0x8B.*(\/\/|#) display on, 10\/16\n/);
      assert.match(code, /0xC2, 0x06.*(\/\/|#) 1 byte to 02H\n/);
    });

    test("runs what follows the loop after its first pass, as the page does", async () => {
      const code = exported("40\nloop\n88\nend\n8F", language);
      const [got] = await runOnChip("", await prepare(code));
      assert.equal(hex(got.frames.flatMap((frame) => frame.bytes)), "40 88 8F 88");
    });
  });
}

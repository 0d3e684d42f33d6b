// Runs exported Arduino and MicroPython code against the chip model, and compares it with the script.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, test } from "node:test";
import { example, exported, hex, resultOf, root, type Result } from "../tools/segscope.ts";
import { runFiles, warningsOf } from "./programs.ts";

/** Each gives the code as a program whose loop makes one pass. */
const languages = {
  arduino(code: string) {
    const strictly = "-std=c++11 -Wall -Wextra -Werror -fsyntax-only -x c++ -".split(" ");
    execFileSync("g++", ["-isystem", join(root, "arduino/include"), ...strictly], { input: code });
    return {
      "a.ino": code.replace(
        "void loop() {",
        "$& static bool done; if (done) return delay(1e6); done = true;",
      ),
    };
  },
  micropython: (code: string) => ({ "main.py": code.replace(/^while True:$/m, "for _ in range(1):") }),
};

async function runOnChip(setUp: string, files: object, options = {}): Promise<[Result, string]> {
  const result = await runFiles(files, { script: setUp, runForNs: 3e9, frames: true, ...options });
  return [result, result.program.output.replaceAll("\r", "")];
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
    name: "and between transfers that a repeated START joins",
    setUp: "chip TM1748",
    script: "A0 BE 40 restart A0 C0 3F restart A0 BF 97",
  },
  {
    name: "nested repeats, long runs, cut bytes, pauses and bit order",
    setUp: "press S5\nwait 10ms",
    script: `repeat 2\nrepeat 3\n40\nend\nrepeat 0\n80\nend\nend
      C0 55:40\nC0 3F FF.4\n[0x42 d:20 r r:3] D:20 [0x40]\nwait 1.5ms\norder msb\nF1\ntext "1"`,
    warnings: ["address-overrun", "partial-byte", "unknown-command"],
  },
  {
    name: "a MAX7219's text, and a frame that is cut short",
    setUp: "chip MAX7219",
    script: 'text "12.34"\n0C 01\n08 7E\n01 F0.4',
    warnings: ["frame-length"],
  },
  { name: "a MAX7221's text", setUp: "chip MAX7221", script: 'text "12.34"\n0C 01' },
  {
    name: "a chain of dot matrices",
    setUp: "chip MAX7219\nboard fc-16\nchain 5",
    script: 'text "Chained"\n0C 01 0C 01 0C 01 0C 01 0C 01',
  },
  {
    name: "a chain beside a TM1638",
    setUp: "chip MAX7219 as row\nchain 2\nchip TM1638 as keys\npress keys.S2\nwait 10ms",
    script:
      'use row1\ntext "0123456789"\n0C 01 0C 01\nuse keys\ntext "2"\n8F\n42 read 4\nuse row1\n00 00 01 80',
  },
  {
    name: "pins driven by hand",
    setUp: "",
    script: example("tm1638/by-hand") + "pin CLK z\npin STB z\nC2 06",
  },
];

export function testExportedCode(language: keyof typeof languages): void {
  const prepare = languages[language];
  describe(`exported ${language} code`, () => {
    for (const { name, setUp, script, warnings = [] } of cases) {
      test(`sends the script's bytes within the chip's limits: ${name}`, async () => {
        const whole = `${setUp}\n${script}`;
        const wanted = resultOf(whole);
        const [got, printed] = await runOnChip(setUp, prepare(exported(whole, language)));
        assert.equal(printed, wanted.reads.map((read) => `Read: ${hex(read)}\n`).join(""));
        // Reading parallel pins leaves nothing on the wires for the chip to record.
        const framesOf = (result: Result): string[] =>
          script === "read bin" ? [] : result.frames.map((frame) => hex(frame.bytes));
        assert.deepEqual(framesOf(got), framesOf(wanted));
        const ramsOf = (result: Result): number[][] => (result.chips ?? [result]).map(({ ram }) => ram);
        assert.deepEqual(ramsOf(got), ramsOf(wanted));
        assert.deepEqual(warningsOf(got), warnings);
      });
    }

    test("follows a slow clock, so that the cure for slow edges carries over", async () => {
      const setUp = "chip TM1637\npull-up 10k 10nF";
      const shown = async (clock: string): Promise<Result> =>
        (await runOnChip(setUp, prepare(exported(`${setUp}\nclock ${clock}\nC0 3F\n8F`, language))))[0];
      assert.equal((await shown("5kHz")).text, "0   ");
      assert.equal((await shown("100kHz")).text, "    ");
    });

    test("works on the usual TM1637 module, with 10 nF on each line", async () => {
      const code = exported('chip TM1637\ntext "1234"\n8F\n42 read 1', language);
      const [got, printed] = await runOnChip("chip TM1637\npull-up 10k 10nF", prepare(code));
      assert.deepEqual([got.text, printed, warningsOf(got)], ["1234", "Read: FF\n", []]);
    });

    test("drives several chips, alike and not", async () => {
      const setUp =
        "chip TM1638 as left\nchip TM1638 as right\nchip TM1637 as clock\npress right.S2\nwait 10ms";
      const traffic = 'text "1"\nuse right\ntext "2"\n42 read 4\nuse left right\n8F\nuse clock\ntext "3"\n8F';
      const [got, printed] = await runOnChip(setUp, prepare(exported(`${setUp}\n${traffic}`, language)));
      const texts = got.chips.map(({ text }) => text.trim());
      assert.deepEqual([texts, printed, warningsOf(got)], [["1", "2", "3"], "Read: 00 01 00 00\n", []]);
    });

    test("waits as long as the script, even for days, and reports a missing ACK", async () => {
      const pins = language === "arduino" ? { SCL: 2, SDA: 3 } : { SCL: 4, SDA: 5 };
      const code = exported("chip TM1748\nwait 200000.0015s\n50", language);
      const [got, printed] = await runOnChip("chip TM1748", prepare(code), { pins, runForNs: 200_001e9 });
      assert.equal(Math.round(got.frames[0].start_ns / 1e9), 200_000);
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
      const [got] = await runOnChip(`chip TM1649\n${board}`, prepare(code));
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
      const [got] = await runOnChip("", prepare(code));
      assert.equal(hex(got.frames.flatMap((frame) => frame.bytes)), "40 88 8F 88");
    });
  });
}

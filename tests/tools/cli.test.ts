import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { example, examples, resultOf, root, scratchFile, segscope, type Result } from "./segscope.ts";

describe("segscope run", () => {
  const statuses: [string, string, string[], number, string?][] = [
    ["a clean script", "C0 00:16\n8F", [], 0],
    ["an empty script", "", [], 0],
    ["a warning", "D0 FF", [], 0, "invalid-address"],
    ["a warning under --strict", "D0 FF", ["--strict"], 1, "invalid-address"],
    ["a note under --strict", "C0 3F", ["--strict"], 0, "display-off"],
    ["a failed check", "expect ram 00 01", [], 1, "expect-failed"],
    ["a bad byte", "C0 3G", [], 2, "syntax"],
    ["a run too long", "repeat 1000000000\n40\nend", [], 2, "limit"],
    ["a script too large", "#".repeat(5 << 20), [], 2, "limit"],
    ["a loop too long", "loop\n40\nend", ["--for", "1000s"], 2, "limit"],
    ["an unknown chip", "40", ["--chip", "TM1683"], 2, "unknown-name"],
    ["an unknown board", "40", ["--board", "qfy"], 2, "unknown-name"],
    ["a missing board file", "40", ["--board", "absent.board"], 2, "syntax"],
    ["a time with no unit", "40", ["--for", "2"], 2, "syntax"],
    ["an unknown option", "40", ["--fast"], 2, "syntax"],
  ];
  for (const [name, script, options, status, code] of statuses) {
    test(`exits with ${String(status)} for ${name}, with and without --json`, () => {
      const plain = segscope(["run", "-", ...options], script);
      assert.equal(plain.status, status);
      assert.equal(/\[([a-z-]+)\]/.exec(plain.stderr)?.[1], code);
      const json = segscope(["run", "-", "--json", ...options], script);
      assert.equal(json.status, status);
      assert.equal((JSON.parse(json.stdout) as Result).diagnostics[0]?.code, code);
    });
  }

  test("prints each problem as file:line:column: severity: message", () => {
    const file = scratchFile("bad.seg", "40\nC0 3G\n  press S9\n");
    const lines = segscope(["run", file]).stderr.split("\n");
    assert.ok(lines[0]?.startsWith(`${file}:2:4: error: "3G" is not a byte`));
    assert.ok(lines[2]?.startsWith(`${file}:3:9: error: Unknown key "S9"; did you mean`));
  });

  test("names the cause when the file cannot be read", () => {
    assert.match(segscope(["run", "absent.seg"]).stderr, /Cannot read absent\.seg: No such file/);
    assert.match(segscope(["run", root]).stderr, /Is a directory/);
  });

  test("lists the frames with their meaning, and all of them only with --frames", () => {
    assert.match(segscope(["run", "-"], "40\nC0 3F\n8F").stdout, /line 3 +8F +display on, 14\/16/);
    const script = "repeat 150\n40\nend";
    assert.match(segscope(["run", "-"], script).stdout, /50 more frames/);
    assert.equal(segscope(["run", "-", "--frames"], script).stdout.match(/line 2/g)?.length, 150);
  });

  test("gives the result's keys, with frames only on request", () => {
    const keysOf = (value: unknown): string => Object.keys(value as object).join(" ");
    const result = JSON.parse(segscope(["run", "-", "--json"], "D0").stdout) as Result;
    assert.equal(
      keysOf(result),
      "format chip board time_ns ram display text leds reads state frame_count diagnostics",
    );
    assert.equal(
      keysOf(result.diagnostics[0]),
      "code severity line column length time_ns count message hint source link fixes",
    );
    assert.equal(keysOf(resultOf("40").frames[0]), "line start_ns end_ns bytes summary");
  });

  test("takes --chip and --board over the script's own", () => {
    const result = resultOf("chip TM1638\nboard qyf\n40", "--chip", "tm1637", "--board", "SIX-DIGIT");
    assert.deepEqual([result.chip, result.board], ["TM1637", "six-digit"]);
  });

  test("repeats the loop until the time of --for, and idles without one", () => {
    assert.equal(resultOf("loop\n40\nwait 100ms\nend").frame_count, 1);
    assert.equal(resultOf("loop\n40\nwait 100ms\nend", "--for", "2s").frame_count, 20);
    assert.equal(resultOf("40", "--for", "2 s").time_ns, 2e9);
  });

  test("loads a board file, and takes the chip from it", () => {
    const result = resultOf('text "18:30"\n8F', "--board", join(root, "examples/boards/oven.board"));
    assert.deepEqual([result.chip, result.board, result.text], ["TM1628", "oven", "18:30"]);
  });

  test("places an error in the board file, not in the script", () => {
    const board = scratchFile("bad.board", "define board b\ndigit GRID1\nled A on GRID9/SEG1\nend");
    const { status, stderr } = segscope(["run", "-", "--board", board], "40");
    assert.equal(status, 2);
    assert.ok(stderr.startsWith(`${board}:3:10: error: Unknown output pin "GRID9"`), stderr);
  });

  test("reads UTF-16 from standard input", () => {
    const { stdout } = segscope(["run", "-", "--json"], Buffer.from("\ufeffC0 3F\r\n", "utf16le"));
    assert.equal((JSON.parse(stdout) as Result).ram[0], 0x3f);
  });
});

describe("segscope export", () => {
  for (const format of ["vcd", "wavedrom", "svg", "arduino", "micropython"]) {
    test(`writes no ${format} for a bad script, but does for an empty one or a failed check`, () => {
      const outcomes = ["C0 3G", "", "expect ram 00 01"].map((script) =>
        segscope(["export", "-", "--to", format], script),
      );
      assert.deepEqual(
        outcomes.map(({ status, stdout }) => [status, stdout !== ""]),
        [
          [2, false],
          [0, true],
          [1, true],
        ],
      );
    });
  }

  test("lists the formats when given another", () => {
    const { status, stderr } = segscope(["export", "-", "--to", "pdf"]);
    assert.equal(status, 2);
    assert.match(stderr, /vcd.*wavedrom.*svg.*arduino.*micropython/);
  });
});

describe("the other commands", () => {
  test("chips lists each chip with its boards", () => {
    const { stdout } = segscope(["chips"]);
    assert.equal(stdout.match(/^T\w+: /gm)?.length, 12);
    assert.match(stdout, /TM1637: .*\n +boards: clock, six-digit, colon, decimal, matrix/);
  });

  test("examples lists them, prints one, and suggests a near name", () => {
    assert.equal(segscope(["examples"]).stdout.trim().split("\n").length, examples.length);
    assert.equal(segscope(["examples", "tm1637/colon"]).stdout, example("tm1637/colon"));
    assert.match(segscope(["examples", "tm1637/colno"]).stderr, /did you mean "tm1637\/colon"/);
  });

  test("check passes any right answer, and fails a wrong one and one that cheats", () => {
    const exercise = scratchFile("exercise.seg", 'task "Show 7."\nanswer\nend\nexpect text "7"\n');
    const mark = (answer: string): number | null =>
      segscope(["check", exercise, scratchFile("a.seg", answer)]).status;
    assert.deepEqual(["C0 07\n8F", "88\n44\nC0 27", "C0 06\n8F", 'text "7"\n8F'].map(mark), [0, 0, 1, 1]);
  });

  test("--help and --version succeed, and no command at all does not", () => {
    assert.match(segscope(["--version"]).stdout, /^segscope \d+\.\d+\.\d+\n$/);
    assert.deepEqual([segscope(["--help"]).status, segscope([]).status, segscope(["fly"]).status], [0, 2, 2]);
  });
});

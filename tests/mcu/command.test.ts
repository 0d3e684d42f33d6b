// `segscope-mcu`, and the CMake package's `segscope::arduino`.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { binaries, root, segscope } from "../tools/segscope.ts";
import { examplePath, exampleText } from "./programs.ts";

const folder = mkdtempSync(join(tmpdir(), "segscope-"));
after(() => rmSync(folder, { recursive: true }));

function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
  return path;
}

function mcu(args, input = "", dist = join(root, "web/dist")) {
  return spawnSync(process.execPath, [join(dist, "mcu/command.js"), ...args], {
    input,
    cwd: folder,
    encoding: "utf8",
  });
}

const KEYS = examplePath("programs/led-and-key.py");

test("a failed check is at its line of the test bench, and the status is 1", () => {
  const bench = write("benches/b.seg", 'chip TM1638\nwait 50ms\nexpect text "9"');
  const { status, stdout, stderr } = mcu([KEYS, "--script", bench]);
  assert.equal(status, 1);
  assert.match(stdout, /line 23 +40 [^]*pins STB=13,CLK=14,DIO=15\n\nOutput:\nPress a key.\n$/);
  assert.match(stderr, /^benches\/b.seg:3:1: error: .*\[expect-failed\]/m);
});

test("a check that --for cuts off fails", () => {
  const { status, stderr } = mcu([KEYS, "--script", "-", "--for", "20ms"], "wait 1s\nexpect clean");
  assert.equal(status, 1);
  assert.match(stderr, /<stdin>:2:1: error: The run ended at 20 ms, before this check/);
});

test("what cannot be run gets status 2 and a reason, as JSON too", () => {
  const refusals = [
    [["missing.py"], /Cannot read missing.py/],
    [[KEYS, "--for", "soon"], /--for takes a time/],
    [[KEYS, "--fast"], /Unknown option '--fast'/],
    [[KEYS, "--pins", "STB"], /LINE=PIN/],
    [[KEYS, "--pins", "STB=A0"], /Pico has no pin "A0"/],
    [[KEYS, "--pins", "CLOK=1"], /Unknown line "CLOK"/],
    [[KEYS, "--pins", "STB=1,CLK=1"], /Pin 1 is given for both STB and CLK/],
    [[KEYS, "--mcu", "uno"], /does not run on the Arduino Uno/],
    [[KEYS, "--script", write("frames.seg", "wait 1ms\n8F")], /the program is the host/],
    [[write("notes.txt", "hello")], /must be the program/],
    [[write("bad.zip", "PK\x03\x04 and no more")], /zip is damaged/],
  ];
  for (const [args, reason] of refusals) {
    const { status, stdout } = mcu([...args, "--chip", "TM1638", "--json"]);
    assert.equal(status, 2, stdout);
    assert.match(JSON.parse(stdout).diagnostics[0].message, reason);
  }
});

test("the waveform replays to the same display", () => {
  const result = JSON.parse(
    mcu([KEYS, "--script", "-", "--vcd", "out.vcd", "--json"], "press S1\nwait 80ms").stdout,
  );
  const replayed = JSON.parse(
    segscope(["replay", join(folder, "out.vcd"), "--chip", "TM1638", "--json"]).stdout,
  );
  assert.equal(result.text, "       1");
  assert.deepEqual([replayed.text, replayed.reads], [result.text, result.reads]);
});

test("modules beside the program, and a whole project in a zip, are found; and output stays text", () => {
  write("project/lib/words/__init__.py", Buffer.from('\ufeffWORD = "\\x1b[2Jµ"\r\n', "utf16le"));
  const main = "from words import WORD\nprint(WORD)";
  const zip = zipSync({ "p/main.py": strToU8(main), "p/words.py": strToU8("WORD = 'zipped'") });
  assert.match(mcu([write("project/app.py", main), "--chip", "TM1638"]).stdout, /Output:\n\ufffd\[2Jµ\n/);
  assert.match(mcu([write("p.zip", zip), "--chip", "TM1638"]).stdout, /Output:\nzipped\n/);
});

test("without the compiler, a sketch is told how to get it", () => {
  cpSync(join(root, "web/dist"), join(folder, "bare/dist"), { recursive: true });
  write("bare/package.json", '{ "type": "module" }');
  const { status, stderr } = mcu(
    [write("a.ino", exampleText("programs/spi.ino")), "--chip", "TM1638"],
    "",
    join(folder, "bare/dist"),
  );
  const { peerDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.equal(status, 2);
  assert.ok(
    stderr.includes(`npm install --save-dev @yowasp/clang@${peerDependencies["@yowasp/clang"]}`),
    stderr,
  );
});

test("the example driver's GoogleTests pass against the installed package", () => {
  const cmake = (...args) => execFileSync("cmake", args, { cwd: folder, stdio: "pipe" });
  cmake("--install", dirname(binaries), "--prefix", "prefix");
  cmake(
    "-S",
    examplePath("driver"),
    "-B",
    "out",
    "-G",
    "Ninja",
    `-DCMAKE_PREFIX_PATH=${join(folder, "prefix")}`,
  );
  cmake("--build", "out");
  assert.match(execFileSync(join(folder, "out/driver_test"), { encoding: "utf8" }), /PASSED +\] 4 tests/);
});

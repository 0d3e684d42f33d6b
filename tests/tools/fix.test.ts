import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { scratchFile, segscope } from "./segscope.ts";

const DARK = "# Mine\r\nC0 06 00:15   ; digits\r\n81\r\n";
const LIT = DARK.replace("81", "89");

test("fix prints the script with its comments, and --write saves it", () => {
  const path = scratchFile("dark.seg", DARK);
  assert.equal(segscope(["fix", path]).stdout, LIT);
  assert.equal(readFileSync(path, "utf8"), DARK);
  const { status, stdout } = segscope(["fix", path, "--write"]);
  assert.deepEqual([status, stdout, readFileSync(path, "utf8")], [0, "", LIT]);
});

test("fix has the exit status of running what it printed", () => {
  for (const [script, status] of [
    ["0xC0 10\n", 2],
    ['expect text "1"\n', 1],
  ] as const) {
    const outcome = segscope(["fix", "-"], script);
    assert.deepEqual([outcome.status, outcome.stdout], [status, script]);
  }
});

test("fix takes --chip, and refuses to write to standard input", () => {
  assert.equal(segscope(["fix", "-", "--chip", "TM1650"], "24 01\n").stdout.includes("48 01"), true);
  const { status, stderr } = segscope(["fix", "-", "--write"], DARK);
  assert.equal(status, 2);
  assert.match(stderr, /--write needs a file/);
});

test("run names each fix", () => {
  assert.match(segscope(["run", "-"], DARK).stderr, /Fix: Send 89 in place of 81/);
});

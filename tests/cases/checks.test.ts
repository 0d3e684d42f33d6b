import assert from "node:assert/strict";
import { test } from "node:test";

import { resultOf } from "../tools/segscope.ts";
import { parseCases } from "./case_file.ts";
import { faultsOf } from "./checks.ts";

const result = { ...resultOf("D0 FF\nC0 06\n42 read 4"), program: { output: "hello" } };

for (const [holds, fails] of [
  ["ram 06", "ram 00"],
  ["reads 00 00 00 00", "reads 00 00 / 00 00"],
  ["has invalid-address display-off", "has invalid-address nack"],
  ["lacks nack", "lacks nack display-off"],
  ["warns invalid-address", "warns display-off"],
  ["clean || frame_count 3", "clean || frame_count 4"],
  ["says ADDRESS", "says zebra"],
  ["never zebra", "never address"],
  ["prints ell", "prints bye"],
  ["display.on false", "display.lit false"],
  ["exit any", "exit 2"],
]) {
  test(`"${holds}" holds where "${fails}" fails`, () => {
    assert.deepEqual(faultsOf([holds], result, 0), []);
    assert.equal(faultsOf([fails], result, 0).length, 1);
  });
}

test("a check refuses a code that does not exist, even beside a choice that holds", () => {
  for (const check of ["lacks nak", "lacks nack NACK", "has nak", "warns nak", "frame_count 3 || lacks nak"])
    assert.throws(() => faultsOf([check], result, 0), /no diagnostic code "(nak|NACK)"/, check);
});

test("a case fails with no check, with a crash or with a status that it does not name", () => {
  assert.equal(faultsOf([], result, 0).length, 1);
  assert.equal(faultsOf(["exit any"], result, null).length, 1);
  assert.equal(faultsOf(["ram 06"], result, 1).length, 1);
});

test("a case has its command, script and checks, and a mistyped check is refused", () => {
  assert.deepEqual(parseCases('# About\n== one\n@fix --board "a b"\n40\n=> clean\n\n'), [
    { name: "one", line: 2, command: "fix", args: ["--board", "a b"], script: "40\n", checks: ["clean"] },
  ]);
  assert.throws(() => parseCases("== one\n40\n=> clean\n=>ram 00"), /Line 4/);
});

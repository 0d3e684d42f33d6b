import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { packLzma } from "../../web/pack.ts";
import { unpackLzma } from "../../web/src/core/lzma.ts";

const noise = createHash("shake256", { outputLength: 20_000 }).update("seed").digest();
const samples = {
  "one byte": Buffer.of(7),
  "a long run": Buffer.alloc(70_000, 1),
  noise,
  "noise that repeats from far back": Buffer.concat([noise, noise.subarray(5), noise]),
  text: readFileSync(new URL("../../package-lock.json", import.meta.url)),
};

for (const [name, bytes] of Object.entries(samples))
  test(`${name} unpacks to what xz packed`, () => {
    assert.ok(bytes.equals(unpackLzma(packLzma(bytes))));
  });

test("a file that was cut short, or that is an error page, is refused", () => {
  assert.throws(() => unpackLzma(new Uint8Array(packLzma(noise).subarray(0, 1000))));
  assert.throws(() => unpackLzma(Buffer.from("<!doctype html><title>Not found</title>")), /damaged/);
});

// The entry scripts on a system with no apt, which is imitated by a PATH that holds only chosen commands.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test, type TestContext } from "node:test";

function lacking(context: TestContext, script: string, present: string[]): string[] {
  const folder = mkdtempSync(join(tmpdir(), "segscope-"));
  context.after(() => rmSync(folder, { recursive: true }));
  for (const name of ["bash", "dirname", "find", "getconf", ...present]) {
    const path = execFileSync("bash", ["-c", `command -v ${name}`], { encoding: "utf8" });
    symlinkSync(path.trim(), join(folder, name));
  }
  const { status, stderr } = spawnSync(script, { env: { PATH: folder }, encoding: "utf8" });
  assert.equal(status, 2, stderr);
  assert.match(stderr, /Nothing was built[^]*environment\.yml/);
  return stderr.match(/(?<=^ {2}).*/gm) ?? [];
}

test("tools/playground names exactly the missing tools", (context) => {
  assert.deepEqual(lacking(context, "tools/playground", ["c++", "cmake", "node", "npm", "git"]), [
    "ninja",
    "Emscripten (emcmake)",
  ]);
});

test("tools/check names what only the tests need, too", (context) => {
  const names = lacking(context, "tools/check", []).join("\n");
  for (const name of ["C++20 compiler", "cmake", "GoogleTest", "clang-tidy 22", "Firefox", "sigrok-cli"]) {
    assert.ok(names.includes(name), `${name} is not among:\n${names}`);
  }
});

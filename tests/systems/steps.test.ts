// The summary that ends tools/check.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test, type TestContext } from "node:test";

function check(context: TestContext, steps: string) {
  const LOGS = mkdtempSync(join(tmpdir(), "segscope-"));
  context.after(() => rmSync(LOGS, { recursive: true }));
  const script = `source tools/lib/setup.sh; source tools/lib/steps.sh; ${steps}; sum_up`;
  const { status, stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${script}`], {
    env: { ...process.env, LOGS },
    encoding: "utf8",
  });
  return { status, summary: stdout.slice(stdout.indexOf("== Summary")) };
}

test("a check whose steps pass succeeds, and quotes nothing", (context) => {
  const { status, summary } = check(context, "step one One echo 'a.cpp:1:1: error: only a sample'");
  assert.equal(status, 0);
  assert.match(summary, /passed \d+s {2}One\n$/);
});

test("a failed test is named at the very end, however much is printed after it", (context) => {
  for (const failure of [
    "[  FAILED  ] Pins.AnEdge (0 ms)",
    "✖ tm1638: a write (12ms)",
    "  1) tests/browser/embed.spec.ts:27:1 › a player works",
    "core/bus/bus.cpp:90:3: error: unused variable",
  ]) {
    const { status, summary } = check(
      context,
      `step one One bash -c 'echo "${failure}"; seq 500; exit 1'; step two Two seq 500`,
    );
    assert.equal(status, 1);
    assert.match(summary, /FAILED \d+s {2}One\npassed \d+s {2}Two/);
    assert.ok(summary.endsWith(`${failure}\n`), summary);
  }
});

test("a step in the background that fails in an unknown way is quoted by its last lines", (context) => {
  const { status, summary } = check(
    context,
    "start_in_idle_time one bash -c 'seq 500; exit 3'; finish_step one One $!",
  );
  assert.equal(status, 1);
  assert.match(summary, /one\.log:\n489\n[^]*\n500\n$/);
});

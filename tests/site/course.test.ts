import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, it } from "node:test";

import { COMMAND } from "../../site/generator/model.ts";
import { answerIn, withAnswer, withChecksRestored } from "../../site/scripts/answer.ts";
import { Progress, type Store } from "../../site/scripts/progress.ts";
import { exerciseIn, lessonPaths, pageAt } from "./rendered.ts";

const folder = mkdtempSync(join(tmpdir(), "segscope-course-"));
after(() => {
  rmSync(folder, { recursive: true });
});

/** The exit status of `segscope check`. */
function mark(exercise: string, answer: string): number | null {
  const files = Object.entries({ exercise, answer }).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
  return spawnSync(COMMAND, ["check", ...files]).status;
}

describe("each lesson's exercise", () => {
  for (const path of lessonPaths) {
    it(`fails as it starts and passes with its solution, in ${path}`, () => {
      const { exercise, solution } = exerciseIn(path);
      assert.match(exercise, /^task /);
      assert.match(pageAt(path), /Show a hint<\/summary><p>./);
      assert.equal(mark(exercise, exercise), 1);
      assert.equal(mark(exercise, solution), 0);
      assert.equal(answerIn(withAnswer(exercise, solution), exercise), solution);
    });
  }
});

describe("an answer", () => {
  const exercise = 'task "Light it"\nanswer\n  80\nend\nexpect display on\nexpect clean';

  it("is found despite comments and blank lines around it", () => {
    assert.equal(
      answerIn('# Mine\ntask "Light it"\nanswer\n8F\n\nend\n\nexpect display on\nexpect clean\n', exercise),
      "8F\n",
    );
  });

  it("is kept when the checks are put back", () => {
    const changed = 'task "Light it"\nanswer\n  8F\nend\nexpect clean';
    assert.equal(withChecksRestored(changed, exercise), exercise.replace("80", "8F"));
    assert.equal(withChecksRestored("8F", exercise), undefined);
    const block = "repeat 2\n8F\nend\n40";
    assert.equal(withChecksRestored(changed.replace("  8F", block), exercise), withAnswer(exercise, block));
  });

  it("does not count once a check is changed or gone", () => {
    assert.equal(answerIn(exercise.replace("display on", "display off"), exercise), undefined);
    assert.equal(answerIn(exercise.replace("expect display on\n", ""), exercise), undefined);
  });
});

describe("progress", () => {
  function memory(items: Record<string, string> = {}): [Progress, Map<string, string>] {
    const kept = new Map(Object.entries(items));
    const store: Store = {
      getItem: (key) => kept.get(key) ?? null,
      setItem: (key, value) => void kept.set(key, value),
      removeItem: (key) => void kept.delete(key),
    };
    return [new Progress(() => store), kept];
  }

  it("reads what version 1 stored", () => {
    const [progress] = memory({ "segscope.lesson.1.bit": '{"version":1,"draft":"40","passed":"88"}' });
    assert.deepEqual(progress.read("bit"), { draft: "40", passed: "88" });
  });

  it("keeps a passing answer under a later draft", () => {
    const [progress] = memory();
    progress.save("bit", { passed: "88" });
    progress.save("bit", { draft: "80" });
    assert.deepEqual(progress.read("bit"), { draft: "80", passed: "88" });
  });

  it("sets aside a record that it cannot read", () => {
    for (const damaged of ['{"version":1,"dra', "null", '{"version":2}', '{"version":1,"draft":7}']) {
      const [progress, kept] = memory({ "segscope.lesson.1.bit": damaged });
      assert.deepEqual(progress.read("bit"), {});
      assert.equal(progress.save("bit", { draft: "40" }), true);
      assert.ok([...kept.values()].includes(damaged));
    }
  });

  it("says so when the browser forbids storage", () => {
    const progress = new Progress(() => {
      throw new Error("Denied");
    });
    assert.deepEqual(progress.read("bit"), {});
    assert.equal(progress.save("bit", { draft: "40" }), false);
  });
});

// Each lesson's exercise passes right answers and fails wrong ones: those written out, and mutants of its solution.
import assert from "node:assert/strict";
import { describe, it } from "node:test";

import { withAnswer } from "../../site/scripts/answer.ts";
import { load } from "../../web/dist/node.js";
import { checklist } from "../../web/src/checklist.ts";
import { exerciseIn, lessonPaths } from "./rendered.ts";
import { ANSWERS } from "./wrong_answers.ts";

const segscope = await load();

const passes = (exercise: string, answer: string) =>
  segscope.run(withAnswer(exercise, answer)).diagnostics.every(({ severity }) => severity !== "error");

const hex = (value: number) => value.toString(16).toUpperCase().padStart(2, "0");

function mutantsOfWord(word: string): string[] {
  const [, byte, repeat = ""] = /^([\dA-F]{2})(:\d+)?$/.exec(word) ?? [];
  if (byte !== undefined) {
    const flipped = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => hex(parseInt(byte, 16) ^ (1 << bit)) + repeat);
    return ["", `${word} ${word}`, ...flipped, ...(repeat ? [`${byte}:15`, `${byte}:8`] : [])];
  }
  if (word === "&") return ["==", "!="];
  const [, before, digits, unit] = /^(BYTE)?(\d+)(\D*)$/.exec(word) ?? [];
  const number = Number(digits);
  if (digits === undefined) return [];
  const near = unit ? [number / 2, number / 10, number * 2] : [number - 1, number + 1];
  return near.map((other) => `${before ?? ""}${other}${unit}`);
}

/** The answer with one line dropped, moved or joined to the next, or with one word changed. */
function mutantsOf(answer: string): string[] {
  const lines = answer.split("\n").filter((line) => line !== "");
  const mutants = lines.flatMap((line, at) => {
    const next = lines[at + 1] ?? "";
    const words = line.trim().split(" ");
    const reworded = words.flatMap((word, place) =>
      mutantsOfWord(word).map((other) => words.with(place, other).join(" ")),
    );
    return [
      lines.toSpliced(at, 1),
      lines.toSpliced(at, 2, next, line),
      lines.toSpliced(at, 2, `${line} ${next}`),
      ...reworded.map((other) => lines.with(at, other)),
    ];
  });
  return [...new Set(mutants.map((mutant) => mutant.join("\n")))];
}

/** No key, each key, each pair, and all but one. */
const KEYS = ["S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8"];
const KEY_SETS = [
  [],
  ...KEYS.flatMap((key, at) => KEYS.slice(at).map((other) => [key, other])),
  ...KEYS.map((key) => KEYS.filter((other) => other !== key)),
];

/** What a person would see of an answer, with none of the exercise's checks. A mutant that looks the same is right. */
function behaviourOf(exercise: string, answer: string): string {
  const setup = exercise.slice(0, exercise.indexOf("\nanswer\n"));
  const read = /\nend\n(42 read 4)\n/.exec(exercise)?.[1] ?? "";
  const aboutBrightness = /brightness|of the time|byte 88/.test(setup);
  return (exercise.includes("answer again") ? KEY_SETS : [[]])
    .map((held) => {
      const presses = held.map((key) => `press ${key}\nwait 10ms\n`).join("");
      const { text, leds, display, reads, diagnostics } = segscope.run(
        `${setup}\n${presses}${answer}\n${read}`,
      );
      const faults = diagnostics.filter(({ severity }) => severity !== "note").map(({ code }) => code);
      return JSON.stringify([text, leds, display.on, aboutBrightness && display.duty, reads.at(-1), faults]);
    })
    .join("\n");
}

for (const path of lessonPaths) {
  describe(`the exercise of ${path}`, () => {
    const { exercise, solution } = exerciseIn(path);
    const { wrong, right } = ANSWERS[path.split("/")[1] ?? ""] ?? assert.fail("It needs its wrong answers");

    it("passes right answers", () => {
      assert.deepEqual(
        [solution, ...right].filter((answer) => !passes(exercise, answer)),
        [],
      );
    });

    it("fails wrong answers, by a check and not by their syntax", () => {
      for (const [mistake, answer] of Object.entries(wrong)) {
        const errors = segscope
          .run(withAnswer(exercise, answer))
          .diagnostics.filter(({ severity }) => severity === "error");
        assert.deepEqual([...new Set(errors.map(({ code }) => code))], ["expect-failed"], mistake);
      }
    });

    it("fails each mutant of its solution that behaves otherwise", () => {
      const mutants = mutantsOf(solution);
      const passing = mutants.filter((mutant) => passes(exercise, mutant));
      assert.ok(passing.length < mutants.length);
      const wanted = behaviourOf(exercise, solution);
      assert.deepEqual(
        passing.filter((mutant) => behaviourOf(exercise, mutant) !== wanted),
        [],
      );
    });
  });
}

describe("a checklist", () => {
  const outcome = (statement: string, keys: string[] = [], found = "", dark = false) => ({
    statement,
    keys,
    failure: found && "It fails",
    found,
    dark,
  });

  it("words each check, and what is so instead", () => {
    assert.deepEqual(
      checklist([
        outcome('  expect text "A#1"', [], '"7       "'),
        outcome("EXPECT leds LED1 LED2", [], "none"),
        outcome('expect text "2"', [], '"        "', true),
        outcome("expect clean"),
      ]),
      [
        { goal: 'The display reads "A#1"', instead: 'The display reads "7"' },
        { goal: "Only LED1 and LED2 are lit", instead: "No LED is lit" },
        { goal: 'The display reads "2"', instead: "The display is off" },
        { goal: "There is no warning", instead: "" },
      ],
    );
  });

  it("names the keys where they change, and joins checks that have one comment", () => {
    assert.deepEqual(
      checklist([
        outcome("expect leds none # It stays dark"),
        outcome("expect leds none // It stays dark", ["S1", "S2", "S3", "S5"], "LED1"),
        outcome("expect leds none /* It stays dark */", ["S3"]),
        outcome("expect duty 14", ["S3"]),
      ]),
      [
        { goal: "It stays dark", instead: "With S1 to S3 and S5 down, LED1 is lit" },
        { goal: "With S3 down, the brightness is 14/16", instead: "" },
      ],
    );
  });
});

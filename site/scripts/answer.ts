// The student's part of an exercise, told apart from the part that sets and checks it.

interface Parts {
  before: string;
  answer: string;
  after: string;
}

/** The lessons write `answer` at the margin, and its `end` is the last there. */
function partsOf(exercise: string): Parts {
  const [, before = "", answer = "", after = ""] =
    /^(.*?\nanswer\n)(.*)(?<=\n)(end\n.*)$/s.exec(exercise.trim()) ?? [];
  return { before, answer, after };
}

export function withAnswer(exercise: string, answer: string): string {
  const { before, after } = partsOf(exercise);
  return `${before}${answer.trimEnd()}\n${after}`;
}

/** The exercise as the lesson has it, with the answer block of this script if that can be found. */
export function withChecksRestored(script: string, exercise: string): string | undefined {
  const { before, answer } = partsOf(script);
  return before === "" ? undefined : withAnswer(exercise, answer);
}

const statementsOf = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));

/** The answer's lines, or undefined if a statement outside them is not as the exercise has it. */
export function answerIn(script: string, exercise: string): string | undefined {
  const { before, after } = partsOf(exercise);
  const [head, tail] = [statementsOf(before), statementsOf(after)];
  const lines = script.split("\n");
  const places = lines.flatMap((line, index) => (statementsOf(line).length > 0 ? [index] : []));
  const all = statementsOf(script);
  const outside = [...all.slice(0, head.length), ...all.slice(head.length).slice(-tail.length)];
  if (outside.join("\n") !== [...head, ...tail].join("\n")) return undefined;
  return lines.slice((places[head.length - 1] ?? 0) + 1, places.at(-tail.length)).join("\n");
}

// An exercise's checks in plain words. This loads with the first exercise.
import type { CheckOutcome } from "segscope-wasm/boundary";

export interface ChecklistItem {
  goal: string;
  /** What the run gave instead; empty if the goal is met. */
  instead: string;
}

/** The kind of check, what it wants, and the line's comment. */
const STATEMENT = /expect\s+(\S+)\s*((?:["“][^"”]*["”]|[^#;/])*)(?:[#;]+|\/[/*])?(.*?)(?:\*\/)?\s*$/i;

const nextName = (name = "") => name.replace(/\d+$/, (number) => String(Number(number) + 1));

/** "S1 to S3, S5 and S6" */
function listed(names: string[]): string {
  const runs: string[][] = [];
  for (const name of names) {
    const run = runs.at(-1);
    if (run && nextName(run.at(-1)) === name) run.push(name);
    else runs.push([name]);
  }
  const parts = runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run));
  return parts.length < 2 ? parts.join() : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

function ledsInWords(names: string): string {
  const all = names.split(/[\s,]+/);
  return /^none$/i.test(names) ? "no LED is lit" : `only ${listed(all)} ${all.length > 1 ? "are" : "is"} lit`;
}

const textInWords = (quoted: string) =>
  /^["“]\s*["”]$/.test(quoted) ? "the digits are dark" : `the display reads ${quoted}`;

function goalOf(kind: string, wanted: string): string {
  const [first = "", ...others] = wanted.split(/\s+/);
  const rest = others.join(" ");
  const goals: Record<string, string> = {
    ram: `RAM holds ${rest}, from address ${first} on`,
    read: `the host reads ${wanted}`,
    text: textInWords(wanted),
    leds: ledsInWords(wanted),
    display: `the display is ${wanted}`,
    duty: `the brightness is ${wanted}/16`,
    pin: `${first} is ${rest === "1" ? "high" : "low"}`,
    state: `the chip's ${first} is ${rest}`,
    diagnostic: /^not$/i.test(first) ? `${rest} is not reported` : `${wanted} is reported`,
  };
  return goals[kind] ?? "there is no warning";
}

function insteadOf(kind: string, { failure, found, dark }: CheckOutcome): string {
  if (!found) return failure;
  const facts: Record<string, string> = {
    ram: `RAM holds ${found}`,
    read: found === "none" ? "nothing is read" : `the host reads ${found}`,
    text: dark ? "the display is off" : textInWords(found.replace(/ +"$/, '"')),
    leds: ledsInWords(found).replace(/^only /, ""),
    display: `the display is ${found}`,
    duty: `the brightness is ${found}`,
    diagnostic: "see the list of problems",
    clean: "see the list of problems",
  };
  return facts[kind] ?? `it is ${found}`;
}

const sentence = (words: string) => words.charAt(0).toUpperCase() + words.slice(1);

/** A check's comment is its goal. Checks with the same goal are one item, which holds when they all do. */
export function checklist(checks: CheckOutcome[]): ChecklistItem[] {
  const items = new Map<string, string>();
  const keysMatter = new Set(checks.map(({ keys }) => keys.join())).size > 1;
  for (const check of checks) {
    const { statement, keys, failure } = check;
    const [, word = "", wanted = "", comment = ""] = STATEMENT.exec(statement) ?? [];
    const kind = word.toLowerCase();
    const ofOneRun = keysMatter && kind !== "clean" && kind !== "diagnostic";
    const when = ofOneRun ? `with ${listed(keys) || "no key"} down, ` : "";
    const goal = comment.trim() || sentence(when + goalOf(kind, wanted.trim()));
    if (!items.get(goal))
      items.set(goal, failure && sentence((comment.trim() && when) + insteadOf(kind, check)));
  }
  return [...items].map(([goal, instead]) => ({ goal, instead }));
}

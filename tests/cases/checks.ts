// Judges a result by a case's checks.
import { isDeepStrictEqual } from "node:util";

import { resultOf, type Result } from "../tools/segscope.ts";

type Outcome = Result & { program?: { output: string } };

/** The command lists every code when a script names one that it does not know. */
const CODES = resultOf("expect diagnostic no-such-code").diagnostics[0]?.hint.match(/(?<=from |, )[\w-]+/g);

function knownCode(word: string): string {
  if (!CODES?.includes(word)) throw new Error(`There is no diagnostic code "${word}".`);
  return word;
}

function bytesOf(text: string): number[] {
  const bytes = text.trim().split(/\s+/);
  if (!bytes.every((byte) => /^[0-9A-F]{2}$/i.test(byte))) throw new Error(`"${text}" is not hex bytes.`);
  return bytes.map((byte) => parseInt(byte, 16));
}

/** Gives what the result has, and whether that is what the check wants. */
function judge(check: string, result: Outcome): [got: unknown, holds: boolean] {
  const [key = "", ...words] = check.split(" ");
  const value = words.join(" ");
  const equal = (got: unknown, wanted: unknown): [unknown, boolean] => [got, isDeepStrictEqual(got, wanted)];
  const codes = (...severities: string[]) =>
    result.diagnostics.filter(({ severity }) => severities.includes(severity)).map(({ code }) => code);
  const all = codes("error", "warning", "note");
  const said = result.diagnostics.map(({ message, hint }) => `${message} ${hint}`).join(" ");
  if (key !== "clean" && value === "") throw new Error(`The check "${check}" has no value.`);
  switch (key) {
    case "ram": {
      const wanted = bytesOf(value);
      while (wanted.length < result.ram.length) wanted.push(0);
      return equal(result.ram, wanted);
    }
    case "reads":
      return equal(result.reads, value.split("/").map(bytesOf));
    case "has":
      return [all, words.map(knownCode).every((code) => all.includes(code))];
    case "lacks":
      return [all, !words.map(knownCode).some((code) => all.includes(code))];
    case "warns":
      return [codes("warning"), words.map(knownCode).every((code) => codes("warning").includes(code))];
    case "clean":
      return equal(codes("error", "warning"), []);
    case "says":
    case "never":
      return [said, said.toLowerCase().includes(value.toLowerCase()) === (key === "says")];
    case "prints":
      return [result.program?.output, result.program?.output.includes(value) ?? false];
    default:
      return equal(
        key
          .split(".")
          .reduce<unknown>((part, name) => (part as Record<string, unknown> | null)?.[name], result),
        JSON.parse(value),
      );
  }
}

/** One line for each check that fails. */
export function faultsOf(checks: string[], result: Outcome, status: number | null): string[] {
  const faults = checks.length > 0 ? [] : ["The case checks nothing."];
  const wantedStatus = checks.find((check) => check.startsWith("exit "))?.slice(5) ?? "0";
  if (status === null || !["any", String(status)].includes(wantedStatus)) {
    faults.push(`exit ${wantedStatus}: got ${status}`);
  }
  for (const check of checks.filter((each) => !each.startsWith("exit "))) {
    const choices = check.split(" || ").map((choice) => judge(choice, result));
    if (!choices.some(([, holds]) => holds)) faults.push(`${check}: got ${JSON.stringify(choices[0]?.[0])}`);
  }
  return faults;
}

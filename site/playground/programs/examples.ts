// The example programs. Each begins with comments: its title, its chips, and perhaps its microcontroller
// and more lines for its test bench.
import type { StoredProgram } from "./stored.ts";

export interface ProgramExample {
  /** Its file's name. */
  name: string;
  title: string;
  chip: string;
  script: string;
  program: StoredProgram;
}

const FILES = import.meta.glob<string>("../../../examples/programs/*", {
  query: "?raw",
  import: "default",
  eager: true,
});
/** The one that a switch to the language shows, where the chip has it. */
const FIRST = /^led-and-key\./;

const ALL: ProgramExample[] = Object.entries(FILES)
  .flatMap(([path, text]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const field = (label: string) => new RegExp(`^(?://|#) ${label}: (.*)`, "m").exec(text)?.[1];
    const program = { files: [{ path: name, text }], mcu: field("Microcontroller") };
    const title = /\w.*/.exec(text)?.[0] ?? name;
    const setUp = field("Set-up")?.split(", ") ?? [];
    const benchFor = (chip: string) => `${[`chip ${chip}`, ...setUp].join("\n")}\n`;
    return (field("Chips") ?? "")
      .split(" ")
      .map((chip) => ({ name, title, chip, script: benchFor(chip), program }));
  })
  .sort((a, b) => Number(FIRST.test(b.name)) - Number(FIRST.test(a.name)));

export function programExamples(kind: "arduino" | "micropython", chip: string): ProgramExample[] {
  return ALL.filter(
    (example) => example.chip === chip && example.name.endsWith(".py") === (kind === "micropython"),
  );
}

/** For a link such as `#program=seconds.ino&chip=TM1668`. Without a chip, it is the first that the example names. */
export function findProgramExample(name: string, chip: string | null): ProgramExample | undefined {
  return ALL.find((example) => example.name === name && (chip === null || example.chip === chip));
}

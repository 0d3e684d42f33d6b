#!/usr/bin/env node
// `segscope-mcu`. See docs/programs.md.
import { closeSync, existsSync, openSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import type { StudioCore } from "../../core/module.ts";
import { ProgramError, type Fault } from "../engine.ts";
import { sourcesOf } from "../files.ts";
import type { Launched } from "../launch.ts";
import { MCUS } from "../mcus.ts";
import type { ProgramOptions, ProgramResult } from "../types.ts";
import { VERSION } from "../versions.ts";
import { cannot, readBytes, readProgram, type DiskFile } from "./disk.ts";
import { begin, checkedTime, loadCore, resultOf, runToEnd } from "./runner.ts";

const HELP = `Run an Arduino sketch, Intel HEX or MicroPython against a simulated display chip
Usage: segscope-mcu FILE... [OPTIONS]

The first file is the program: .ino, .hex or .py, or a folder or zip that holds one.
Further files, folders or zips are its libraries.

Options:
  --chip NAME       The chip, in place of the test bench's
  --board NAME      A built-in board's name, or a board file
  --pins LIST       The pin of each line, such as STB=4,CLK=6,DIO=7. Those left out are found
  --mcu NAME        ${MCUS.map(({ name }) => name).join(", ")}
  --script FILE     The test bench, or - for standard input
  --for TIME        How long to run, such as 2s. Else to the end of the test bench, or for 1s
  --input TEXT      A line for the program to read from its console
  --json            Print the result as JSON
  --frames          Include every frame
  --strict          Fail on a warning
  --vcd FILE        Write the waveform
  -h, --help        Print this help
  --version         Print the version

Exit status: 0; 1 for a failed check, or a warning under --strict; 2 for input that cannot be read, or a program
that does not compile or fails.
`;

const Status = { passed: 0, failed: 1, unreadable: 2 };
const TEXT = { type: "string" } as const;
const FLAG = { type: "boolean" } as const;
const OPTIONS = {
  chip: TEXT,
  board: TEXT,
  pins: { ...TEXT, multiple: true },
  mcu: TEXT,
  script: TEXT,
  for: TEXT,
  input: { ...TEXT, multiple: true },
  vcd: TEXT,
  json: FLAG,
  frames: FLAG,
  strict: FLAG,
  version: FLAG,
  help: { ...FLAG, short: "h" },
} as const;

const misuse = (message: string, hint = "See `segscope-mcu --help`.") =>
  new ProgramError({ code: "syntax", message, hint });

function parsed(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse((error as Error).message.replace(/\.\s[^]*/, ""));
  }
}
type Flags = ReturnType<typeof parsed>["values"];

/** Keeps a program's text from controlling the terminal. */
const printable = (text: string) => text.replace(/\r\n?/g, "\n").replace(/[^\P{C}\n\t]/gu, "\ufffd");

function pinsIn(lists: string[] = []): ProgramOptions["pins"] {
  const pins = new Map<string, string>();
  for (const entry of lists.flatMap((list) => list.split(","))) {
    const [, line, pin] = /^\s*([^=\s]+)\s*=([^=]+)$/.exec(entry) ?? [];
    if (line === undefined || pin === undefined)
      throw misuse(
        `--pins takes LINE=PIN, and "${entry}" is not that`,
        "Write it like `--pins STB=4,CLK=6,DIO=7`.",
      );
    if ([...pins.keys()].some((other) => other.toUpperCase() === line.toUpperCase()))
      throw misuse(`--pins gives ${line} twice`, "Join two pins on one line with +, as in `DIO=11+12`.");
    pins.set(line, pin);
  }
  return Object.fromEntries(pins);
}

function timeIn(core: StudioCore, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const time = core.timeIn(text);
  if (time <= 0)
    throw misuse(
      `--for takes a time above 0, and "${text}" is none`,
      "Write it like `--for 2s`. The units are ns, us, ms and s.",
    );
  try {
    return checkedTime(time);
  } catch {
    throw new ProgramError({
      code: "limit",
      message: "A run lasts at most 100 days",
      hint: "Give --for a shorter time.",
    });
  }
}

function boardIn(core: StudioCore, board = ""): Pick<ProgramOptions, "board" | "boardDescription"> {
  const isFile = !core.isBoardName(board) && (/[./\\]/.test(board) || existsSync(board));
  // An empty file is still a board file, and must be refused as one.
  return isFile ? { boardDescription: core.decodeText(readBytes(board)) || "\n" } : { board };
}

function statusOf({ diagnostics }: ProgramResult, refused: boolean, strict = false): number {
  const fails = diagnostics.some(
    ({ severity }) => severity === "error" || (strict && severity === "warning"),
  );
  return refused ? Status.unreadable : fails ? Status.failed : Status.passed;
}

function printReport({ run }: Launched, { program }: ProgramResult, flags: Flags, files: DiskFile[]): void {
  if (run.now > 0) {
    const pins = Object.entries(program.pins).map(([line, pin]) => `${line}=${pin}`);
    console.log(
      `${run.bus.picture()}\nProgram: ${program.kind} on ${program.mcu}, pins ${pins.join(",") || "not found"}`,
    );
  }
  if (program.output !== "") console.log(`\nOutput:\n${printable(program.output).replace(/\n$/, "")}`);
  const paths = files.flatMap(({ path, onDisk }) => (onDisk === undefined ? [] : [`${path}\t${onDisk}`]));
  const problems = run.bus.problems(paths.reverse().join("\n"), flags.board ?? "");
  if (problems !== "") console.error(`${run.now > 0 ? "\n" : ""}${problems.trimEnd()}`);
}

function openForWriting(path: string): number {
  try {
    return openSync(path, "w");
  } catch (error) {
    throw cannot("write", path, error);
  }
}

async function runCommand(paths: string[], flags: Flags): Promise<number> {
  if (paths.length === 0) throw misuse("No program was given");
  if (flags.chip === undefined && flags.script === undefined)
    throw misuse("No chip was given", "Name it, as in `--chip TM1638`, or in a test bench.");
  const core = await loadCore();
  const files = readProgram(paths);
  const scriptName = flags.script === "-" ? "<stdin>" : basename(flags.script ?? "");
  const runForNs = timeIn(core, flags.for);
  const launched = await begin(
    {
      ...boardIn(core, flags.board),
      chip: flags.chip,
      mcu: flags.mcu,
      pins: pinsIn(flags.pins),
      script: flags.script === undefined ? undefined : readBytes(flags.script),
      input: flags.input?.map((line) => `${line}\n`).join(""),
      scriptName,
      runForNs,
      sources: () => sourcesOf(files),
      purpose: flags.frames ? "frames" : flags.json ? "result" : "report",
      withVcd: flags.vcd !== undefined,
    },
    false,
  );
  const { run } = launched;
  const vcd = flags.vcd !== undefined && run.running ? openForWriting(flags.vcd) : undefined;
  const writeVcd = (last: boolean) => void (vcd !== undefined && writeFileSync(vcd, run.bus.takeVcd(last)));
  runToEnd(run, runForNs, () => writeVcd(false));
  writeVcd(true);
  if (vcd !== undefined) closeSync(vcd);

  const result = resultOf(launched);
  const bench = { path: scriptName, content: "", onDisk: flags.script === "-" ? undefined : flags.script };
  if (flags.json) console.log(JSON.stringify(result));
  else printReport(launched, result, flags, [...files, bench]);
  return statusOf(result, run.bus.refused(), flags.strict);
}

/** For what goes wrong before there is a bus to report it on. */
function reportFailure(faults: Fault[], json: boolean): void {
  const diagnostics = faults.map(({ code = "program-error", file, message, hint }) => {
    const place = { line: null, column: null, length: 0, time_ns: 0, count: 1 };
    return { code, severity: "error", ...place, message, hint, source: "The command line", file };
  });
  if (json) return console.log(JSON.stringify({ format: 1, diagnostics }));
  for (const { file = "segscope-mcu", code, message, hint } of diagnostics)
    console.error(printable(`${file}: error: ${message} [${code}]\n    ${hint}`));
}

async function main(args: string[]): Promise<number> {
  try {
    const { values, positionals } = parsed(args);
    if (!values.help && !values.version && args.length > 0) return await runCommand(positionals, values);
    process.stdout.write(values.version ? `segscope-mcu ${VERSION}\n` : HELP);
    return args.length > 0 ? Status.passed : Status.unreadable;
  } catch (error) {
    const faults =
      error instanceof ProgramError
        ? error.faults
        : [
            {
              message: String(error),
              hint: "This is a fault of Segscope or of the system, and not of the program.",
            },
          ];
    reportFailure(faults, args.includes("--json"));
    return Status.unreadable;
  }
}

process.exitCode = await main(process.argv.slice(2));

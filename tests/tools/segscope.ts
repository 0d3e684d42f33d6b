// Runs the built command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const binaries = join(root, process.env.SEGSCOPE_BINARIES ?? "build/native/bin");

export interface Diagnostic {
  code: string;
  severity: string;
  line: number | null;
  column: number | null;
  message: string;
  hint: string;
}

export interface Result {
  chip: string;
  board: string;
  time_ns: number;
  ram: number[];
  text: string;
  reads: number[][];
  frame_count: number;
  frames: { line: number; bytes: number[]; summary: string }[];
  diagnostics: Diagnostic[];
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function segscope(args: string[], input: string | Buffer = ""): Outcome {
  return spawnSync(join(binaries, "segscope"), args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function resultOf(script: string, ...options: string[]): Result {
  return JSON.parse(segscope(["run", "-", "--json", "--frames", ...options], script).stdout) as Result;
}

export function exported(script: string, format: string): string {
  const { status, stdout, stderr } = segscope(["export", "-", "--to", format], script);
  assert.equal(status, 0, stderr);
  return stdout;
}

export const examples = JSON.parse(segscope(["examples", "--json"]).stdout) as {
  id: string;
  chip: string;
  script: string;
}[];

export function example(id: string): string {
  return examples.find((entry) => entry.id === id)?.script ?? assert.fail(`no example ${id}`);
}

export const hex = (bytes: number[]): string =>
  bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");

const scratch = mkdtempSync(join(tmpdir(), "segscope-"));
process.on("exit", () => {
  rmSync(scratch, { recursive: true });
});
let files = 0;

/** Returns the path of a new file that is removed when the tests end. */
export function scratchFile(name: string, content: string | Buffer): string {
  const path = join(scratch, `${String(files++)}-${name}`);
  writeFileSync(path, content);
  return path;
}

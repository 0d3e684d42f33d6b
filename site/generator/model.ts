// What the command line says of the chips and the examples.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const TOPICS = ["pins", "commands", "ram", "keys", "bus", "timing", "touch"] as const;
export type Topic = (typeof TOPICS)[number];

export interface Field {
  high: number;
  low: number;
  name: string;
  values: string[];
}

export interface ByteFormat {
  name: string;
  topic: Topic;
  fields: Field[];
  samples: { line: string; summary: string }[];
}

export interface KeyRead {
  line: string;
  strap: string;
  idle: number[];
  keys: { name: string; touch: boolean; bytes: number[] }[];
}

export interface Limit {
  code: string;
  symbol: string;
  name: string;
  minimum_ns: number;
  setting: string;
  traffic: string[];
  note: string;
  assumed: boolean;
  topic: Topic;
}

export interface Board {
  name: string;
  title: string;
  diodes: boolean;
  digits: number;
  keys: { name: string; key: string }[];
}

export interface Output {
  name: string;
  bit: number;
}

export interface Chip {
  name: string;
  summary: string;
  package: string;
  pins: string[];
  pins_numbered: boolean;
  sections: Record<Topic, string>;
  bus: {
    name: string;
    strobe: string | null;
    clock: string;
    data: string;
    msb_first: boolean;
    ack: boolean;
    repeated_start: boolean;
    stretch_ns: number;
    timeout_ns: number;
    pull_delay_ns: number;
    release_delay_ns: number;
    delays_assumed: boolean;
    default_period_ns: number;
  };
  ram_size: number;
  lcd: boolean;
  segments: Output[];
  grids: Output[];
  scan_cycle_ns: number;
  scan_cycle_assumed: boolean;
  display_on: string;
  formats: ByteFormat[];
  key_reads: KeyRead[];
  limits: Limit[];
  boards: Board[];
}

export interface Example {
  id: string;
  chip: string;
  title: string;
  script: string;
}

export interface Model {
  chips: Chip[];
  examples: Example[];
}

export interface Run {
  text?: string;
  frames?: { line: number; summary: string }[];
  diagnostics: { code: string; severity: string; message: string; link?: string }[];
}

const BINARIES = process.env.SEGSCOPE_BINARIES ?? "build/native/bin";
export const COMMAND = fileURLToPath(new URL(`../../${BINARIES}/segscope`, import.meta.url));

function ask(words: string[], input = ""): unknown {
  const { error, stdout } = spawnSync(COMMAND, [...words, "--json"], { input, encoding: "utf8" });
  if (error) throw new Error(`Cannot run ${COMMAND}; tools/build makes it`, { cause: error });
  return JSON.parse(stdout);
}

export function loadModel(): Model {
  return { chips: (ask(["chips"]) as { chips: Chip[] }).chips, examples: ask(["examples"]) as Example[] };
}

export const runScript = (script: string): Run => ask(["run", "-", "--frames"], script) as Run;

export const slugOf = (chip: Chip): string => chip.name.toLowerCase();

export function countKeys(chip: Chip, touch: boolean): number {
  const keys = chip.key_reads.flatMap((read) => read.keys).filter((key) => key.touch === touch);
  return new Set(keys.map((key) => key.name)).size;
}

export function findExample(model: Model, id: string): Example {
  const example = model.examples.find((each) => each.id === id);
  if (!example) throw new Error(`There is no example "${id}"`);
  return example;
}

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
  /** The RAM bits of each seven-segment digit, from a on; -1 where a segment is not wired. */
  digit_bits: number[][];
  /** The RAM bits of each dot matrix, row by row from the top left. */
  matrices: { columns: number; bits: number[] }[];
  keys: { name: string; key: string }[];
}

export interface Output {
  name: string;
  bit: number;
}

export interface Chip {
  name: string;
  summary: string;
  /** Its folder under chips/; for a second source, its original's. */
  page: string;
  package: string;
  pins: string[];
  pins_numbered: boolean;
  sections: Record<Topic, string>;
  bus: {
    name: string;
    strobe: string | null;
    clock: string;
    data: string;
    /** Feeds the next chip of a chain. */
    data_out: string | null;
    longest_chain: number;
    word_bits: number;
    clock_rests_high: boolean;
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
  /** For each address, the bytes that go before its data in a frame. */
  ram_headers: number[][];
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
  /** Those that have a page. */
  chips: Chip[];
  secondSources: Chip[];
  examples: Example[];
}

export interface Run {
  chip: string;
  board: string;
  ram: number[];
  leds: string[];
  chips?: { id: string }[];
  text?: string;
  frames?: { line: number; bytes: number[]; summary: string }[];
  diagnostics: { code: string; severity: string; message: string; line: number | null; link?: string }[];
}

const BINARIES = process.env.SEGSCOPE_BINARIES ?? "build/native/bin";
export const COMMAND = fileURLToPath(new URL(`../../${BINARIES}/segscope`, import.meta.url));

function output(words: string[], input = ""): string {
  const { error, stdout, stderr } = spawnSync(COMMAND, words, { input, encoding: "utf8" });
  if (error) throw new Error(`Cannot run ${COMMAND}; tools/build makes it`, { cause: error });
  if (stdout === "") throw new Error(`segscope ${words.join(" ")} failed: ${stderr}`);
  return stdout;
}

const ask = (words: string[], input = ""): unknown => JSON.parse(output([...words, "--json"], input));

export function loadModel(): Model {
  const { chips } = ask(["chips"]) as { chips: Chip[] };
  const hasPage = (chip: Chip): boolean => chip.page === chip.name.toLowerCase();
  return {
    chips: chips.filter(hasPage),
    secondSources: chips.filter((chip) => !hasPage(chip)),
    examples: ask(["examples"]) as Example[],
  };
}

export const runScript = (script: string): Run => ask(["run", "-", "--frames"], script) as Run;

export const exportScript = (script: string, to: string): string =>
  output(["export", "-", "--to", to], script);

export const slugOf = (chip: Chip): string => chip.page;

export function countKeys(chip: Chip, touch: boolean): number {
  const keys = chip.key_reads.flatMap((read) => read.keys).filter((key) => key.touch === touch);
  return new Set(keys.map((key) => key.name)).size;
}

/** The topics that diagnostics may cite, each of which is an anchor on the chip's page. */
export function topicsOf(chip: Chip): Topic[] {
  const has: Partial<Record<Topic, boolean>> = {
    keys: chip.key_reads.length > 0,
    touch: countKeys(chip, true) > 0,
  };
  return TOPICS.filter((topic) => has[topic] ?? true);
}

export function findBoard(chip: Chip, name: string): Board {
  const board = chip.boards.find((each) => each.name === name);
  if (!board) throw new Error(`The ${chip.name} has no board "${name}"`);
  return board;
}

export function findExample(model: Model, id: string): Example {
  const example = model.examples.find((each) => each.id === id);
  if (!example) throw new Error(`There is no example "${id}"`);
  return example;
}

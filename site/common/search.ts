// Finds the sections, and the meanings of a command byte, that answer a query.
import MiniSearch, { type SearchResult } from "minisearch";

export interface Section {
  /** From the site's root. */
  link: string;
  page: string;
  /** Empty for a page's opening. */
  heading: string;
  text: string;
  /** Words that find it but are not shown. */
  hidden: string;
  /** Set on a chip's datasheet. */
  chip?: string;
}

export interface Commands {
  chip: string;
  link: string;
  /** What each first byte of a frame means, by its value; empty where it is no command. */
  first: string[];
  /** Which byte of a sample names its register, counted from 0. */
  registerAt: number;
  /** Whole frames from the chip's table of commands. */
  samples: { line: string; summary: string }[];
}

export interface SearchIndex {
  sections: Section[];
  commands: Commands[];
}

export interface Meaning {
  line: string;
  summary: string;
  chips: Commands[];
}

export interface Hit {
  section: Section;
  /** The indexed words that matched. */
  terms: string[];
  /** The same section on other chips' pages. */
  twins: Section[];
}

const MOST_HITS = 20;
const FILLER = new Set(
  "a an and are at can do does for how i in is it its me my not of on or s t that the this to too what when why with".split(
    " ",
  ),
);
const ABOUT_A_BYTE = /^(command|byte|register|mean|means)$/i;

/** People's words for one thing. Each counts as the first of its row. */
const SYNONYMS = new Map(
  [
    "dark blank black dead unlit",
    "gibberish rubbish garbage garbled scrambled junk nonsense",
    "key keys button buttons keypad",
    "stuck sticks sticking",
    "reversed backwards mirrored",
    "package dimensions footprint",
    "pins pinout",
    "circuit schematic",
    "supply voltage",
    "point points dot decimal",
    "ghost ghosting",
    "chain chains chained daisy cascade cascaded cascading",
    "turned rotated sideways",
    "display screen",
  ].flatMap((row) => row.split(" ").map((word, _, [first = ""]) => [word, first] as const)),
);

/** Ways to describe a fault, and the words that the pages use for it. */
const SYMPTOMS = [
  [/(not|n't|nt) (work|respond)\w*|broken|faulty/gi, " wrong"],
  [/nothing (shows|lights|appears)|(shows|displays) nothing|(not|n't|nt) light\w*/gi, " dark"],
] as const;

/** The two hex digits of `8F`, `0x8f`, `8FH`, `0C0H` or `0b10001111`. */
function byteOf(word: string): string | undefined {
  if (/^0b[01]{8}$/i.test(word)) return Number(word).toString(16).toUpperCase().padStart(2, "0");
  return /^(?:0x|0(?=..h))?([\da-f]{2})h?$/i.exec(word)?.[1]?.toUpperCase();
}

export const WORD = /\d+\.\d+|[\p{L}\p{N}]+/gu;
const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

export function termOf(word: string): string {
  const term = (byteOf(word) ?? word).toLowerCase().replace("²", "2");
  return FILLER.has(term) ? "" : (SYNONYMS.get(term) ?? term);
}

export class Search {
  readonly #engine = new MiniSearch<Section & { id: number }>({
    fields: ["heading", "page", "text", "hidden"],
    tokenize: wordsOf,
    processTerm: termOf,
  });

  constructor(private readonly index: SearchIndex) {
    this.#engine.addAll(index.sections.map((section, id) => ({ ...section, id })));
  }

  find(query: string): { meanings: Meaning[]; hits: Hit[] } {
    const isNamed = (word: string, { chip }: Commands): boolean => word.toLowerCase() === chip.toLowerCase();
    const reworded = SYMPTOMS.reduce((text, [phrase, word]) => text.replace(phrase, word), query);
    const all = wordsOf(reworded).filter(termOf);
    const named = this.index.commands.filter((chip) => all.some((word) => isNamed(word, chip)));
    const words = all.filter((word) => !named.some((chip) => isNamed(word, chip)));
    return {
      meanings: meaningsOf(words, named.length > 0 ? named : this.index.commands),
      hits: words.length > 0 ? this.#hits(words, named) : this.#hits(all, []),
    };
  }

  #hits(words: string[], named: Commands[]): Hit[] {
    const sectionOf = (id: unknown): Section => this.index.sections[id as number] as Section;
    const weigh = ({ link, chip, heading }: Section): number => {
      if (named.length > 0 && chip !== undefined)
        return named.some((each) => each.link.startsWith(link.replace(/#.*/, ""))) ? 2 : 0;
      return link.startsWith("troubleshooting/") || heading === "" ? 2 : 1;
    };
    const search = (combineWith: "AND" | "OR", forgiving: boolean) =>
      this.#engine.search(words.join(" "), {
        combineWith,
        boost: { heading: 3, hidden: 2, page: 2 },
        boostDocument: (id) => weigh(sectionOf(id)),
        prefix: (term) => term.length > 2,
        fuzzy: (term) => forgiving && term.length > 4 && !/\d/.test(term) && 0.2,
      });
    const whole = search("AND", false);
    // A section that has every word comes before any that has only some.
    const ranked = new Map(
      [...whole, ...search("OR", whole.length === 0)].map((result) => [result.id, result]),
    );
    const groups = new Map<string, SearchResult[]>();
    for (const result of ranked.values()) {
      const { chip, heading, link } = sectionOf(result.id);
      const name = chip !== undefined && heading !== "" ? heading : link;
      const group = groups.get(name) ?? [];
      if (result.queryTerms.length >= (group[0]?.queryTerms.length ?? 0))
        groups.set(name, [...group, result]);
    }
    return [...groups.values()].slice(0, MOST_HITS).map((group) => {
      const [first, ...twins] = group.sort((one, other) => one.id - other.id) as [
        SearchResult,
        ...SearchResult[],
      ];
      return {
        section: sectionOf(first.id),
        terms: first.terms,
        twins: twins.map(({ id }) => sectionOf(id)),
      };
    });
  }
}

/** What the query's first byte does on each chip, if the query is nothing but bytes. */
function meaningsOf(words: string[], chips: Commands[]): Meaning[] {
  const bytes = words.filter((word) => !ABOUT_A_BYTE.test(word)).map(byteOf);
  const [byte] = bytes;
  if (byte === undefined || bytes.includes(undefined)) return [];
  const meanings = new Map<string, Meaning>();
  for (const chip of chips) {
    const summary = chip.first[parseInt(byte, 16)];
    const found = summary
      ? [{ line: byte, summary }]
      : chip.samples.filter(({ line }) => line.split(" ")[chip.registerAt] === byte);
    for (const { line, summary } of found) {
      const meaning = meanings.get(line + summary) ?? { line, summary, chips: [] };
      meaning.chips.push(chip);
      meanings.set(line + summary, meaning);
    }
  }
  return [...meanings.values()];
}

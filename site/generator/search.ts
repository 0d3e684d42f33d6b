// What the search looks through: every page's sections, and the model's words for every command byte.
import type { Commands, SearchIndex, Section } from "../common/search.ts";
import { hex } from "../common/units.ts";
import { type Chip, type Model, runScript, slugOf } from "./model.ts";
import type { Pages } from "./pages.ts";

const BYTES = Array.from({ length: 256 }, (_, value) => hex(value));

/** Parts that are no prose: drawings, scripts, controls, and notes beside headings. */
const UNREAD =
  /<(svg|pre|small|nav|thead)\b.*?<\/\1>|<p class="kicker">.*?<\/p>|<div class="(strip|table map|codes|choices" role="group" aria-label="Fault).*?<\/div>/gs;

function plainText(html: string): string {
  return html
    .replace(UNREAD, " ")
    .replace(/<\/?(a|b|code|em|strong)\b[^>]*>/g, "")
    .replace(/<\/(tr|dd|button)>/g, " · ")
    .replace(/<[^>]*>/g, " ")
    .replaceAll("&quot;", '"')
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&")
    .replace(/\s+/g, " ")
    .trim();
}

function sectionsOf(path: string, html: string, chip: Chip | undefined): Section[] {
  const [, main = ""] = /<main[^>]*>(.*)<\/main>/s.exec(html) ?? [];
  const parts = [...main.matchAll(/<h([123]) id="([^"]*)">(.*?)<\/h\1>(.*?)(?=<h[123] id=|$)/gs)];
  const page = plainText(parts[0]?.[3] ?? "");
  const parentOf = (index: number): string =>
    plainText(parts.slice(0, index + 1).findLast(([, level]) => level !== "3")?.[3] ?? "");
  return parts
    .map(([, level, id = "", heading = "", body = ""], index) => ({
      link: level === "1" ? path : `${path}#${id}`,
      page,
      heading: level === "1" ? "" : plainText(heading),
      text: plainText(body),
      hidden: [
        id,
        parentOf(index),
        ...[...body.matchAll(/data-codes="([^"]*)"/g)].map(([, code]) => code),
      ].join(" "),
      ...(chip && { chip: chip.name }),
    }))
    .filter(({ link, text }) => text !== "" && !/#(index|exercise)$/.test(link));
}

/** The summary of each line's frame. */
function summarise(chip: Chip, lines: string[]): string[] {
  const { frames = [] } = runScript([`chip ${chip.name}`, ...lines].join("\n"));
  return lines.map((_, index) => frames.find(({ line }) => line === index + 2)?.summary ?? "");
}

/** What each value means as the first byte of a frame. */
function firstBytesOf(chip: Chip): string[] {
  // A read command needs its read, or the chip would still be sending when the next frame began.
  const isRead = summarise(
    chip,
    BYTES.map((byte) => `${byte} read 1`),
  ).map((summary) => summary.includes("→"));
  const first = summarise(
    chip,
    BYTES.map((byte, value) => (isRead[value] ? `${byte} read 1` : byte)),
  );
  return first.map((summary) => (summary.includes("ignored") ? "" : summary.replace(/ ?→.*/, "")));
}

function commandsOf(chip: Chip): Commands {
  // Where a word has several bytes, the first names a register and means nothing alone.
  const takesWords = chip.bus.word_bits > 8;
  const reads = chip.key_reads.map(({ line }) => ({ line, summary: "read the keys" }));
  return {
    chip: chip.name,
    link: `chips/${slugOf(chip)}/#commands`,
    first: takesWords ? [] : firstBytesOf(chip),
    registerAt: takesWords ? 0 : 1,
    samples: [...chip.formats.flatMap(({ samples }) => samples), ...reads],
  };
}

export function indexSite(model: Model, pages: Pages): SearchIndex {
  const chipAt = (path: string): Chip | undefined =>
    model.chips.find((chip) => path === `chips/${slugOf(chip)}/`);
  return {
    sections: [...pages]
      .filter(([path]) => path !== "search/")
      .flatMap(([path, html]) => sectionsOf(path, html, chipAt(path))),
    commands: [...model.chips, ...model.secondSources].map(commandsOf),
  };
}

// The chips' headline facts: for one chip, and side by side.
import { markup } from "../../common/markup.ts";
import { formatRate } from "../../common/units.ts";
import { required } from "../content.ts";
import { chipOf, type Datasheet, type Figure } from "../context.ts";
import { type Chip, countKeys, slugOf } from "../model.ts";
import { figure, picker } from "./players.ts";
import { table } from "./table.ts";

function keysOf(chip: Chip): string {
  const [keys, pads] = [countKeys(chip, false), countKeys(chip, true)];
  return (
    [keys > 0 && `${keys}\u00a0keys`, pads > 0 && `${pads}\u00a0pads`].filter(Boolean).join(", ") || "none"
  );
}

function fastestClock({ limits }: Chip): string {
  const rate = limits.find(({ code }) => code === "clock-rate");
  return rate ? formatRate(rate.minimum_ns) : "not stated";
}

const FACTS: Record<string, (sheet: Datasheet) => string> = {
  Display: ({ variables }) => required(variables, "display"),
  RAM: ({ chip }) => `${chip.ram_size}\u00a0bytes`,
  Input: ({ chip }) => keysOf(chip),
  Bus: ({ chip }) => chip.bus.name,
  "First bit": ({ chip }) => (chip.bus.msb_first ? "high" : "low"),
  "Top clock": ({ chip }) => fastestClock(chip),
  Supply: ({ variables }) => required(variables, "supply").replace(" ", "\u00a0"),
  Package: ({ chip }) => chip.package,
};

export const facts: Figure = (context, options) => {
  const sheets = context.datasheets.filter(({ chip }) => chip === chipOf(context, options));
  const items = sheets.map((sheet) =>
    Object.entries(FACTS).map(([name, fact]) => markup`<div><dt>${name}</dt><dd>${fact(sheet)}</dd></div>`),
  );
  return markup`<dl class="facts">${items}</dl>`;
};

export const chipCards: Figure = ({ datasheets, root }) =>
  markup`<ul class="cards">${datasheets.map(
    ({ chip, variables }) =>
      markup`<li><a href="${root}chips/${slugOf(chip)}/"><b>${chip.name}</b> <span>${chip.summary}</span> <small>${required(variables, "pick")}</small></a></li>\n`,
  )}</ul>`;

export const comparison: Figure = ({ datasheets, root }) =>
  table(
    "The chips side by side",
    ["Chip", ...Object.keys(FACTS)],
    datasheets.map((sheet) => [
      markup`<a href="${root}chips/${slugOf(sheet.chip)}/">${sheet.chip.name}</a>`,
      ...Object.values(FACTS).map((fact) => fact(sheet)),
    ]),
    "wide",
  );

/** The same job on every chip. */
export const sameText: Figure = (context, options) => {
  const choices = context.model.chips.map((chip) => ({
    label: chip.name,
    script: [
      `chip ${chip.name}`,
      `text "${required(options, "text")}"`,
      chip.display_on,
      chip.key_reads[0]?.line ?? "",
    ].join("\n"),
  }));
  return figure(context, "live tabs", options["caption"], picker("Chips", choices, "board frames waveform"));
};

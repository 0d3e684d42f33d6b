// Every figure that a page may use, by the name that it has in Markdown.
import type { Figure } from "../context.ts";
import { chain } from "./chain.ts";
import { circuit } from "./circuit.ts";
import { commands, fields } from "./commands.ts";
import { chipCards, comparison, facts, sameText } from "./comparison.ts";
import { exercise, lessons } from "./course.ts";
import { dotWirings } from "./dot_wirings.ts";
import { flowcharts } from "./flowchart.ts";
import { keys } from "./keys.ts";
import { packageOutline } from "./package.ts";
import { pins } from "./pins.ts";
import { example, listing, repair, script, sequences } from "./players.ts";
import { ram } from "./ram.ts";
import { search } from "./search.ts";
import { timing } from "./timing.ts";
import { variants } from "./variants.ts";
import { hookup, keyPair, segments, wiring } from "./wiring.ts";

export const FIGURES: Readonly<Record<string, Figure>> = {
  segscope: script,
  text: listing,
  example,
  sequences,
  flowcharts,
  repair,
  variants,
  facts,
  pins,
  hookup,
  wiring,
  "key-pair": keyPair,
  "dot-wirings": dotWirings,
  chain,
  circuit,
  package: packageOutline,
  segments,
  commands,
  fields,
  ram,
  keys,
  timing,
  "chip-cards": chipCards,
  comparison,
  "same-text": sameText,
  search,
  lessons,
  exercise,
};

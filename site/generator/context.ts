// What a figure knows of the page that it stands on.
import type { Markup } from "../common/markup.ts";
import type { Source, Variables } from "./content.ts";
import type { Chip, Model } from "./model.ts";

export interface Datasheet extends Source {
  chip: Chip;
}

export interface Lesson extends Source {
  slug: string;
  title: string;
}

export interface Site {
  model: Model;
  datasheets: Datasheet[];
  lessons: Lesson[];
}

export interface Context extends Site {
  /** From this page to the site's root, such as "../../". */
  root: string;
  chip: Chip | undefined;
  inline: (markdown: string) => Markup;
}

/** A `::name options` line, or a fenced block of that name, whose text is `body`. */
export type Figure = (context: Context, options: Variables, body: string) => Markup;

/** The chip that the options name, or else the page's own. */
export function chipOf(context: Context, options: Variables): Chip {
  const name = options["chip"];
  const { chips, secondSources } = context.model;
  const chip =
    name === undefined ? context.chip : [...chips, ...secondSources].find((each) => each.name === name);
  if (!chip)
    throw new Error(name === undefined ? "This figure needs chip=NAME" : `There is no chip "${name}"`);
  return chip;
}

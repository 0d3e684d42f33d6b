// Markdown with figures, anchored headings, and links that start at the site's root.
import MarkdownIt, { type StateBlock, type Token } from "markdown-it";

import { Markup, markup } from "../common/markup.ts";
import { parseOptions } from "./content.ts";
import type { Context } from "./context.ts";
import { FIGURES } from "./figures/index.ts";
import { openTable } from "./figures/table.ts";

export interface Heading {
  id: string;
  text: string;
}

export interface Article {
  title: string;
  sections: Heading[];
  body: Markup;
}

/** The space between a number and its unit, where a line must not break. */
const BEFORE_UNIT = /(?<=\d) (?=(?:[pnµmkM]?(?:s|m|V|A|W|F|Hz|Ω)|°C|%)(?![\p{L}\d]))/gu;

/** A `::name options` line reads as an empty fenced block. */
function readFigureLine(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const text = state.getLines(line, line + 1, 0, false);
  if (!text.startsWith("::")) return false;
  if (silent) return true;
  state.push("fence", "code", 0).info = text.slice(2);
  state.line = line + 1;
  return true;
}

/** Takes a `{#id}` off the heading's end, or makes an id of its words. */
function nameHeading(inline: Token): Heading {
  const last = inline.children?.at(-1);
  const [, words = "", id] = /^(.*?)(?: \{#([\w-]+)\})?$/.exec(last?.content ?? "") ?? [];
  if (last) last.content = words;
  const text = (inline.children ?? []).map((child) => child.content).join("");
  return { text, id: id ?? (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join("-") };
}

/** `asides` stand at the ends of the headings with those ids. */
export function renderMarkdown(
  text: string,
  place: Omit<Context, "inline">,
  asides: Readonly<Record<string, string>> = {},
): Article {
  const parser = new MarkdownIt();
  const context: Context = { ...place, inline: (words) => new Markup(parser.renderInline(words)) };
  const rules = parser.renderer.rules;
  const sections: Heading[] = [];
  let title = "";
  let heading: Heading = { id: "", text: "" };
  let tables = 0;

  parser.block.ruler.before("fence", "figure", readFigureLine, { alt: ["paragraph"] });
  parser.normalizeLink = (link) => (link.startsWith("/") ? place.root + link.slice(1) : link);
  rules["fence"] = (tokens, index) => {
    const { info = "", content = "" } = tokens[index] ?? {};
    const [name = ""] = info.split(" ");
    const figure = FIGURES[name];
    if (!figure) throw new Error(`There is no figure "${name}"`);
    return figure(context, parseOptions(info.slice(name.length)), content.trimEnd()).text + "\n";
  };
  rules["heading_open"] = (tokens, index) => {
    const [open, inline] = tokens.slice(index);
    if (!open || !inline) return "";
    heading = nameHeading(inline);
    tables = 0;
    if (open.tag === "h1") title = heading.text;
    if (open.tag === "h2") sections.push(heading);
    const link = open.tag !== "h1" && markup`<a href="#${heading.id}">`;
    return markup`<${open.tag} id="${heading.id}">${link}`.text;
  };
  rules["heading_close"] = (tokens, index) => {
    const tag = tokens[index]?.tag;
    const aside = asides[heading.id];
    return markup`${tag !== "h1" && markup`</a>`}${aside !== undefined && markup` <small>${aside}</small>`}</${tag}>\n`
      .text;
  };
  rules["text"] = (tokens, index) => markup`${tokens[index]?.content.replace(BEFORE_UNIT, "\u00a0")}`.text;
  rules["table_open"] = () => openTable(`${heading.text}, table ${++tables}`).text;
  rules["table_close"] = () => "</table></div>\n";

  const body = new Markup(parser.render(text));
  return { title, sections, body };
}

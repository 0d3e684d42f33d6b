// Which pages there are, and what stands around each one's text.
import { type Content, markup } from "../common/markup.ts";
import { formatRate, formatTime, hex } from "../common/units.ts";
import { inFile, listSources, readSource, required, type Source, type Variables } from "./content.ts";
import type { Datasheet, Lesson, Site } from "./context.ts";
import { type Frame, layOut, type Link } from "./layout.ts";
import { type Article, renderMarkdown } from "./markdown.ts";
import { type Chip, type Model, slugOf, topicsOf } from "./model.ts";

/** Each page's HTML by its folder, such as "chips/tm1638/". */
export type Pages = Map<string, string>;

const rootOf = (path: string): string => "../".repeat(path.split("/").length - 1);

/** In SPI mode 0 the wait before a read is half a clock period, which limits the rate. */
function readWaitVariables({ limits }: Chip): Variables {
  const wait = limits.find(({ setting }) => setting === "twait")?.minimum_ns;
  return wait === undefined ? {} : { twait: formatTime(wait), "mode-0-rate": formatRate(2 * wait) };
}

const chipVariables = (chip: Chip): Variables => ({
  name: chip.name,
  slug: slugOf(chip),
  description: `An interactive, unofficial datasheet of the ${chip.name}: ${chip.summary}.`,
  "ram-size": String(chip.ram_size),
  "last-address": hex(chip.ram_size - 1),
  "scan-cycle": formatTime(chip.scan_cycle_ns) + (chip.scan_cycle_assumed ? " (assumed)" : ""),
  "read-keys": chip.key_reads[0]?.line ?? "",
  "key-bytes": String(chip.key_reads[0]?.idle.length ?? 0),
  "longest-chain": String(chip.bus.longest_chain),
  clock: chip.bus.clock,
  data: chip.bus.data,
  ...readWaitVariables(chip),
});

function readLesson(file: string): Lesson {
  const source = readSource(file);
  const [, slug] = /\/\d+-(.*)\.md$/.exec(file) ?? [];
  const [, title] = /^# (.*)$/m.exec(source.body) ?? [];
  if (slug === undefined || title === undefined) {
    throw new Error(`site/content/${file}: a lesson is named NN-name.md, and has a # title`);
  }
  return { ...source, slug, title };
}

function frameOf(path: string, source: Source, article: Article): Frame {
  return {
    path,
    root: rootOf(path),
    title: article.title,
    description: required(source.variables, "description"),
    lists: { "On this page": article.sections.map(({ id, text }) => ({ href: `#${id}`, text })) },
    body: article.body,
  };
}

const chipLinks = (site: Site, root: string, current?: Chip): Link[] =>
  site.model.chips.map((chip) => ({
    href: `${root}chips/${slugOf(chip)}/`,
    text: chip.name,
    current: chip === current,
  }));

const lessonLinks = (site: Site, root: string, current?: Lesson): Link[] =>
  site.lessons.map((lesson, index) => ({
    href: `${root}learn/${lesson.slug}/`,
    text: `${index + 1}. ${lesson.title}`,
    current: lesson === current,
    lesson: lesson.slug,
  }));

function plainPage(site: Site, path: string, source: Source): Frame {
  const root = rootOf(path);
  const frame = frameOf(path, source, renderMarkdown(source.body, { ...site, root, chip: undefined }));
  return { ...frame, lists: { ...frame.lists, Chips: chipLinks(site, root) } };
}

function datasheetPage(site: Site, path: string, source: Datasheet): Frame {
  const { chip } = source;
  const root = rootOf(path);
  const cited = topicsOf(chip);
  const asides = Object.fromEntries(cited.map((topic) => [topic, `datasheet: ${chip.sections[topic]}`]));
  const article = renderMarkdown(source.body, { ...site, root, chip }, asides);
  const missing = cited.filter((topic) => !article.sections.some(({ id }) => id === topic));
  if (missing.length > 0)
    throw new Error(`Diagnostics link to sections that it lacks: #${missing.join(", #")}`);
  const frame = frameOf(path, source, article);
  return {
    ...frame,
    title: `${chip.name} datasheet`,
    body: markup`<p class="kicker">Unofficial datasheet</p>\n${article.body}`,
    lists: { ...frame.lists, Chips: chipLinks(site, root, chip) },
  };
}

function lessonPage(site: Site, path: string, lesson: Lesson): Frame {
  const root = rootOf(path);
  const article = renderMarkdown(lesson.body, { ...site, root, chip: undefined });
  const index = site.lessons.indexOf(lesson);
  const turn = (rel: string, label: string, to: Lesson | undefined): Content =>
    markup`<a rel="${rel}" href="${root}learn/${to && `${to.slug}/`}"><small>${label}</small> ${to?.title ?? "All lessons"}</a>`;
  return {
    ...frameOf(path, lesson, article),
    lists: { Lessons: lessonLinks(site, root, lesson) },
    body: markup`<div data-this-lesson="${lesson.slug}">
<p class="kicker">Lesson ${index + 1} of ${site.lessons.length}</p>
${article.body}</div>
<nav class="turn" aria-label="Previous and next">${turn("prev", "Back", site.lessons[index - 1])}${turn("next", "Next", site.lessons[index + 1])}</nav>`,
  };
}

export function renderPages(model: Model): Pages {
  const site: Site = {
    model,
    datasheets: model.chips.map((chip) => ({
      ...readSource(`chips/${slugOf(chip)}.md`, chipVariables(chip)),
      chip,
    })),
    lessons: listSources("learn").map(readLesson),
  };
  const pages: Pages = new Map();
  const add = <Kind extends Source>(
    path: string,
    source: Kind,
    page: (site: Site, path: string, source: Kind) => Frame,
  ): void => {
    pages.set(
      path,
      inFile(source.file, () => layOut(page(site, path, source))),
    );
  };
  for (const name of ["chips", "modules", "troubleshooting", "learn", "search"])
    add(`${name}/`, readSource(`${name}.md`), plainPage);
  for (const datasheet of site.datasheets) add(`chips/${slugOf(datasheet.chip)}/`, datasheet, datasheetPage);
  for (const lesson of site.lessons) add(`learn/${lesson.slug}/`, lesson, lessonPage);
  return pages;
}

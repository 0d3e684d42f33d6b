// The frame around every page.
import { type Content, type Markup, markup } from "../common/markup.ts";

export interface Link {
  href: string;
  text: string;
  current?: boolean;
  /** The lesson whose progress it shows. */
  lesson?: string;
}

export interface Frame {
  path: string;
  root: string;
  title: string;
  description: string;
  /** The side bar's lists, by title. */
  lists: Record<string, Link[]>;
  body: Content;
}

export const ASSETS = "page-assets/";

const AREAS = [
  ["index.html", "Playground"],
  ["chips/", "Datasheets"],
  ["learn/", "Learn"],
  ["troubleshooting/", "Troubleshooting"],
] as const;

const item = ({ href, text, current = false, lesson }: Link): Markup =>
  markup`<li><a href="${href}"${current && markup` aria-current="page"`}${lesson !== undefined && markup` data-lesson="${lesson}"`}>${text}</a></li>`;

export const searchForm = (root: string): Markup =>
  markup`<form role="search" action="${root}search/"><input type="search" name="q" aria-label="Search the site" placeholder="Search: a word, a symptom or 8F" autocomplete="off" autocapitalize="off" spellcheck="false"></form>`;

export function layOut({ path, root, title, description, lists, body }: Frame): string {
  const areas = AREAS.map(
    ([area, text]) =>
      markup`<a href="${root + area}"${path.startsWith(area) && markup` aria-current="true"`}>${text}</a>`,
  );
  const side = Object.entries(lists)
    .filter(([, links]) => links.length > 0)
    .map(
      ([name, links]) => markup`<nav aria-label="${name}"><p>${name}</p><ul>${links.map(item)}</ul></nav>`,
    );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Segscope</title>
<meta name="description" content="${description}">
<meta name="segscope-site" content="${root}index.html">
<link rel="icon" href="${root + ASSETS}icon.svg">
<link rel="stylesheet" href="${root + ASSETS}pages.css">
<script type="module" src="${root}embed/segscope.js"></script>
<script type="module" src="${root + ASSETS}pages.js"></script>
</head>
<body data-root="${root}">
<header>
<a class="skip" href="#content">Skip to the content</a>
<a class="brand" href="${root}index.html"><img src="${root + ASSETS}icon.svg" alt="" width="24" height="24">Segscope</a>
<nav aria-label="Site">${areas}</nav>
${path !== "search/" && searchForm(root)}
</header>
<div class="page">
<div class="side">${side}</div>
<main id="content">
${body}
</main>
</div>
<footer>
<p>These pages are unofficial: no chip maker wrote or approved them. The figures run a model built from the makers' datasheets, and nothing was checked on real silicon. Check a design against the maker's own datasheet.</p>
</footer>
</body>
</html>
`.text;
}

/** What stands at an address whose content is on another page. */
export const forwardTo = (link: string, title: string): string =>
  markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="refresh" content="0; url=${link}">
<title>${title} · Segscope</title>
<a href="${link}">${title}</a>
</html>
`.text;

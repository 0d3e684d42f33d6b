// The search page: shows results as the query is typed, and keeps the query in the address.
import { type Content, type Markup, markup } from "../common/markup.ts";
import { type Hit, type Meaning, Search, type SearchIndex, termOf, WORD } from "../common/search.ts";

const EXCERPT = { before: 70, length: 220 };
const root = document.body.dataset["root"] ?? "";

const links = (places: { link: string; chip?: string }[]): Content =>
  places.map(({ link, chip }, index) => markup`${index > 0 && ", "}<a href="${root + link}">${chip}</a>`);

/** The text around the first match, with each match marked. */
function excerptOf({ section: { text }, terms }: Hit): Content {
  const matches = [...text.matchAll(WORD)].filter(([word]) => terms.includes(termOf(word)));
  const first = matches[0]?.index ?? 0;
  const start = first <= EXCERPT.before ? 0 : text.lastIndexOf(" ", first - EXCERPT.before) + 1;
  const end = (text + " ").indexOf(" ", Math.min(start + EXCERPT.length, text.length));
  let from = start;
  const parts = matches
    .filter(({ index }) => index < end)
    .map(({ 0: word, index }) => {
      const before = text.slice(from, index);
      from = index + word.length;
      return markup`${before}<mark>${word}</mark>`;
    });
  return [start > 0 && "… ", parts, text.slice(from, end), end < text.length && " …"];
}

const showMeaning = ({ line, summary, chips }: Meaning): Markup =>
  markup`<li><b><code>${line}</code> ${summary}</b><p>On the ${links(chips)}</p></li>`;

function showHit(hit: Hit): Markup {
  const { link, page, heading } = hit.section;
  return markup`<li><a href="${root + link}"><b>${heading || page}</b></a> ${heading !== "" && markup`<small>${page}</small>`}
<p>${excerptOf(hit)}</p>${hit.twins.length > 0 && markup`<p>Also for the ${links(hit.twins)}</p>`}</li>`;
}

async function loadSearch(): Promise<Search> {
  const response = await fetch(`${root}search/index.json`);
  if (!response.ok) throw new Error(`search/index.json gave ${response.status}`);
  return new Search((await response.json()) as SearchIndex);
}

async function startSearch(element: HTMLElement): Promise<void> {
  const input = element.querySelector("input");
  const status = element.querySelector("[role=status]");
  const results = element.querySelector(".results");
  if (!input || !status || !results) return;
  input.value ||= new URLSearchParams(location.search).get("q") ?? "";
  input.focus();

  let search: Search;
  try {
    search = await loadSearch();
  } catch (error) {
    status.textContent = `The search could not load its index: ${String(error)}`;
    return;
  }
  const show = (): void => {
    const query = input.value.trim();
    const { meanings, hits } = search.find(query);
    const count = meanings.length + hits.length;
    const found = count === 1 ? "1 result" : `${count} results`;
    status.textContent = count > 0 ? found : query && `Nothing matches “${query}”. Try another word for it.`;
    results.innerHTML =
      markup`${meanings.length > 0 && markup`<ul class="meanings" aria-label="As a command">${meanings.map(showMeaning)}</ul>`}
${hits.length > 0 && markup`<ol aria-label="Sections">${hits.map(showHit)}</ol>`}`.text;
    history.replaceState(
      null,
      "",
      query === "" ? location.pathname : `?${new URLSearchParams({ q: query })}`,
    );
  };
  input.addEventListener("input", show);
  input.form?.addEventListener("submit", (event) => event.preventDefault());
  show();
}

for (const element of document.querySelectorAll<HTMLElement>(".search")) void startSearch(element);

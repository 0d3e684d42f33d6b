/** Gives the address of a page of the Segscope site, such as `chips/tm1638/#timing`, or `#…` for the playground. */
export type SiteLinks = (path: string) => string;

export function linksUnder(root: string): SiteLinks {
  return (path) => new URL(path, new URL(root, document.baseURI)).href;
}

/** For an embed folder that may have been copied alone: its own page looks for the site, and makes do without. */
export function linksThrough(embedPage: URL): SiteLinks {
  return (path) => new URL(`?site=${path}`, embedPage).href;
}

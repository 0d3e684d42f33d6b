/** Gives the address of a page of the Segscope site, such as `chips/tm1638/#timing`, or `#…` for the playground. */
export type SiteLinks = (path: string) => string;

export function linksUnder(root: string): SiteLinks {
  return (path) => new URL(path, new URL(root, document.baseURI)).href;
}

/** Links through the embed's own page, which redirects to the site if there is one, or else shows a player. */
export function linksThrough(embedPage: URL): SiteLinks {
  return (path) => new URL(`?site=${path}`, embedPage).href;
}

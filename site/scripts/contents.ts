// Keeps the side bar on the place being read.

/** On a narrow screen the list is one row, which scrolls sideways. */
function bringIntoRow(link: HTMLElement | null | undefined): void {
  const row = link?.closest("ul");
  if (link && row) row.scrollLeft = link.offsetLeft - (row.clientWidth - link.offsetWidth) / 2;
}

export function followSections(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.side a[href^="#"]')];
  const mark = (): void => {
    const reading = links.findLast((link) => {
      const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
      return heading !== null && heading.getBoundingClientRect().top < innerHeight / 3;
    });
    if (reading?.classList.contains("reading")) return;
    for (const link of links) link.classList.toggle("reading", link === reading);
    bringIntoRow(reading);
  };
  addEventListener("scroll", mark, { passive: true });
  bringIntoRow(document.querySelector<HTMLElement>(".side [aria-current]"));
}

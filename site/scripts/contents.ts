// Marks the section being read in the side bar.

export function followSections(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>('.side a[href^="#"]')];
  const mark = (): void => {
    const reached = links.filter((link) => {
      const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
      return heading !== null && heading.getBoundingClientRect().top < innerHeight / 3;
    });
    for (const link of links) link.classList.toggle("reading", link === reached.at(-1));
  };
  addEventListener("scroll", mark, { passive: true });
}

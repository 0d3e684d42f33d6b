// Turns fenced `segscope` code blocks into players, in the markup that the common site generators give them.

export const FENCED_BLOCKS = [
  ".language-segscope", // CommonMark, MkDocs, Jekyll, Docusaurus, VitePress
  ".highlight-segscope", // Sphinx
  "pre.segscope", // Pandoc, and MkDocs with a custom fence
  "pre[data-language='segscope']", // Astro
  "code[data-lang='segscope']", // Hugo
  "pre[lang='segscope']", // GitHub's renderer
].join();
const SETTINGS = ["views", "chip", "board", "readonly", "theme", "playground", "line"];

function textOf(code: Element): string {
  const copy = code.cloneNode(true) as Element;
  for (const number of copy.querySelectorAll(".linenos")) number.remove();
  for (const lineBreak of copy.querySelectorAll("br")) lineBreak.replaceWith("\n");
  return copy.textContent;
}

function upgrade(block: Element): void {
  if (!block.isConnected || block.closest("segscope-player")) return;
  const pre = block.closest("pre") ?? [...block.querySelectorAll("pre")].at(-1);
  if (!pre) return;
  const outer = block.contains(pre) ? block : pre;
  const code = pre.querySelector("code") ?? pre;
  const player = document.createElement("segscope-player");
  for (const from of [outer, pre, code]) {
    if (from.id) player.id = from.id;
    for (const name of SETTINGS) {
      const value = from.getAttribute(`data-${name}`);
      if (value !== null) player.setAttribute(name, value);
    }
  }
  player.textContent = textOf(code);
  outer.replaceWith(player);
}

export function upgradeFences(): void {
  const scan = () => document.querySelectorAll(FENCED_BLOCKS).forEach(upgrade);
  const watch = () => {
    scan();
    // Client-side navigation brings new blocks.
    new MutationObserver((changes) => {
      if (changes.some((change) => [...change.addedNodes].some((node) => node instanceof Element))) scan();
    }).observe(document.documentElement, { childList: true, subtree: true });
  };
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", watch);
  else watch();
}

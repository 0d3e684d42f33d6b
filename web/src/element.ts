// Defines <segscope-player>, and turns the page's `segscope` code blocks into players.
import factory from "segscope-wasm/player.js";
import { compile, instantiate, once, type PlayerCore, type StudioCore } from "./core/module.ts";
import { upgradeFences } from "./fences.ts";
import { Player } from "./player.ts";
import { linksThrough, type SiteLinks } from "./site_links.ts";
import type { Exercise, Result, SegscopePlayer } from "./types.ts";

export type { Exercise, Result, SegscopePlayer };

declare global {
  interface HTMLElementTagNameMap {
    "segscope-player": SegscopePlayer;
  }
  interface GlobalEventHandlersEventMap {
    "segscope-result": CustomEvent<Result & { exercise?: Exercise }>;
    "segscope-step": CustomEvent<{ line: number }>;
  }
}

const loadCore = once(async () =>
  instantiate<PlayerCore>(
    factory,
    await compile(new URL(/* @vite-ignore */ "./segscope.wasm", import.meta.url)),
  ),
);

/** Fixes are in the larger `studio` module, which loads only when one is wanted. */
const loadStudio = once(async () => {
  const [loader, module] = await Promise.all([
    import("segscope-wasm/studio.js"),
    compile(new URL(/* @vite-ignore */ "./studio.wasm", import.meta.url)),
  ]);
  return instantiate<StudioCore>(loader.default, module);
});

/** A page cannot see that a field inside a player has the focus, so its one-key shortcuts would take what is typed. */
function keepKeyFromPage(event: KeyboardEvent): void {
  const used = event.defaultPrevented || (event.target as Element).matches("input, textarea, select");
  if (used && !event.ctrlKey && !event.metaKey && event.key !== "Escape" && event.key !== "Tab")
    event.stopPropagation();
}

class EmbeddedPlayer extends Player {
  constructor() {
    super();
    // The download need not wait until a player is laid out. A failure is shown when the player starts.
    loadCore().catch(() => {});
    for (const type of ["keydown", "keypress", "keyup"] as const)
      this.root.addEventListener(type, keepKeyFromPage);
  }

  protected override loadCore(): Promise<PlayerCore> {
    return loadCore();
  }

  protected override loadStudio(): Promise<StudioCore> {
    return loadStudio();
  }

  protected override defaultSite(): SiteLinks | undefined {
    const here = import.meta.url;
    // A bundle has no embed page beside it, and neither has the npm package.
    const hasPage = /\/segscope\.js(\?.*)?$/.test(here) && !here.includes("/web/dist/");
    return hasPage ? linksThrough(new URL("index.html", here)) : undefined;
  }
}

if (!customElements.get("segscope-player")) {
  customElements.define("segscope-player", EmbeddedPlayer);
  upgradeFences();
}

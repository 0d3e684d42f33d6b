// Defines <segscope-player>, and turns the page's `segscope` code blocks into players.
import type { ViewFactory } from "./controller.ts";
import type { PlayerCore, StudioCore } from "./core/module.ts";
import { loadPlayer, loadStudio } from "./embed_modules.ts";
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

/** A page cannot see that a field inside a player has the focus, so its one-key shortcuts would take what is typed. */
function keepKeyFromPage(event: KeyboardEvent): void {
  const used = event.defaultPrevented || (event.target as Element).matches("input, textarea, select");
  if (used && !event.ctrlKey && !event.metaKey && event.key !== "Escape" && event.key !== "Tab")
    event.stopPropagation();
}

class EmbeddedPlayer extends Player {
  constructor() {
    super();
    for (const type of ["keydown", "keypress", "keyup"] as const)
      this.root.addEventListener(type, keepKeyFromPage);
  }

  protected override loadCore(): Promise<PlayerCore> {
    return loadPlayer();
  }

  protected override loadStudio(): Promise<StudioCore> {
    return loadStudio();
  }

  protected override async loadDetailViews(): Promise<Record<string, ViewFactory>> {
    return (await import("./views/details.ts")).DETAIL_VIEWS;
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

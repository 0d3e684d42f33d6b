import { h, setAttribute } from "../../web/src/dom.ts";
import type { View } from "../../web/src/controller.ts";

/** Shows one group of views at a time. Hidden views are not painted. */
export class Tabs {
  readonly element: HTMLElement;
  readonly #tabs: { title: string; views: View[]; tab: HTMLElement; panel: HTMLElement }[];

  constructor(
    groups: Record<string, View[]>,
    private readonly changed: () => void,
  ) {
    this.#tabs = Object.entries(groups).map(([title, views], index) => {
      const tab = h(
        "button",
        { type: "button", role: "tab", id: `tab-${index}`, "aria-controls": `panel-${index}` },
        title,
      );
      const panel = h(
        "div",
        { role: "tabpanel", id: `panel-${index}`, "aria-labelledby": tab.id },
        ...views.map((view) => view.element),
      );
      tab.addEventListener("click", () => this.select(title));
      tab.addEventListener("keydown", (event) => {
        const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
        const shown = this.#tabs.filter((each) => !each.tab.hidden);
        const next = move && shown.at((shown.findIndex((each) => each.tab === tab) + move) % shown.length);
        if (!next) return;
        this.select(next.title);
        next.tab.focus();
      });
      return { title, views, tab, panel };
    });
    const list = h("div", { role: "tablist", "aria-label": "Details" }, ...this.#tabs.map(({ tab }) => tab));
    this.element = h("div", { class: "tabbed" }, list, ...this.#tabs.map(({ panel }) => panel));
    this.select(this.#tabs[0]?.title ?? "");
  }

  /** Moves a tab's views into `elsewhere` and hides the tab. Without `elsewhere`, it moves them back. */
  lend(title: string, elsewhere: HTMLElement | undefined): void {
    const lent = this.#tabs.find((each) => each.title === title);
    if (!lent) return;
    (elsewhere ?? lent.panel).append(...lent.views.map((view) => view.element));
    lent.tab.hidden = elsewhere !== undefined;
    if (lent.panel.hidden) this.changed();
    else this.select(this.#tabs[0]?.title ?? "");
  }

  select(chosen: string): void {
    for (const { title, views, tab, panel } of this.#tabs) {
      panel.hidden = title !== chosen;
      tab.tabIndex = title === chosen ? 0 : -1;
      setAttribute(tab, "aria-selected", title === chosen);
      if (title !== chosen) for (const view of views) view.hide?.();
    }
    this.changed();
  }
}

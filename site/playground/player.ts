// The element as the playground shows it: every view, laid out as one instrument, on the larger module.
import factory from "segscope-wasm/studio.js";
import wasmUrl from "segscope-wasm/studio.wasm?url";
import { fetchBytes, instantiate, once, type StudioCore } from "../../web/src/core/module.ts";
import { h } from "../../web/src/dom.ts";
import type { Controller, View, ViewFactory } from "../../web/src/controller.ts";
import { Player, sheetOf, VIEWS } from "../../web/src/player.ts";
import { linksUnder, type SiteLinks } from "../../web/src/site_links.ts";
import { codeEditor, type CodeEditor } from "./code_editor.ts";
import layout from "./layout.css?inline";
import { Tabs } from "./tabs.ts";

export const studioBytes = once(() => fetchBytes(wasmUrl));
const loadStudio = once(() => instantiate<StudioCore>(factory, studioBytes()));

export class PlaygroundPlayer extends Player {
  onEdit = () => {};
  onPaint = () => {};
  tabs: Tabs | undefined;
  #core: StudioCore | undefined;
  #editor: CodeEditor | undefined;

  /** The page's own start-up, which ends with the first script open. */
  opening: Promise<void> | undefined;

  started(): Promise<void> {
    return super.ready;
  }

  override get ready(): Promise<void> {
    return this.started().then(() => this.opening);
  }

  /** Valid once `started` has resolved. */
  get running(): { controller: Controller; core: StudioCore } {
    if (!this.controller || !this.#core) throw new Error("The playground has not started");
    return { controller: this.controller, core: this.#core };
  }

  /** Shows another document. */
  open(script: string): void {
    const { controller } = this.running;
    controller.releaseKeys();
    controller.pin(undefined);
    controller.viewer.resetView();
    controller.setCursor(0, -1);
    controller.setCursor(1, -1);
    this.script = script;
    this.#editor?.reopen();
  }

  protected override async loadCore(): Promise<StudioCore> {
    return (this.#core = await loadStudio());
  }

  protected override defaultSite(): SiteLinks {
    return linksUnder("./");
  }

  protected override viewNames(): string[] {
    return Object.keys(VIEWS);
  }

  protected override createView(name: string, controller: Controller): View {
    if (name !== "editor") return (VIEWS[name] as ViewFactory)(controller);
    return (this.#editor = codeEditor(controller, this.running.core, this.shadowRoot as ShadowRoot));
  }

  protected override arrange(): HTMLElement[] {
    this.shadowRoot?.adoptedStyleSheets.push(sheetOf(layout));
    const views = (names: string) => names.split(" ").flatMap((name) => this.views.get(name) ?? []);
    const group = (kind: string, names: string) =>
      h("div", { class: `group ${kind}` }, ...views(names).map((view) => view.element));
    this.tabs = new Tabs(
      { "RAM and bits": views("ram bits keys"), Frames: views("frames"), Scan: views("scan") },
      () => this.controller?.repaint(),
    );
    return [
      group("writing", "exercise editor console problems"),
      group("", "board"),
      this.tabs.element,
      group("timeline", "steps waveform"),
    ];
  }

  protected override edited(): void {
    super.edited();
    this.onEdit();
  }

  protected override paint(): void {
    super.paint();
    this.onPaint();
  }
}

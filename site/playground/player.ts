// The element as the playground shows it: every view, laid out as one instrument, on the larger module.
import factory from "segscope-wasm/studio.js";
import wasmUrl from "segscope-wasm/studio.wasm?url";
import { compile, instantiate, once, type StudioCore } from "../../web/src/core/module.ts";
import { h } from "../../web/src/dom.ts";
import { ScriptAdvice } from "../../web/src/advice.ts";
import type { Controller, View, ViewFactory } from "../../web/src/controller.ts";
import { Player, sheetOf, VIEW_NAMES } from "../../web/src/player.ts";
import { linksUnder, type SiteLinks } from "../../web/src/site_links.ts";
import { DETAIL_VIEWS } from "../../web/src/views/details.ts";
import { BoardFirst } from "./board_first.ts";
import { codeEditor, type CodeEditor } from "./code_editor.ts";
import { frameList } from "./frame_list.ts";
import layout from "./layout.css?inline";
import { splitters } from "./splitters.ts";
import { Tabs } from "./tabs.ts";

/** Workers are sent this, so that the module is fetched and compiled once. */
export const studioModule = once(() => compile(wasmUrl));
const loadStudio = once(async () => instantiate<StudioCore>(factory, await studioModule()));

export class PlaygroundPlayer extends Player {
  onEdit = () => {};
  onPaint = () => {};
  tabs: Tabs | undefined;
  #core: StudioCore | undefined;
  /** What drives the bus in place of the script, which is then its test bench. Plain JSON. */
  program: unknown;
  #editor: CodeEditor | undefined;
  #panel: HTMLElement | undefined;
  #boardFirst: BoardFirst | undefined;
  /** Takes the editor's place, with the frames, while a capture is open. */
  readonly #capturePane = h("div", { class: "capture-pane", hidden: true });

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
  open(script: string, program?: unknown): void {
    const { controller } = this.running;
    this.program = program;
    controller.releaseKeys();
    controller.pin(undefined);
    controller.viewer.resetView();
    controller.setCursor(0, -1);
    controller.setCursor(1, -1);
    this.script = script;
    this.#editor?.reopen();
  }

  /** A program's panel, which takes the place of the script's editor and console. */
  set inEditorsPlace(panel: HTMLElement | undefined) {
    this.#panel?.remove();
    this.root.classList.toggle("shows-program", panel !== undefined);
    if ((this.#panel = panel)) this.#editor?.element.after(panel);
  }

  /** A capture has no script, so the editor makes way for its frames. */
  set showsCapture(shows: boolean) {
    if (shows !== this.#capturePane.hidden) return;
    this.#capturePane.hidden = !shows;
    this.root.classList.toggle("capture", shows);
    this.tabs?.lend("Frames", shows ? this.#capturePane : undefined);
  }

  protected override async loadCore(): Promise<StudioCore> {
    return (this.#core = await loadStudio());
  }

  protected override loadStudio(): Promise<StudioCore> {
    return loadStudio();
  }

  protected override loadDetailViews(): Promise<Record<string, ViewFactory>> {
    return Promise.resolve(DETAIL_VIEWS);
  }

  protected override defaultSite(): SiteLinks {
    return linksUnder("./");
  }

  protected override viewNames(): string[] {
    return VIEW_NAMES;
  }

  protected override createView(name: string, create: ViewFactory, controller: Controller): View {
    if (name === "frames") return frameList(controller, this.running.core);
    if (name !== "editor") return create(controller);
    controller.advice = new ScriptAdvice(this.running.core, controller);
    const boardFirst = (this.#boardFirst = new BoardFirst(controller));
    const root = this.shadowRoot as ShadowRoot;
    return (this.#editor = codeEditor(controller, this.running.core, root, () => boardFirst.typed()));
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
    const writing = group("writing", "exercise editor console problems");
    writing.prepend(h("slot", { name: "title" }), this.#capturePane);
    return [
      writing,
      group("", "board"),
      this.tabs.element,
      group("timeline", "steps waveform"),
      ...splitters(this.root),
    ];
  }

  protected override edited(): void {
    super.edited();
    this.onEdit();
  }

  protected override paint(): void {
    if (this.#boardFirst?.claimsPaint()) return this.views.get("board")?.paint();
    super.paint();
    this.onPaint();
  }
}

// The <segscope-player> element: its life on a page, its attributes and its API. The views do the painting.
import type { PlayerCore, StudioCore } from "./core/module.ts";
import { button, h, messageOf, setAttribute, setText } from "./dom.ts";
import { ancestorsOf, darkSystem, isOnDarkPage } from "./host_theme.ts";
import { encodeLink, type LinkState } from "./link.ts";
import { Controller, type View, type ViewFactory } from "./controller.ts";
import styles from "./player.css?inline";
import { linksUnder, type SiteLinks } from "./site_links.ts";
import { findChoice, findScript } from "./source.ts";
import type { Result, SegscopePlayer } from "./types.ts";
import { boardView } from "./views/board.ts";
import { editorView } from "./views/editor.ts";
import { exerciseView } from "./views/exercise.ts";
import { problemsView } from "./views/problems.ts";
import { waveformView } from "./views/waveform.ts";

type Views = Record<string, ViewFactory>;

/** In the order of painting: the scan decides what the board shows. */
export const VIEW_NAMES =
  "exercise scan board editor console problems ram bits keys frames steps waveform".split(" ");
const COMMON_VIEWS: Views = {
  exercise: exerciseView,
  board: boardView,
  editor: editorView,
  problems: problemsView,
  waveform: waveformView,
};
const DEFAULT_VIEWS = "board editor waveform";

/** A constructed sheet needs no `style-src`, and every player shares it. */
export function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}
const sheet = sheetOf(styles);

/** Players out of view start this far apart. They must start, since printing cannot wait for them to load. */
const START_PAUSE_MS = 100;
let lateStarts = Promise.resolve();

export abstract class Player extends HTMLElement implements SegscopePlayer {
  static readonly observedAttributes = [
    "chip",
    "board",
    "example",
    "src",
    "views",
    "readonly",
    "theme",
    "playground",
    "line",
  ];

  protected readonly root = h("div", { class: "root" });
  protected controller: Controller | undefined;
  protected views = new Map<string, View>();
  /** Set through the property or by editing; it outlives a removal from the page. */
  #script: string | undefined;
  #original = "";
  #starting: Promise<void> | undefined;
  #generation = 0;
  #visible = false;
  #line = 0;
  #linked = "";
  #connected = () => {};
  readonly #open = h("a", { target: "_blank" }, "Open in playground");
  readonly #watcher = new IntersectionObserver(
    (entries) => this.#onVisibility(entries.at(-1)?.isIntersecting ?? false),
    { rootMargin: "100px" },
  );
  #printing = false;
  /** What Reset replaced, until the next edit. */
  #beforeReset: string | undefined;
  readonly #reset = button("Reset", undefined, () => {
    if (this.#beforeReset === undefined) this.reset();
    else this.controller?.edit(this.#beforeReset);
  });
  readonly #restyle = () => this.#applyTheme();
  readonly #themeWatcher = new MutationObserver(this.#restyle);
  readonly #onPrint = ({ type }: Event) => {
    this.#printing = type === "beforeprint";
    this.#begin();
    this.#applyTheme();
    this.controller?.paintNow();
  };

  protected abstract loadCore(): Promise<PlayerCore>;
  protected abstract loadStudio(): Promise<StudioCore>;
  protected abstract loadDetailViews(): Promise<Views>;
  /** For when the page does not say where the site is. */
  protected abstract defaultSite(): SiteLinks | undefined;

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    // A script that was set before the element was defined hides the accessor.
    const early = Object.getOwnPropertyDescriptor(this, "script");
    if (early && Reflect.deleteProperty(this, "script")) this.#script = String(early.value);
  }

  connectedCallback(): void {
    this.#applySettings();
    if (!this.controller) this.#showScript();
    this.#watcher.observe(this);
    this.#listen("addEventListener");
    for (const element of ancestorsOf(this)) this.#themeWatcher.observe(element, { attributes: true });
    lateStarts = lateStarts.then(async () => {
      if (!this.#starting && this.isConnected)
        await new Promise((resolve) => setTimeout(resolve, START_PAUSE_MS));
      if (this.isConnected) this.#begin();
    });
    this.#connected();
  }

  disconnectedCallback(): void {
    // A move within the page is a removal and an insertion in one task.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#watcher.disconnect();
      this.#themeWatcher.disconnect();
      this.#listen("removeEventListener");
      this.#stop();
    });
  }

  #listen(how: "addEventListener" | "removeEventListener"): void {
    darkSystem[how]("change", this.#restyle);
    for (const type of ["beforeprint", "afterprint"]) window[how](type, this.#onPrint);
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after || !this.#starting) return;
    if (name === "readonly" || name === "theme" || name === "playground") return this.#applySettings();
    if (name === "example" || name === "src") this.#script = undefined;
    this.#stop();
    this.#begin();
  }

  get ready(): Promise<void> {
    return (this.#starting ??= this.#start());
  }

  get script(): string {
    return this.controller?.script ?? this.#script ?? this.textContent;
  }

  set script(script: string) {
    this.#script = String(script);
    this.#beforeReset = undefined;
    this.controller?.loadDocument(this.#script);
  }

  get result(): Result | null {
    this.#begin();
    return this.controller?.result() ?? null;
  }

  press(key: string): void {
    this.#setKey(key, true);
  }

  release(key: string): void {
    this.#setKey(key, false);
  }

  reset(): void {
    const before = this.controller?.script;
    this.controller?.releaseKeys();
    this.controller?.edit(this.#original);
    if (before !== this.#original) this.#beforeReset = before;
  }

  #setKey(key: string, down: boolean): void {
    if (typeof key !== "string") throw new TypeError(`A key's name is a string, not ${String(key)}`);
    if (!this.controller) return void this.ready.then(() => this.controller && this.#setKey(key, down));
    const fault = this.controller.setKey(key, down);
    if (fault !== "") throw new Error(fault);
  }

  /** A failure is on show in the player, so it need not reach the console too. */
  #begin(): void {
    this.ready.catch(() => {});
  }

  #onVisibility(visible: boolean): void {
    this.#visible = visible;
    if (visible) this.#begin();
    this.#applyTheme();
    if (this.controller) this.controller.visible = visible;
  }

  /** Stands in for the views: the script as plain text, and a line that says why. */
  #showScript(reason = h("p", { class: "tools footer" }, "Loading…")): void {
    this.root.replaceChildren(reason, h("pre", { class: "waiting" }, this.script.trim()));
  }

  async #start(): Promise<void> {
    const generation = ++this.#generation;
    try {
      if (!this.isConnected) await new Promise<void>((resolve) => (this.#connected = resolve));
      // The parser may not have reached the element's text yet.
      if (document.readyState === "loading")
        await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
      const names = this.viewNames();
      const loading = this.loadCore();
      const [core, script, choice, details] = await Promise.all([
        loading,
        findScript(this, loading),
        findChoice(this, loading),
        names.every((name) => name in COMMON_VIEWS) ? {} : this.loadDetailViews(),
      ]);
      if (generation !== this.#generation) return await this.#starting;
      this.#original = script || (this.#script ?? "");
      const controller = new Controller(new core.Viewer(), {
        paint: () => this.paint(),
        result: () => this.#announce(),
        edit: () => this.edited(),
      });
      this.controller = controller;
      controller.choice = choice;
      if (names.includes("editor")) controller.loadAdvice = () => this.loadStudio();
      this.#applySettings();
      const factories: Views = { ...COMMON_VIEWS, ...details };
      this.views = new Map(
        names.map((name) => [name, this.createView(name, factories[name] as ViewFactory, controller)]),
      );
      this.root.replaceChildren(...this.arrange());
      controller.loadDocument(this.#script ?? script);
      if (controller.disposed) return;
      const line = parseInt(this.getAttribute("line") ?? "", 10);
      if (line > 0) controller.whenLoaded(() => controller.pin((viewer) => viewer.focusSource(0, line, 0)));
      controller.visible = this.#visible;
      controller.paintNow();
    } catch (error) {
      if (generation !== this.#generation) return await this.#starting;
      this.#showScript(
        h("p", { class: "failure", role: "alert" }, `Segscope could not start: ${messageOf(error)}`),
      );
      throw error;
    }
  }

  #stop(): void {
    for (const view of this.views.values()) view.dispose?.();
    this.views.clear();
    this.controller?.dispose();
    this.controller = this.#starting = undefined;
    this.#generation++;
    this.#showScript();
  }

  #applyTheme(): void {
    const theme = this.getAttribute("theme");
    const dark = !this.#printing && (theme === "dark" || (theme !== "light" && isOnDarkPage(this)));
    this.root.classList.toggle("dark", dark);
    if (!this.controller || this.controller.dark === dark) return;
    this.controller.dark = dark;
    this.controller.repaint();
  }

  #applySettings(): void {
    this.#applyTheme();
    if (!this.controller) return;
    const site =
      this.getAttribute("playground") ??
      document.querySelector<HTMLMetaElement>("meta[name=segscope-site]")?.content;
    this.controller.site =
      site === undefined ? this.defaultSite() : site === "" ? undefined : linksUnder(site);
    this.controller.readonly = this.hasAttribute("readonly");
    this.#linked = "";
    this.controller.repaint();
  }

  #announce(): void {
    const { controller } = this;
    if (!controller) return;
    const { exercise } = controller.status;
    const detail = {
      ...controller.snapshot(),
      ...(exercise && { exercise: { task: exercise.task, hint: exercise.hint, passed: exercise.passed } }),
    };
    this.dispatchEvent(new CustomEvent("segscope-result", { detail, bubbles: true, composed: true }));
  }

  protected viewNames(): string[] {
    const wanted = (this.getAttribute("views") || DEFAULT_VIEWS)
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    const unknown = wanted.find((name) => !VIEW_NAMES.includes(name));
    if (unknown) throw new Error(`"${unknown}" is no view. Choose from ${VIEW_NAMES.slice(1).join(", ")}.`);
    return VIEW_NAMES.filter((name) => wanted.includes(name) || name === "exercise" || name === "problems");
  }

  protected createView(name: string, factory: ViewFactory, controller: Controller): View {
    const view = factory(controller);
    // Unless it was asked for, the list shows only what went wrong: an error must never be silent.
    if (name === "problems" && !this.getAttribute("views")?.includes(name))
      view.element.classList.add("if-any");
    return view;
  }

  protected arrange(): HTMLElement[] {
    const order = ["exercise", "board", ...this.views.keys()];
    const shown = [...new Set(order)].flatMap((name) => this.views.get(name)?.element ?? []);
    return [...shown, h("div", { class: "tools footer" }, this.#reset, this.#open)];
  }

  protected edited(): void {
    this.#script = this.controller?.script;
    this.#beforeReset = undefined;
    // If the fixes do not load, their button says so when it is pressed.
    const { controller } = this;
    if (controller && !controller.advice && controller.viewer.problems() !== "[]")
      controller.wantAdvice().catch(() => {});
  }

  protected paint(): void {
    const { controller } = this;
    if (!controller) return;
    this.root.classList.toggle("stale", controller.status.stale);
    for (const view of this.views.values()) {
      if (!view.element.parentElement?.hidden) view.paint();
    }
    setText(this.#reset, this.#beforeReset === undefined ? "Reset" : "Undo reset");
    if (this.#open.isConnected) this.#updateLink(controller);
    // Internal: the datasheets' circuits follow this.
    if (this.hasAttribute("data-probe"))
      this.dispatchEvent(
        new CustomEvent("segscope-probe", { detail: controller.viewer.probe(), bubbles: true }),
      );
    if (this.#line === controller.status.line) return;
    this.#line = controller.status.line;
    this.dispatchEvent(
      new CustomEvent("segscope-step", { detail: { line: this.#line }, bubbles: true, composed: true }),
    );
  }

  /** The script with the attributes' chip and board written into it, so that it stands alone. */
  protected linkState(controller: Controller): LinkState {
    const { choice, status } = controller;
    const chip = !status.sets_chip && choice.chip ? `chip ${choice.chip}\n` : "";
    const board =
      status.sets_board || status.ids.length > 0
        ? ""
        : choice.boardText
          ? `${choice.boardText.trimEnd()}\n`
          : choice.board && `board ${status.board}\n`;
    return { script: chip + board + controller.script };
  }

  #updateLink(controller: Controller): void {
    const { site } = controller;
    const state = this.linkState(controller);
    setAttribute(this.#open, "hidden", !site);
    if (!site || `#${state.script}` === this.#linked) return;
    const linked = (this.#linked = `#${state.script}`);
    void encodeLink(state).then((fragment) => {
      if (linked === this.#linked) this.#open.href = site(fragment);
    });
  }
}

// Keeps the core's viewer in step with the wall clock, and tells a player's views when to paint.
// It does nothing, and asks for no frame, while nothing changes.
import type { AdviceCalls, Json, Status, Viewer } from "segscope-wasm/boundary";
import { ScriptAdvice } from "./advice.ts";
import { Clock, FRAME_MS } from "./clock.ts";
import { parse } from "./core/module.ts";
import type { SiteLinks } from "./site_links.ts";
import type { Diagnostic, Result } from "./types.ts";

/** Points the viewer's focus at something. It is run again whenever the script or the time has changed. */
export type Pointer = (viewer: Viewer) => void;

export interface SetupChoice {
  chip: string;
  board: string;
  boardText: string;
}

export interface ControllerEvents {
  /** The views should paint. */
  paint(): void;
  /** The result has changed. */
  result(): void;
  /** A user has changed the script. */
  edit(): void;
}

const WORK_SLICE_MS = 10;
const LONGEST_TIMER_MS = 60_000;

export class Controller {
  status: Status;
  script = "";
  choice: SetupChoice = { chip: "", board: "", boardText: "" };
  readonly = false;
  dark = false;
  site: SiteLinks | undefined;
  /** Set by a view that can return from the past. */
  canTravel = false;
  /** Set by the editor. */
  showLine: (line: number, column: number, file?: string) => void = () => {};
  /** The names of the files of the source on show, if it has several. */
  files: string[] = [];
  /** Loads the module that finds fixes. It is set only in a player with an editor. */
  loadAdvice: (() => Promise<AdviceCalls>) | undefined;
  advice: ScriptAdvice | undefined;
  readonly held = new Set<string>();
  readonly cursors: [number, number] = [-1, -1];
  measurement = "";

  /** In an exercise, the text before and after the answer, which editors leave out. */
  #around: [string, string] = ["", ""];
  #findsAnswer = false;
  readonly #clock = new Clock();
  #visible = true;
  #loading = false;
  #disposed = false;
  #skipTo = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #frame = 0;
  #afterLoad: (() => void) | undefined;
  #hovered: Pointer | undefined;
  #pinned: Pointer | undefined;

  constructor(
    readonly viewer: Viewer,
    private readonly events: ControllerEvents,
  ) {
    this.status = parse(viewer.status());
  }

  dispose(): void {
    this.#disposed = true;
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#frame);
    this.advice?.dispose();
    this.viewer.delete();
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  get loading(): boolean {
    return this.#loading;
  }

  get hovering(): boolean {
    return this.#hovered !== undefined;
  }

  get editable(): boolean {
    return !this.readonly && !this.status.stale && this.status.has_script && !this.#loading;
  }

  /** Out of view, nothing moves by itself; what a program changes is still painted. */
  get visible(): boolean {
    return this.#visible;
  }

  set visible(visible: boolean) {
    this.#visible = visible;
    this.#schedule();
    if (visible) this.repaint();
  }

  /** How many lines of the script come before what editors show. */
  get hiddenLines(): number {
    return this.#around[0].split("\n").length - 1;
  }

  /** What editors show: the script, or an exercise's answer alone. */
  get text(): string {
    return this.script.slice(this.#around[0].length, this.script.length - this.#around[1].length);
  }

  /** A line of the script as editors number it. */
  nameOfLine(line: number): string {
    const own = line - this.hiddenLines;
    return own > 0 && own <= this.text.split("\n", own).length ? `Line ${own}` : "Show";
  }

  editText(text: string): void {
    this.edit(this.#around.join(text));
  }

  showAnswerAlone(alone: boolean): void {
    const { answer_line = 0, end_line = 0 } = this.status.exercise ?? {};
    const lines = alone && end_line > 0 && this.script.split("\n");
    this.#around = lines
      ? [`${lines.slice(0, answer_line).join("\n")}\n`, `\n${lines.slice(end_line - 1).join("\n")}`]
      : ["", ""];
    this.repaint();
  }

  /** For a script that the user did not type. If it is an exercise, its answer is shown alone. */
  loadDocument(script: string): void {
    this.#findsAnswer = true;
    this.load(script);
  }

  load(script: string): void {
    if (!script.startsWith(this.#around[0]) || !script.endsWith(this.#around[1])) this.#around = ["", ""];
    this.script = script;
    this.open((viewer) =>
      viewer.openScript(script, this.choice.chip, this.choice.board, this.choice.boardText),
    );
  }

  /** Puts any source on show: `start` opens it in the viewer. */
  open(start: (viewer: Viewer) => void): void {
    this.#loading = true;
    this.#afterLoad = undefined;
    start(this.viewer);
    this.#work(WORK_SLICE_MS);
  }

  edit(script: string): void {
    this.load(script);
    this.events.edit();
  }

  #work(milliseconds: number): void {
    clearTimeout(this.#timer);
    const deadline = performance.now() + milliseconds;
    while (!this.viewer.work()) {
      if (performance.now() < deadline) continue;
      this.#timer = setTimeout(() => this.#work(WORK_SLICE_MS));
      this.repaint();
      return;
    }
    this.#restarted();
  }

  #restarted(): void {
    clearTimeout(this.#timer);
    this.#loading = false;
    this.#skipTo = 0;
    this.#refresh(true);
    if (this.#findsAnswer && this.hiddenLines === 0) this.showAnswerAlone(true);
    this.#findsAnswer = false;
    this.#clock.set(this.status.now);
    this.#schedule();
    const action = this.#afterLoad;
    this.#afterLoad = undefined;
    action?.();
  }

  whenLoaded(action: () => void): void {
    if (this.#loading) this.#afterLoad = action;
    else action();
  }

  /** The result as of now, even if that means finishing a long script first. */
  result(): Result {
    if (this.#loading) this.#work(Infinity);
    if (this.status.next !== undefined && this.status.next <= this.#clock.now()) this.#tick();
    const result = this.snapshot();
    if (this.advice) result.diagnostics = parse(this.problems(true));
    return result;
  }

  get fixable(): boolean {
    return this.loadAdvice !== undefined && !this.readonly && this.status.has_script && !this.status.exercise;
  }

  /** Rejects if the fixes cannot be loaded. */
  async wantAdvice(): Promise<void> {
    if (this.advice || !this.fixable) return;
    const core = await this.loadAdvice?.();
    if (!core || this.#disposed) return;
    this.advice ??= new ScriptAdvice(core, this);
    this.repaint();
  }

  problems(atOnce = false): Json<Diagnostic[]> {
    const plain = this.viewer.problems();
    return this.advice?.problems(plain, atOnce) ?? plain;
  }

  snapshot(): Result {
    return parse(this.viewer.result()) as Result;
  }

  #refresh(fresh = false): void {
    const before = this.status;
    this.status = parse(this.viewer.status());
    if (before.past && !this.status.past) this.#clock.set(this.status.now);
    const changed = fresh || this.status.revision !== before.revision;
    if (changed || this.status.line !== before.line) this.repaint();
    if (changed) this.events.result();
  }

  #schedule(): void {
    if (this.#disposed || this.#loading) return;
    clearTimeout(this.#timer);
    const { next, now } = this.status;
    // A key that a program holds is answered even out of view.
    if (next === undefined || !(this.#visible || this.held.size > 0)) return;
    const delay = this.#skipTo > now ? 0 : this.#clock.delayUntil(next);
    if (delay === Infinity) return;
    this.#timer = setTimeout(() => this.#tick(), Math.min(Math.max(delay, FRAME_MS), LONGEST_TIMER_MS));
  }

  /** Brings the simulated time up to the clock, and runs `action` there. */
  #tick(action?: () => void): void {
    if (this.#disposed) return;
    if (!this.#loading) this.viewer.runUntil(Math.max(this.#clock.now(), this.#skipTo));
    action?.();
    this.#refresh();
    if (this.#disposed) return;
    // Reset the clock to the simulated time if a busy loop has fallen behind, or a skip has jumped ahead.
    if (Math.abs(this.#clock.now() - this.status.now) > FRAME_MS * 1e6 * this.#clock.speed)
      this.#clock.set(this.status.now);
    this.#schedule();
  }

  /** For a picture that changes with the time alone. */
  animate(): void {
    if (this.#clock.speed === 0 || !this.#visible) return;
    this.#tick();
    this.repaint();
  }

  set speed(speed: number) {
    this.#tick(() => (this.#clock.speed = speed));
    this.repaint();
  }

  skip(nanoseconds: number): void {
    this.travel((viewer) => viewer.seekPresent());
    this.#skipTo = Math.max(this.#clock.now(), this.#skipTo) + nanoseconds;
    this.#tick();
  }

  /** Returns an error message, or an empty string. */
  setKey(name: string, down: boolean): string {
    let fault = "";
    this.#tick(() => {
      fault = this.viewer.setKey(name, down);
      this.held.delete(name.toUpperCase());
      if (down && fault === "") this.held.add(name.toUpperCase());
    });
    return fault;
  }

  releaseKeys(): void {
    this.viewer.releaseKeys();
    this.held.clear();
  }

  send(lines: string): string {
    let fault = "";
    this.#tick(() => (fault = this.viewer.send(lines)));
    this.repaint();
    return fault;
  }

  /** Moves the instant on show. */
  travel(move: (viewer: Viewer) => void): void {
    move(this.viewer);
    this.#refresh();
    this.#schedule();
    this.repaint();
  }

  setCursor(which: 0 | 1, time: number): void {
    this.cursors[which] = time;
    this.measurement = this.viewer.setCursor(which === 1, time);
    this.repaint();
  }

  hover(pointer: Pointer | undefined): void {
    if (!pointer && !this.#hovered) return;
    this.#hovered = pointer;
    this.repaint();
  }

  /** Keeps something in focus while the pointer is elsewhere. */
  pin(pointer: Pointer | undefined): void {
    this.#pinned = pointer;
    this.#hovered = undefined;
    if (pointer && !this.#loading) {
      pointer(this.viewer);
      this.viewer.revealFocus();
    }
    this.repaint();
  }

  /** Chooses the chip whose RAM and insides are shown. */
  pointAt(module: number): void {
    if (module === this.status.module) return;
    this.viewer.pointAt(module);
    this.repaint();
  }

  repaint(): void {
    if (this.#frame !== 0 || this.#disposed) return;
    this.#frame = requestAnimationFrame(() => this.paintNow());
  }

  paintNow(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#hovered) this.#hovered(this.viewer);
    else if (this.status.past) this.viewer.focusTime(this.status.time);
    else if (this.#pinned) this.#pinned(this.viewer);
    else this.viewer.focusNothing();
    // The focus may have moved to another chip.
    if (this.status.ids.length > 0) this.#refresh();
    if (!this.#disposed) this.events.paint();
  }
}

/** A part of the player. `paint` must be cheap when nothing that it shows has changed. */
export interface View {
  element: HTMLElement;
  paint(): void;
  /** It will not be painted until it is shown again. */
  hide?(): void;
  dispose?(): void;
}

export type ViewFactory = (controller: Controller) => View;

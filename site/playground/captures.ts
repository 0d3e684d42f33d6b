// Replays a capture in the page, a piece at a time, so that it can show progress and be cancelled.
import type { RawCapture } from "segscope-wasm/boundary";
import { parse } from "../../web/src/core/module.ts";
import { button, h, messageOf } from "../../web/src/dom.ts";
import { askHowToRead, findWiring, type Reading } from "./capture_dialogs.ts";
import type { Documents } from "./documents.ts";
import type { Handoff } from "./handoff.ts";
import { announce, clearNotice, complain, openDialog } from "./notice.ts";
import { addPlace, currentPlace } from "./places.ts";
import type { PlaygroundPlayer } from "./player.ts";

const READ_BYTES = 1 << 22;
const PIECE_BYTES = 1 << 18;
const SLICE_MS = 30;

const AS_IT_IS: Reading = { map: "", rate: "", ignoredPulses: "", threshold: "" };

interface Settings extends Reading {
  file: File;
  chip: string;
  board: string;
  boardText: string;
  /** The chip and the board are only what is preferred among equals. */
  findsChip: boolean;
}

export class Captures {
  #settings: Settings | undefined;
  #raw: RawCapture | undefined;
  #shown = false;
  #picked = false;

  constructor(
    private readonly player: PlaygroundPlayer,
    private readonly documents: Documents,
  ) {}

  /** Whether a capture is being read, is on show, or waits for another chip or map. */
  get open(): boolean {
    return this.#settings !== undefined;
  }

  get name(): string {
    return this.#settings?.file.name ?? "";
  }

  openFile(file: File): void {
    // An entry of its own, so that Back returns to the script.
    if (!this.open) addPlace(currentPlace(), location.hash);
    const { controller, core } = this.player.running;
    const { chip, board } = controller.status;
    const boardText = this.#settings?.boardText ?? core.boardFileOf(controller.script);
    // A chip that the last capture picked is no choice of the user's.
    const preferred = this.#picked
      ? { chip: "", board: "", boardText: "" }
      : { chip, board: boardText ? "" : board, boardText };
    void this.#replay({ file, ...preferred, findsChip: true, ...AS_IT_IS });
  }

  replay(chip: string, board: string): void {
    this.#picked = false;
    this.#again({
      chip,
      board,
      boardText: "",
      findsChip: false,
      ...(chip === this.#settings?.chip ? {} : { map: "" }),
    });
  }

  useBoard(boardText: string): void {
    this.#again({ board: "", boardText, findsChip: false });
  }

  handoff(): Handoff | undefined {
    if (!this.#settings) return undefined;
    const { file, chip, board, boardText, map, rate, ignoredPulses, threshold } = this.#settings;
    return {
      capture: file,
      name: file.name,
      chip,
      board: boardText || board,
      map,
      rate,
      ignoredPulses,
      threshold,
    };
  }

  /** The capture's traffic as a script; undefined until it is on show. */
  script(): string | undefined {
    const { viewer, status } = this.player.running.controller;
    return this.#raw?.isLatestIn(viewer) && !status.stale ? this.#raw.script() : undefined;
  }

  explainSharing(): void {
    openDialog(
      "Share",
      h(
        "p",
        {},
        "A capture never leaves this browser, so no link can hold it. Turn it into a script, and share that.",
      ),
    );
  }

  /** A script that was set from outside has taken the capture's place. */
  paint(): void {
    if (this.#shown && !this.#raw?.isLatestIn(this.player.running.controller.viewer)) this.close();
  }

  #again(changes: Partial<Settings>): void {
    if (this.#settings) void this.#replay({ ...this.#settings, ...changes });
  }

  /** Returns to the script. */
  close(): void {
    if (!this.open) return;
    this.player.showsCapture = false;
    this.#raw?.delete();
    this.#raw = this.#settings = undefined;
    this.#shown = this.#picked = false;
    clearNotice();
    const { controller } = this.player.running;
    if (!controller.status.has_script) this.player.open(controller.script, this.player.program);
  }

  async #replay(settings: Settings): Promise<void> {
    const { file, chip, board, boardText, findsChip, map, rate, ignoredPulses, threshold } = settings;
    const { controller, core } = this.player.running;
    this.#raw?.delete();
    const raw = (this.#raw = new core.RawCapture(
      file.size,
      file.name,
      chip,
      board,
      boardText,
      findsChip,
      map,
      rate,
      ignoredPulses,
      threshold,
    ));
    this.#settings = settings;
    this.#shown = false;
    this.player.showsCapture = true;
    const close = button("Close", "Close the capture", () => this.close());
    const progress = h("progress", { max: 1, value: 0, "aria-label": "Reading" });
    announce(
      `Reading ${file.name} in this browser…`,
      progress,
      button("Cancel", undefined, () => this.close()),
    );
    const channels = button("Channels…", undefined, () =>
      askHowToRead(parse(raw.outcome()), settings, (reading) => this.#again(reading)),
    );
    if (raw.setupFault() !== "")
      return complain(`Cannot read ${file.name}: ${raw.setupFault()}`, channels, close);
    try {
      if (!(await this.#feed(raw, file, progress))) return;
    } catch (error) {
      return complain(`Cannot read ${file.name}: ${messageOf(error)}`, close);
    }

    const outcome = parse(raw.outcome());
    const refusal = outcome.diagnostics.find(({ severity }) => severity === "error");
    // Even a refused capture is put on show, blank, so that the pickers follow its chip.
    controller.viewer.resetView();
    controller.open((viewer) => raw.openIn(viewer));
    this.#shown = true;
    if (refusal) {
      const subject = findsChip ? file.name : `${file.name}, as a ${chip}`;
      const settable = outcome.channels.length > 0 || outcome.needs_rate;
      return complain(
        `${subject}: ${refusal.message}. ${refusal.hint}`,
        ...(settable ? [channels] : []),
        close,
      );
    }
    if (outcome.chip !== chip) {
      this.#picked = true;
      this.#settings = { ...settings, chip: outcome.chip, board: outcome.board, boardText: "" };
    }
    const toScript = button("Turn into a script", undefined, () =>
      this.documents.openText(raw.script(), file.name),
    );
    const wiring = button("Find the wiring…", undefined, () =>
      findWiring(raw, (text) => this.useBoard(text)),
    );
    announce(
      `Showing ${file.name}: ${raw.summary()}.`,
      ...(outcome.gibberish || boardText ? [wiring] : []),
      toScript,
      channels,
      close,
    );
  }

  /** Returns false if it was cancelled or replaced. */
  async #feed(raw: RawCapture, file: File, progress: HTMLProgressElement): Promise<boolean> {
    let start = 0;
    let bytes = new Uint8Array();
    let deadline = 0;
    for (let offset = raw.wanted(); offset >= 0; offset = raw.wanted()) {
      if (offset < start || offset >= start + bytes.length) {
        bytes = new Uint8Array(await file.slice((start = offset), offset + READ_BYTES).arrayBuffer());
        deadline = performance.now() + SLICE_MS;
      } else if (performance.now() > deadline) {
        await new Promise((resolve) => setTimeout(resolve));
        deadline = performance.now() + SLICE_MS;
      }
      if (raw !== this.#raw) return false;
      raw.feed(bytes.subarray(offset - start, offset - start + PIECE_BYTES));
      progress.value = raw.progress();
    }
    return true;
  }
}

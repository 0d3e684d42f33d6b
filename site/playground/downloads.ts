import type { StudioCalls } from "segscope-wasm/boundary";
import { button, h, messageOf, setText } from "../../web/src/dom.ts";
import { openDialog } from "./notice.ts";
import { studioModule, type PlaygroundPlayer } from "./player.ts";

const REVOKE_AFTER_MS = 60_000;

type ScriptFormat = Parameters<StudioCalls["exportScript"]>[1];
type PicturePart = Parameters<StudioCalls["exportPicture"]>[1];

export interface ExportJob {
  script: string;
  format: ScriptFormat;
  wasm: WebAssembly.Module;
}
export type Exported = { file: Blob } | { fault: string };

export function download(name: string, content: string | Blob): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), REVOKE_AFTER_MS);
}

/** Never settles once it is cancelled. */
async function exportInWorker(script: string, format: ScriptFormat, cancel: AbortSignal): Promise<Blob> {
  const job: ExportJob = { script, format, wasm: await studioModule() };
  return new Promise((resolve, reject) => {
    if (cancel.aborted) return;
    const worker = new Worker(new URL("./export_worker.ts", import.meta.url), { type: "module" });
    cancel.addEventListener("abort", () => worker.terminate());
    worker.onmessage = ({ data }: MessageEvent<Exported>) =>
      "file" in data ? resolve(data.file) : reject(new Error(data.fault));
    worker.onerror = () => reject(new Error("The exporter did not load. Check the connection, or reload"));
    worker.postMessage(job);
  });
}

export function showExports(player: PlaygroundPlayer, name: string): void {
  const { controller, core } = player.running;
  const progress = h("p", { role: "status" });
  const fault = h("p", { role: "alert" });
  let running = new AbortController();

  const script = (format: ScriptFormat) => () => exportInWorker(controller.script, format, running.signal);
  const picture = (part: PicturePart) => () => core.exportPicture(controller.viewer, part);
  const pictures = [
    ["SVG", ".svg", "The board over the waveform", picture("both")],
    ["Board SVG", "-board.svg", "The board as it is now", picture("board")],
    ["Waveform SVG", "-waveform.svg", "The whole run", picture("waveform")],
  ] as const;
  const fromScript = [
    ["VCD", ".vcd", "For PulseView and GTKWave", script("vcd")],
    ["WaveDrom", ".json", "A timing diagram for documents", script("wavedrom")],
    ["Arduino", ".ino", "A sketch that sends these frames", script("arduino")],
    ["MicroPython", ".py", "A program that sends these frames", script("micropython")],
  ] as const;

  const save = async (file: string, make: () => Promise<Blob> | string) => {
    running.abort();
    running = new AbortController();
    setText(fault, "");
    setText(progress, `Writing ${file}… Close to cancel.`);
    try {
      download(file, await make());
      dialog.close();
    } catch (error) {
      running.abort();
      setText(progress, "");
      setText(fault, `Cannot export: ${messageOf(error)}.`);
    }
  };
  const choices = [...(controller.status.has_script ? fromScript : []), ...pictures].flatMap(
    ([title, ending, purpose, make]) => [
      button(title, undefined, () => void save(name + ending, make)),
      h("span", {}, purpose),
    ],
  );
  const dialog = openDialog("Export", h("div", { class: "choices" }, ...choices), progress, fault);
  dialog.addEventListener("close", () => running.abort());
}

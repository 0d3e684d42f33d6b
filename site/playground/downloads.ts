import { button, h, setText } from "../../web/src/dom.ts";
import { openDialog } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";

const REVOKE_AFTER_MS = 60_000;

export function download(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), REVOKE_AFTER_MS);
}

export function showExports(player: PlaygroundPlayer, name: string): void {
  const { model, core } = player.running;
  const fault = h("p", { role: "alert" });
  const script = (format: string) => () => core.exportScript(model.script, format);
  const picture = (part: number) => () => core.exportPicture(model.stage, part);
  const pictures = [
    ["SVG", ".svg", "The board over the waveform", picture(0)],
    ["Board SVG", "-board.svg", "The board as it is now", picture(1)],
    ["Waveform SVG", "-waveform.svg", "The whole run", picture(2)],
  ] as const;
  const fromScript = [
    ["VCD", ".vcd", "For PulseView and GTKWave", script("vcd")],
    ["WaveDrom", ".json", "A timing diagram for documents", script("wavedrom")],
    ["Arduino", ".ino", "A sketch that sends these frames", script("arduino")],
    ["MicroPython", ".py", "A program that sends these frames", script("micropython")],
  ] as const;
  const choices = [...(model.status.capture ? [] : fromScript), ...pictures].flatMap(
    ([title, ending, purpose, make]) => [
      button(title, undefined, () => {
        const text = make();
        if (text.startsWith("\0")) return setText(fault, `Cannot export: ${text.slice(1)}.`);
        download(name + ending, text);
        dialog.close();
      }),
      h("span", {}, purpose),
    ],
  );
  const dialog = openDialog("Export", h("div", { class: "choices" }, ...choices), fault);
}

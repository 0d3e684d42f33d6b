// Opening a chosen or dropped file. Its content decides what it is.
import { messageOf } from "../../web/src/dom.ts";
import type { Captures } from "./captures.ts";
import type { Documents } from "./documents.ts";
import { byId, complain } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";
import type { Programs } from "./programs/switch.ts";

const HEAD_BYTES = 1 << 16;
const LARGEST_SCRIPT = 4 << 20;

const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

export function connectFiles(
  player: PlaygroundPlayer,
  documents: Documents,
  captures: Captures,
  programs: Programs,
): void {
  const { controller, core } = player.running;
  const open = async (file: File) => {
    const kind = core.fileKind(await bytesOf(file.slice(0, HEAD_BYTES)), file.name);
    if (kind === "capture") return captures.openFile(file);
    if (file.size > LARGEST_SCRIPT)
      throw new Error(`a ${kind === "board" ? "board file" : "script"} is at most 4 MB`);
    const text = core.decodeText(await bytesOf(file));
    if (kind === "script") documents.openText(text, file.name);
    else if (captures.open) captures.useBoard(text);
    else controller.edit(core.withBoardFile(controller.script, text));
  };
  /** In order, so that a board file that comes with a script or a capture applies to it. */
  const openAll = async (files: File[]) => {
    const isBoard = (file: File) => Number(file.name.endsWith(".board"));
    for (const file of programs.take(files).sort((a, b) => isBoard(a) - isBoard(b)))
      await open(file).catch((error: unknown) => complain(`Cannot open ${file.name}: ${messageOf(error)}.`));
  };

  const input = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    void openAll([...(input.files ?? [])]);
    input.value = "";
  });
  const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!carriesFiles(event)) return;
    event.preventDefault();
    void openAll([...(event.dataTransfer?.files ?? [])]);
  });
}

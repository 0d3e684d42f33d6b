import { messageOf } from "../../web/src/dom.ts";
import { Captures } from "./captures.ts";
import { Documents } from "./documents.ts";
import { showExports } from "./downloads.ts";
import { connectFiles } from "./files.ts";
import { handOver } from "./handoff.ts";
import { byId, complain } from "./notice.ts";
import { connectPickers } from "./pickers.ts";
import { PlaygroundPlayer } from "./player.ts";
import { Programs } from "./programs/switch.ts";
import { showShare } from "./share.ts";
import { connectTitleBar } from "./title_bar.ts";

async function start(player: PlaygroundPlayer): Promise<void> {
  await player.started();
  const { controller } = player.running;
  const documents = new Documents(player);
  const captures = new Captures(player, documents);
  const programs = new Programs(player, documents, captures);
  documents.onLeave = () => {
    captures.close();
    programs.leave();
  };
  const painters = [
    connectPickers(player, documents, captures, programs),
    connectTitleBar(player, documents, captures),
  ];
  player.onPaint = () => {
    captures.paint();
    programs.paint();
    for (const paint of painters) paint();
  };
  connectFiles(player, documents, captures, programs);

  const fileName = () => (captures.open ? captures.name.replace(/\.[^.]*$/, "") : documents.fileName);
  const save = () => {
    if (!captures.open) return documents.download();
    const script = captures.script();
    if (script !== undefined) documents.download({ script }, fileName());
  };
  byId("save").addEventListener("click", save);
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
  byId("export").addEventListener("click", () => showExports(player, fileName()));
  byId("share").addEventListener("click", () => {
    if (captures.open) captures.explainSharing();
    else void showShare(controller, documents.content);
  });
  byId("workbench").addEventListener("click", (event) => {
    event.preventDefault();
    if (programs.open)
      return complain(
        "The workbench shows scripts and captures. For a program, segscope-mcu --vcd writes a capture.",
      );
    handOver(captures.handoff() ?? { script: controller.script }).then(
      () => location.assign("workbench/#handoff"),
      (error: unknown) => complain(`Cannot hand this to the workbench: ${messageOf(error)}`),
    );
  });

  await documents.openPlace();
  controller.paintNow();
}

customElements.define("segscope-player", PlaygroundPlayer);
const player = document.querySelector("segscope-player") as PlaygroundPlayer;
player.opening = start(player);
// The player shows its own failure. Without a service worker the site only loses its offline copy.
player.opening.catch(() => {});
addEventListener("load", () => void navigator.serviceWorker?.register("sw.js").catch(() => {}));

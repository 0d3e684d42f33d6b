import { messageOf } from "../../web/src/dom.ts";
import { Captures } from "./captures.ts";
import { Documents } from "./documents.ts";
import { download, showExports } from "./downloads.ts";
import { connectFiles } from "./files.ts";
import { byId, complain } from "./notice.ts";
import { connectPickers } from "./pickers.ts";
import { PlaygroundPlayer } from "./player.ts";
import { showShare } from "./share.ts";
import { handOver } from "./workbench.ts";

async function start(player: PlaygroundPlayer): Promise<void> {
  await player.started();
  const { controller } = player.running;
  const documents = new Documents(player);
  const captures = new Captures(player, documents);
  connectPickers(player, documents, captures);
  connectFiles(player, documents, captures);

  const save = () => download(`${documents.fileName}.seg`, controller.script);
  byId("save").addEventListener("click", save);
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
  byId("export").addEventListener("click", () => showExports(player, documents.fileName));
  byId("share").addEventListener("click", () => {
    if (captures.open) captures.explainSharing();
    else void showShare(controller);
  });
  byId("workbench").addEventListener("click", (event) => {
    event.preventDefault();
    handOver(captures.handoff() ?? { script: controller.script }).then(
      () => location.assign("workbench/#handoff"),
      (error: unknown) => complain(`Cannot hand this to the workbench: ${messageOf(error)}`),
    );
  });

  await documents.openFragment();
  controller.paintNow();
}

customElements.define("segscope-player", PlaygroundPlayer);
const player = document.querySelector("segscope-player") as PlaygroundPlayer;
player.opening = start(player);
// The player shows its own failure. Without a service worker the site only loses its offline copy.
player.opening.catch(() => {});
addEventListener("load", () => void navigator.serviceWorker?.register("sw.js").catch(() => {}));

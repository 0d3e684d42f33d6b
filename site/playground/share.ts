import { button, h, setText } from "../../web/src/dom.ts";
import { encodeLink, type LinkState } from "../../web/src/link.ts";
import type { Controller } from "../../web/src/controller.ts";
import type { Content } from "./drafts.ts";
import { openDialog } from "./notice.ts";
import { currentPlace, replacePlace } from "./places.ts";

const VIEWS = "board editor waveform";
/** Mail programs and chat services often cut a longer address. */
const SAFE_LENGTH = 8000;

const escaped = (text: string) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function snippet(id: string, label: string, text: string, rows: number): HTMLElement[] {
  const area = h("textarea", { id, rows, readonly: true }, text);
  area.addEventListener("focus", () => area.select());
  const copy = button("Copy", `Copy: ${label}`, () => {
    area.select();
    // There is no clipboard on a page served without TLS.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => "Copied",
        () => "Press Ctrl+C",
      )
      .then((outcome) => setText(copy, outcome));
  });
  return [h("div", {}, h("div", { class: "row" }, h("label", { for: id }, label), copy), area)];
}

export async function showShare(controller: Controller, content: Content): Promise<void> {
  const state: LinkState = { ...content };
  if (controller.held.size > 0) state.held = [...controller.held];
  if (controller.status.past) state.time = controller.status.time;
  if (controller.cursors.some((time) => time >= 0)) state.cursors = controller.cursors;
  const fragment = await encodeLink(state);
  const at = (path: string) => new URL(path, location.href).href;
  const link = at("./") + fragment;
  replacePlace(currentPlace(), fragment);
  const element = `<script type="module" src="${escaped(at("embed/segscope.js"))}"></script>
<segscope-player views="${VIEWS}">
${escaped(controller.script.trimEnd())}
</segscope-player>`;
  const frame = `${at("embed/")}?views=${VIEWS.replaceAll(" ", "+")}${await encodeLink({ script: controller.script })}`;
  const embeds = [
    ...snippet("share-element", "Element, for your own pages", element, 4),
    ...snippet(
      "share-frame",
      "Iframe, for hosts that allow no JavaScript",
      `<iframe src="${escaped(frame)}" title="Segscope" width="100%" height="720"></iframe>`,
      3,
    ),
  ];
  openDialog(
    "Share",
    ...snippet("share-link", "Link", link, 3),
    // Embeds do not run programs.
    ...(content.program === undefined ? embeds : []),
    h(
      "p",
      {},
      link.length > SAFE_LENGTH
        ? "This link is long, and some programs will cut it. Save a file to be safe."
        : "Everything is in the link itself. Nothing is sent to a server.",
    ),
  );
}

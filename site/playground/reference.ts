// The script language at a glance. The core writes it from the tables that completion uses.
import type { ReferenceRow } from "segscope-wasm/boundary";
import { parse } from "../../web/src/core/module.ts";
import { h, withCode } from "../../web/src/dom.ts";
import { openDialog } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";

const row = ({ usage, summary, choices }: ReferenceRow) =>
  h(
    "div",
    {},
    h("dt", {}, h("code", {}, usage)),
    h("dd", {}, ...withCode(summary), choices.length > 0 && h("small", {}, choices.join(" · "))),
  );

export function showReference(player: PlaygroundPlayer): void {
  const { controller, core } = player.running;
  const tables = parse(core.reference(controller.viewer)).flatMap(({ title, rows }) => [
    h("h3", {}, title),
    h("dl", {}, ...rows.map(row)),
  ]);
  openDialog(
    "Script reference",
    h("p", {}, "In the editor, Ctrl+Space lists what can come next."),
    h(
      "div",
      { class: "results reference", tabindex: 0, role: "group", "aria-label": "Reference" },
      ...tables,
    ),
  ).classList.add("tall");
}

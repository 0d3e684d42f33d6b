// The header's chip and board lists, and its way to the examples. The lists follow the script, and choosing from
// them rewrites it.
import { parse } from "../../web/src/core/module.ts";
import { h, setAttribute, whenChanged } from "../../web/src/dom.ts";
import type { Captures } from "./captures.ts";
import { examples } from "./catalogue.ts";
import type { Documents } from "./documents.ts";
import { showExamples } from "./example_picker.ts";
import { byId } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";
import type { Programs } from "./programs/switch.ts";

const option = (name: string) => h("option", { value: name }, name);

/** Returns the function that paints them. */
export function connectPickers(
  player: PlaygroundPlayer,
  documents: Documents,
  captures: Captures,
  programs: Programs,
): () => void {
  const { controller, core } = player.running;
  const chip = byId<HTMLSelectElement>("chip");
  const board = byId<HTMLSelectElement>("board");
  const { chips } = parse(core.vocabulary());
  chip.append(...chips.map(option));

  const chooseBoard = (boardName: string) => {
    if (captures.open) captures.replay(chip.value, boardName);
    else
      controller.edit(
        core.withChipAndBoard(controller.script, controller.status.module, chip.value, boardName),
      );
  };
  chip.addEventListener("change", () => {
    if (programs.showExampleFor(chip.value)) return;
    const first = examples.find((example) => example.chip === chip.value.toUpperCase());
    if (documents.example && first && !captures.open && controller.status.ids.length === 0)
      documents.openExample(first);
    else chooseBoard("");
  });
  board.addEventListener("change", () => chooseBoard(board.value));
  byId("examples").addEventListener("click", () => showExamples(documents, chips, controller.status.chip));

  const paint = whenChanged(() => {
    const { status } = controller;
    chip.value = status.chip;
    board.replaceChildren(...status.boards.map(option));
    board.value = status.board;
    setAttribute(byId("datasheet"), "href", `chips/${status.chip.toLowerCase()}/`);
  });
  return () => {
    const { status } = controller;
    paint(JSON.stringify([status.chip, status.board, status.boards]));
  };
}

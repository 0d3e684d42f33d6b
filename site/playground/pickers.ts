// The header's chip, board and example lists. They follow the script, and choosing from them rewrites it.
import { parse } from "../../web/src/core/module.ts";
import { h, setAttribute, whenChanged } from "../../web/src/dom.ts";
import type { Captures } from "./captures.ts";
import { examplesOf, findExample } from "./catalogue.ts";
import type { Documents } from "./documents.ts";
import { draftTitle, listDrafts } from "./drafts.ts";
import { byId } from "./notice.ts";
import type { PlaygroundPlayer } from "./player.ts";

const DRAFT = "draft:";
const option = (value: string, text = value) => h("option", { value }, text);

export function connectPickers(player: PlaygroundPlayer, documents: Documents, captures: Captures): void {
  const { controller, core } = player.running;
  const chip = byId<HTMLSelectElement>("chip");
  const board = byId<HTMLSelectElement>("board");
  const example = byId<HTMLSelectElement>("example");
  const { chips } = parse(core.vocabulary());
  chip.append(...chips.map((name) => option(name)));

  const chooseBoard = (boardName: string) => {
    if (captures.open) captures.replay(chip.value, boardName);
    else
      controller.edit(
        core.withChipAndBoard(controller.script, controller.status.module, chip.value, boardName),
      );
  };
  chip.addEventListener("change", () => {
    const [first] = examplesOf(chip.value);
    if (documents.example && first && !captures.open && controller.status.ids.length === 0)
      documents.openExample(first);
    else chooseBoard("");
  });
  board.addEventListener("change", () => chooseBoard(board.value));
  example.addEventListener("change", () => {
    const chosen = findExample(example.value);
    const draft = listDrafts().find(({ id }) => DRAFT + id === example.value);
    if (chosen) documents.openExample(chosen);
    else if (draft) documents.openDraft(draft);
  });

  const listExamples = () => {
    const group = (label: string, options: HTMLElement[]) =>
      options.length > 0 && h("optgroup", { label }, ...options);
    const groups = [...new Set([controller.status.chip, ...chips])].map((name) =>
      group(
        name,
        examplesOf(name).map(({ id, title }) => option(id, title)),
      ),
    );
    const drafts = group(
      "Your drafts (empty one to delete it)",
      listDrafts().map((draft) => option(DRAFT + draft.id, draftTitle(draft))),
    );
    example.replaceChildren(
      option("", "Examples and drafts…"),
      ...[groups[0], drafts, ...groups.slice(1)].flatMap((each) => each || []),
    );
    example.value = documents.example?.id ?? "";
  };
  const paintExamples = whenChanged(listExamples);
  const paintChoice = whenChanged(() => {
    const { status } = controller;
    chip.value = status.chip;
    board.replaceChildren(...status.boards.map((name) => option(name)));
    board.value = status.board;
    setAttribute(byId("datasheet"), "href", `chips/${status.chip.toLowerCase()}/`);
  });
  player.onPaint = () => {
    const { status } = controller;
    paintChoice(JSON.stringify([status.chip, status.board, status.boards]));
    paintExamples(JSON.stringify([status.chip, documents.example?.id, documents.draftId]));
    captures.paint();
  };
}

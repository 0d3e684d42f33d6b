// The dialogs for a program's wiring and for its files.
import { button, h, messageOf, setText } from "../../../web/src/dom.ts";
import { pinsOf, wiringOf, type Wiring } from "../../../web/src/mcu/bus.ts";
import { cleanPath, isSource } from "../../../web/src/mcu/files.ts";
import type { Mcu } from "../../../web/src/mcu/mcus.ts";
import { openDialog } from "../notice.ts";

/** A form whose `accept` throws to refuse what was entered. */
function askWith(
  title: string,
  verb: string,
  content: HTMLElement[],
  accept: () => void,
  ...after: HTMLElement[]
): HTMLDialogElement {
  const refusal = h("p", { role: "alert" });
  const form = h("form", {}, ...content, refusal, h("p", {}, h("button", {}, verb)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    try {
      accept();
      dialog.close();
    } catch (error) {
      setText(refusal, `${messageOf(error)}.`);
    }
  });
  const dialog = openDialog(title, form, ...after);
  return dialog;
}

export function askForPins(
  mcu: Mcu,
  wiring: Wiring,
  given: Record<string, string>,
  choose: (pins: Record<string, string>) => void,
): void {
  const found = pinsOf(mcu, wiring);
  const fields = wiring.map(({ line }, index) =>
    h("input", {
      id: `pin-${index}`,
      name: line,
      value: given[line] ?? "",
      placeholder: found[line] ? `Found: ${found[line]}` : "Not wired",
      autocomplete: "off",
    }),
  );
  const rows = fields.flatMap((field) => [h("label", { for: field.id }, field.name), field]);
  const help = h(
    "p",
    {},
    `The pin of the ${mcu.label} that each line goes to. An empty one is found from what the program does.`,
  );
  askWith("Pins", "Use these pins", [help, h("div", { class: "choices" }, ...rows)], () => {
    const pins = Object.fromEntries(
      fields.flatMap(({ name, value }) => (value.trim() === "" ? [] : [[name, value.trim()]])),
    );
    choose(pinsOf(mcu, wiringOf(mcu, pins)));
  });
}

export function askForFiles(
  taken: string[],
  create: (path: string) => void,
  add: (files: File[]) => void,
): void {
  const name = h("input", { id: "new-file", placeholder: "display.h", autocomplete: "off", required: true });
  const chooser = (text: string, attributes: Record<string, boolean>) => {
    const input = h("input", { type: "file", hidden: true, "aria-label": text, ...attributes });
    input.addEventListener("change", () => {
      dialog.close();
      add([...(input.files ?? [])]);
    });
    return h(
      "span",
      {},
      button(text, undefined, () => input.click()),
      input,
      " ",
    );
  };
  const dialog = askWith(
    "Add files",
    "Create",
    [h("div", { class: "choices" }, h("label", { for: name.id }, "New file"), name)],
    () => {
      const path = cleanPath(name.value.trim());
      if (!isSource(path)) throw new Error("End the name with .ino, .h, .cpp, .c or .py");
      if (taken.includes(path)) throw new Error(`There is already a file ${path}`);
      create(path);
    },
    h("p", {}, "Or add a library. It stays in this browser, and in links that you share."),
    h(
      "p",
      {},
      chooser("Files or a zip…", { multiple: true }),
      chooser("A folder…", { webkitdirectory: true }),
    ),
  );
}

// The bar under the header, for one message at a time.
import { button, h } from "../../web/src/dom.ts";

export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function clearNotice(): void {
  byId("notice").hidden = true;
}

function show(kind: "status" | "alert", text: string, extras: HTMLElement[]): void {
  const bar = byId("notice");
  bar.hidden = false;
  bar.className = kind === "alert" ? "error" : "";
  bar.replaceChildren(h("span", { role: kind }, text), ...extras);
}

const dismiss = () => button("✕", "Dismiss", clearNotice);

export const notify = (text: string, ...actions: HTMLElement[]): void =>
  show("status", text, [...actions, dismiss()]);
export const complain = (text: string, ...actions: HTMLElement[]): void =>
  show("alert", text, [...actions, dismiss()]);
/** Shows a notice that only its own buttons can close. */
export const announce = (text: string, ...actions: HTMLElement[]): void => show("status", text, actions);

export function openDialog(title: string, ...content: (HTMLElement | false)[]): HTMLDialogElement {
  const close = button("Close", undefined, () => dialog.close());
  const dialog = h(
    "dialog",
    { "aria-label": title },
    h("div", { class: "row" }, h("h2", {}, title), close),
    ...content,
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

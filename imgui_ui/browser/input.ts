// Passes the canvas's pointer, wheel, keyboard and clipboard events to the workbench.
import type { Page } from "./module.ts";

const PIXELS_PER_NOTCH = 100;
const LINES_PER_NOTCH = 3;
/** With Ctrl or Command. The rest stay the browser's; so does V, which must raise a paste event. */
const SHORTCUTS = /^[acefkosxyz]$/i;

export function listen(canvas: HTMLCanvasElement, page: Page): void {
  const noteModifiers = (event: KeyboardEvent | MouseEvent): void => {
    const altGraph = event.getModifierState("AltGraph");
    page.modifiers(event.ctrlKey && !altGraph, event.shiftKey, event.altKey && !altGraph, event.metaKey);
  };

  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const) {
    canvas.addEventListener(type, (event) => {
      if (!event.isPrimary) return;
      if (type === "pointerdown") canvas.setPointerCapture(event.pointerId);
      noteModifiers(event);
      page.point(event.clientX, event.clientY, event.buttons);
    });
  }
  canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    noteModifiers(event);
    const notch = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? PIXELS_PER_NOTCH : LINES_PER_NOTCH;
    page.wheel(-event.deltaX / notch, -event.deltaY / notch);
  });

  canvas.addEventListener("keydown", (event) => {
    noteModifiers(event);
    const command = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    const character = /^.$/u.test(event.key);
    const browsers = character ? command && !SHORTCUTS.test(event.key) : /^F\d+$/.test(event.key);
    // Tab leaves the canvas unless a text field has the focus.
    if (browsers || (event.key === "Tab" && !page.typing())) return;
    event.preventDefault();
    page.strike(event.key, character && !command ? event.key : "");
  });
  canvas.addEventListener("keyup", noteModifiers);
  document.addEventListener("paste", (event) => {
    page.paste(event.clipboardData?.getData("text/plain") ?? "");
  });
}

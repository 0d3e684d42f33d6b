import type { Controller, Pointer } from "../controller.ts";

/** Makes whatever has a `data-bit` inside `element` point at that RAM bit, and flip it when clicked. */
export function linkRamBits(element: HTMLElement, controller: Controller): void {
  const bitOf = (event: Event) => {
    const bit = (event.target as Element).closest("[data-bit]")?.getAttribute("data-bit");
    return bit == null ? undefined : Number(bit);
  };
  const pointerAt = (bit: number | undefined): Pointer | undefined =>
    bit === undefined ? undefined : (viewer) => viewer.focusBit(bit);

  let hovered: number | undefined;
  let pressed: number | undefined;
  const hover = (bit: number | undefined) => {
    if (bit !== hovered) controller.hover(pointerAt((hovered = bit)));
  };
  const flip = (bit: number | undefined) => {
    if (bit === undefined) return;
    if (controller.editable) controller.edit(controller.viewer.flipSegment(bit));
    controller.pin(pointerAt(bit));
  };
  element.addEventListener("pointermove", (event) => hover(bitOf(event)));
  element.addEventListener("focusin", (event) => hover(bitOf(event)));
  for (const type of ["pointerleave", "focusout"]) element.addEventListener(type, () => hover(undefined));
  // A repaint between press and release replaces the shape, which loses the click; so the two are matched here.
  element.addEventListener(
    "pointerdown",
    (event) => (pressed = event.button === 0 ? bitOf(event) : undefined),
  );
  element.addEventListener("pointerup", (event) => flip(bitOf(event) === pressed ? pressed : undefined));
  element.addEventListener("click", (event) => flip(event.detail === 0 ? bitOf(event) : undefined));
}

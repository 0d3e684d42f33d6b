// What the circuit drawings share: a frame with a caption, and the symbols of parts.
import { type Markup, markup } from "../../common/markup.ts";

export const SEGMENTS = ["a", "b", "c", "d", "e", "f", "g", "dp"];

export const sketch = (
  width: number,
  height: number,
  name: string,
  caption: Markup,
  content: Markup,
): Markup =>
  markup`<figure class="sketch"><svg class="drawing" viewBox="0 0 ${width} ${height}" role="img" aria-label="${name}">${content}</svg><figcaption>${caption}</figcaption></figure>`;

export const joint = (x: number, y: number): Markup =>
  markup`<circle class="joint" cx="${x}" cy="${y}" r="2.5"/>`;

/** A diode around this point, which conducts towards `degrees`: 0 is to the right, and 90 down. */
export const diode = (x: number, y: number, degrees: number, size = 5): Markup =>
  markup`<path class="led" transform="translate(${x} ${y}) rotate(${degrees})" d="M${-size} ${-size}V${size}L${size} 0zM${size} ${-size}V${size}"/>`;

/** An upright resistor around this point, to be drawn over its wire. */
export const resistor = (x: number, y: number): Markup =>
  markup`<rect class="part" x="${x - 4}" y="${y - 12}" width="8" height="24"/>`;

/** An upright wire with a capacitor in it at `y`. */
export const capacitor = (x: number, top: number, y: number, bottom: number): Markup =>
  markup`<path class="wire" d="M${x} ${top}V${y - 3}m-7 0h14m-14 6h14m-7 0V${bottom}"/>`;

/** A level key from `left` to `right`. The class `held` around it closes it. */
export const keySwitch = (left: number, right: number, y: number): Markup =>
  markup`<path class="wire" d="M${left} ${y}h4M${right - 5} ${y}H${right}"/><path class="wire lever" d="M${left + 4} ${y}L${right - 6} ${y - 8}"/><path class="wire closed" d="M${left + 4} ${y}H${right - 5}"/>`;

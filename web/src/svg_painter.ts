import { whenChanged } from "./dom.ts";

/**
 * Returns a function that shows SVG from the core, which is one flat list of shapes with all text escaped.
 * Shapes that have not changed stay in the page, since laying out their text again is most of the cost.
 */
export function svgPainter(holder: Element): (svg: string) => void {
  let opening = "";
  let shown = new Map<string, Element[]>();
  return whenChanged((svg) => {
    const [head = "", ...shapes] = svg.slice(0, -"</svg>".length).split(/(?=<[a-z])/);
    if (head !== opening) {
      holder.innerHTML = opening = head;
      shown.clear();
    }
    const root = holder.firstElementChild as Element;
    const kept = shapes.map((shape) => shown.get(shape)?.shift());
    for (const unused of shown.values()) for (const element of unused) element.remove();

    const parser = root.cloneNode() as Element;
    parser.innerHTML = shapes.filter((_, index) => !kept[index]).join("");
    shown = new Map();
    let next = root.firstElementChild;
    shapes.forEach((shape, index) => {
      const element = kept[index] ?? (parser.firstElementChild as Element);
      if (element === next) next = next.nextElementSibling;
      else root.insertBefore(element, next);
      shown.set(shape, [...(shown.get(shape) ?? []), element]);
    });
  });
}

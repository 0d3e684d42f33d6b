import { whenChanged } from "./dom.ts";

/**
 * Returns a function that shows SVG from the core, which is one flat list of shapes with all text escaped.
 * Shapes that have not changed stay in the page, since laying out their text again is most of the cost.
 */
export function svgPainter(holder: Element): (svg: string) => void {
  let opening = "";
  let shown: string[] = [];
  return whenChanged((svg) => {
    const shapes = [...(svg.match(/<[a-z][^<]*(?:<\/text>)?/g) ?? [])];
    const head = shapes.shift() ?? "";
    if (head !== opening) {
      holder.innerHTML = opening = head;
      shown = [];
    }
    const root = holder.firstElementChild as Element;
    const common = Math.min(shown.length, shapes.length);
    let [first, last] = [0, 0];
    while (first < common && shown[first] === shapes[first]) first++;
    while (first + last < common && shown.at(-1 - last) === shapes.at(-1 - last)) last++;
    replaceRun(
      root,
      first,
      shown.slice(first, shown.length - last),
      shapes.slice(first, shapes.length - last),
    );
    shown = shapes;
  });
}

/** Turns the children from `first` on, which show `before`, into `after`. */
function replaceRun(root: Element, first: number, before: string[], after: string[]): void {
  const old = before.map((_, index) => root.children[first + index]);
  const spare = new Map(before.map((shape, index) => [shape, old[index]]));
  const kept = after.map((shape) => {
    const element = spare.get(shape);
    spare.delete(shape);
    return element;
  });
  const staying = new Set(kept);
  for (const element of old) if (!staying.has(element)) element?.remove();

  const parser = root.cloneNode() as Element;
  parser.innerHTML = after.filter((_, index) => !kept[index]).join("");
  let next = root.children[first] ?? null;
  for (const element of kept) {
    if (element && element === next) next = element.nextElementSibling;
    else root.insertBefore(element ?? (parser.firstElementChild as Element), next);
  }
}

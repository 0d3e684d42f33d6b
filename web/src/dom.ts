type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Builds an element. Strings become text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) setAttribute(element, name, value);
  element.append(...children.filter((child) => child !== false && child != null));
  return element;
}

/** These three leave the DOM alone when nothing changes, so that the browser has nothing to repaint. */
export function setAttribute(element: Element, name: string, value: Attributes[string]): void {
  if (value === undefined || (value === false && !name.startsWith("aria-"))) {
    element.removeAttribute(name);
    return;
  }
  const text = value === true && !name.startsWith("aria-") ? "" : String(value);
  if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Returns a function that calls `paint` only with a value that differs from the last. */
export function whenChanged<Value extends string = string>(
  paint: (value: Value) => void,
): (value: Value) => void {
  let last: string | undefined;
  return (value) => {
    if (value !== last) paint((last = value));
  };
}

export function button(text: string, label: string | undefined, action: () => void): HTMLButtonElement {
  const element = h("button", { type: "button", "aria-label": label, title: label }, text);
  element.addEventListener("click", action);
  return element;
}

export function toggle(
  text: string,
  title: string,
  on: boolean,
  action: (on: boolean) => void,
): HTMLButtonElement {
  const element = h("button", { type: "button", title, "aria-pressed": on }, text);
  element.addEventListener("click", () => {
    const pressed = element.getAttribute("aria-pressed") !== "true";
    setAttribute(element, "aria-pressed", pressed);
    action(pressed);
  });
  return element;
}

export function select(
  label: string,
  options: [value: string, text: string][],
  action: (value: string) => void,
): HTMLSelectElement {
  const element = h(
    "select",
    { "aria-label": label, title: label },
    ...options.map(([value, text]) => h("option", { value }, text)),
  );
  element.addEventListener("change", () => action(element.value));
  return element;
}

/** What stands between backticks becomes code. */
export const withCode = (text: string): Child[] =>
  text.split("`").map((part, index) => (index % 2 === 1 ? h("code", {}, part) : part));

export const hex = (value: number): string => value.toString(16).toUpperCase().padStart(2, "0");
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

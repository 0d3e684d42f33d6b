// The part of <segscope-player> that these pages use. The embed defines the element.

export interface Result {
  reads?: number[][];
  exercise?: { passed: boolean };
}

export interface Player extends HTMLElement {
  script: string;
  press(key: string): void;
  release(key: string): void;
}

/** The figure's player, once the embed has loaded. */
export async function playerIn(figure: Element): Promise<Player> {
  await customElements.whenDefined("segscope-player");
  const player = figure.querySelector<Player>("segscope-player");
  if (!player) throw new Error("This figure has no player");
  return player;
}

export function onResult(figure: Element, listener: (result: Result) => void): void {
  figure.addEventListener("segscope-result", (event) => {
    listener((event as CustomEvent<Result>).detail);
  });
}

export function onStep(figure: Element, listener: (line: number) => void): void {
  figure.addEventListener("segscope-step", (event) => {
    listener((event as CustomEvent<{ line: number }>).detail.line);
  });
}

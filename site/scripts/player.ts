// The figures' way to their players. The embed defines the element.
import type { Exercise, Result, SegscopePlayer } from "../../web/src/types.ts";

/** The figure's player, once the embed has loaded. */
export async function playerIn(figure: Element): Promise<SegscopePlayer> {
  await customElements.whenDefined("segscope-player");
  const player = figure.querySelector<SegscopePlayer>("segscope-player");
  if (!player) throw new Error("This figure has no player");
  return player;
}

/** Puts a new player in the old one's place, so that its Reset returns to this script. */
export async function restart(figure: Element, script: string, line?: string): Promise<void> {
  const old = await playerIn(figure);
  const player = old.cloneNode() as SegscopePlayer;
  player.textContent = script;
  player.setAttribute("line", line ?? "");
  old.replaceWith(player);
  await player.ready;
}

export function onResult(
  figure: Element,
  listener: (result: Result & { exercise?: Exercise }) => void,
): void {
  figure.addEventListener("segscope-result", (event) => listener((event as CustomEvent<Result>).detail));
}

export function onStep(figure: Element, listener: (line: number) => void): void {
  figure.addEventListener("segscope-step", (event) =>
    listener((event as CustomEvent<{ line: number }>).detail.line),
  );
}

// The chain figure's controls. The player is sent the frame only when the strobe rises.
import { type ChainFigure, clocksIn, drawChain, scriptFor } from "../common/chain.ts";
import { playerIn } from "./player.ts";

const CLOCK_MS = 140;

export async function startChain(element: HTMLElement): Promise<void> {
  const figure = JSON.parse(element.dataset["chain"] ?? "") as ChainFigure;
  const stages = element.querySelector(".stages");
  const slider = element.querySelector("input");
  const run = element.querySelector(".run");
  const latch = element.querySelector(".latch");
  if (!stages || !slider || !run || !latch) return;
  const player = await playerIn(element);
  let timer: ReturnType<typeof setInterval> | undefined;

  const show = (clocks: number): void => {
    slider.valueAsNumber = clocks;
    stages.innerHTML = drawChain(figure, clocks).text;
    if (player.script !== figure.script) player.script = figure.script;
  };
  const setRunning = (running: boolean): void => {
    clearInterval(timer);
    timer = running ? setInterval(tick, CLOCK_MS) : undefined;
    run.setAttribute("aria-pressed", String(running));
  };
  const raiseStrobe = (): void => {
    setRunning(false);
    player.script = scriptFor(figure, slider.valueAsNumber);
  };
  const isWhole = (): boolean => slider.valueAsNumber === clocksIn(figure);
  const tick = (): void => (isWhole() ? raiseStrobe() : show(slider.valueAsNumber + 1));

  run.addEventListener("click", () => {
    if (timer === undefined && isWhole()) show(0);
    setRunning(timer === undefined);
  });
  slider.addEventListener("input", () => {
    setRunning(false);
    show(slider.valueAsNumber);
  });
  latch.addEventListener("click", raiseStrobe);
}

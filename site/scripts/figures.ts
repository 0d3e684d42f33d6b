// Joins the figures' own controls to their players.
import { hex } from "../common/units.ts";
import { onResult, onStep, playerIn, restart } from "./player.ts";

export function startPicker(figure: HTMLElement): void {
  const buttons = [...figure.querySelectorAll<HTMLElement>(".choices button")];
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      void restart(figure, button.dataset["script"] ?? "", button.dataset["line"]);
    });
  }
}

export async function startKeyMap(figure: HTMLElement): Promise<void> {
  const buttons = [...figure.querySelectorAll<HTMLElement>("button[data-key]")];
  let latest = 0;
  onResult(figure, ({ reads, time_ns: time }) => {
    const bytes = reads.at(-1) ?? [];
    const wasReset = time < latest;
    latest = time;
    for (const button of buttons) {
      if (wasReset) button.setAttribute("aria-pressed", "false");
      const { code, bit } = button.dataset;
      const isSet = (((bytes[Number(bit) >> 3] ?? 0) >> (Number(bit) % 8)) & 1) === 1;
      button.classList.toggle("read", code === undefined ? isSet : code === hex(...bytes));
    }
  });
  const player = await playerIn(figure);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const down = button.getAttribute("aria-pressed") !== "true";
      button.setAttribute("aria-pressed", String(down));
      player[down ? "press" : "release"](button.dataset["key"] ?? "");
    });
  }
}

export function startFlowchart(figure: HTMLElement): void {
  const nodes = [...figure.querySelectorAll<SVGElement>("[data-lines]")];
  onStep(figure, (line) => {
    for (const node of nodes) {
      node.classList.toggle("current", node.dataset["lines"]?.split(" ").includes(String(line)));
    }
  });
}

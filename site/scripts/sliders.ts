// The timing figure's sliders.
import {
  drawTiming,
  formatSetting,
  isBroken,
  scriptFor,
  type Setting,
  settingAt,
  type TimingFigure,
} from "../common/timing.ts";
import { playerIn } from "./player.ts";

function show(row: Element, setting: Setting): void {
  const words =
    formatSetting(setting) +
    (isBroken(setting) ? (setting.parameter.isRate ? ", too fast" : ", too short") : "");
  row.classList.toggle("broken", isBroken(setting));
  row.querySelector("input")?.setAttribute("aria-valuetext", words);
  row.querySelector(".value")?.replaceChildren(words);
}

export function startSliders(element: HTMLElement): void {
  const figure = JSON.parse(element.dataset["figure"] ?? "") as TimingFigure;
  const diagram = element.querySelector(".diagram");
  if (!diagram) return;
  // In the order that they were last moved.
  const settings = new Map<Element, Setting>();
  const draw = (): void => {
    diagram.innerHTML = drawTiming(figure, [...settings.values()], diagram.clientWidth).text;
  };

  element.querySelectorAll(".slider:not(.fixed)").forEach((row, index) => {
    const parameter = figure.parameters[index];
    const input = row.querySelector("input");
    if (!parameter || !input) return;
    const read = (): Setting => {
      const setting = settingAt(parameter, input.valueAsNumber);
      settings.delete(row);
      settings.set(row, setting);
      show(row, setting);
      return setting;
    };
    read();
    input.addEventListener("input", () => {
      const script = scriptFor(read());
      draw();
      void playerIn(element).then((player) => (player.script = script));
    });
  });
  draw();
  addEventListener("resize", draw);
}

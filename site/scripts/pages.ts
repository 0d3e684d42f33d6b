// The one script of the datasheets and the course.
import "../styles/pages.css";

import { startChain } from "./chain.ts";
import { startCircuit } from "./circuit.ts";
import { followSections } from "./contents.ts";
import { showProgress, startExercise, startProgressBar } from "./course.ts";
import { startFlowchart, startKeyMap, startPicker } from "./figures.ts";
import { startSliders } from "./sliders.ts";

const PARTS: Record<string, (element: HTMLElement) => void | Promise<void>> = {
  ".picker": startPicker,
  ".keymap": startKeyMap,
  ".flowchart": startFlowchart,
  ".circuit": startCircuit,
  ".chain": startChain,
  ".timing": startSliders,
  ".exercise": startExercise,
  ".progress": startProgressBar,
};

for (const [selector, start] of Object.entries(PARTS)) {
  for (const element of document.querySelectorAll<HTMLElement>(selector)) void start(element);
}
followSections();
showProgress();
addEventListener("storage", showProgress);
addEventListener("pageshow", showProgress);

if ("serviceWorker" in navigator) {
  navigator.serviceWorker.register(`${document.body.dataset["root"] ?? ""}sw.js`).catch((error: unknown) => {
    console.warn("The site will not work offline:", error);
  });
}

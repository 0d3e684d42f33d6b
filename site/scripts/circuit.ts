// Makes an application circuit follow its player: what is lit, whose turn it is, and which keys are closed.
import type { Probe } from "segscope-wasm/boundary";

import { onResult, playerIn } from "./player.ts";

const TURN_MS = 900;
const UNPOWERED: Probe = { lit: [], keys: [], high: [], low: [] };
const list = new Intl.ListFormat("en-GB");

/** What a common pin and the segment pins do in its turn, by which of them source the current. */
const LEVELS: Readonly<Record<string, readonly [string, string]>> = {
  segments: ["low", "high"],
  grids: ["high", "low"],
  lcd: ["selected", "driven against it"],
};

function describeTurn(drive: string, column: string, rows: string[]): string {
  const [common, segment] = LEVELS[drive] ?? [];
  if (rows.length === 0) return `Nothing shows in ${column}'s turn.`;
  return `In its turn ${column} is ${common}, and ${list.format(rows)} ${rows.length > 1 ? "are" : "is"} ${segment}.`;
}

function describeKey({ dataset }: SVGElement): string {
  const [from, to] = (dataset["ends"] ?? "").replace(" keys", "").split(",");
  return to === undefined ? `${from} is touched.` : `${dataset["switch"]} joins ${from} to ${to}.`;
}

export async function startCircuit(figure: HTMLElement): Promise<void> {
  const all = (selector: string): SVGElement[] => [...figure.querySelectorAll<SVGElement>(selector)];
  const slider = figure.querySelector("input");
  const run = figure.querySelector("button");
  if (!slider || !run) return;
  const lights = all(".light");
  const keys = all("[data-switch]");
  const columns = all(".net.kind-grid").map(({ dataset }) => dataset["net"] ?? "");
  let probe = UNPOWERED;
  /** An edit may have chosen another chip or board than the one that is drawn. */
  let follows = true;
  let timer: ReturnType<typeof setInterval> | undefined;

  const isLit = ({ dataset }: SVGElement): boolean => {
    const bit = Number(dataset["light"]);
    return (((probe.lit[bit >> 3] ?? 0) >> (bit % 8)) & 1) === 1;
  };
  const isHeld = ({ dataset }: SVGElement): boolean => probe.keys.includes(dataset["switch"] ?? "");

  const paint = (): void => {
    const column = columns[slider.valueAsNumber] ?? "";
    const conducting = lights.filter((light) => light.dataset["column"] === column && isLit(light));
    const rows = conducting.map(({ dataset }) => dataset["row"] ?? "");
    const held = keys.filter(isHeld);
    const closed = held.flatMap(({ dataset }) => dataset["ends"]?.split(",") ?? []);
    for (const light of all("[data-light]")) {
      light.classList.toggle("on", isLit(light));
      light.classList.toggle(
        "active",
        conducting.some(({ dataset }) => dataset["light"] === light.dataset["light"]),
      );
    }
    for (const key of keys) key.classList.toggle("held", held.includes(key));
    for (const net of all("[data-net]")) {
      const name = net.dataset["net"] ?? "";
      net.classList.toggle("active", name === column || rows.includes(name) || probe.high.includes(name));
      net.classList.toggle("held", closed.includes(name));
    }
    for (const level of all("[data-level]")) {
      const name = level.dataset["level"] ?? "";
      level.textContent = probe.high.includes(name) ? "1" : probe.low.includes(name) ? "0" : "";
    }
    slider.setAttribute("aria-valuetext", column);
    const sentences = [describeTurn(figure.dataset["drive"] ?? "", column, rows), ...held.map(describeKey)];
    figure
      .querySelector(".reading")
      ?.replaceChildren(
        follows ? sentences.join(" ") : "The script now uses another chip or board than this one.",
      );
  };
  const showTurn = (turn: number): void => {
    slider.valueAsNumber = turn % columns.length;
    paint();
  };
  const setRunning = (running: boolean): void => {
    clearInterval(timer);
    timer = running ? setInterval(() => showTurn(slider.valueAsNumber + 1), TURN_MS) : undefined;
    run.setAttribute("aria-pressed", String(running));
  };

  run.addEventListener("click", () => setRunning(timer === undefined));
  slider.addEventListener("input", () => {
    setRunning(false);
    paint();
  });
  for (const part of all("[data-light]")) {
    const light = lights.find(({ dataset }) => dataset["light"] === part.dataset["light"]);
    part.addEventListener("pointerenter", () => showTurn(columns.indexOf(light?.dataset["column"] ?? "")));
  }
  onResult(figure, ({ chip, board }) => (follows = `${chip} ${board}` === figure.dataset["board"]));
  figure.addEventListener("segscope-probe", (event) => {
    probe = follows ? (JSON.parse((event as CustomEvent<string>).detail) as Probe) : UNPOWERED;
    paint();
  });
  const player = await playerIn(figure);
  for (const key of keys) {
    key.addEventListener("click", () => {
      if (follows) player[isHeld(key) ? "release" : "press"](key.dataset["switch"] ?? "");
    });
  }
}

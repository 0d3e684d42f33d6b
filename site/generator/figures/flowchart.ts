// A chip's flowchart examples, each drawn from its script and running beside the drawing.
import { type Markup, markup } from "../../common/markup.ts";
import { chipOf, type Figure } from "../context.ts";
import { type Branch, type Loop, type Node, outlineOf, type Step } from "./outline.ts";
import { editable, figure, isFlowchart, player } from "./players.ts";

const WIDTH = 340;
const GAP = 18;
const CHARACTER = 6.2;
const CODE_CHARACTER = 7.3;

/** The room for a part: its middle, its width, and where the line into it starts. */
interface Place {
  x: number;
  width: number;
  y: number;
}

interface Drawn {
  shapes: Markup;
  bottom: number;
}

const arrow = (x: number, from: number, to: number): Markup =>
  markup`<path class="wire" d="M${x} ${from}V${to}"/><path class="head" d="M${x} ${to}l-4 -7h8z"/>`;

const cut = (text: string, most: number): string =>
  text.length <= most ? text : `${text.slice(0, text.lastIndexOf(" ", most - 2))} …`;

function wrap(text: string, most: number): string[] {
  return text.match(new RegExp(`\\S.{0,${Math.floor(most) - 1}}(?=\\s|$)`, "g")) ?? [];
}

function drawStep(step: Step, { x, width: room, y }: Place): Drawn {
  const width = Math.min(room, 240);
  const top = y + GAP;
  const words = wrap(step.words, (width - 8) / CHARACTER);
  const height = 26 + words.length * 15;
  const shapes = markup`${arrow(x, y, top)}<g class="node" data-lines="${step.lines.join(" ")}"><rect x="${x - width / 2}" y="${top}" width="${width}" height="${height}" rx="5"/>
${words.map((line, row) => markup`<text class="words middle" x="${x}" y="${top + 16 + row * 15}">${line}</text>`)}
<text class="middle" x="${x}" y="${top + height - 9}">${cut(step.code, (width - 8) / CODE_CHARACTER)}</text></g>`;
  return { shapes, bottom: top + height };
}

function drawBranch(branch: Branch, { x, width, y }: Place): Drawn {
  const middle = y + GAP + 25;
  const reach = width / 4 - 8;
  const arms = [branch.yes, branch.no].map((nodes, side) => {
    const at = x + ((side * 2 - 1) * width) / 4;
    return { at, ...drawNodes(nodes, { x: at, width: width / 2 - 8, y: middle + 16 }) };
  });
  const bottom = Math.max(...arms.map((arm) => arm.bottom)) + 12;
  const paths = arms.map(
    (
      arm,
      side,
    ) => markup`<path class="wire" d="M${x} ${middle}H${arm.at}v16M${arm.at} ${arm.bottom}V${bottom}H${x}"/>
<text class="words middle" x="${arm.at}" y="${middle - 7}">${side === 0 ? "yes" : "no"}</text>${arm.shapes}`,
  );
  const shapes = markup`${arrow(x, y, y + GAP)}${paths}<g class="node" data-lines="${branch.lines.join(" ")}"><path d="M${x} ${middle - 25}l${reach} 25l${-reach} 25l${-reach} -25z"/>
<text class="middle" x="${x}" y="${middle + 4}">${branch.test}</text></g>`;
  return { shapes, bottom };
}

function drawLoop(loop: Loop, { x, width, y }: Place): Drawn {
  const top = y + 18;
  const body = drawNodes(loop.body, { x, width: width - 16, y: top });
  const side = x - width / 2 + 1;
  const shapes = markup`<path class="wire" d="M${x} ${y}V${top}M${x} ${body.bottom}v14H${side}V${top}H${x}"/><path class="head" d="M${x} ${top}l-7 -4v8z"/>
<text class="words" x="${side + 4}" y="${top - 5}">${loop.words}</text>${body.shapes}`;
  return { shapes, bottom: body.bottom + 14 };
}

function drawNodes(nodes: Node[], place: Place): Drawn {
  let bottom = place.y;
  const parts = nodes.map((node) => {
    const here = { ...place, y: bottom };
    const drawn =
      node.kind === "step"
        ? drawStep(node, here)
        : node.kind === "branch"
          ? drawBranch(node, here)
          : drawLoop(node, here);
    bottom = drawn.bottom;
    return drawn.shapes;
  });
  return { shapes: markup`${parts}`, bottom };
}

export function drawFlowchart(name: string, script: string): Markup {
  const x = WIDTH / 2;
  const { shapes, bottom } = drawNodes(outlineOf(script), { x, width: WIDTH, y: 26 });
  return markup`<svg class="drawing" viewBox="0 0 ${WIDTH} ${bottom + 2}" role="group" aria-label="${name}">
<g class="node"><rect x="${x - 44}" y="2" width="88" height="24" rx="12"/><text class="words middle" x="${x}" y="18">power on</text></g>${shapes}</svg>`;
}

export const flowcharts: Figure = (context, options) => {
  const chip = chipOf(context, options);
  const charts = context.model.examples
    .filter((example) => example.chip === chip.name && isFlowchart(example))
    .map((example) => ({ title: example.title, script: editable(example) }))
    .map(({ title, script }) =>
      figure(
        context,
        "live",
        `**${title}.** Step or play slowly to follow the marked box.`,
        markup`<div class="flowchart">${drawFlowchart(title, script)}${player(script, "board steps waveform")}</div>`,
      ),
    );
  return markup`${charts}`;
};

// Figures that are little more than a player.
import { type Content, type Markup, markup } from "../../common/markup.ts";
import { required, type Variables } from "../content.ts";
import { chipOf, type Context, type Figure } from "../context.ts";
import { type Board, type Chip, type Example, findExample } from "../model.ts";

export interface Choice {
  label: Content;
  script: string;
}

/** A player that a figure's own controls drive. Without JavaScript it shows its script. */
export const player = (text: string, views: string): Markup =>
  markup`<segscope-player views="${views}"><pre>${text.trimEnd()}</pre></segscope-player>`;

export function figure(
  context: Context,
  kind: string,
  caption: string | undefined,
  content: Content,
): Markup {
  return markup`<figure class="${kind}">${caption !== undefined && markup`<figcaption>${context.inline(caption)}</figcaption>`}${content}</figure>`;
}

/** Buttons that each load a script into one player. */
export function picker(name: string, choices: Choice[], views: string): Markup {
  const buttons = choices.map(
    (choice, index) =>
      markup`<button type="button" aria-pressed="${String(index === 0)}" data-script="${choice.script.trimEnd()}">${choice.label}</button>\n`,
  );
  return markup`<div class="picker"><div class="choices" role="group" aria-label="${name}">${buttons}</div>${player(choices[0]?.script ?? "", views)}</div>`;
}

/** The first lines of a script that shows something on this board. */
export function litBoard(chip: Chip, board: Board | undefined, setup: string[] = []): string[] {
  const text = "1234567890AbCdEF".slice(0, board?.digits);
  return [
    `chip ${chip.name}`,
    ...(board ? [`board ${board.name}`] : []),
    ...setup,
    ...(text ? [`text "${text}"`] : []),
    chip.display_on,
  ];
}

export const isFlowchart = ({ id }: Example): boolean => id.includes("/flowchart");

// A plain fenced block, as any documentation tool writes it: the embed finds it by itself.
const fenced = (context: Context, options: Variables, text: string): Markup =>
  figure(
    context,
    "live",
    options["caption"],
    markup`<pre><code class="language-segscope" data-views="${options["views"] ?? "board editor"}">${text.trimEnd()}</code></pre>`,
  );

export const script: Figure = (context, options, body) =>
  fenced(
    context,
    options,
    context.chip && !/^chip /m.test(body) ? `chip ${context.chip.name}\n${body}` : body,
  );

export const example: Figure = (context, options) =>
  fenced(context, options, findExample(context.model, required(options, "id")).script);

export const listing: Figure = (_context, _options, body) => markup`<pre><code>${body}</code></pre>`;

/** The examples named by `ids`; or else all of the chip's, but for its flowcharts and mistakes. */
export const sequences: Figure = (context, options) => {
  const named = options["ids"]?.split(" ").map((id) => findExample(context.model, id));
  const examples =
    named ??
    context.model.examples.filter(
      (each) =>
        each.chip === chipOf(context, options).name &&
        !isFlowchart(each) &&
        !/\/(mistake-|welcome$)/.test(each.id),
    );
  const choices = examples.map((each) => ({ label: each.title, script: each.script }));
  const views = options["views"] ?? "board editor steps waveform problems";
  return figure(
    context,
    named ? "live tabs" : "live list",
    options["caption"],
    picker("Sequences", choices, views),
  );
};

/** A fault and its fix. The fault is the example `broken`, or else the lines before a `--- fix` line. */
export const repair: Figure = (context, options, body) => {
  const [fix = "", fault] = body.split("\n--- fix\n").reverse();
  const choices = [
    { label: "The fault", script: fault ?? findExample(context.model, required(options, "broken")).script },
    { label: "The fix", script: fix },
  ];
  const views = options["views"] ?? "board editor problems";
  return figure(context, "live tabs repair", undefined, picker("Fault or fix", choices, views));
};

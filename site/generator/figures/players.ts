// Figures that are little more than a player.
import { withoutChecks } from "../../../web/src/example_id.ts";
import { type Content, type Markup, markup } from "../../common/markup.ts";
import { required, type Variables } from "../content.ts";
import { chipOf, type Context, type Figure } from "../context.ts";
import { type Board, type Chip, type Example, findExample, runScript } from "../model.ts";
import { subjectOf } from "./subject.ts";

export interface Choice {
  label: Content;
  script: string;
  /** The line that the player opens on. */
  line?: number | undefined;
}

const attribute = (name: string, value: number | undefined): Content =>
  value !== undefined && markup` ${name}="${value}"`;

export const lastLineOf = (script: string): number => script.trimEnd().split("\n").length;

/** A player that a figure's own controls drive. Without JavaScript it shows its script. */
export const player = (text: string, views: string, line?: number): Markup =>
  markup`<segscope-player views="${views}"${attribute("line", line)}><pre>${text.trimEnd()}</pre></segscope-player>`;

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
      markup`<button type="button" aria-pressed="${String(index === 0)}"${attribute("data-line", choice.line)} data-script="${choice.script.trimEnd()}">${choice.label}</button>\n`,
  );
  return markup`<div class="picker"><div class="choices" role="group" aria-label="${name}">${buttons}</div>${player(choices[0]?.script ?? "", views, choices[0]?.line)}</div>`;
}

/** The script lines that a figure's `setup` option lists, with semicolons between them. */
export const setupOf = (options: Variables): string[] => options["setup"]?.split("; ") ?? [];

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

export const editable = ({ script }: Pick<Example, "script">): string => withoutChecks(script).trimEnd();

export const isFlowchart = ({ id }: Example): boolean => id.includes("/flowchart");

// A plain fenced block, as any documentation tool writes it: the embed finds it by itself.
const fenced = (context: Context, options: Variables, text: string, line?: number): Markup =>
  figure(
    context,
    "live",
    options["caption"],
    markup`<pre><code class="language-segscope" data-views="${options["views"] ?? "board editor"}"${attribute("data-line", line)}>${text.trimEnd()}</code></pre>`,
  );

export const script: Figure = (context, options, body) =>
  fenced(
    context,
    options,
    context.chip && !/^chip /m.test(body) ? `chip ${context.chip.name}\n${body}` : body,
  );

export const example: Figure = (context, options) => {
  const text = editable(findExample(context.model, required(options, "id")));
  // A welcome is about all of its lines.
  return fenced(context, options, text, options["id"]?.endsWith("/welcome") ? undefined : subjectOf(text));
};

const opening = (label: string, text: string): Choice => ({ label, script: text, line: subjectOf(text) });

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
  const choices = examples.map((each) => opening(each.title, editable(each)));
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
  const broken = fault ?? findExample(context.model, required(options, "broken")).script;
  const [codes = []] = [broken, fix].map((text) => {
    const { diagnostics } = runScript(text);
    const failed = diagnostics.find(({ code }) => code === "expect-failed");
    if (failed) throw new Error(`${failed.message}, in:\n${text}`);
    return diagnostics.map(({ code }) => code);
  });
  const choices = [
    opening("The fault", editable({ script: broken })),
    opening("The fix", editable({ script: fix })),
  ];
  const tabs = picker("Fault or fix", choices, options["views"] ?? "board editor problems");
  // The search finds the entry by the codes of its fault.
  return markup`<figure class="live tabs repair" data-codes="${codes.join(" ")}">${tabs}</figure>`;
};

// The list of lessons, and a lesson's exercise.
import { markup } from "../../common/markup.ts";
import { required } from "../content.ts";
import type { Figure } from "../context.ts";
import { player } from "./players.ts";

export const lessons: Figure = (context) =>
  markup`<p class="progress" hidden><progress max="${context.lessons.length}" value="0" aria-label="Exercises passed"></progress> <span role="status"></span> <button type="button">Forget my progress</button></p>
<ol class="cards lessons">${context.lessons.map(
    ({ slug, title, variables }) =>
      markup`<li><a href="${context.root}learn/${slug}/" data-lesson="${slug}"><b>${title}</b> <small>${required(variables, "description")}</small></a></li>\n`,
  )}</ol>`;

/** An exercise's script, a line `--- solution`, and the lines that solve it. */
export const exercise: Figure = (_context, options, body) => {
  const [script = "", solution] = body.split("\n--- solution\n");
  if (solution === undefined) throw new Error('An exercise needs a "--- solution" line');
  return markup`<figure class="live exercise">${player(script, options["views"] ?? "board editor problems")}
<div class="saving" hidden><span role="status"></span> <button type="button" hidden></button></div>
<details><summary>Show a solution</summary><pre class="solution">${solution}</pre></details></figure>`;
};

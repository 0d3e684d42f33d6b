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

/** The hint is no `hint` statement, since the editor would give that away. */
export const exercise: Figure = (context, options, body) => {
  const [, script, hint = "", solution = ""] = /^(.*)\n--- hint\n(.*)\n--- solution\n(.*)$/s.exec(body) ?? [];
  if (script === undefined)
    throw new Error('An exercise needs a "--- hint" line, and then a "--- solution" line');
  return markup`<figure class="live exercise">${player(script, options["views"] ?? "board editor problems")}
<div class="saving" hidden><span role="status"></span></div>
<details><summary>Show a hint</summary><p>${context.inline(hint)}</p></details>
<details><summary>Show a solution</summary><pre class="solution">${solution}</pre></details></figure>`;
};

// One example on several boards, with the code that sends it to a real module.
import { markup } from "../../common/markup.ts";
import { required } from "../content.ts";
import type { Figure } from "../context.ts";
import { exportScript, findExample } from "../model.ts";
import { editable, figure, picker } from "./players.ts";

const LANGUAGES = { arduino: "an Arduino sketch", micropython: "MicroPython" };

export const variants: Figure = (context, options) => {
  const script = editable(findExample(context.model, required(options, "id")));
  const choices = required(options, "boards")
    .split(" ")
    .map((board) => ({
      label: board,
      script: script.replace(/^(chip .*)(\nboard .*)?/m, `$1\nboard ${board}`),
    }));
  const listings = Object.entries(LANGUAGES).map(
    ([language, name]) =>
      markup`<details><summary>The script as ${name}</summary><pre><code>${exportScript(script, language)}</code></pre></details>`,
  );
  return markup`${figure(context, "live tabs", "The same bytes on each board.", picker("Boards", choices, "board editor"))}${listings}`;
};

// The page for hosts that allow only an iframe. The query gives the player's attributes, and the fragment its script.
import { h, messageOf } from "../../../web/src/dom.ts";
import { decodeLink } from "../../../web/src/link.ts";
import type { SegscopePlayer } from "../../../web/src/types.ts";

const ATTRIBUTES = ["chip", "board", "example", "src", "views", "readonly", "theme"];

async function createPlayer(): Promise<HTMLElement> {
  const query = new URLSearchParams(location.search);
  const state = await decodeLink(location.hash);
  const player = document.createElement("segscope-player") as SegscopePlayer;
  for (const name of ATTRIBUTES) {
    const value = query.get(name);
    if (value !== null) player.setAttribute(name, value);
  }
  if (state) player.textContent = state.script;
  else if (!query.has("src") && !query.has("example") && !query.has("chip"))
    player.setAttribute("example", "tm1638/welcome");
  return player;
}

addEventListener("hashchange", () => location.reload());
void createPlayer()
  .catch((error: unknown) => h("p", { role: "alert" }, messageOf(error)))
  .then((shown) => document.querySelector("main")?.append(shown));

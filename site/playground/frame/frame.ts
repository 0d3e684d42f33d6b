// The page for hosts that allow only an iframe. The query gives the player's attributes, and the fragment its script.
import { h, messageOf } from "../../../web/src/dom.ts";
import { decodeLink } from "../../../web/src/link.ts";
import type { SegscopePlayer } from "../../../web/src/types.ts";

const ATTRIBUTES = ["chip", "board", "example", "src", "views", "readonly", "theme"];

const ALL_VIEWS = "board editor console problems ram bits keys frames steps waveform";

async function siteIsHere(): Promise<boolean> {
  const page = await fetch("../index.html").then(
    (response) => response.text(),
    () => "",
  );
  return page.includes("<title>Segscope playground</title>");
}

/** A player's link comes here with `site`: it goes on to that page, or else gets every view here. */
async function followLink(query: URLSearchParams): Promise<void> {
  const path = query.get("site");
  if (path === null || !/^(chips\/\w+\/)?$/.test(path)) return;
  if (await siteIsHere()) return new Promise(() => location.replace(`../${path}${location.hash}`));
  if (path !== "") throw new Error("Segscope's datasheets are not published on this site.");
  query.set("views", ALL_VIEWS);
}

async function createPlayer(): Promise<HTMLElement> {
  const query = new URLSearchParams(location.search);
  await followLink(query);
  const state = await decodeLink(location.hash);
  const player = document.createElement("segscope-player") as SegscopePlayer;
  for (const name of ATTRIBUTES) {
    const value = query.get(name);
    if (value !== null) player.setAttribute(name, value);
  }
  if (query.has("site")) player.setAttribute("playground", "");
  if (state) player.textContent = state.script;
  else if (!query.has("src") && !query.has("example") && !query.has("chip"))
    player.setAttribute("example", "tm1638/welcome");
  return player;
}

addEventListener("hashchange", () => location.reload());
void createPlayer()
  .catch((error: unknown) => h("p", { role: "alert" }, messageOf(error)))
  .then((shown) => document.querySelector("main")?.append(shown));

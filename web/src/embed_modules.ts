// Loads an embed's WebAssembly. element.ts imports this first, so that the download starts before anything else runs.
import factory from "segscope-wasm/player.js";
import { compile, instantiate, once, type PlayerCore, type StudioCore } from "./core/module.ts";
import { FENCED_BLOCKS } from "./fences.ts";

export const loadPlayer = once(async () => {
  const module = await compile(new URL(/* @vite-ignore */ "./segscope.wasm", import.meta.url));
  return instantiate<PlayerCore>(factory, module);
});

/** Fixes are in the larger `studio` module, which loads only when one is wanted. */
export const loadStudio = once(async () => {
  const [loader, module] = await Promise.all([
    import("segscope-wasm/studio.js"),
    compile(new URL(/* @vite-ignore */ "./studio.wasm", import.meta.url)),
  ]);
  return instantiate<StudioCore>(loader.default, module);
});

// Each player shows a failure when it starts.
if (document.querySelector(`segscope-player, ${FENCED_BLOCKS}`)) loadPlayer().catch(() => {});

// The headless API, for Node, whose fetch reads no files.
import { readFile } from "node:fs/promises";
import factory from "segscope-wasm/studio.js";
import { instantiate, once, type StudioCore } from "./core/module.ts";
import { headless } from "./headless.ts";

export const load = once(async () => {
  const bytes = await readFile(new URL(/* @vite-ignore */ "./embed/studio.wasm", import.meta.url));
  return headless(await instantiate<StudioCore>(factory, await WebAssembly.compile(bytes)));
});

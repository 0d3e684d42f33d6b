// The headless API, for browsers and bundlers.
import factory from "segscope-wasm/studio.js";
import { compile, instantiate, once, type StudioCore } from "./core/module.ts";
import { headless } from "./headless.ts";
import type { Segscope } from "./types.ts";

export type { ChipResult, Device, Diagnostic, Frame, Options, Result, Segscope, Severity } from "./types.ts";

/** Loads the model. Every call gives the same instance. */
export const load: () => Promise<Segscope> = once(async () => {
  const module = await compile(new URL(/* @vite-ignore */ "./embed/studio.wasm", import.meta.url));
  return headless(await instantiate<StudioCore>(factory, module));
});

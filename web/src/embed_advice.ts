// What an embed loads when a fix is first wanted.
import factory from "segscope-wasm/adviser.js";
import type { AdviceCalls } from "segscope-wasm/boundary";
import { ScriptAdvice } from "./advice.ts";
import type { Advice, Controller } from "./controller.ts";
import type { Factory } from "./core/module.ts";

let core: Promise<AdviceCalls> | undefined;

/** `load` is passed in so that this file shares no code with the embed, which then stays one file. */
export async function adviceFor(
  controller: Controller,
  load: (factory: Factory) => Promise<AdviceCalls>,
): Promise<Advice> {
  try {
    return new ScriptAdvice(await (core ??= load(factory)), controller);
  } catch (error) {
    core = undefined;
    throw error;
  }
}

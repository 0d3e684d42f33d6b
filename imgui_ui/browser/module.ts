// Loads what page.cpp exports.
import type { Page, WorkbenchCalls as Module } from "segscope-wasm/workbench-boundary";
import { compile, instantiate, type Factory } from "../../web/src/core/module.ts";

export type { Module, Page };

export async function loadModule(): Promise<Module> {
  const beside = (name: string): string => new URL(name, document.baseURI).href;
  const [loader, module] = await Promise.all([
    import(/* @vite-ignore */ beside("workbench.js")) as Promise<{ default: Factory }>,
    compile(beside("workbench.wasm")),
  ]);
  return instantiate<Module>(loader.default, module);
}

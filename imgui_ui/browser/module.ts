// Loads what page.cpp exports.
import type { Page, WorkbenchCalls as Module } from "segscope-wasm/workbench-boundary";

export type { Module, Page };

export async function loadModule(): Promise<Module> {
  const beside = (name: string): string => new URL(name, document.baseURI).href;
  const loader = (await import(/* @vite-ignore */ beside("workbench.js"))) as {
    default: (options: { locateFile: (name: string) => string }) => Promise<Module>;
  };
  return loader.default({ locateFile: beside });
}

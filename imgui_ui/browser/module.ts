// Loads what page.cpp exports.
import type { Page, WorkbenchCalls as Module } from "segscope-wasm/workbench-boundary";
import { unpackLzma } from "../../web/src/core/lzma.ts";
import { fetchBytes, instantiate, type Factory } from "../../web/src/core/module.ts";

export type { Module, Page };

export async function loadModule(): Promise<Module> {
  const beside = (name: string): string => new URL(name, document.baseURI).href;
  const loader = (await import(/* @vite-ignore */ beside("workbench.js"))) as { default: Factory };
  return instantiate<Module>(loader.default, fetchBytes(beside("workbench.wasm")).then(unpackLzma));
}

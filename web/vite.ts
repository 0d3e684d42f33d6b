// What every Vite build of the element's code needs.
import { fileURLToPath } from "node:url";
import type { InlineConfig } from "vite";

export const fromRoot = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const common = {
  configFile: false,
  logLevel: "warn",
  publicDir: false,
  resolve: { alias: { "segscope-wasm": fromRoot("build/wasm/bin") } },
} satisfies InlineConfig;

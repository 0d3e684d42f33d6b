// What every Vite build of the element's code needs.
import { fileURLToPath } from "node:url";
import type { InlineConfig, Plugin } from "vite";

export const fromRoot = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Emscripten 4's loader names its .wasm file in a way that makes Vite copy the file in. It is never loaded so. */
const keepWasmOutOfLoaders: Plugin = {
  name: "keep-wasm-out-of-loaders",
  enforce: "pre",
  transform: {
    filter: { id: /\/build\/wasm\/bin\/[^/]+\.js$/ },
    handler: (code) => code.replace(/new URL\((["'][\w-]+\.wasm["']), ?import\.meta\.url\)\.href/g, "$1"),
  },
};

export const MICROPYTHON_WASM = fromRoot(
  "node_modules/@micropython/micropython-webassembly-pyscript/micropython.wasm",
);

export const common = {
  configFile: false,
  logLevel: "warn",
  publicDir: false,
  plugins: [keepWasmOutOfLoaders],
  resolve: { alias: { "segscope-wasm": fromRoot("build/wasm/bin") } },
} satisfies InlineConfig;

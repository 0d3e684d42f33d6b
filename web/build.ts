// Builds the npm package into web/dist, from the modules in build/wasm.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { build } from "vite";
import { common, fromRoot, MICROPYTHON_WASM } from "./vite.ts";

/** The detail views are bundled apart. As a chunk they would share code with the element, in a third file. */
const DETAILS = /\/views\/details\.ts$/;
/** Has Chromium compile a whole script as it downloads, and not each function when it is first called. */
const COMPILE_EAGERLY = "//# allFunctionsCalledOnLoad";

async function bundle(entry: string, outDir: string, name: string, postBanner = ""): Promise<void> {
  await build({
    ...common,
    root: fromRoot("web"),
    build: {
      outDir: fromRoot(outDir),
      emptyOutDir: false,
      target: "es2022",
      lib: { entry: fromRoot(entry), formats: ["es"], fileName: () => name },
      rolldownOptions: {
        external: (id, importer) => id.startsWith("node:") || (importer !== undefined && DETAILS.test(id)),
        output: {
          paths: (id) => (DETAILS.test(id) ? "./details.js" : id),
          postBanner: ({ isEntry }) => (isEntry ? postBanner : ""),
          minify: true,
          comments: false,
          chunkFileNames: chunkName,
        },
      },
    },
  });
}

/** `segscope/mcu` and its command, which share their code. The compiler is a package of its own. */
async function bundleMcu(): Promise<void> {
  const entry = { index: fromRoot("web/src/mcu/index.ts"), command: fromRoot("web/src/mcu/node/command.ts") };
  await build({
    ...common,
    root: fromRoot("web"),
    build: {
      outDir: fromRoot("web/dist/mcu"),
      target: "es2022",
      lib: { entry, formats: ["es"] },
      rolldownOptions: {
        external: [/^node:/, "@yowasp/clang"],
        output: {
          minify: true,
          comments: false,
          entryFileNames: "[name].js",
          chunkFileNames: "[name]-[hash].js",
        },
      },
    },
  });
  chmodSync(fromRoot("web/dist/mcu/command.js"), 0o755);
  copyFileSync(MICROPYTHON_WASM, fromRoot("web/dist/mcu/micropython.wasm"));
}

/** An example's file has no hash in its name, since every embed that shows one loads the list of them all. */
function chunkName({ facadeModuleId }: { facadeModuleId?: string | null }): string {
  const example = /\/(examples\/[^/]+\/[^/]+)\.seg/.exec(facadeModuleId ?? "")?.[1];
  return example ? `${example}.js` : "[name]-[hash].js";
}

rmSync(fromRoot("web/dist"), { recursive: true, force: true });
await bundle("web/src/element.ts", "web/dist/embed", "segscope.js", COMPILE_EAGERLY);
await bundle("web/src/views/details.ts", "web/dist/embed", "details.js");
await bundle("web/src/index.ts", "web/dist", "index.js");
await bundle("web/src/node.ts", "web/dist", "node.js");
await bundleMcu();
copyFileSync(fromRoot("build/wasm/bin/player.wasm"), fromRoot("web/dist/embed/segscope.wasm"));
// The headless API and `segscope/mcu` load this copy too.
copyFileSync(fromRoot("build/wasm/bin/studio.wasm"), fromRoot("web/dist/embed/studio.wasm"));
execFileSync("tsc", ["-p", fromRoot("web/tsconfig.json")], { stdio: "inherit" });

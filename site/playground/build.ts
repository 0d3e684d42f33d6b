// Builds the playground, and the embed with its iframe page, into build/site.
import { cpSync } from "node:fs";
import { build } from "vite";
import { common, fromRoot } from "../../web/vite.ts";
import { writeRuntimes } from "./programs/build.ts";
import { RUNTIMES_FOLDER } from "./programs/runtime_files.ts";

const output = { emptyOutDir: false, target: "es2022" };

/** Code that only a program needs goes with the runtimes, which the offline copy leaves out. */
const fileOf = ({ moduleIds }: { moduleIds: string[] }) => {
  const forPrograms = moduleIds.some((id) =>
    /programs\/(mode|worker)\.ts$|\/mcu\/(avr|python|sketch|wasm)\/|\/peripherals\.ts$/.test(id),
  );
  return `${forPrograms ? RUNTIMES_FOLDER : "assets"}/[name]-[hash].js`;
};
const rolldownOptions = { output: { entryFileNames: fileOf, chunkFileNames: fileOf } };

writeRuntimes(fromRoot("build/site"));
await build({
  ...common,
  root: fromRoot("site/playground"),
  base: "./",
  worker: { format: "es", rolldownOptions },
  build: {
    ...output,
    outDir: fromRoot("build/site"),
    chunkSizeWarningLimit: 1000,
    modulePreload: false,
    rolldownOptions,
  },
});

cpSync(fromRoot("web/dist/embed"), fromRoot("build/site/embed"), { recursive: true });
for (const name of ["index.html", "frame.css"])
  cpSync(fromRoot(`site/playground/frame/${name}`), fromRoot(`build/site/embed/${name}`));
await build({
  ...common,
  build: {
    ...output,
    outDir: fromRoot("build/site/embed"),
    lib: { entry: fromRoot("site/playground/frame/frame.ts"), formats: ["es"], fileName: () => "frame.js" },
  },
});

// Builds the playground, and the embed with its iframe page, into build/site.
import { cpSync } from "node:fs";
import { build } from "vite";
import { common, fromRoot } from "../../web/vite.ts";

const output = { emptyOutDir: false, target: "es2022" };

await build({
  ...common,
  root: fromRoot("site/playground"),
  base: "./",
  build: { ...output, outDir: fromRoot("build/site"), chunkSizeWarningLimit: 1000, modulePreload: false },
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

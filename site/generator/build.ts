// Writes the datasheets, the course, the search and the service worker into build/site, beside what is there.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { build } from "vite";

import { ASSETS, forwardTo } from "./layout.ts";
import { loadModel } from "./model.ts";
import { writeServiceWorker } from "./offline.ts";
import { renderPages } from "./pages.ts";
import { indexSite } from "./search.ts";

const SITE = fileURLToPath(new URL("../", import.meta.url));
const OUTPUT = fileURLToPath(new URL("../../build/site/", import.meta.url));

const model = loadModel();
const pages = renderPages(model);
for (const path of pages.keys()) rmSync(OUTPUT + path, { recursive: true, force: true });
for (const [path, html] of pages) {
  mkdirSync(OUTPUT + path, { recursive: true });
  writeFileSync(`${OUTPUT}${path}index.html`, html);
}
for (const chip of model.secondSources) {
  const folder = `${OUTPUT}chips/${chip.name.toLowerCase()}/`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}index.html`, forwardTo(`../${chip.page}/#second-sources`, chip.name));
}
writeFileSync(`${OUTPUT}search/index.json`, JSON.stringify(indexSite(model, pages)));

await build({
  configFile: false,
  root: SITE,
  logLevel: "warn",
  publicDir: false,
  build: {
    outDir: OUTPUT + ASSETS,
    emptyOutDir: true,
    modulePreload: false,
    rolldownOptions: {
      input: [`${SITE}scripts/pages.ts`, `${SITE}scripts/search.ts`],
      output: { entryFileNames: "[name].js", assetFileNames: "pages[extname]" },
    },
  },
});
copyFileSync(`${SITE}styles/icon.svg`, `${OUTPUT}${ASSETS}icon.svg`);

const files = await writeServiceWorker(OUTPUT);
console.log(`Wrote ${pages.size} pages; the service worker keeps ${files} files.`);

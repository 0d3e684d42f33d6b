// Writes sw.js, with the list of every file in the site and a version made from their contents.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

import { build } from "vite";

import { RUNTIMES_FOLDER } from "../playground/programs/runtime_files.ts";

const WORKER = "sw.js";

/** Returns how many files it keeps. Run it after everything else is in `folder`. */
export async function writeServiceWorker(folder: string): Promise<number> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, "/"))
    // Hosts refuse dot files, and one refusal would fail the whole installation.
    .filter((file) => file !== WORKER && !/(^|\/)\.|\.map$/.test(file))
    // The runtimes of programs are large, and keep a cache of their own.
    .filter((file) => !file.startsWith(`${RUNTIMES_FOLDER}/`))
    .sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(join(folder, file)));

  await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    define: { FILES: JSON.stringify(files), VERSION: JSON.stringify(hash.digest("hex").slice(0, 16)) },
    build: {
      outDir: folder,
      emptyOutDir: false,
      modulePreload: false,
      rolldownOptions: {
        input: fileURLToPath(new URL("../worker/sw.ts", import.meta.url)),
        output: { format: "iife", entryFileNames: WORKER },
      },
    },
  });
  return files.length;
}

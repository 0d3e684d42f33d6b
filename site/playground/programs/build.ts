// Puts the runtimes in the site. `SEGSCOPE_COMPILER=no`, or a checkout without @yowasp/clang, leaves the compiler out.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fromRoot, MICROPYTHON_WASM } from "../../../web/vite.ts";
import { CLANG_FOLDER, CLANG_SCRIPT, MICROPYTHON_FILE, PACKED, RUNTIMES_FOLDER } from "./runtime_files.ts";

export function writeRuntimes(site: string): void {
  const folder = join(site, RUNTIMES_FOLDER);
  const made = (path: string) => (mkdirSync(dirname(path), { recursive: true }), path);
  // Packing the compiler takes seconds, so the packed files are kept between builds.
  const pack = (source: string, name: string) => {
    const kept = made(fromRoot(`build/${RUNTIMES_FOLDER}/${name}${PACKED}`));
    if (!existsSync(kept)) {
      writeFileSync(`${kept}.part`, gzipSync(readFileSync(source)));
      renameSync(`${kept}.part`, kept);
    }
    copyFileSync(kept, made(join(folder, name + PACKED)));
  };

  rmSync(folder, { recursive: true, force: true });
  pack(MICROPYTHON_WASM, MICROPYTHON_FILE);
  const clang = fromRoot("node_modules/@yowasp/clang/gen");
  if (process.env.SEGSCOPE_COMPILER === "no" || !existsSync(clang)) {
    return console.error(
      "The site has no compiler, so it runs Intel HEX and MicroPython, but no sketch as source.",
    );
  }
  for (const name of readdirSync(clang)) {
    if (/\.(wasm|tar)$/.test(name)) pack(join(clang, name), `${CLANG_FOLDER}/${name}`);
  }
  copyFileSync(join(clang, "bundle.js"), join(folder, CLANG_SCRIPT));
}

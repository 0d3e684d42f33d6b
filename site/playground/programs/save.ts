import { strToU8, zipSync } from "fflate";
import { baseName, stemOf } from "../../../web/src/mcu/files.ts";
import { download } from "../downloads.ts";
import type { StoredProgram } from "./stored.ts";

/** One file as it is, and several as a zip, which the playground and `segscope-mcu` open again. */
export function saveProgram({ files }: StoredProgram): void {
  const [main, ...more] = files;
  if (!main) return;
  if (more.length === 0) return download(baseName(main.path), main.text);
  const name = stemOf(main.path);
  const zip = zipSync(Object.fromEntries(files.map(({ path, text }) => [`${name}/${path}`, strToU8(text)])));
  download(`${name}.zip`, new Blob([zip as Uint8Array<ArrayBuffer>]));
}

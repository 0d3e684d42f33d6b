// The runtimes' files on the site. Their names change with their versions, so a cached one is never out of date.
import { CLANG_VERSION, MICROPYTHON_VERSION } from "../../../web/src/mcu/versions.ts";

export const RUNTIMES_FOLDER = "runtimes";
/** Large files are stored gzipped, since few hosts compress them and some refuse them whole. */
export const PACKED = ".bin";

export const MICROPYTHON_FILE = `micropython-${MICROPYTHON_VERSION}.wasm`;
export const CLANG_FOLDER = `clang-${CLANG_VERSION}`;
export const CLANG_SCRIPT = `${CLANG_FOLDER}/bundle.js`;

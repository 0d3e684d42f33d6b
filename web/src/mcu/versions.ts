// The runtimes that Segscope is made for, which package.json names exactly.
import manifest from "../../../package.json" with { type: "json" };

const { devDependencies } = manifest;

export const VERSION: string = manifest.version;

export const CLANG_VERSION: string = devDependencies["@yowasp/clang"];
export const MICROPYTHON_VERSION: string = devDependencies["@micropython/micropython-webassembly-pyscript"];

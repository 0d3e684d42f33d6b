// Packs a WebAssembly module for the embed or the workbench. web/src/core/lzma.ts unpacks it.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

/** Where the .lzma header has the unpacked size, which xz leaves open. */
const SIZE_OFFSET = 5;

export function packLzma(bytes: Uint8Array, preset = "9e"): Buffer {
  const options = ["--format=lzma", `--lzma1=preset=${preset},dict=4MiB,lc=4,pb=0`, "--stdout"];
  const packed = execFileSync("xz", options, { input: bytes, maxBuffer: Infinity });
  packed.writeBigUInt64LE(BigInt(bytes.length), SIZE_OFFSET);
  return packed;
}

export function packModule(from: string, to: string): void {
  const bytes = readFileSync(from);
  // An unoptimised module is ten times the size, and not worth the time.
  writeFileSync(to, packLzma(bytes, bytes.length > 3e6 ? "0" : "9e"));
}

// Packs a WebAssembly module for the embed. web/src/core/lzma.ts unpacks it.
import { execFileSync } from "node:child_process";

/** Where the .lzma header has the unpacked size, which xz leaves open. */
const SIZE_OFFSET = 5;

export function packLzma(bytes: Uint8Array, preset = "9e"): Buffer {
  const options = ["--format=lzma", `--lzma1=preset=${preset},dict=4MiB,lc=4,pb=0`, "--stdout"];
  const packed = execFileSync("xz", options, { input: bytes, maxBuffer: Infinity });
  packed.writeBigUInt64LE(BigInt(bytes.length), SIZE_OFFSET);
  return packed;
}

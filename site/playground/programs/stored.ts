// A program as drafts and links hold it, beside the script that is its test bench.
import type { SourceFile } from "../../../web/src/mcu/files.ts";

export interface StoredProgram {
  /** The first is the program, and the rest its tabs and libraries. */
  files: SourceFile[];
  mcu?: string;
  pins?: Record<string, string>;
}

const isText = (value: unknown) => typeof value === "string";

export function isStoredProgram(value: unknown): value is StoredProgram {
  const { files, mcu = "", pins = {} } = (value ?? {}) as Record<string, unknown>;
  const isFile = (file: Partial<SourceFile> | null) =>
    isText(file?.path) && file?.path !== "" && isText(file?.text);
  return (
    Array.isArray(files) &&
    files.length > 0 &&
    files.every(isFile) &&
    isText(mcu) &&
    pins instanceof Object &&
    Object.values(pins).every(isText)
  );
}

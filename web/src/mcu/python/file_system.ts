// The program's own files, read-only, behind the system calls that MicroPython makes.
import { buffersAt, Errno } from "../wasm/system_calls.ts";

const Mode = { file: 0o100444, folder: 0o040555 };
const WRITE_FLAGS = 0o3103;
const STAT = { size: 96, modeAt: 4, lengthAt: 24 };
const FIRST_FILE = 3;
const MOST_OPEN = 64;

export function fileSystem(files: Map<string, Uint8Array>, memory: () => WebAssembly.Memory) {
  const open = new Map<number, { bytes: Uint8Array; at: number }>();
  const view = () => new DataView(memory().buffer);
  const pathAt = (address: number) => {
    const bytes = new Uint8Array(memory().buffer, address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))).replace(/^(\.?\/)+/, "");
  };
  const stat = (address: number, status: number) => {
    const path = pathAt(address);
    const file = files.get(path);
    if (!file && path !== "" && ![...files.keys()].some((other) => other.startsWith(`${path}/`)))
      return -Errno.missing;
    new Uint8Array(memory().buffer, status, STAT.size).fill(0);
    view().setUint32(status + STAT.modeAt, file ? Mode.file : Mode.folder, true);
    view().setUint32(status + STAT.lengthAt, file?.length ?? 0, true);
    return 0;
  };
  return {
    __syscall_stat64: stat,
    __syscall_lstat64: stat,
    __syscall_getcwd: (buffer: number) => (new Uint8Array(memory().buffer).set([0x2f, 0], buffer), 2),
    __syscall_openat(_folder: number, address: number, flags: number) {
      const bytes = files.get(pathAt(address));
      if (flags & WRITE_FLAGS) return -Errno.readOnly;
      if (!bytes) return -Errno.missing;
      if (open.size >= MOST_OPEN) return -Errno.tooManyFiles;
      let number = FIRST_FILE;
      while (open.has(number)) ++number;
      open.set(number, { bytes, at: 0 });
      return number;
    },
    fd_close: (number: number) => (open.delete(number) ? 0 : Errno.badFile),
    fd_sync: () => 0,
    fd_read(number: number, vectors: number, count: number, readAt: number) {
      const file = open.get(number);
      if (!file) return Errno.badFile;
      const start = file.at;
      for (const buffer of buffersAt(memory(), vectors, count)) {
        const part = file.bytes.subarray(file.at, file.at + buffer.length);
        buffer.set(part);
        file.at += part.length;
      }
      view().setUint32(readAt, file.at - start, true);
      return 0;
    },
  };
}

// A program gets the imports that its engine lists, and nothing else.
import type { Outside } from "../engine.ts";

/** WASI's error numbers, which Emscripten shares. */
export const Errno = { badFile: 8, tooManyFiles: 33, missing: 44, unsupported: 52, readOnly: 69 };

type Import = (...args: never[]) => unknown;

/** Any import that is not in `given` does nothing, and returns the error "not supported". */
export function importsFor(module: WebAssembly.Module, given: Record<string, Import>): WebAssembly.Imports {
  const imports = Object.create(null) as WebAssembly.Imports;
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    const refused = () => (name.startsWith("__syscall") ? -Errno.unsupported : Errno.unsupported);
    (imports[from] ??= Object.create(null) as WebAssembly.ModuleImports)[name] =
      (Object.hasOwn(given, name) && given[name]) || refused;
  }
  return imports;
}

/** The buffers of a scattered read or write. */
export function buffersAt(memory: WebAssembly.Memory, vectors: number, count: number): Uint8Array[] {
  const view = new DataView(memory.buffer);
  const word = (index: number) => view.getUint32(vectors + 4 * index, true);
  return Array.from(
    { length: Math.min(count, 16) },
    (_, index) => new Uint8Array(memory.buffer, word(2 * index), word(2 * index + 1)),
  );
}

/** WASI's `fd_write`, to the console. */
export function writeVectors(
  memory: WebAssembly.Memory,
  vectors: number,
  count: number,
  writtenAt: number,
  console: Pick<Outside, "print">,
): number {
  const buffers = buffersAt(memory, vectors, count);
  for (const buffer of buffers) console.print(buffer);
  new DataView(memory.buffer).setUint32(
    writtenAt,
    buffers.reduce((sum, { length }) => sum + length, 0),
    true,
  );
  return 0;
}

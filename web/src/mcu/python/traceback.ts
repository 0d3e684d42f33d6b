// Makes a fault of a Python exception.
import type { Fault } from "../engine.ts";
import type { SourceFile } from "../files.ts";

/** No program's path has a colon. */
export const SHIM_FOLDER = "board:";

const HINTS: [RegExp, string][] = [
  [
    /^ImportError: no module named '(js|jsffi|network|socket|usocket|rp2|esp32|esp|bluetooth|_thread)'/,
    "A program here has its pins and its console, and no other hardware or network.",
  ],
  [/^ImportError: no module named/, "Add the module's .py file to the program."],
  [/^(Syntax|Indentation)Error/, "Correct the code on this line, or just above it."],
  [
    /^OSError: .*ENODEV/,
    "No chip answered this I²C address. Check the address, which has 7 bits here, and the pins.",
  ],
  [/^OSError: .*ETIMEDOUT/, "The I²C clock stayed low. Check the pins and the pull-ups."],
  [/^OSError: .*(69|EROFS)/, "A program can read its own files, but write none."],
  [/^OSError: 8$/, "Read the console with input()."],
  [/^MemoryError/, "A program has 64 MB here, and a board has far less."],
  [/pystack exhausted|recursion/, "Look for a recursion that never ends."],
];

export function withoutShim(traceback: string): string {
  return traceback.replace(/^ {2}File "(.*?)".*\n/gm, (row, file: string) =>
    file.includes(SHIM_FOLDER) ? "" : row.replace('"/', '"'),
  );
}

export function faultOf(traceback: string, sources: SourceFile[]): Fault {
  const frames = [...traceback.matchAll(/^ {2}File "(.*?)", line (\d+).*\n/gm)];
  const own = frames.findLast(([, file]) => sources.some(({ path }) => path === file));
  const last = frames.at(-1);
  const said = traceback.slice(last ? last.index + last[0].length : 0).replace(/^Traceback.*\n/, "");
  const message = said.trim().replace(/:$/, "").slice(0, 500);
  const hint =
    HINTS.find(([pattern]) => pattern.test(message))?.[1] ?? "The console has the whole traceback.";
  return { file: own?.[1] ?? sources[0]?.path, line: Number(own?.[2] ?? 1), message, hint };
}

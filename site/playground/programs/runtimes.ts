// Fetches the runtimes from the site, in the worker, and keeps them in the browser's cache.
import type { Command } from "@yowasp/clang";
import { ProgramError, type Progress } from "../../../web/src/mcu/engine.ts";
import type { Runtimes } from "../../../web/src/mcu/loader.ts";
import { CLANG_FOLDER, CLANG_SCRIPT, MICROPYTHON_FILE, PACKED } from "./runtime_files.ts";

const CACHE = "segscope-runtimes";
const fetchFromNetwork = fetch.bind(globalThis);

class Absent extends Error {}

/** There is no cache on a page served without TLS, and it may be full or switched off. */
async function cacheOf(): Promise<Cache | undefined> {
  return globalThis.caches?.open(CACHE).catch(() => undefined);
}

async function dropOtherVersions(cache: Cache, folder: string): Promise<void> {
  const isCurrent = (url: string) =>
    [MICROPYTHON_FILE, `${CLANG_FOLDER}/`].some((name) => url.startsWith(folder + name));
  for (const request of await cache.keys()) {
    if (request.url.startsWith(folder) && !isCurrent(request.url)) await cache.delete(request);
  }
}

async function download(url: string, onProgress: (fraction: number) => void): Promise<Blob> {
  const response = await fetchFromNetwork(url);
  // Some hosts answer every unknown address with a page.
  if (response.status === 404 || response.headers.get("content-type")?.includes("html")) throw new Absent();
  if (!response.ok || !response.body) throw new Error(`it gave HTTP ${response.status}`);
  const size = Number(response.headers.get("content-length"));
  let done = 0;
  const counted = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      done += chunk.length;
      if (size > 0) onProgress(Math.min(done / size, 1));
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counted)).blob();
}

export function siteRuntimes(folder: string, progress: Progress): Runtimes {
  /** A file is cached only once it has proved whole. */
  const load = async (
    url: string,
    onProgress: (fraction: number) => void,
  ): Promise<Uint8Array<ArrayBuffer>> => {
    const cache = await cacheOf();
    const cached = await (await cache?.match(url))?.blob();
    const stored = cached ?? (await download(url, onProgress));
    const stream = url.endsWith(PACKED)
      ? stored.stream().pipeThrough(new DecompressionStream("gzip"))
      : stored.stream();
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    if (cache && !cached)
      await cache.put(url, new Response(stored)).then(
        () => dropOtherVersions(cache, folder),
        () => {},
      );
    return bytes;
  };
  const failure = (what: string, error: unknown) =>
    new ProgramError({
      message: `Cannot load ${what}: ${(error as Error).message || "the site does not have it"}`,
      hint: "Check the connection, and press Reset.",
    });

  return {
    async micropython() {
      const report = (fraction: number) => progress("Loading MicroPython", fraction);
      report(0);
      return load(folder + MICROPYTHON_FILE + PACKED, report).catch((error: unknown) =>
        Promise.reject(failure("MicroPython", error)),
      );
    },

    async clang() {
      const label = "Loading the compiler, 27 MB the first time";
      progress(label, 0);
      // The compiler's script fetches its own files, by the `fetch` that it finds as it loads.
      globalThis.fetch = async (address) => {
        const name = String(address).split("/").at(-1) ?? "";
        const isLargest = name === "llvm.core.wasm";
        const bytes = await load(
          `${folder}${CLANG_FOLDER}/${name}${PACKED}`,
          (fraction) => isLargest && progress(label, fraction),
        );
        return new Response(bytes, { headers: { "content-type": "application/wasm" } });
      };
      try {
        // A failed import does not say why, so the script is asked for first.
        await download(folder + CLANG_SCRIPT, () => {});
        const { runLLVM } = (await import(/* @vite-ignore */ folder + CLANG_SCRIPT)) as { runLLVM: Command };
        await runLLVM(undefined, {}, { fetchProgress() {} });
        return runLLVM;
      } catch (error) {
        if (!(error instanceof Absent)) throw failure("the compiler", error);
        throw new ProgramError({
          message: "This site was built without the compiler, so it cannot run a sketch as source",
          hint: "Drop the sketch's Intel HEX here (in the Arduino IDE: Sketch, Export Compiled Binary). The site's owner can add the compiler by running `npm ci` and `tools/build` without SEGSCOPE_COMPILER=no.",
        });
      } finally {
        globalThis.fetch = fetchFromNetwork;
      }
    },
  };
}

// Exports one script. That runs it from end to end, which for a long one would freeze the page.
import factory from "segscope-wasm/studio.js";
import { instantiate, type StudioCore } from "../../web/src/core/module.ts";
import { messageOf } from "../../web/src/dom.ts";
import type { ExportJob, Exported } from "./downloads.ts";

async function exported({ script, format, wasm }: ExportJob): Promise<Exported> {
  const core = await instantiate<StudioCore>(factory, wasm);
  const text = core.exportScript(script, format);
  return text.startsWith("\0") ? { fault: text.slice(1) } : { file: new Blob([text]) };
}

addEventListener("message", ({ data }: MessageEvent<ExportJob>) => {
  exported(data).then(postMessage, (error: unknown) => postMessage({ fault: messageOf(error) }));
});

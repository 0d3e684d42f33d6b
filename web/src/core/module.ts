// Loads the WebAssembly modules. The types of their calls are generated from web/bindings by the build.
import type {
  AdviceCalls,
  CaptureCalls,
  DeviceCalls,
  Json,
  ProgramCalls,
  StudioCalls,
  ViewerCalls,
} from "segscope-wasm/boundary";

export type PlayerCore = ViewerCalls;
export type StudioCore = ViewerCalls & AdviceCalls & DeviceCalls & CaptureCalls & ProgramCalls & StudioCalls;

export const parse = <Value>(json: Json<Value>): Value => JSON.parse(json) as Value;

export type Factory = (settings: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}) => Promise<unknown>;

export async function fetchOk(url: URL | string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${String(url)} gave HTTP ${response.status}`);
  return response;
}

/** Compiles a module as it arrives. Browsers do that only for one media type, which many hosts get wrong. */
export async function compile(url: URL | string): Promise<WebAssembly.Module> {
  const response = await fetchOk(url);
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

export function instantiate<Core>(factory: Factory, module: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    factory({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then(done).catch(reject);
        return {};
      },
    }).then((core) => resolve(core as Core), reject);
  });
}

/** Shares one load among all callers, and tries again after a failure. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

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

export async function fetchBytes(url: URL | string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${String(url)} gave HTTP ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** From bytes, not a stream, since many static hosts give wasm the wrong media type. */
export function instantiate<Core>(
  factory: Factory,
  bytes: Promise<BufferSource>,
  inspect?: (instance: WebAssembly.Instance) => void,
): Promise<Core> {
  return new Promise((resolve, reject) => {
    factory({
      instantiateWasm(imports, done) {
        bytes
          .then((binary) => WebAssembly.instantiate(binary, imports))
          .then(({ instance }) => {
            inspect?.(instance);
            done(instance);
          })
          .catch(reject);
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

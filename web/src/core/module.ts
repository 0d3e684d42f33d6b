// The WebAssembly modules' internal interface, as web/bindings declares it. Strings named Json hold payloads.ts.

type Json = string;

export interface Handle {
  delete(): void;
}

export interface Stage extends Handle {
  load(source: string, chip: string, board: string, boardText: string): void;
  work(): boolean;
  advance(until: number): void;
  setKey(name: string, down: boolean): string;
  releaseKeys(): void;
  send(lines: string): string;
  seek(time: number): void;
  step(stride: string, forwards: boolean): boolean;
  scrub(share: number): void;
  focusSource(line: number, column: number): void;
  focusBit(bit: number): void;
  focusTime(time: number): void;
  focusNothing(): void;
  revealFocus(): void;
  flipFocusedBit(bit: number): string;
  flipSegment(bit: number): string;
  result(): Json;
  status(): Json;
  problems(): Json;
  board(): Json;
  ram(): Json;
  ramMap(): Json;
  focus(): Json;
  latestRead(): Json;
  frames(most: number): Json;
  notes(firstLine: number, lastLine: number): Json;
  scan(phase: number, width: number, dark: boolean): Json;
  waveform(width: number, dark: boolean): string;
  zoom(factor: number, x: number): void;
  pan(pixels: number): void;
  fit(): void;
  resetView(): void;
  fold(folding: boolean): void;
  show(start: number, end: number): void;
  timeAt(x: number): number;
  setCursor(second: boolean, time: number): string;
}

export interface PlayerCore {
  Stage: new () => Stage;
  decodeText(bytes: Uint8Array): string;
}

export interface RawDevice extends Handle {
  setPin(name: string, level: number): boolean;
  pin(name: string): number;
  advance(time: number): boolean;
  setKey(name: string, down: boolean): boolean;
  result(): Json;
  error(): string;
}

export interface RawCapture extends Handle {
  wanted(): number;
  feed(bytes: Uint8Array): void;
  progress(): number;
  benchFault(): string;
  outcome(): Json;
  summary(): string;
  script(): string;
  show(stage: Stage): void;
}

export interface StudioCore extends PlayerCore {
  Capture: new (size: number, chip: string, board: string, boardText: string, map: string) => RawCapture;
  Device: new (
    script: string | Uint8Array,
    chip: string,
    board: string,
    description: string,
    runFor: number,
    frames: boolean,
  ) => RawDevice;
  vocabulary(): Json;
  complete(stage: Stage, before: string): Json;
  setBench(source: string, chip: string, board: string): string;
  boardFileOf(source: string): string;
  withBoardFile(source: string, description: string): string;
  fileKind(head: Uint8Array, name: string): "script" | "board" | "capture";
  exportScript(source: string, format: string): string;
  exportPicture(stage: Stage, part: number): string;
}

export type Factory = (settings: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}) => Promise<unknown>;

export async function fetchBytes(url: URL | string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${String(url)} gave HTTP ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** From bytes, not a stream, since many static hosts give wasm the wrong media type. */
export function instantiate<Core>(factory: Factory, bytes: Promise<BufferSource>): Promise<Core> {
  return new Promise((resolve, reject) => {
    factory({
      instantiateWasm(imports, done) {
        bytes
          .then((binary) => WebAssembly.instantiate(binary, imports))
          .then(({ instance }) => done(instance))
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

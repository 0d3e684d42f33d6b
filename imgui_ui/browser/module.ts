// What page.cpp exports.

export interface Host {
  askForFile(): void;
  saveScript(script: string): void;
  copy(text: string): void;
}

export interface Page {
  resize(width: number, height: number, density: number): void;
  point(x: number, y: number, buttons: number): void;
  wheel(across: number, down: number): void;
  modifiers(control: boolean, shift: boolean, alt: boolean, meta: boolean): void;
  strike(key: string, typed: string): void;
  paste(text: string): void;
  frame(seconds: number): boolean;
  setDark(dark: boolean): void;
  openScript(name: string, text: string | Uint8Array): void;
  openCapture(name: string, size: number, chip: string, board: string, map: string): void;
  wantedOffset(): number;
  block(): Uint8Array;
  feed(size: number): void;
  status(): string;
  unsaved(): boolean;
  typing(): boolean;
  cursor(): string;
}

export interface Module {
  startGraphics(canvasSelector: string): boolean;
  isScript(name: string): boolean;
  maxScriptBytes: number;
  Page: new (host: Host, mac: boolean) => Page;
}

export async function loadModule(): Promise<Module> {
  const beside = (name: string): string => new URL(name, document.baseURI).href;
  const loader = (await import(/* @vite-ignore */ beside("workbench.js"))) as {
    default: (options: { locateFile: (name: string) => string }) => Promise<Module>;
  };
  return loader.default({ locateFile: beside });
}

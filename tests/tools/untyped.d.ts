// The parts that these tests use of two packages that ship no types.
declare module "@micropython/micropython-webassembly-pyscript" {
  interface MicroPython {
    registerJsModule(name: string, module: object): void;
    runPython(source: string): void;
  }
  export function loadMicroPython(options: { stdout: (line: string) => void }): Promise<MicroPython>;
}

declare module "wavedrom" {
  const wavedrom: {
    renderAny(index: number, source: unknown, skin: unknown): unknown;
    waveSkin: unknown;
    onml: { stringify(tree: unknown): string };
  };
  export default wavedrom;
}

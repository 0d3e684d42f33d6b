// The parts of WebAssembly's binary format that `pausable.ts` needs.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;

export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const value = this.bytes[this.at++];
    if (value === undefined) throw new Error("The WebAssembly module ends too soon");
    return value;
  }

  unsigned(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  signed(): number {
    const start = this.at;
    const value = this.unsigned();
    const range = 128 ** (this.at - start);
    return value >= range / 2 ? value - range : value;
  }

  /** A little-endian number of fixed size. */
  fixed(size: number): number {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  /** Integers are as long as they need to be, and floats have a fixed size. */
  skipConstant(type: number): void {
    if (type === F32 || type === F64) this.take(type === F32 ? 4 : 8);
    else this.unsigned();
  }

  take(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) throw new Error("The WebAssembly module ends too soon");
    return this.bytes.subarray(this.at, (this.at += count));
  }

  name(): string {
    return new TextDecoder().decode(this.take(this.unsigned()));
  }

  list<T>(item: () => T): T[] {
    return Array.from({ length: this.unsigned() }, item);
  }
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** For values that are not negative. */
export function signed(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...signed(value >>> 7)];
}

export function joined(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** For an index that a valid module keeps within its list. */
export function item<T>(list: readonly T[], index: number): T {
  const found = list.at(index);
  if (found === undefined) throw new Error("The WebAssembly module is not valid");
  return found;
}

export interface Signature {
  params: number[];
  results: number[];
}

export interface Body {
  /** The types of its parameters, and then of its locals. */
  locals: number[];
  /** Where its instructions lie in the code section. */
  start: number;
  end: number;
}

const Section = { custom: 0, type: 1, import: 2, function: 3, global: 6, code: 10 };

export class WasmModule {
  types: Signature[] = [];
  /** The names of the imported functions, which come first among `functions`. */
  imports: string[] = [];
  functions: Signature[] = [];
  globals: number[] = [];
  bodies: Body[] = [];
  code: Uint8Array = new Uint8Array();
  readonly custom = new Map<string, Uint8Array>();
  readonly #sections: { id: number; content: Uint8Array }[] = [];

  constructor(private readonly bytes: Uint8Array) {
    for (const file = new Reader(bytes, 8); !file.done;) {
      const id = file.byte();
      const content = file.take(file.unsigned());
      if (id !== Section.custom) this.#sections.push({ id, content });
      this.#read(id, new Reader(content));
    }
  }

  #read(id: number, section: Reader): void {
    const signature = () => item(this.types, section.unsigned());
    const valueTypes = () => section.list(() => section.byte());
    if (id === Section.custom) {
      this.custom.set(section.name(), section.bytes.subarray(section.at));
    } else if (id === Section.type) {
      this.types = section.list(() => (section.byte(), { params: valueTypes(), results: valueTypes() }));
      if (this.types.some(({ results }) => results.length > 1))
        throw new Error("A function or block with several results is not supported");
    } else if (id === Section.import) {
      this.imports = section.list(() => {
        section.name();
        const name = section.name();
        if (section.byte() !== 0) throw new Error(`The import ${name} is not a function`);
        this.functions.push(signature());
        return name;
      });
    } else if (id === Section.function) {
      this.functions = this.functions.concat(section.list(signature));
    } else if (id === Section.global) {
      this.globals = section.list(() => {
        const type = section.byte();
        // Its mutability, and then its first value: a constant's opcode, the constant, and `end`.
        section.take(2);
        section.skipConstant(type);
        section.byte();
        return type;
      });
    } else if (id === Section.code) {
      this.code = section.bytes;
      let index = this.imports.length;
      this.bodies = section.list(() => {
        const end = section.unsigned() + section.at;
        const declared = section.list(() => Array<number>(section.unsigned()).fill(section.byte()));
        const body = {
          locals: [item(this.functions, index++).params, ...declared].flat(),
          start: section.at,
          end,
        };
        section.at = end;
        return body;
      });
    }
  }

  /** The module with other function bodies, and without its custom sections. */
  withBodies(bodies: Uint8Array[]): Uint8Array<ArrayBuffer> {
    const code = joined([
      unsigned(bodies.length),
      ...bodies.flatMap((body) => [unsigned(body.length), body]),
    ]);
    const sections = this.#sections.flatMap(({ id, content }) => {
      const kept = id === Section.code ? code : content;
      return [[id], unsigned(kept.length), kept];
    });
    return joined([this.bytes.subarray(0, 8), ...sections]);
  }
}

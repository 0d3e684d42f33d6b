// Makes functions and classes of the table of calls in an embed's modules. See web/bindings/plain_calls.hpp.
import { instantiate, type Factory } from "./module.ts";

interface Exports {
  _set_argument(index: number, number: number, size: number): number;
  _call(index: number): number;
  _result_text(): number;
  _result_size(): number;
}

type Argument = number | boolean | string | Uint8Array;
type Call = (...all: Argument[]) => unknown;

export async function instantiatePlain<Core>(factory: Factory, bytes: Promise<BufferSource>): Promise<Core> {
  let memory: WebAssembly.Memory;
  const raw = await instantiate<Exports>(factory, bytes, ({ exports }) => {
    memory = Object.values(exports).find((each) => each instanceof WebAssembly.Memory) as WebAssembly.Memory;
  });
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = () => decoder.decode(new Uint8Array(memory.buffer, raw._result_text(), raw._result_size()));
  const pass = (value: Argument, index: number) => {
    const given = typeof value === "string" ? encoder.encode(value) : value;
    if (typeof given !== "object") return void raw._set_argument(index, Number(given), 0);
    // This may grow the memory, which replaces its buffer.
    const address = raw._set_argument(index, 0, given.length);
    new Uint8Array(memory.buffer).set(given, address);
  };

  const core: Record<string, unknown> = {};
  const classes: Record<string, Record<string, Call>> = {};
  for (const [index, entry] of text().split(";").slice(0, -1).entries()) {
    const [owner, name = "", gives] = entry.split(" ");
    (owner ? (classes[owner] ??= {}) : core)[name] = (...all: Argument[]) => {
      all.forEach(pass);
      const number = raw._call(index);
      return gives === "s" ? text() : gives === "b" ? number !== 0 : gives === "n" ? number : undefined;
    };
  }
  for (const [owner, { new: create, ...methods }] of Object.entries(classes)) {
    core[owner] = function (this: Record<string, Call>, ...first: Argument[]) {
      let address = create?.(...first) as number;
      for (const [name, method] of Object.entries(methods))
        this[name] = (...rest) => {
          if (address === 0) throw new Error(`This ${owner} was deleted`);
          const result = method(address, ...rest);
          if (name === "delete") address = 0;
          return result;
        };
    };
  }
  return core as Core;
}

// Hosts MicroPython's WebAssembly build without its JavaScript glue, which would give Python the whole of the page.
// It relies on the layout of that build's memory, so package.json names one exact version.
import type { Outside } from "../engine.ts";
import { WasmModule } from "../wasm/binary.ts";
import { Control, Word } from "../wasm/control.ts";
import { Fiber } from "../wasm/fiber.ts";
import { makePausable } from "../wasm/pausable.ts";
import { Errno, importsFor, writeVectors } from "../wasm/system_calls.ts";
import { fileSystem } from "./file_system.ts";
import { MAIN_GLOBALS, noteFrame, SourceLines } from "./source_lines.ts";

/** The C stack runs down from here, and the control words lie at its far end. Static variables lie above it. */
const STACK_TOP = 65536;
const STATICS_END = 256 << 10;
const CONTROL = new Control(16);
const PYTHON_STACK_WORDS = 2048;
const HEAP_BYTES = 1 << 20;
const MOST_MEMORY = 64 << 20;
/** The fuel that one bytecode burns. A pass of a loop in the interpreter's C burns 1. */
export const BYTECODE_FUEL = 32;
/** How many calls of the host pass between chances to collect garbage. A tank of fuel counts as several. */
const CALLS_PER_COLLECTION = 1024;
const CALLS_PER_TANK = 16;
/** The size of the buffer for `adopt`: the C stack, and then the paused locals. */
export const ROOTS_BYTES = 3 * STACK_TOP;

/** The kinds of value that cross the boundary, in each direction. A value is three words, of which this is the first. */
const FromPython = { exception: -1, float: 4 };
const ToPython = { integer: 3, float: 4, object: 7 };
const LONGJMP = Symbol("longjmp");
const INVOKERS = ["v", "vi", "vii", "viii", "viiii", "i", "ii", "iii", "iiii", "iiiii", "iiiiii"];

type Callee = (...args: number[]) => number;

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(top: number): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): number;
  mp_js_init(stackWords: number, heapBytes: number): void;
  proxy_c_init(): void;
  mp_js_register_js_module(name: number, value: number): void;
  mp_js_do_exec(source: number, length: number, result: number): void;
}

export async function prepareInterpreter(wasm: Uint8Array): Promise<WebAssembly.Module> {
  const module = new WasmModule(wasm);
  // The build has no names. Its largest function by far is the one that executes bytecode.
  const executor = module.bodies.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const pausable = makePausable(module, {
    control: CONTROL,
    clock: "mp_js_time_ms",
    pauses: (name) => /^(calln|invoke_.*|mp_js_time_ms|mp_js_ticks_ms)$/.test(name),
    extrasFor: (body) =>
      body === executor
        ? { clock: "mp_js_ticks_ms", loopFuel: BYTECODE_FUEL, atLoop: noteFrame(CONTROL) }
        : {},
  });
  return WebAssembly.compile(pausable);
}

/** Answers `_host(request, a, b)` in Python. It begins with `Interpreter.pausesFor`. */
export type Host = (request: number, a: number, b: number) => number;

export class Interpreter {
  readonly fiber = new Fiber(CONTROL);
  /** When the program's next timer is due. */
  alarm = Infinity;
  readonly #exports: Exports;
  readonly #lines = new SourceLines();
  readonly #callees: Callee[] = [];
  /** The C stack pointers of the `invoke` calls that a pause has left. */
  readonly #leftStacks: number[] = [];
  #heap: Int32Array = new Int32Array();
  /** A Python buffer that holds the paused C stack and locals, where the collector finds what they point to. */
  #roots = 0;
  /** The index in the heap of the interpreter's count of calls from outside. It collects garbage only as that leaves 0. */
  readonly #callDepthAt: number;
  #untilCollection = CALLS_PER_COLLECTION;
  #random = 1;
  readonly #result: number;
  readonly #nothing: () => void;
  #host: Host = () => 0;
  #hasChores = false;

  constructor(
    module: WebAssembly.Module,
    files: Map<string, Uint8Array>,
    console: Pick<Outside, "print">,
    host: Host,
  ) {
    const { fiber } = this;
    const imports = importsFor(module, {
      ...fileSystem(files, () => this.#exports.memory),
      ...Object.fromEntries(INVOKERS.map((signature) => [`invoke_${signature}`, this.#invoke])),
      fd_write: (file: number, vectors: number, count: number, written: number) =>
        file > 2 ? Errno.badFile : writeVectors(this.#exports.memory, vectors, count, written, console),
      calln: (_function: number, _method: number, _count: number, values: number, result: number) => {
        const answer = this.#host(
          this.#numberAt(values),
          this.#numberAt(values + 12),
          this.#numberAt(values + 24),
        );
        const isInteger = answer === (answer | 0);
        this.#heap[result >> 2] = isInteger ? ToPython.integer : ToPython.float;
        if (isInteger) this.#heap[(result >> 2) + 1] = answer;
        else new DataView(this.#heap.buffer).setFloat64(result + 4, answer, true);
      },
      // The first is called between bytecodes. The second is called anywhere, so no Python may run during its pauses.
      mp_js_ticks_ms: () => (this.pausesFor(0, CALLS_PER_TANK) ? 0 : Math.floor(fiber.now / 1e6)),
      mp_js_time_ms: () => (fiber.pausesFor(0) ? 0 : Math.floor(fiber.now / 1e6)),
      mp_js_random_u32: () => (this.#random = (Math.imul(this.#random, 1664525) + 1013904223) | 0),
      // Python's `js` module, and any other JavaScript object, has no attributes.
      has_attr: () => 0,
      lookup_attr: () => 0,
      emscripten_resize_heap: (size: number) => this.#grow(size >>> 0),
      _emscripten_throw_longjmp() {
        throw LONGJMP;
      },
      _abort_js() {
        throw new Error("MicroPython has aborted");
      },
    });
    const exports = (this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports);
    this.#watch();
    fiber.deadline = Infinity;
    exports.emscripten_stack_init();
    exports.__wasm_call_ctors();
    exports.mp_js_init(PYTHON_STACK_WORDS, HEAP_BYTES);
    exports.proxy_c_init();
    this.#result = exports.malloc(12);
    this.#nothing = this.code("");
    this.#heap.set([ToPython.object, 2], this.#result >> 2);
    exports.mp_js_register_js_module(this.#copyIn("_host"), this.#result);
    this.#callDepthAt = this.#findCallDepth();
    this.#host = host;
  }

  /** The line of the main file that is running. */
  get line(): number {
    return this.#lines.current(this.#heap, this.fiber.words);
  }

  textAt(address: number, length: number): string {
    return new TextDecoder().decode(new Uint8Array(this.#heap.buffer, address, length));
  }

  /** Returns a function that runs this source. It throws if the source raises an exception. */
  code(source: string): () => void {
    const address = this.#copyIn(source);
    const { length } = new TextEncoder().encode(source);
    return () => {
      this.#heap[this.#result >> 2] = 0;
      this.#exports.mp_js_do_exec(address, length, this.#result);
      const [kind, size = 0, text = 0] = this.#heap.subarray(this.#result >> 2);
      if (kind === FromPython.exception) throw new Error(this.textAt(text, size).split("\x04").at(-1));
    };
  }

  /** Takes the addresses of a Python buffer of `ROOTS_BYTES`, and of the main file's globals. */
  adopt(roots: number, mainGlobals: number): void {
    this.#roots = roots;
    this.fiber.words[Word.saved] = roots + STACK_TOP;
    this.fiber.words[MAIN_GLOBALS] = mainGlobals;
  }

  /** As the fiber's, for places where other Python may run. It also pauses when there are chores to do. */
  pausesFor(ns: number, calls = 1): boolean {
    const { fiber } = this;
    if (fiber.resuming || fiber.deadline === Infinity) return fiber.pausesFor(ns);
    const late = fiber.pausesFor(ns);
    this.#hasChores = (this.#untilCollection -= calls) <= 0 || fiber.now >= this.alarm;
    if (this.#hasChores && !late) fiber.pause();
    return late || this.#hasChores;
  }

  /** `onAlarm` is Python that must not wait. */
  runUntil(time: number, main: () => void, onAlarm: () => void): void {
    const { fiber } = this;
    fiber.deadline = time;
    while (fiber.step(main)) {
      if ((fiber.words[Word.saved] ?? 0) > this.#roots + ROOTS_BYTES)
        throw new RangeError("The stack is full");
      if (!this.#hasChores) continue;
      const ringing = fiber.now >= this.alarm;
      if (ringing) this.alarm = Infinity;
      this.#hasChores = false;
      this.#asOutermostCall(ringing ? onAlarm : this.#nothing);
    }
  }

  /** Runs Python during a pause, and lets the interpreter collect garbage first. */
  #asOutermostCall(code: () => void): void {
    const top = this.#exports.emscripten_stack_get_current();
    this.#heap.copyWithin((this.#roots + top) >> 2, top >> 2, STACK_TOP >> 2);
    const depth = this.#heap[this.#callDepthAt] ?? 0;
    this.#heap[this.#callDepthAt] = 0;
    this.fiber.aside(code);
    this.#heap[this.#callDepthAt] = depth;
    this.#untilCollection = CALLS_PER_COLLECTION;
  }

  /** Looks for the static variable that is 0, 1 and 2 at those depths. */
  #findCallDepth(): number {
    const copies: Int32Array[] = [];
    const callBack = this.code("__import__('_host')(0, 0, 0)");
    this.#host = () => {
      if (copies.push(this.#heap.slice(0, STATICS_END >> 2)) < 3) callBack();
      return 0;
    };
    this.#host(0, 0, 0);
    const found =
      copies[0]?.findIndex(
        (_, at) => at >= STACK_TOP >> 2 && copies.every((copy, depth) => copy[at] === depth),
      ) ?? -1;
    if (found < 0) throw new Error("This is not the build of MicroPython that Segscope was made for");
    return found;
  }

  #watch(): void {
    this.#heap = new Int32Array(this.#exports.memory.buffer);
    this.fiber.watch(this.#exports.memory);
  }

  #grow(size: number): boolean {
    if (size > MOST_MEMORY) return false;
    const { memory } = this.#exports;
    memory.grow(Math.ceil((size - memory.buffer.byteLength) / 65536));
    this.#watch();
    this.#untilCollection = 0;
    return true;
  }

  #copyIn(text: string): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = this.#exports.malloc(bytes.length);
    new Uint8Array(this.#heap.buffer).set(bytes, address);
    return address;
  }

  #numberAt(value: number): number {
    const isFloat = this.#heap[value >> 2] === FromPython.float;
    return isFloat
      ? new DataView(this.#heap.buffer).getFloat64(value + 4, true)
      : (this.#heap[(value >> 2) + 1] ?? 0);
  }

  /** Emscripten's `longjmp` is an exception, which each call from a function with a `setjmp` must catch here. */
  readonly #invoke = (index: number, a: number, b: number, c: number, d: number, e: number): number => {
    const exports = this.#exports;
    const { fiber } = this;
    const top = fiber.resuming ? (this.#leftStacks.pop() ?? 0) : exports.emscripten_stack_get_current();
    try {
      const result = (this.#callees[index] ??= exports.__indirect_function_table.get(index) as Callee)(
        a,
        b,
        c,
        d,
        e,
      );
      if (fiber.resuming) this.#leftStacks.push(top);
      return result;
    } catch (error) {
      if (error !== LONGJMP) throw error;
      exports._emscripten_stack_restore(top);
      exports.setThrew(1, 0);
      return 0;
    }
  };
}

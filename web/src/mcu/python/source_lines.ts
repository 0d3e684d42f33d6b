// Finds the line that MicroPython is on. This build has no `settrace`, so it is read from the interpreter's memory.
import { Word, type Control } from "../wasm/control.ts";
import { Op, VOID } from "../wasm/instructions.ts";

/** Byte offsets in `mp_code_state_t`, `mp_obj_fun_bc_t` and `mp_module_context_t`. */
const FRAME = { function: 0, instruction: 4 };
const FUNCTION = { context: 4, bytecode: 12 };
const CONTEXT = { globals: 4 };

/** The word that holds the address of the main file's globals. */
export const MAIN_GLOBALS = Word.spare;

/** Code for the interpreter's loop, whose first argument is the frame. It notes the frame if that is the main file's. */
export function noteFrame(control: Control): number[] {
  const frame = [Op.localGet, 0];
  const follow = [FRAME.function, FUNCTION.context, CONTEXT.globals].flatMap((offset) => [
    Op.i32Load,
    2,
    offset,
  ]);
  return [
    ...frame,
    ...follow,
    ...control.load(MAIN_GLOBALS),
    Op.i32Eq,
    Op.if,
    VOID,
    ...control.store(Word.where, frame),
    Op.end,
  ];
}

/** Reads the prelude of a function's bytecode, which has a table of steps in bytecode and in lines. */
function lineIn(bytes: Uint8Array, bytecode: number, instruction: number): number {
  let at = bytecode;
  const next = () => bytes[at++] ?? 0;
  let byte = next();
  let [positional, keywordOnly] = [byte & 3, 0];
  for (let index = 0; byte & 0x80; ++index) {
    byte = next();
    positional |= (byte & 4) << index;
    keywordOnly |= ((byte & 8) >> 3) << index;
  }
  let [infoSize, cellCount] = [0, 0];
  for (let index = 0, more = true; more; ++index) {
    byte = next();
    cellCount |= (byte & 1) << index;
    infoSize |= ((byte & 0x7e) >> 1) << (6 * index);
    more = byte >= 0x80;
  }
  const tableEnd = Math.min(at + infoSize, bytes.length);
  // The function's name and those of its arguments come first.
  for (let names = 1 + positional + keywordOnly; names > 0 && at < tableEnd;) if (next() < 0x80) --names;
  let line = 1;
  for (let left = instruction - tableEnd - cellCount; at < tableEnd;) {
    byte = next();
    left -= byte & (byte < 0x80 ? 0x1f : 0x0f);
    if (left < 0) break;
    line += byte < 0x80 ? byte >> 5 : ((byte << 4) & 0x700) | next();
  }
  return line;
}

export class SourceLines {
  /** By the address of an instruction. */
  readonly #known = new Map<number, number>();

  /** The line of the frame that was noted last, or 0 if that has ended. */
  current(heap: Int32Array, control: Int32Array): number {
    const frame = control[Word.where] ?? 0;
    const instruction = heap[(frame + FRAME.instruction) >> 2] ?? 0;
    const known = this.#known.get(instruction);
    if (known !== undefined) return known;
    const field = (address: number, offset: number) => heap[(address + offset) >> 2] ?? 0;
    const running = field(frame, FRAME.function);
    if (frame === 0 || field(field(running, FUNCTION.context), CONTEXT.globals) !== control[MAIN_GLOBALS])
      return 0;
    const line = lineIn(new Uint8Array(heap.buffer), field(running, FUNCTION.bytecode), instruction);
    if (this.#known.size < 100_000) this.#known.set(instruction, line);
    return line;
  }
}

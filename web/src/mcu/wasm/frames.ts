// The code that keeps a paused function's locals on the saved stack. A frame is the locals, and then the number of
// the segment that restores them.
import { F32, F64, I32, I64, item, unsigned } from "./binary.ts";
import { constant, Word, type Control } from "./control.ts";
import { Op } from "./instructions.ts";

const ACCESS = new Map([
  [I32, { load: 0x28, store: 0x36, size: 4, zero: [0x41, 0] }],
  [I64, { load: 0x29, store: 0x37, size: 8, zero: [0x42, 0] }],
  [F32, { load: 0x2a, store: 0x38, size: 4, zero: [0x43, 0, 0, 0, 0] }],
  [F64, { load: 0x2b, store: 0x39, size: 8, zero: [0x44, 0, 0, 0, 0, 0, 0, 0, 0] }],
]);

function accessOf(type: number) {
  const access = ACCESS.get(type);
  if (!access) throw new Error(`WebAssembly type 0x${type.toString(16)} is not supported`);
  return access;
}

export const get = (local: number): number[] => [Op.localGet, ...unsigned(local)];
export const set = (local: number): number[] => [Op.localSet, ...unsigned(local)];
export const zero = (type: number): number[] => accessOf(type).zero;

export class Frames {
  /** `types` are those of the function's locals, and `scratch` is a spare one. */
  constructor(
    private readonly control: Control,
    private readonly types: number[],
    private readonly scratch: number,
  ) {}

  save(locals: number[], segment: number): number[] {
    const { control, scratch } = this;
    const code = [...control.load(Word.saved), ...set(scratch)];
    let size = 0;
    for (const local of locals) {
      const access = accessOf(item(this.types, local));
      code.push(Op.localGet, ...unsigned(scratch), ...get(local), access.store, 0, ...unsigned(size));
      size += access.size;
    }
    code.push(...get(scratch), ...constant(segment), Op.i32Store, 0, ...unsigned(size));
    return code.concat(control.store(Word.saved, [...get(scratch), ...constant(size + 4), Op.i32Add]));
  }

  /** Leaves the segment of the top frame on the operand stack. */
  topSegment(): number[] {
    return [...this.control.load(Word.saved), ...constant(4), Op.i32Sub, Op.i32Load, 0, 0];
  }

  restore(locals: number[]): number[] {
    const { control, scratch } = this;
    const code: number[] = [];
    let size = 0;
    for (const local of locals) {
      const access = accessOf(item(this.types, local));
      code.push(...get(scratch), access.load, 0, ...unsigned(size), ...set(local));
      size += access.size;
    }
    const bottom = [
      ...control.load(Word.saved),
      ...constant(size + 4),
      Op.i32Sub,
      Op.localTee,
      ...unsigned(scratch),
    ];
    return control.store(Word.saved, bottom).concat(code);
  }
}

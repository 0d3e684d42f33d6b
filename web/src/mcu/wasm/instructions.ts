// Decodes the instructions that Clang emits for C and C++ without SIMD or exceptions.
import { F32, F64, I32, I64, item, Reader, type Body, type Signature, type WasmModule } from "./binary.ts";

/** The type of a block that has no result. */
export const VOID = 0x40;

export const Op = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i32Store: 0x36,
  i32Const: 0x41,
  i32Eqz: 0x45,
  i32Eq: 0x46,
  i32LtS: 0x48,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32ShrU: 0x76,
  prefixed: 0xfc,
} as const;

export interface Instruction {
  op: number;
  /** Its place in the code section. */
  start: number;
  end: number;
  /** A block's type, a branch's depth or a function's index. */
  operand: number;
  /** A `br_table`'s depths, the default last. */
  depths?: number[];
  pops: number;
  /** The type of its result. That of `select` is its operands', and is left out. */
  pushes?: number;
}

/** Runs of opcodes with no immediate: the last opcode of each run, how many values it takes, and its result. */
// prettier-ignore
const ARITHMETIC: [last: number, pops: number, pushes: number][] = [
  [0x45, 1, I32], [0x4f, 2, I32], [0x50, 1, I32], [0x66, 2, I32], [0x69, 1, I32], [0x78, 2, I32],
  [0x7b, 1, I64], [0x8a, 2, I64], [0x91, 1, F32], [0x98, 2, F32], [0x9f, 1, F64], [0xa6, 2, F64],
  [0xab, 1, I32], [0xb1, 1, I64], [0xb6, 1, F32], [0xbb, 1, F64], [0xbc, 1, I32], [0xbd, 1, I64],
  [0xbe, 1, F32], [0xbf, 1, F64], [0xc1, 1, I32], [0xc4, 1, I64],
];
const LOADED = [I32, I64, F32, F64, I32, I32, I32, I32, I64, I64, I64, I64, I64, I64];

type Effect = Partial<Omit<Instruction, "op" | "start" | "end">>;

const unknown = (op: number) => new Error(`WebAssembly opcode 0x${op.toString(16)} is not supported`);
const calling = ({ params, results }: Signature, more: number): Effect => ({
  pops: params.length + more,
  pushes: results[0],
});

function effectOfPrefixed(code: Reader): Effect {
  const op = code.unsigned();
  if (op <= 7) return { pops: 1, pushes: op < 4 ? I32 : I64 };
  if (op !== 10 && op !== 11) throw unknown(Op.prefixed);
  // memory.copy names two memories, and memory.fill one.
  code.take(12 - op);
  return { pops: 3 };
}

function effectOfMemory(op: number, code: Reader): Effect {
  code.unsigned();
  if (op >= 0x3f) return { pops: op - 0x3f, pushes: I32 };
  code.unsigned();
  return op < Op.i32Store ? { pops: 1, pushes: LOADED[op - Op.i32Load] } : { pops: 2 };
}

function effectOf(op: number, code: Reader, module: WasmModule, body: Body): Effect {
  switch (op) {
    case Op.unreachable:
    case Op.nop:
    case Op.else:
    case Op.end:
    case Op.return:
      return {};
    case Op.block:
    case Op.loop:
    case Op.if: {
      // Any other number is the index of a signature.
      const operand = code.unsigned();
      if (![VOID, I32, I64, F32, F64].includes(operand))
        throw new Error("A block with parameters is not supported");
      return { operand };
    }
    case Op.br:
    case Op.brIf:
      return { operand: code.unsigned() };
    case Op.brTable:
      return { depths: code.list(() => code.unsigned()).concat(code.unsigned()) };
    case Op.call: {
      const operand = code.unsigned();
      return { operand, ...calling(item(module.functions, operand), 0) };
    }
    case Op.callIndirect: {
      const signature = item(module.types, code.unsigned());
      code.unsigned();
      return calling(signature, 1);
    }
    case Op.drop:
      return { pops: 1 };
    case Op.select:
      return { pops: 3 };
    case Op.localGet:
    case Op.localTee: {
      const operand = code.unsigned();
      return { operand, pops: op === Op.localTee ? 1 : 0, pushes: item(body.locals, operand) };
    }
    case Op.globalGet:
      return { pushes: item(module.globals, code.unsigned()) };
    case Op.localSet:
    case Op.globalSet:
      return { operand: code.unsigned(), pops: 1 };
    case Op.prefixed:
      return effectOfPrefixed(code);
  }
  if (op < Op.i32Load) throw unknown(op);
  if (op < Op.i32Const) return effectOfMemory(op, code);
  if (op < Op.i32Eqz) {
    const type = I32 - (op - Op.i32Const);
    code.skipConstant(type);
    return { pushes: type };
  }
  const run = ARITHMETIC.find(([last]) => op <= last);
  if (!run) throw unknown(op);
  return { pops: run[1], pushes: run[2] };
}

/** `memory.copy` or `memory.fill`, whose last operand is a length. */
export const isBulk = ({ op, pops }: Instruction): boolean => op === Op.prefixed && pops === 3;

export function instructionsOf(module: WasmModule, body: Body): Instruction[] {
  const all: Instruction[] = [];
  for (const code = new Reader(module.code, body.start); code.at < body.end;) {
    const start = code.at;
    const op = code.byte();
    const { operand = 0, depths, pops = 0, pushes } = effectOf(op, code, module, body);
    all.push({ op, start, end: code.at, operand, depths, pops, pushes });
  }
  return all;
}

// Rewrites one function so that it can stop at a call and later go on from there.
//
// Its blocks become one flat row of numbered segments behind a jump table:
//
//     if (switching) restore the locals
//     block $save  loop $dispatch  block … block  br_table $segment
//     end  segment 0  end  segment 1 …
//     end  save the locals, and return
//
// A branch forwards leaves blocks, and a branch back goes through the table. Each call that may pause begins a
// segment, so that the function comes back to it and calls it again. Operands that outlive a segment are kept in locals.
import { item, joined, unsigned, type Body, type Signature, type WasmModule } from "./binary.ts";
import { constant, Word, type Control } from "./control.ts";
import { F32, F64, I32, I64, Op, VOID, type Instruction } from "./instructions.ts";

export interface Additions {
  control: Control;
  /** The index of the import that is called when the fuel runs out. */
  clock: number;
  /** The fuel that a call of this function burns, and a pass of one of its loops. */
  callFuel: number;
  loopFuel: number;
  /** Code for the start of each pass of a loop. */
  atLoop: number[];
  /** Code to put before an instruction. It must leave the operands as they are. */
  before(instruction: Instruction): number[];
  mayPause(instruction: Instruction): boolean;
}

/** The start of a segment, whose number is known once the code has reached it. */
interface Label {
  segment?: number;
}

/** A branch's depth, which is only known at the end. `nesting` counts blocks opened inside the segment. */
interface Depth {
  to: Label | "dispatch" | "save";
  from: number;
  nesting: number;
}

interface Block {
  op: number;
  result: number;
  /** How many operands lie below it. */
  height: number;
  target: Label;
  /** Where an `if` goes when its condition is false, until its `else`. */
  otherwise?: Label;
}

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

const get = (local: number) => [Op.localGet, ...unsigned(local)];
const set = (local: number) => [Op.localSet, ...unsigned(local)];

export function declared(locals: number[], signature: Signature): number[] {
  const own = locals.slice(signature.params.length);
  return [...unsigned(own.length), ...own.flatMap((type) => [1, type])];
}

export class Flattener {
  readonly #code: (number | Depth)[] = [];
  readonly #locals: number[];
  /** The local that holds the segment to go to. */
  readonly #next: number;
  /** The locals that hold operands, by height and type. */
  readonly #slots = new Map<number, number>();
  readonly #blocks: Block[] = [];
  /** The types of the operands. The lowest `#stored` are in their slots, and the rest on the stack. */
  readonly #operands: number[] = [];
  #stored = 0;
  #segment = 0;
  /** Above 0 in code that cannot be reached: 1 more than the blocks opened since. */
  #dead = 0;

  constructor(
    private readonly module: WasmModule,
    private readonly signature: Signature,
    body: Body,
    private readonly additions: Additions,
  ) {
    this.#locals = [...body.locals];
    this.#next = this.#locals.push(I32) - 1;
  }

  rewrite(instructions: Instruction[]): Uint8Array {
    this.#open(Op.block, this.signature.results[0] ?? VOID);
    if (this.additions.callFuel > 0) this.#burn(this.additions.callFuel);
    for (const instruction of instructions) this.#take(instruction);
    this.#bring(this.signature.results.length);
    this.#emit([Op.return]);
    return this.#assemble();
  }

  #emit(code: Iterable<number | Depth>): void {
    for (const part of code) this.#code.push(part);
  }

  #depth(to: Depth["to"], nesting = 0): Depth {
    return { to, from: this.#segment, nesting };
  }

  #slot(height: number, type: number): number {
    const key = height * 256 + type;
    const slot = this.#slots.get(key) ?? this.#locals.push(type) - 1;
    this.#slots.set(key, slot);
    return slot;
  }

  /** Moves every operand from the stack to its slot. */
  #store(): void {
    for (let height = this.#operands.length - 1; height >= this.#stored; --height) {
      this.#emit(set(this.#slot(height, item(this.#operands, height))));
    }
    this.#stored = this.#operands.length;
  }

  /** Has the top `count` operands on the stack, and takes them off the list. */
  #bring(count: number): number[] {
    const lowest = this.#operands.length - count;
    if (this.#stored > lowest) {
      this.#store();
      this.#operands
        .slice(lowest)
        .forEach((type, index) => this.#emit(get(this.#slot(lowest + index, type))));
      this.#stored = lowest;
    }
    return this.#operands.splice(lowest);
  }

  /** Leaves only a branch's condition on the stack. */
  #bringAlone(): void {
    if (this.#stored < this.#operands.length - 1) this.#store();
    this.#bring(1);
  }

  #place(label: Label): void {
    this.#store();
    this.#emit([Op.end]);
    label.segment = ++this.#segment;
  }

  #open(op: number, result: number): Block {
    if (result !== VOID) accessOf(result);
    const block = { op, result, height: this.#operands.length, target: {} };
    this.#blocks.push(block);
    return block;
  }

  #carries(block: Block): boolean {
    return block.op !== Op.loop && block.result !== VOID;
  }

  /** Needs the operands in their slots. */
  #jump(block: Block, nesting: number): void {
    if (this.#carries(block)) {
      this.#emit(get(this.#slot(this.#operands.length - 1, block.result)));
      this.#emit(set(this.#slot(block.height, block.result)));
    }
    const back = block.target.segment;
    if (back !== undefined) this.#emit([...constant(back), ...set(this.#next)]);
    this.#emit([Op.br, this.#depth(back === undefined ? block.target : "dispatch", nesting)]);
  }

  #markSegment(): void {
    this.#emit([...constant(this.#segment), ...set(this.#next)]);
  }

  #saveIfSwitching(nesting: number): void {
    this.#emit([...this.additions.control.load(Word.switching), Op.brIf, this.#depth("save", nesting)]);
  }

  /** Must begin a segment. */
  #burn(fuel: number): void {
    const { control, clock } = this.additions;
    this.#emit(control.store(Word.fuel, [...control.load(Word.fuel), ...constant(fuel), Op.i32Sub]));
    this.#emit([...control.load(Word.fuel), ...constant(0), Op.i32LtS, Op.if, VOID]);
    this.#markSegment();
    this.#emit([Op.call, ...unsigned(clock), Op.drop]);
    this.#saveIfSwitching(1);
    this.#emit([Op.end]);
  }

  /** Ends a block's code, or the first arm of an `if`, with its operands as a branch to its end leaves them. */
  #closeArm(block: Block): void {
    if (this.#dead === 0) return this.#store();
    this.#operands.length = block.height;
    if (block.result !== VOID) this.#operands.push(block.result);
    this.#stored = this.#operands.length;
    this.#dead = 0;
  }

  #branchByTable(depths: number[]): void {
    this.#store();
    const distinct = [...new Set(depths)];
    const exits = new Map(distinct.map((depth, index) => [depth, index]));
    this.#emit(distinct.flatMap(() => [Op.block, VOID]));
    this.#bring(1);
    this.#emit([Op.brTable, ...unsigned(depths.length - 1)]);
    this.#emit(depths.flatMap((depth) => unsigned(exits.get(depth) ?? 0)));
    distinct.forEach((depth, index) => {
      this.#emit([Op.end]);
      this.#jump(item(this.#blocks, -1 - depth), distinct.length - 1 - index);
    });
    this.#dead = 1;
  }

  #branchIf(block: Block): void {
    this.#bringAlone();
    if (block.op !== Op.loop && !this.#carries(block))
      return this.#emit([Op.brIf, this.#depth(block.target)]);
    this.#emit([Op.if, VOID]);
    this.#jump(block, 1);
    this.#emit([Op.end]);
  }

  #copy(instruction: Instruction): void {
    const { op, start, end, pops, pushes } = instruction;
    const pauses = this.additions.mayPause(instruction);
    if (pauses) {
      this.#place({});
      this.#markSegment();
    }
    const [first] = this.#bring(pops);
    this.#emit(this.module.code.subarray(start, end));
    const result = op === Op.select ? first : pushes;
    if (result !== undefined) this.#operands.push(result);
    if (pauses) this.#saveIfSwitching(0);
    if (op === Op.unreachable) this.#dead = 1;
  }

  /** Whether this instruction cannot be reached, and does not end the code that cannot. */
  #skips(op: number): boolean {
    if (this.#dead === 0 || (this.#dead === 1 && (op === Op.end || op === Op.else))) return false;
    if (op === Op.block || op === Op.loop || op === Op.if) ++this.#dead;
    if (op === Op.end) --this.#dead;
    return true;
  }

  #take(instruction: Instruction): void {
    const { op, operand } = instruction;
    if (this.#skips(op)) return;
    if (this.#dead === 0) this.#emit(this.additions.before(instruction));
    switch (op) {
      case Op.block:
        this.#store();
        this.#open(op, operand);
        break;
      case Op.loop:
        this.#place(this.#open(op, operand).target);
        this.#emit(this.additions.atLoop);
        this.#burn(this.additions.loopFuel);
        break;
      case Op.if: {
        this.#bringAlone();
        const otherwise = (this.#open(op, operand).otherwise = {});
        this.#emit([Op.i32Eqz, Op.brIf, this.#depth(otherwise)]);
        break;
      }
      case Op.else: {
        const block = item(this.#blocks, -1);
        this.#closeArm(block);
        this.#emit([Op.br, this.#depth(block.target)]);
        this.#stored = this.#operands.length = block.height;
        this.#place(block.otherwise ?? {});
        block.otherwise = undefined;
        break;
      }
      case Op.end: {
        const block = item(this.#blocks.splice(-1), 0);
        this.#closeArm(block);
        if (block.op !== Op.loop) this.#place(block.target);
        if (block.otherwise) block.otherwise.segment = this.#segment;
        break;
      }
      case Op.br:
        this.#store();
        this.#jump(item(this.#blocks, -1 - operand), 0);
        this.#dead = 1;
        break;
      case Op.brIf:
        this.#branchIf(item(this.#blocks, -1 - operand));
        break;
      case Op.brTable:
        this.#branchByTable(instruction.depths ?? []);
        break;
      case Op.return:
        this.#bring(this.signature.results.length);
        this.#emit([Op.return]);
        this.#dead = 1;
        break;
      default:
        this.#copy(instruction);
    }
  }

  /** The code that pushes the locals on the saved stack, and the code that pops them. */
  #saveAndRestore(): [save: number[], restore: number[]] {
    const { control } = this.additions;
    const top = control.load(Word.saved);
    const save: number[] = [];
    const restore: number[] = [];
    let size = 0;
    this.#locals.forEach((type, local) => {
      const access = accessOf(type);
      save.push(...top, ...get(local), access.store, 0, ...unsigned(size));
      restore.push(...top, access.load, 0, ...unsigned(size), ...set(local));
      size += access.size;
    });
    const moved = (op: number) => control.store(Word.saved, [...top, ...constant(size), op]);
    return [save.concat(moved(Op.i32Add)), moved(Op.i32Sub).concat(restore)];
  }

  #assemble(): Uint8Array {
    const count = this.#segment + 1;
    const segments = Array.from({ length: count }, (_, segment) => segment);
    const code: number[] = [];
    for (const part of this.#code) {
      if (typeof part === "number") {
        code.push(part);
      } else {
        const to = part.to === "dispatch" ? count : part.to === "save" ? count + 1 : (part.to.segment ?? 0);
        code.push(...unsigned(to - part.from - 1 + part.nesting));
      }
    }
    const [save, restore] = this.#saveAndRestore();
    return joined([
      declared(this.#locals, this.signature),
      [...this.additions.control.load(Word.switching), Op.if, VOID],
      restore,
      [Op.end, Op.block, VOID, Op.loop, VOID],
      segments.flatMap(() => [Op.block, VOID]),
      [...get(this.#next), Op.brTable, ...unsigned(count - 1)],
      segments.flatMap(unsigned),
      [Op.end],
      code,
      [Op.end, Op.end],
      save,
      this.signature.results.flatMap((type) => accessOf(type).zero),
      [Op.end],
    ]);
  }
}

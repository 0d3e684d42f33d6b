// Rewrites one function so that it can stop at a call and later go on from there.
//
// Its blocks become one flat row of numbered segments behind a jump table:
//
//     if (switching) $next = the segment in the saved frame
//     loop $dispatch  block … block  br_table $next
//     end  segment 0  end  segment 1 …
//
// A branch forwards leaves blocks, and a branch back goes through the table. A call that may pause begins a segment,
// and the segment before that only restores the locals, so that the function comes back and makes the call again.
// Operands that outlive a segment are kept in locals. Only live locals are saved: to keep them all alive would make
// the browser's code for a large function slow, and its stack frame huge.
import { I32, item, joined, unsigned, type Body, type Signature, type WasmModule } from "./binary.ts";
import { constant, Word, type Control } from "./control.ts";
import { Frames, get, set, zero } from "./frames.ts";
import { isBulk, Op, VOID, type Instruction } from "./instructions.ts";
import { liveLocals, localsIn, type Label, type Step } from "./liveness.ts";

export interface Additions {
  control: Control;
  /** The index of the import that is called when the fuel runs out. */
  clock: number;
  /** The fuel that a call of this function burns, and a pass of one of its loops. */
  callFuel: number;
  loopFuel: number;
  /** Code for the start of each pass of a loop. Of the locals, it may read the first. */
  atLoop: number[];
  /** Code to put before an instruction. It must leave the operands as they are. */
  before(instruction: Instruction): number[];
  mayPause(instruction: Instruction): boolean;
}

/** Code that can be written only once every segment, and what is live in it, is known. */
type Later = (liveAt: bigint[]) => number[];

interface Block {
  op: number;
  result: number;
  /** How many operands lie below it. */
  height: number;
  target: Label;
  /** Where an `if` goes when its condition is false, until its `else`. */
  otherwise?: Label;
}

export function declared(locals: number[], signature: Signature): number[] {
  const own = locals.slice(signature.params.length);
  return [...unsigned(own.length), ...own.flatMap((type) => [1, type])];
}

export class Flattener {
  readonly #code: (number | Later)[] = [];
  readonly #steps: Step[] = [{ kind: "segment", segment: 0 }];
  readonly #locals: number[];
  /** The local that holds the segment to go to. */
  readonly #next: number;
  readonly #frames: Frames;
  /** The locals that hold operands, by height and type. */
  readonly #slots = new Map<number, number>();
  readonly #blocks: Block[] = [];
  /** The types of the operands. The lowest `#stored` are in their slots, and the rest on the stack. */
  readonly #operands: number[] = [];
  /** The segments that the jump table leads to: those that restore, and those that begin a loop. */
  readonly #restoring = new Set<number>();
  readonly #loops = new Set<number>();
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
    this.#frames = new Frames(additions.control, this.#locals, this.#next);
  }

  rewrite(instructions: Instruction[]): Uint8Array {
    this.#open(Op.block, this.signature.results[0] ?? VOID);
    if (this.additions.callFuel > 0) {
      this.#placeResumable({});
      this.#burn(this.additions.callFuel);
    }
    for (const instruction of instructions) this.#take(instruction);
    this.#return();
    return this.#assemble();
  }

  #emit(code: Iterable<number | Later>): void {
    for (const part of code) this.#code.push(part);
  }

  #read(local: number): void {
    this.#steps.push({ kind: "read", local });
    this.#emit(get(local));
  }

  #leave(): void {
    this.#steps.push({ kind: "leave" });
    this.#dead = 1;
  }

  #return(): void {
    this.#bring(this.signature.results.length);
    this.#emit([Op.return]);
    this.#leave();
  }

  /** `nesting` counts the blocks that were opened inside this segment. */
  #branchForwards(op: number, to: Label, nesting = 0): void {
    const from = this.#segment;
    this.#steps.push({ kind: "branch", to });
    this.#emit([op, () => unsigned((to.segment ?? 0) - from - 1 + nesting)]);
  }

  #branchBack(segment: number, nesting: number): void {
    const from = this.#segment;
    this.#steps.push({ kind: "branch", to: { segment } });
    // The jump table also leads to the start and to every other loop, so the browser's compiler would keep their
    // locals alive all through this loop. Setting them to zero tells it that they are dead.
    const forget: Later = (liveAt) => {
      const inAnyLoop = [0, ...this.#loops].reduce((all, loop) => all | item(liveAt, loop), 0n);
      return localsIn(inAnyLoop & ~item(liveAt, segment)).flatMap((local) => [
        ...zero(item(this.#locals, local)),
        ...set(local),
      ]);
    };
    this.#emit([
      forget,
      ...constant(segment),
      ...set(this.#next),
      Op.br,
      () => unsigned(this.#segment - from + nesting),
    ]);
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
      const local = this.#slot(height, item(this.#operands, height));
      this.#steps.push({ kind: "write", local });
      this.#emit(set(local));
    }
    this.#stored = this.#operands.length;
  }

  /** Has the top `count` operands on the stack, and takes them off the list. */
  #bring(count: number): number[] {
    const lowest = this.#operands.length - count;
    if (this.#stored > lowest) {
      this.#store();
      this.#operands.slice(lowest).forEach((type, index) => this.#read(this.#slot(lowest + index, type)));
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
    this.#steps.push({ kind: "segment", segment: this.#segment });
  }

  /** Begins a segment that may pause, after one that restores its locals. */
  #placeResumable(label: Label): void {
    this.#store();
    this.#branchForwards(Op.br, label);
    this.#place({});
    this.#restoring.add(this.#segment);
    const resumed = this.#segment + 1;
    this.#emit([(liveAt) => this.#frames.restore(localsIn(item(liveAt, resumed)))]);
    this.#place(label);
  }

  /** Follows the call at the start of a resumable segment. */
  #saveIfSwitching(): void {
    const segment = this.#segment;
    const save: Later = (liveAt) => this.#frames.save(localsIn(item(liveAt, segment)), segment - 1);
    this.#emit([...this.additions.control.load(Word.switching), Op.if, VOID, save]);
    this.#emit([...this.signature.results.flatMap(zero), Op.return, Op.end]);
  }

  #open(op: number, result: number): Block {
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
      this.#read(this.#slot(this.#operands.length - 1, block.result));
      // This is no `write` step, since the jump may be on a condition.
      this.#emit(set(this.#slot(block.height, block.result)));
    }
    if (block.target.segment === undefined) this.#branchForwards(Op.br, block.target, nesting);
    else this.#branchBack(block.target.segment, nesting);
  }

  /** Must begin a resumable segment. */
  #burn(fuel: number): void {
    const { control, clock } = this.additions;
    this.#emit(control.store(Word.fuel, [...control.load(Word.fuel), ...constant(fuel), Op.i32Sub]));
    this.#emit([...control.load(Word.fuel), ...constant(0), Op.i32LtS, Op.if, VOID]);
    this.#emit([Op.call, ...unsigned(clock), Op.drop]);
    this.#saveIfSwitching();
    this.#emit([Op.end]);
  }

  /** A copy or a fill is one instruction however long it is, so it burns a unit for each four bytes. */
  #burnForLength(): void {
    const { control } = this.additions;
    const burnt = [...control.load(Word.fuel), ...get(this.#next), ...constant(2), Op.i32ShrU, Op.i32Sub];
    this.#emit([Op.localTee, ...unsigned(this.#next), ...control.store(Word.fuel, burnt)]);
  }

  #beginLoop(result: number): void {
    const { atLoop, loopFuel } = this.additions;
    this.#placeResumable(this.#open(Op.loop, result).target);
    this.#loops.add(this.#segment);
    if (atLoop.length > 0) this.#steps.push({ kind: "read", local: 0 });
    this.#emit(atLoop);
    this.#burn(loopFuel);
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
    this.#leave();
  }

  #branchIf(block: Block): void {
    this.#bringAlone();
    if (block.op !== Op.loop && !this.#carries(block)) return this.#branchForwards(Op.brIf, block.target);
    this.#emit([Op.if, VOID]);
    this.#jump(block, 1);
    this.#emit([Op.end]);
  }

  #copy(instruction: Instruction): void {
    const { op, operand, start, end, pops, pushes } = instruction;
    const pauses = this.additions.mayPause(instruction);
    if (pauses) this.#placeResumable({});
    const [first] = this.#bring(pops);
    if (op >= Op.localGet && op <= Op.localTee)
      this.#steps.push({ kind: op === Op.localGet ? "read" : "write", local: operand });
    if (isBulk(instruction)) this.#burnForLength();
    this.#emit(this.module.code.subarray(start, end));
    const result = op === Op.select ? first : pushes;
    if (result !== undefined) this.#operands.push(result);
    if (pauses) this.#saveIfSwitching();
    if (op === Op.unreachable) this.#leave();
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
        this.#beginLoop(operand);
        break;
      case Op.if:
        this.#bringAlone();
        this.#emit([Op.i32Eqz]);
        this.#branchForwards(Op.brIf, (this.#open(op, operand).otherwise = {}));
        break;
      case Op.else: {
        const block = item(this.#blocks, -1);
        this.#closeArm(block);
        this.#branchForwards(Op.br, block.target);
        this.#steps.push({ kind: "leave" });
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
        this.#leave();
        break;
      case Op.brIf:
        this.#branchIf(item(this.#blocks, -1 - operand));
        break;
      case Op.brTable:
        this.#branchByTable(instruction.depths ?? []);
        break;
      case Op.return:
        this.#return();
        break;
      default:
        this.#copy(instruction);
    }
  }

  #assemble(): Uint8Array {
    const segments = Array.from({ length: this.#segment + 1 }, (_, segment) => segment);
    const liveAt = liveLocals(this.#steps, segments.length);
    const code: number[] = [];
    for (const part of this.#code) {
      if (typeof part === "number") code.push(part);
      else for (const byte of part(liveAt)) code.push(byte);
    }
    const entries = segments.map((segment) =>
      this.#restoring.has(segment) || this.#loops.has(segment) ? segment : 0,
    );
    return joined([
      declared(this.#locals, this.signature),
      [
        ...this.additions.control.load(Word.switching),
        Op.if,
        VOID,
        ...this.#frames.topSegment(),
        ...set(this.#next),
        Op.end,
      ],
      [Op.loop, VOID],
      segments.flatMap(() => [Op.block, VOID]),
      [...get(this.#next), Op.brTable, ...unsigned(segments.length - 1)],
      entries.flatMap(unsigned),
      [Op.end],
      code,
      [Op.end, Op.unreachable, Op.end],
    ]);
  }
}

// Rewrites a WebAssembly module so that its loops take simulated time, and so that it can pause anywhere.
//
// A worker only hears of a key press when its program pauses, and a static host cannot share memory with it.
// JSPI is not in Node or in every browser. Binaryen's Asyncify pauses as this does, but counts no loops, keeps no
// source lines, and would add megabytes and its own running time to each compile.
import { item, joined, type Body, type WasmModule } from "./binary.ts";
import type { Control } from "./control.ts";
import { declared, Flattener, type Additions } from "./flatten.ts";
import { instructionsOf, isBulk, Op, type Instruction } from "./instructions.ts";

export interface Extras extends Partial<Pick<Additions, "callFuel" | "loopFuel" | "atLoop" | "before">> {
  /** In place of the plan's. */
  clock?: string;
}

export interface Plan {
  control: Control;
  /** The import that is called when the fuel runs out. It takes nothing, returns a number and may pause. */
  clock: string;
  /** Whether an import may pause. */
  pauses(name: string): boolean;
  /** What to add to one function. By default a pass of a loop burns 1, and nothing else is added. */
  extrasFor(body: Body): Extras;
}

/** The functions that may pause by themselves, and then all that call them. */
function withCallers(pausing: Set<number>, callers: Map<number, number[]>): Set<number> {
  for (const index of pausing) callers.get(index)?.forEach((caller) => pausing.add(caller));
  return pausing;
}

export function makePausable(module: WasmModule, plan: Plan): Uint8Array<ArrayBuffer> {
  const functions = module.bodies.map((body, index) => ({
    index: module.imports.length + index,
    body,
    instructions: instructionsOf(module, body),
    extras: { callFuel: 0, loopFuel: 1, atLoop: [], before: () => [], ...plan.extrasFor(body) },
  }));

  const pausing = new Set(module.imports.flatMap((name, index) => (plan.pauses(name) ? [index] : [])));
  const callers = new Map<number, number[]>();
  for (const { index, instructions, extras } of functions) {
    if (extras.callFuel > 0) pausing.add(index);
    for (const { op, operand } of instructions) {
      if (op === Op.loop || op === Op.callIndirect) pausing.add(index);
      if (op === Op.call && !callers.get(operand)?.push(index)) callers.set(operand, [index]);
    }
  }
  withCallers(pausing, callers);
  const mayPause = ({ op, operand }: Instruction) =>
    op === Op.callIndirect || (op === Op.call && pausing.has(operand));

  const bodies = functions.map(({ index, body, instructions, extras }) => {
    const signature = item(module.functions, index);
    if (!pausing.has(index) && !instructions.some(isBulk)) {
      const code = instructions.flatMap((one) => [
        extras.before(one),
        module.code.subarray(one.start, one.end),
      ]);
      return joined([declared(body.locals, signature), ...code]);
    }
    const clockName = extras.clock ?? plan.clock;
    const clock = module.imports.indexOf(clockName);
    if (clock < 0) throw new Error(`The module does not import ${clockName}`);
    const additions = { ...extras, control: plan.control, clock, mayPause };
    return new Flattener(module, signature, body, additions).rewrite(instructions);
  });
  return module.withBodies(bodies);
}

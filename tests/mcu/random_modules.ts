// Seeded random WebAssembly programs, as text, for the rewriter's tests. They never trap, and always end.
type Type = "i32" | "i64" | "f32" | "f64";
const TYPES: Type[] = ["i32", "i64", "f32", "f64"];
const FUNCTIONS = 3;

const each = (types: string, names: string) =>
  types.split(" ").flatMap((type) => names.split(" ").map((name) => `${type}.${name}`));
const BINARY = [...each("i32 i64", "add sub mul xor shl rotr"), ...each("f32 f64", "add sub min max")];
const UNARY = [...each("i32 i64", "clz popcnt extend8_s extend16_s"), ...each("f32 f64", "abs neg floor")];
const COMPARISONS = [...each("i32 i64", "eq lt_s ge_u"), ...each("f32 f64", "eq lt ge")];
const CONVERSIONS = [
  ...each("i32 i64", "trunc_sat_f32_s trunc_sat_f64_u"),
  ...each("f32 f64", "convert_i32_s convert_i64_u"),
  ..."i32.wrap_i64 i64.extend_i32_s f32.demote_f64 f64.promote_f32".split(" "),
];
const TO_I32 = { i32: "", i64: "(i32.wrap_i64)", f32: "(i32.trunc_sat_f32_s)", f64: "(i32.trunc_sat_f64_s)" };

/** The fields of a module whose `main` calls `note` with what it computes, and `wait` at odd places. */
export function randomProgram(seed: number): string {
  const below = (limit: number) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const pick = <Item>(items: Item[]) => items[below(items.length)] as Item;
  const giving = (type: Type, names: string[]) => pick(names.filter((name) => name.startsWith(type)));
  let current = 0;

  /** `labels` has the result of each enclosing block, the innermost first; none for a loop. */
  function value(type: Type, depth: number, labels: (Type | undefined)[]): string {
    const local = `$${type}_${below(3)}`;
    if (depth === 0) return pick([`(local.get ${local})`, `(${type}.const ${below(400) - 200})`]);
    const inner = (wanted = type, ...opened: (Type | undefined)[]) =>
      value(wanted, depth - 1, [...opened, ...labels]);
    const condition = (...opened: Type[]) => `(i32.and ${inner("i32", ...opened)} (i32.const 1))`;
    const other = pick(TYPES);
    const address = `(i32.const ${8 * TYPES.indexOf(type)})`;
    const exits = [type, ...labels].flatMap((label, index) => (label === type ? [index] : []));
    const callee = current + 1 + below(FUNCTIONS);
    const call = (how: string, index = "") =>
      callee < FUNCTIONS
        ? `(block (result ${type}) (call $note (${how} ${inner("i32", type)} ${index})) ${inner(type, type)})`
        : inner();
    const block = (code: string) => `(block (result ${type}) ${code})`;
    const conversion = giving(type, CONVERSIONS);
    const comparison = giving(other, COMPARISONS);
    return pick([
      () => `(${giving(type, BINARY)} ${inner()} ${inner()})`,
      () => `(${giving(type, BINARY)} ${inner()} ${inner()})`,
      () => `(${giving(type, UNARY)} ${inner()})`,
      () => `(${conversion} ${inner(/_([if]\d\d)/.exec(conversion)?.[1] as Type)})`,
      () => `(select ${inner()} ${inner()} (${comparison} ${inner(other)} ${inner(other)}))`,
      () => `(local.tee ${local} ${inner()})`,
      () => `(call $wait_${type} ${inner()})`,
      () => block(`(${type}.store ${address} ${inner(type, type)}) (${type}.load ${address})`),
      () => block(`(global.set $${other} ${inner(other, type)}) (global.get $${type})`),
      () => block(`(memory.copy (i32.const 40) (i32.const 0) ${condition(type)}) ${inner(type, type)}`),
      () => `(if (result ${type}) ${condition()} (then ${inner(type, type)}) (else ${inner(type, type)}))`,
      () =>
        block(
          `(if ${condition(type)} (then (local.set ${local} ${inner(type, undefined, type)}))) (local.get ${local})`,
        ),
      () =>
        block(`(drop (br_if ${pick(exits)} ${inner(type, type)} ${condition(type)})) ${inner(type, type)}`),
      // What follows a branch is never reached, and leaves operands behind.
      () =>
        block(`${inner(other, type)} (br ${pick(exits)} ${inner(type, type)}) (drop) ${inner(type, type)}`),
      () =>
        block(
          `(br_table ${pick(exits)} ${pick(exits)} ${pick(exits)} ${inner(type, type)} ${inner("i32", type)})`,
        ),
      () =>
        block(
          `(if ${condition(type)} (then (return ${inner("i32", undefined, type)}))) ${inner(type, type)}`,
        ),
      () =>
        `(loop (result ${type}) (local.set ${local} ${inner(type, undefined)}) (br_if 0 (call $again)) (local.get ${local}))`,
      () => call(`call $f${callee}`),
      () => call("call_indirect (param i32) (result i32)", `(i32.const ${callee})`),
    ])();
  }

  const locals = TYPES.flatMap((type) => [0, 1, 2].map((index) => `(local $${type}_${index} ${type})`));
  const functions = Array.from({ length: FUNCTIONS }, (_, index) => {
    current = index;
    const steps = TYPES.map((type) => `(call $note ${value(type, 4, [])} ${TO_I32[type]})`);
    return `(func $f${index} (param i32) (result i32) ${locals.join(" ")}
      (local.set $i32_0 (local.get 0)) ${steps.join("\n")} ${value("i32", 3, [])})`;
  });
  const globals = TYPES.map((type) => `(global $${type} (mut ${type}) (${type}.const 3))`);
  const waits = TYPES.map(
    (type) =>
      `(func $wait_${type} (param ${type}) (result ${type}) (local.get 0) (call $wait (i32.const 1)))`,
  );
  return `${globals.join("\n")} ${waits.join("\n")} ${functions.join("\n")}
    (table funcref (elem ${functions.map((_, index) => `$f${index}`).join(" ")}))
    (global $passes (mut i32) (i32.const 0))
    (func $again (result i32)
      (global.set $passes (i32.add (global.get $passes) (i32.const 1)))
      (i32.mul (i32.rem_u (global.get $passes) (i32.const 3)) (i32.lt_u (global.get $passes) (i32.const 40))))
    (func (export "main") (call $note (call $f0 (i32.const 5))))`;
}

// Compiles only while the public types in types.ts have the same members as what the core writes.
import type * as Core from "segscope-wasm/boundary";
import type * as Public from "../types.ts";

type Same<A, B> = [A, keyof A] extends [B, keyof B]
  ? [B, keyof B] extends [A, keyof A]
    ? true
    : false
  : false;
type Holds<Check extends true> = Check;

export type Checks = [
  Holds<Same<Public.Diagnostic, Core.DiagnosticEntry>>,
  Holds<Same<Public.Fix, Core.FixEntry>>,
  Holds<Same<Public.Frame, Core.FrameEntry>>,
  Holds<Same<Public.ChipResult, Core.ChipEntry>>,
  Holds<Same<Public.Exercise, Pick<Core.ExerciseStatus, keyof Public.Exercise>>>,
  Holds<Same<Omit<Public.Result, "format">, Omit<Core.RunResult, "format">>>,
];

// A sketch's memory, from address 0: its stack, which so overflows into a trap; the control words; the call stack
// of a pause; and then its variables and heap.
import { Control } from "../wasm/control.ts";

export const STACK_BYTES = 256 << 10;
export const CONTROL = new Control(STACK_BYTES);
export const SAVED_STACK = STACK_BYTES + 64;
export const VARIABLES = 4 << 20;
export const MEMORY_BYTES = VARIABLES + (16 << 20);

/** The fuel that a call or a pass of a loop burns in the user's own code. One unit is half a cycle. */
export const STEP_FUEL = 8;

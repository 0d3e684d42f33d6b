// The few words of memory through which a rewritten module and its `Fiber` talk.
import { signed, unsigned } from "./binary.ts";
import { Op } from "./instructions.ts";

/** The words, by index. */
export const Word = {
  /** Not 0 while the call stack is being saved or restored. */
  switching: 0,
  /** Counts down as the program computes. Below 0, the program asks for the time. */
  fuel: 1,
  /** The address just past the saved call stack. */
  saved: 2,
  /** Says where in its source the program is. Each engine has its own meaning for it. */
  where: 3,
  /** For an engine's own use. */
  spare: 4,
} as const;
export const WORD_COUNT = 5;

export const constant = (value: number): number[] => [Op.i32Const, ...signed(value)];

/** Writes the instructions that use the words at `address`. */
export class Control {
  constructor(readonly address: number) {}

  load(word: number): number[] {
    return [...constant(0), Op.i32Load, 2, ...unsigned(this.address + 4 * word)];
  }

  store(word: number, value: number[]): number[] {
    return [...constant(0), ...value, Op.i32Store, 2, ...unsigned(this.address + 4 * word)];
  }
}

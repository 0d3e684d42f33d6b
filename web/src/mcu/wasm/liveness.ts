// Which locals of a flattened function still matter at the start of each of its segments.

/** The start of a segment, whose number is known once the code has reached it. */
export interface Label {
  segment?: number;
}

/** What the code does, in order. After `leave`, only a branch reaches the next segment. */
export type Step =
  | { kind: "read" | "write"; local: number }
  | { kind: "branch"; to: Label }
  | { kind: "segment"; segment: number }
  | { kind: "leave" };

/** For each segment, a bit for each local that may be read from there before it is written. */
export function liveLocals(steps: Step[], segmentCount: number): bigint[] {
  const liveAt = Array<bigint>(segmentCount).fill(0n);
  const backwards = [...steps].reverse();
  const bits: bigint[] = [];
  for (let changed = true; changed;) {
    changed = false;
    let live = 0n;
    for (const step of backwards) {
      if (step.kind === "leave") live = 0n;
      else if (step.kind === "branch") live |= liveAt[step.to.segment ?? 0] ?? 0n;
      else if (step.kind === "segment") {
        changed ||= liveAt[step.segment] !== live;
        liveAt[step.segment] = live;
      } else {
        const bit = (bits[step.local] ??= 1n << BigInt(step.local));
        live = step.kind === "read" ? live | bit : live & ~bit;
      }
    }
  }
  return liveAt;
}

export function localsIn(set: bigint): number[] {
  const digits = set.toString(2);
  return Array.from(digits.matchAll(/1/g), ({ index }) => digits.length - 1 - index);
}

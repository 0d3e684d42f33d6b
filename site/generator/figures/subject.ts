// Which line of an example it is about, so that its figure opens there and not on the set-up traffic.
import { runScript } from "../model.ts";

/** Frames that only choose how the next ones are taken: a data command, or its I²C counterpart. */
const PREPARES = /^\s*(4[04]|A0 B[DE] \w+)\s*$/;
const SETS_MODE = /^0[0-3]$/;
const POINTERS = [/^\s*(#|\/\/)/, /^\s*loop\b/, /^\s*press\b/];

/**
 * The line of the first frame that draws a warning. Failing that, the first frame after a comment, in a loop or
 * after a key press, in that order; and failing those, the longest frame.
 */
export function subjectOf(script: string): number | undefined {
  const lines = script.split("\n");
  const { frames = [], diagnostics } = runScript(script);
  const warned = diagnostics.find(
    ({ severity, line }) => severity === "warning" && frames.some((frame) => frame.line === line),
  );
  const candidates = frames.filter(({ line }, index) => {
    const text = lines[line - 1] ?? "";
    return !PREPARES.test(text) && !(index === 0 && SETS_MODE.test(text));
  });
  const pointedAt = POINTERS.map((pointer) => {
    // The first line is the example's title.
    const place = lines.findIndex((line, index) => index > 0 && pointer.test(line));
    return place < 0 ? undefined : candidates.find(({ line }) => line > place);
  }).find(Boolean);
  const [longest] = candidates.toSorted((one, other) => other.bytes.length - one.bytes.length);
  return (warned ?? pointedAt ?? longest)?.line ?? undefined;
}

// A script's shape as steps, branches and loops, with the model's words for each frame.
import { runScript } from "../model.ts";

export interface Step {
  kind: "step";
  lines: number[];
  words: string;
  code: string;
}

export interface Branch {
  kind: "branch";
  lines: number[];
  test: string;
  yes: Node[];
  no: Node[];
}

export interface Loop {
  kind: "loop";
  words: string;
  body: Node[];
}

export type Node = Step | Branch | Loop;

const STRUCTURE = /^(loop|repeat|if|else|end)\b/i;
const UNDRAWN = /^(chip|board|strap|expect)\b|^$/i;
const LONGEST_RUN = 3;

/** Draws a long run of like frames as one step. */
function fold(nodes: Node[]): Node[] {
  const shapeOf = (node: Node | undefined): string | undefined =>
    node?.kind === "step" ? node.words.replace(/\b[\dA-F]{2}H|\bdigit \d+/g, "") : undefined;
  const runs: Node[][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    if (run && node.kind === "step" && shapeOf(run[0]) === shapeOf(node)) run.push(node);
    else runs.push([node]);
  }
  return runs.flatMap((run) => {
    const steps = run.filter((node) => node.kind === "step");
    if (steps.length <= LONGEST_RUN) return run;
    const code = `${steps[0]?.code ?? ""} … ${steps.at(-1)?.code ?? ""}`;
    return [
      {
        kind: "step",
        lines: steps.flatMap((step) => step.lines),
        words: `${steps.length} frames, one for each address`,
        code,
      },
    ];
  });
}

export function outlineOf(script: string): Node[] {
  const lines = script.split("\n").map((line) => line.replace(/(#|\/\/|;).*/, "").trim());
  // With the branches taken out, every frame is sent once and so gets its words.
  const { frames = [] } = runScript(lines.map((line) => (STRUCTURE.test(line) ? "" : line)).join("\n"));
  const summaries = new Map(frames.map(({ line, summary }) => [line, summary.replace(/ ?→.*/, "")]));
  let number = 0;
  let closer = "";

  const readBlock = (): Node[] => {
    const nodes: Node[] = [];
    while (number < lines.length) {
      const code = lines[number++] ?? "";
      closer = STRUCTURE.exec(code)?.[1]?.toLowerCase() ?? "";
      if (closer === "end" || closer === "else") break;
      if (closer === "if") {
        nodes.push(readBranch(code));
      } else if (closer !== "") {
        nodes.push({ kind: "loop", words: closer === "loop" ? "for ever" : code, body: readBlock() });
      } else if (!UNDRAWN.test(code)) {
        nodes.push({ kind: "step", lines: [number], words: summaries.get(number) ?? "", code });
      }
    }
    return fold(nodes);
  };
  const readBranch = (code: string): Branch => {
    const line = number;
    const yes = readBlock();
    return {
      kind: "branch",
      lines: [line],
      test: code.slice("if ".length),
      yes,
      no: closer === "else" ? readBlock() : [],
    };
  };
  return readBlock();
}

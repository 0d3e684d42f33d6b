// `segscope wiring`, from a capture or a script to a board file that the other commands take.
import assert from "node:assert/strict";
import { test } from "node:test";

import { exported, scratchFile, segscope } from "./segscope.ts";

const counting = Array.from({ length: 12 }, (_, step) => `text "${176 + step}"`).join("\n");
const PANEL = `chip TM1628
define board hob
digit GRID3 GRID1 GRID2 segments SEG4 SEG7 SEG1 SEG6 SEG2 SEG8 SEG3 -
end
03
${counting}
8F
`;

test("a capture reads right on the board file that is found for it", () => {
  const capture = scratchFile("hob.vcd", Buffer.from(exported(PANEL, "vcd")));
  assert.match(segscope(["replay", capture]).stdout, /segscope wiring/);
  const found = segscope(["wiring", capture, "--shows", "187"]);
  assert.equal(found.status, 0, found.stderr);
  const board = scratchFile("hob.board", Buffer.from(found.stdout));
  assert.equal(JSON.parse(segscope(["replay", capture, "--board", board, "--json"]).stdout).text, "187");
});

test("it takes a script on standard input, and refuses a text that no wiring shows", () => {
  assert.match(
    segscope(["wiring", "-", "--shows", "187"], PANEL).stdout,
    /digit GRID3 GRID1 GRID2 segments SEG4 SEG7/,
  );
  const refused = segscope(["wiring", "-", "--shows", "000"], PANEL);
  assert.deepEqual([refused.status, refused.stdout], [2, ""]);
  assert.match(refused.stderr, /No wiring shows "000"/);
});

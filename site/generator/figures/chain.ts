// A frame that moves through a chain, clock by clock. The block is a script, and its last line is that frame.
import { type ChainFigure, clocksIn, drawChain } from "../../common/chain.ts";
import { markup } from "../../common/markup.ts";
import { required } from "../content.ts";
import { chipOf, type Figure } from "../context.ts";
import { runScript } from "../model.ts";
import { figure, player } from "./players.ts";

export const chain: Figure = (context, options, body) => {
  const { name, bus } = chipOf(context, options);
  if (bus.data_out === null) throw new Error(`The ${name} cannot be chained`);
  const whole = `chip ${name}\n${body}`;
  const { chips = [], frames = [] } = runScript(whole);
  const [held, frame] = frames.slice(-2).map(({ bytes }) => bytes);
  if (!held || !frame || [held, frame].some(({ length }) => length * 8 !== chips.length * bus.word_bits))
    throw new Error("A chain block must end with two frames that have a word for each chip");
  const drawn: ChainFigure = {
    script: whole.slice(0, whole.lastIndexOf("\n")),
    ids: chips.map(({ id }) => id),
    wordBits: bus.word_bits,
    held,
    frame,
    data: bus.data,
    dataOut: bus.data_out,
  };
  // It opens with the first word half-way between two chips.
  const clocks = bus.word_bits * 1.5;
  return figure(
    context,
    "live",
    required(options, "caption"),
    markup`<div class="chain" data-chain="${JSON.stringify(drawn)}"><div class="sheet"><div class="stages">${drawChain(drawn, clocks)}</div>
<div class="controls"><input type="range" aria-label="Clocks so far" min="0" max="${clocksIn(drawn)}" value="${clocks}" autocomplete="off"><button type="button" class="run" aria-pressed="false">Run the clock</button><button type="button" class="latch">Raise ${bus.strobe ?? ""}</button></div></div>
${player(drawn.script, "board problems")}</div>`,
  );
};

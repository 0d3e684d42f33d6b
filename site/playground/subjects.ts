// What the examples are about. Each pattern is tried on the part of an id after the chip.

export const TOPICS: Record<string, RegExp> = {
  "First steps": /welcome|^zero|power-on|flowchart|write-display|by-hand|pasted/,
  "Writing digits":
    /address$|increment|write|zero|colon|points|segments|display-modes|mode-change|all-on|scroll|code-b|decode|scan-limit/,
  "Brightness and power":
    /brightness|display-off|contrast|backlight|standby|sleep|low-power|intensity|shutdown|woken|-test$/,
  Keys: /key|diodes|fast-host/,
  Touch: /touch|response-time|first-key/,
  "Boards and wiring":
    /common-|board|module|qyf|dots|matrix|leds|diodes|digit-order|skipped|segments|two-(modules|displays)/,
  "Bus and timing":
    /timing|edge|rate|gaps|stretching|timeout|unfinished|by-hand|ack$|stop|strobe|bit-order|seven-bit|fast-host/,
  "Other pins and registers": /pwm|buzzer|backlight|registers|key-flag/,
  "Several chips": /two-(modules|displays)|chain|no-ops/,
  Mistakes: /mistake|invalid|unfinished/,
};

export const SYMPTOMS: Record<string, RegExp> = {
  "The display is dark":
    /dark|display-off|strobe-starts|bit-order|slow-edge|mode-change|standby|sleep|seven-bit|woken|one-digit|scan-limit/,
  "The digits are wrong or gibberish":
    /power-on|wrong-board|skipped|digit-order|diodes|common-anode|invalid-address|unfinished|decimal-|-module$|qyf|one-byte-font|mistake-.*(matrix|no-ops|increment|test)/,
  "The keys are wrong":
    /fast-host|key-bytes|combinations|no-stop|read-rate|first-key|long-touch|response-time|key-scan/,
  "The bus does not answer": /ack$|no-stop|seven-bit|slow-edge|timeout|frame-gaps|stretching/,
};

/** The subjects of `table` that the example with this id is about. */
export const subjectsOf = (table: Record<string, RegExp>, id: string): string[] =>
  Object.keys(table).filter((subject) => table[subject]?.test(id.slice(id.indexOf("/") + 1)));

// What the datasheet pages must hold, with values restated from the makers' datasheets.
import assert from "node:assert/strict";
import { describe, it } from "node:test";

import { type ChainFigure, scriptFor, wordAt } from "../../site/common/chain.ts";
import { netsOf } from "../../site/generator/figures/circuit_nets.ts";
import { subjectOf } from "../../site/generator/figures/subject.ts";
import { renderMarkdown } from "../../site/generator/markdown.ts";
import { findExample, runScript, slugOf } from "../../site/generator/model.ts";
import { codesOf, findAll, model, pageAt, pages } from "./rendered.ts";

const datasheets = [...pages].filter(([path]) => /^chips\/\w/.test(path));

function section(chip: string, id: string): string {
  const [, html] =
    new RegExp(`<h[23] id="${id}">(.*?)(?:<h2 |</main>)`, "s").exec(pageAt(`chips/${chip}/`)) ?? [];
  assert.ok(html, `${chip} has no #${id}`);
  return html;
}

const textOf = (html: string): string => html.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

describe("a whole datasheet", () => {
  const ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII".split(" ");
  const upTo = (last: number): string[] => Array.from({ length: last }, (_, index) => String(index + 1));

  for (const [chip, numbers] of Object.entries({
    tm1638: ROMAN,
    tt1638x: ROMAN,
    ttr38oa1f: upTo(14),
    tm1748: upTo(10),
    tm1649: [],
  })) {
    it(`ends with an index of its sections, on the ${chip}'s page`, () => {
      const html = pageAt(`chips/${chip}/`);
      assert.equal(findAll(html, /<h2 id="([^"]*)"/g).at(-1), "index");
      const index = section(chip, "index");
      assert.deepEqual([...new Set(findAll(index, /§([IVX]+|\d+)/g))], numbers);
      for (const id of ["pins", "commands", "ram", "keys", "bus", "timing", "circuit", "ratings", "package"])
        assert.ok(index.includes(`href="#${id}"`), id);
      assert.match(section(chip, "ratings"), /ESD/);
    });
  }

  for (const [chip, id, fact] of [
    ["tm1638", "package", "Body length BL 17.83 17.93 18.03"],
    ["tt1638x", "package", "Width over the leads E1 10.21 10.61"],
    ["tm1649", "package", "Lead pitch e 0.635"],
    ["tm1748", "package", "Foot length FL 0.64 0.80 0.90"],
    ["ttr38oa1f", "package", "lacks the package's drawing"],
    ["tm1638", "keys", "within the same 4.7 ms scan"],
    ["tm1649", "touch", "(Tstart) tNS"],
    ["tm1649", "ratings", "Clock input high 0.8 VDD"],
    ["tm1748", "ratings", "2.5 V 5.5 V"],
    ["tm1748", "timing", "ACK 10 µs"],
    ["max7219", "pins", "DIG0–7 2–3, 5–8, 10–11"],
    ["max7219", "commands", "0000 1/32 0001 3/32"],
    ["max7219", "ram", "a = 40"],
    ["max7219", "timing", "tLDCK at least 50 ns"],
    ["max7219", "second-sources", "tCSS at least 25 ns"],
  ] as const) {
    it(`has "${fact}" in ${chip}/#${id}`, () => assert.ok(textOf(section(chip, id)).includes(fact)));
  }

  it("refuses a package whose dimensions are wrong or missing", () => {
    const render = (rows: string) => () =>
      renderMarkdown(`\`\`\`package name=SOP28\n${rows}\n\`\`\``, {
        model,
        datasheets: [],
        lessons: [],
        root: "",
        chip: model.chips[0],
      });
    assert.throws(render("length | D | 18.1 | | 17.7"), /must rise/);
    assert.throws(render("length | D | 17.7 | 18.1"), /Expected PART/);
    assert.throws(render("length | D | 17.7 | | 18.1"), /has no span/);
  });
});

describe("the SPI advice", () => {
  for (const [chip, rate] of [
    ["TM1638", "250 kHz"],
    ["TTR38OA1F", "500 kHz"],
  ] as const) {
    it(`gives the ${chip} the rate past which the model warns of mode 0`, () => {
      assert.ok(textOf(section(chip.toLowerCase(), "spi")).includes(`only up to ${rate}`));
      const halfPeriod = 1e6 / parseInt(rate) / 2;
      const warnings = (wait: number): string[] =>
        codesOf(`chip ${chip}\ntiming twait ${wait}ns\n42 read 1`, "warning");
      assert.deepEqual(warnings(halfPeriod), []);
      assert.deepEqual(warnings(halfPeriod - 10), ["read-wait"]);
    });
  }
});

describe("an application circuit", () => {
  const nets = (name: string, boardName: string) => {
    const chip = model.chips.find((each) => each.name === name);
    const board = chip?.boards.find((each) => each.name === boardName);
    assert.ok(chip && board);
    return netsOf(chip, board);
  };

  it("is on every datasheet", () => {
    for (const [path, html] of datasheets) assert.match(html, /class="circuit"/, path);
  });

  it("has the TM1638's three pull-ups and three capacitors, and a light for each segment of eight digits", () => {
    const [drawing = ""] = findAll(section("tm1638", "circuit"), /(<svg.*?<\/svg>)/gs);
    assert.equal(findAll(drawing, /(<rect class="part"[^>]* height="24")/g).length, 3);
    assert.equal(findAll(drawing, /(m-7 0h14m-14 6h14)/g).length, 3 + 2);
    assert.equal(findAll(drawing, /(class="light")/g).length, 64);
    assert.match(drawing, /data-light="17" data-row="SEG2" data-column="GRID2"/);
  });

  it("joins each key to the two pins that the datasheet gives", () => {
    const ends = (chip: string, name: string): string[] =>
      nets(chip, "cathode")
        .switches.filter((each) => each.name === name)
        .flatMap(({ row, column }) => [row.name, column]);
    assert.deepEqual(ends("TM1638", "K2-KS8"), ["SEG8", "K2"]);
    assert.deepEqual(ends("TM1628", "K1-KS10"), ["SEG10", "K1"]);
    assert.deepEqual(ends("TM1650", "KI3-DIG4"), ["C", "DIG4"]);
  });

  it("follows the board's wiring", () => {
    assert.deepEqual(
      nets("TM1618", "cathode")
        .rows.map(({ name }) => name)
        .slice(4),
      ["SEG5", "SEG12", "SEG13", "SEG14"],
    );
    assert.deepEqual(nets("TM1638", "anode").digits[1], [1, 17, 33, 49, 65, 81, 97, 113]);
    assert.equal(nets("TM1640", "cathode").columns.length, 8);
  });
});

describe("a figure", () => {
  it("on a datasheet or in the guides has no check that an edit could fail", () => {
    for (const [path, html] of [...pages].filter(([each]) => !each.startsWith("learn/")))
      assert.deepEqual(findAll(html, /^ *(expect .*)/gm), [], path);
  });

  it("of a repair is refused when its own checks fail", () => {
    const place = { model, datasheets: [], lessons: [], root: "", chip: undefined };
    assert.throws(
      () => renderMarkdown("```repair\n80\n--- fix\n80\nexpect display on\n```", place),
      /display/,
    );
  });

  for (const [id, text] of Object.entries({
    "tm1638/key-read": "42 read 4",
    "tm1638/invalid-address": "D0 7F 7F",
    "tm1638/brightness": "88",
    "tm1628/power-on-clear": "C0 00:14",
    "tm1649/touch-start-signal": "read touch",
    "tm1748/buzzer": "A0 CE 05",
    "tm1748/frame-gaps": "A0 C6 7C",
  })) {
    it(`of ${id} opens on ${text}`, () => {
      const { script } = findExample(model, id);
      assert.equal(script.split("\n")[(subjectOf(script) ?? 0) - 1]?.trim(), text);
    });
  }
});

describe("the MAX7219's page", () => {
  const html = pageAt("chips/max7219/");

  it("has no section for the keys or the touch pads that the chip lacks", () => {
    assert.doesNotMatch(html, /id="(keys|touch)"/);
  });

  it("draws in each chip of a chain the word that the model latches, however early LOAD rises", () => {
    const figure = JSON.parse(findAll(html, /data-chain="([^"]*)"/g)[0] ?? "") as ChainFigure;
    const drawn = (clocks: number): string =>
      figure.ids.map((id, place) => `${id} took ${wordAt(figure, place, clocks)}`).join(", ");
    for (const clocks of [3, 16, 24, 45, 63]) {
      const { diagnostics } = runScript(scriptFor(figure, clocks));
      const said = diagnostics.find(({ code }) => code === "frame-length")?.message;
      assert.ok(said?.endsWith(drawn(clocks)), `${said} for ${drawn(clocks)}`);
    }
    assert.equal(drawn(64), "c1 took 07 FF, c2 took 05 AA, c3 took 03 CC, c4 took 01 F0");
    assert.deepEqual(runScript(scriptFor(figure, 64)).diagnostics, []);
  });

  it("turns the F on each wiring as its table says", () => {
    const [upright = [], ...others] = findAll(section("max7219", "which-matrix"), /(<svg.*?<\/svg>)/gs).map(
      (drawing) => findAll(drawing, /class="dot( on)?"/g).flatMap((on, dot) => (on ? [dot] : [])),
    );
    const moved = (to: (row: number, column: number) => number): number[] =>
      upright.map((dot) => to(dot >> 3, dot % 8)).sort((one, other) => one - other);
    assert.deepEqual(upright, [0, 1, 2, 3, 4, 8, 16, 24, 25, 26, 27, 32, 40, 48]);
    assert.deepEqual(others, [
      moved((row, column) => column * 8 + 7 - row),
      moved((row, column) => row * 8 + 7 - column),
      moved((row, column) => (7 - row) * 8 + 7 - column),
    ]);
  });
});

describe("the guide to modules", () => {
  const html = pageAt("modules/");
  const shown = findAll(html, /data-script="([^"]*)"/g).map((script) => {
    const { chip, board, text, leds } = runScript(script);
    return `${chip} ${board}: [${text}] ${leds.join(" ")}`.trim();
  });

  it("shows on each board what its tables say", () => {
    assert.deepEqual(shown, [
      "TM1638 led-and-key: [  . .     ] LED1",
      "TM1638 lkm1638: [  . .     ] LED1-red LED2-green",
      "TM1638 qyf: [1       ]",
      "TM1638 qyf-v1: [    1   ]",
      "TM1637 colon: [12:34]",
      "TM1637 decimal: [1.2.3.4.]",
      "TM1637 clock: [1.2:3.4.]",
      "TM1637 six-digit: [3.2.1.6.5.4.]",
      "TM1640 cathode: [1               ]",
      "TM1640 anode: [ ??     ]",
      "TM1640 dots-8x8: []",
      "MAX7219 fc-16: [F]",
      "MAX7219 generic: [?]",
      "MAX7219 parola: [ ?]",
      "MAX7219 icstation: [ ?]",
    ]);
  });

  it("has each script as code for a real host", () => {
    assert.equal(findAll(html, /(#include &lt;Arduino.h&gt;)/g).length, 4);
    assert.equal(findAll(html, /(from machine import)/g).length, 4);
  });
});

describe("a second source", () => {
  it("has a row on its original's page", () => {
    const copies = model.secondSources;
    assert.deepEqual(copies.map(({ name }) => name).sort(), [
      "AiP1628",
      "AiP650",
      "FD628",
      "FD650",
      "MAX7221",
      "PT6964",
    ]);
    for (const chip of copies)
      assert.match(section(slugOf(chip), "second-sources"), new RegExp(`<td>${chip.name}, by`));
  });
});

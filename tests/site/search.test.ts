import assert from "node:assert/strict";
import { describe, it } from "node:test";

import { Search } from "../../site/common/search.ts";
import { indexSite } from "../../site/generator/search.ts";
import { model, pageAt, pages } from "./rendered.ts";

const index = indexSite(model, pages);
const search = new Search(index);

const linksFor = (query: string): string[] => search.find(query).hits.map(({ section }) => section.link);
const meaningsFor = (query: string): string[] =>
  search.find(query).meanings.map(({ line, summary, chips }) => `${chips[0]?.chip}: ${line}, ${summary}`);

describe("the search", () => {
  it("leads only to anchors that exist", () => {
    assert.ok(index.sections.length > pages.size);
    for (const { link } of [...index.sections, ...index.commands]) {
      const [path = "", id] = link.split("#");
      assert.ok(pageAt(path).includes(id === undefined ? "<h1" : `id="${id}"`), link);
    }
  });

  it("takes a command byte however it is written", () => {
    for (const query of ["8F", "8f", "0x8F", "8FH", "0b10001111", "what does command 8F mean?"])
      assert.deepEqual(meaningsFor(query), ["TM1638: 8F, display on, 14/16"], query);
    assert.deepEqual(meaningsFor("0C0H 3F"), ["TM1638: C0, address 00H"]);
  });

  it("gives each chip's own meaning, and none where the byte is no command", () => {
    assert.deepEqual(meaningsFor("48"), ["TM1638: 48, write, auto-increment", "TM1650: 48, set control"]);
    assert.deepEqual(meaningsFor("tm1650 4F"), ["TM1650: 4F, read the key"]);
    assert.deepEqual(meaningsFor("tm1650 50"), []);
    assert.deepEqual(meaningsFor("tm1638 03"), []);
    assert.deepEqual(meaningsFor("tm1748 F0"), ["TM1748: A0 F0 restart A1 read 1, read the keys"]);
  });

  it("takes a byte for a register where the chip's words have two bytes", () => {
    assert.deepEqual(meaningsFor("max7219 0C"), [
      "MAX7219: 0C 00, shutdown",
      "MAX7219: 0C 01, normal operation",
    ]);
    assert.deepEqual(meaningsFor("max7219 FF"), []);
  });

  it("does not take a quantity for a command", () => {
    assert.deepEqual(meaningsFor("63 ms"), []);
    assert.ok(linksFor("63 ms").includes("chips/tm1748/#bus"));
  });

  for (const [symptom, anchor] of Object.entries({
    "blank display": "dark-when-dim",
    "nothing shows": "dark-when-dim",
    "garbage at power on": "rubbish",
    "button is stuck": "fast-host",
    "keys don't work": "fast-host",
    "digits are backwards": "six-digits",
    "matrix text is mirrored": "turned-text",
    "only one digit": "scan-limit",
    "no ACK": "address-byte",
    "bus-contention": "driven-ack",
  })) {
    it(`finds the symptom "${symptom}"`, () => {
      assert.ok(
        linksFor(symptom).slice(0, 5).includes(`troubleshooting/#${anchor}`),
        linksFor(symptom).join(),
      );
    });
  }

  it("keeps to the chip that is named", () => {
    const links = linksFor("TM1637 pinout");
    assert.equal(links[0], "chips/tm1637/#pins");
    assert.deepEqual(
      links.filter((link) => /^chips\/(?!tm1637)\w/.test(link)),
      [],
    );
    assert.equal(linksFor("tm1650")[0], "chips/tm1650/");
  });

  it("lists a section that the chips share once", () => {
    const hits = search.find("hysteresis").hits;
    assert.deepEqual(
      hits.map(({ section }) => section.link),
      ["chips/tm1638/#ratings"],
    );
    assert.ok(hits[0]?.twins.some(({ chip }) => chip === "TM1649"));
  });

  it("forgives a slip, and finds nothing for nothing", () => {
    assert.ok(linksFor("brigthness").includes("troubleshooting/#dark-when-dim"));
    for (const query of ["", "  ", "the", "?!", "xylophone"])
      assert.deepEqual(search.find(query), { meanings: [], hits: [] }, query);
  });
});

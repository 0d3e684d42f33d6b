import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, it } from "node:test";

import { isBroken, scriptFor, settingAt, SLIDER, type TimingFigure } from "../../site/common/timing.ts";
import { renderMarkdown } from "../../site/generator/markdown.ts";
import { runScript, slugOf, topicsOf } from "../../site/generator/model.ts";
import { outlineOf } from "../../site/generator/figures/outline.ts";
import { codesOf, findAll, model, pageAt, pages } from "./rendered.ts";

const PLAYERS = /(?:<code class="language-segscope"[^>]*>|<segscope-player[^>]*><pre>)([^<]*)/g;
const CHOICES = /data-script="([^"]*)"/g;

describe("every script on the site", () => {
  for (const [path, html] of pages) {
    if (path === "search/") continue;
    it(`runs and meets its checks, in ${path}`, () => {
      const scripts = new Set([...findAll(html, PLAYERS), ...findAll(html, CHOICES)]);
      assert.notEqual(scripts.size, 0);
      for (const script of scripts) {
        const isExercise = /^answer$/m.test(script);
        assert.deepEqual([...new Set(codesOf(script, "error"))], isExercise ? ["expect-failed"] : [], script);
      }
    });
  }

  it("is clean where it is a command's row", () => {
    const rows = [...pages.values()].flatMap((html) => findAll(html, /data-script="([^"]*)"><code>/g));
    assert.ok(rows.length > model.chips.length);
    for (const script of rows) assert.deepEqual(codesOf(script, "warning"), [], script);
  });

  it("is clean where it is a fix, and ends otherwise than its fault", () => {
    const scripts = findAll(pageAt("troubleshooting/"), CHOICES);
    assert.notEqual(scripts.length, 0);
    for (let index = 0; index < scripts.length; index += 2) {
      const [fault = "", fix = ""] = scripts.slice(index);
      assert.deepEqual(codesOf(fix, "warning"), [], fix);
      const left = codesOf(fix, "note");
      const cured = codesOf(fault, "warning", "note").some((code) => !left.includes(code));
      assert.ok(cured || runScript(fault).text !== runScript(fix).text, fault);
    }
  });
});

describe("links", () => {
  const ROOT = "https://example.test/a/path/";
  const idsOf = (html: string): string[] => findAll(html, /\sid="([^"]*)"/g);

  function checkLink(link: string, from: string): void {
    const { href, hash } = new URL(link, ROOT + from);
    assert.ok(href.startsWith(ROOT), `${link} in ${from} leaves the site`);
    const path = href.slice(ROOT.length).replace(/[?#].*/, "");
    if (path.endsWith("/")) {
      assert.ok(
        hash === "" || idsOf(pageAt(path)).includes(hash.slice(1)),
        `${link} in ${from} has no anchor`,
      );
      pageAt(path);
    } else {
      assert.ok(
        existsSync(new URL(`../../build/site/${path}`, import.meta.url)),
        `build/site/${path} is missing`,
      );
    }
  }

  it("all lead to a page, an anchor or a built file", () => {
    for (const [path, html] of pages) {
      for (const link of findAll(html, /\s(?:href|src)="([^"]*)"/g)) checkLink(link, path);
    }
  });

  it("have one target each", () => {
    for (const [path, html] of pages) assert.deepEqual(idsOf(html), [...new Set(idsOf(html))], path);
  });

  it("from diagnostics all have their section", () => {
    const reported = model.examples.flatMap(({ script }) =>
      runScript(script).diagnostics.flatMap(({ link }) => link ?? []),
    );
    assert.notEqual(reported.length, 0);
    const possible = model.chips.flatMap((chip) =>
      topicsOf(chip).map((topic) => `chips/${slugOf(chip)}/#${topic}`),
    );
    for (const link of [...reported, ...possible]) checkLink(link, "");
  });
});

const fixedLimits = (html: string): string[] => findAll(html, /"slider fixed">.*?<code>(.*?)<\/code>/g);

for (const chip of model.chips) {
  describe(`the ${chip.name}'s page`, () => {
    const html = pageAt(`chips/${slugOf(chip)}/`);

    it("has five live figures or more, its errata and its assumptions", () => {
      assert.ok(findAll(html, PLAYERS).length >= 5);
      assert.match(html, /id="errata"/);
      assert.match(html, /id="assumptions"/);
    });

    it("has a button for every key", () => {
      assert.equal(
        findAll(html, /data-key="([^"]+)"/g).length,
        chip.key_reads.flatMap(({ keys }) => keys).length,
      );
    });

    it("has every limit, and a slider that turns red just where the model warns", () => {
      const parameters = findAll(html, /data-figure="([^"]*)"/g).flatMap(
        (text) => (JSON.parse(text) as TimingFigure).parameters,
      );
      const own = parameters.filter(({ before }) => before.startsWith(`chip ${chip.name}\n`));
      assert.equal(own.length + fixedLimits(html).length, chip.limits.length);
      assert.deepEqual(fixedLimits(html), chip.name === "MAX7219" ? ["tLDCK"] : []);
      for (const parameter of parameters) {
        for (const percent of [SLIDER.min, 90, 100, SLIDER.max]) {
          const setting = settingAt(parameter, percent);
          const script = scriptFor(setting);
          assert.equal(codesOf(script, "warning", "error").length > 0, isBroken(setting), script);
        }
      }
    });
  });
}

describe("the tables from the model", () => {
  it("put a TM1638 key in the datasheet's bit", () => {
    assert.match(pageAt("chips/tm1638/"), /data-key="K2-KS8" data-bit="29"/);
  });

  it("give the datasheets' key codes", () => {
    assert.match(pageAt("chips/ttr38oa1f/"), /data-key="TP6" data-code="0B"/);
    assert.match(pageAt("chips/tm1649/"), /data-key="KEY1" data-code="FE A1"/);
    assert.match(pageAt("chips/tm1650/"), /data-key="KI5-DIG2" data-code="65"/);
  });

  it("number the pins as the datasheet does", () => {
    assert.match(pageAt("chips/tm1638/"), /GRID1–8<\/span><\/th><td>16–17, 19–24</);
  });
});

describe("a flowchart", () => {
  it("follows its script's blocks, and names frames in either branch", () => {
    assert.deepEqual(outlineOf("# A title\nloop\n42 read 4\nif BYTE1 & 01\n8F\nelse\n80\nend\nend"), [
      {
        kind: "loop",
        words: "for ever",
        body: [
          { kind: "step", lines: [3], words: "read keys", code: "42 read 4" },
          {
            kind: "branch",
            lines: [4],
            test: "BYTE1 & 01",
            yes: [{ kind: "step", lines: [5], words: "display on, 14/16", code: "8F" }],
            no: [{ kind: "step", lines: [7], words: "display off, 1/16", code: "80" }],
          },
        ],
      },
    ]);
  });
});

describe("a page's Markdown", () => {
  const render = (text: string): string =>
    renderMarkdown(text, { model, datasheets: [], lessons: [], root: "../", chip: model.chips[0] }).body.text;

  it("keeps a script's text as text", () => {
    assert.match(render("```segscope\n# <img src=x>\n```"), /# &lt;img src=x&gt;/);
  });

  it("is refused, with the cause, when a figure is wrong", () => {
    assert.throws(() => render("::pinout"), /no figure "pinout"/);
    assert.throws(() => render("::example id=tm1638/nothing"), /no example "tm1638\/nothing"/);
    assert.throws(() => render("::keys TM1638"), /Expected name=value/);
    assert.throws(() => render("```pins\nSTB | bus | The strobe\n```"), /says nothing of K1/);
  });
});

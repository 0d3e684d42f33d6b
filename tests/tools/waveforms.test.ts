// Other people's programs as judges of our waveforms.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, test } from "node:test";
import wavedrom from "wavedrom";
import { example, examples, exported, hex, resultOf, scratchFile } from "./segscope.ts";

function decoded(script: string, decoder: string, rows: string): string[] {
  const file = scratchFile("trace.vcd", exported(script, "vcd"));
  // The file has a sample for each nanosecond; one in 50 is plenty, and far quicker.
  const input = ["-i", file, "-I", "vcd:downsample=50:compress=2000"];
  const output = execFileSync("sigrok-cli", [...input, "-P", decoder, "-A", rows], { encoding: "utf8" });
  return output
    .trim()
    .split("\n")
    .map((line) => line.replace(/^[^:]*: /, ""));
}

describe("sigrok-cli", () => {
  const spi = "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first";

  test("decodes a TM1638's VCD as SPI into the script's bytes and the keys", () => {
    const script = "40\nC0 3F 00 06\n8F\npress S1 S6\nwait 10ms\n42 read 4";
    assert.deepEqual(decoded(script, spi, "spi=mosi-transfer"), [
      "40",
      "C0 3F 00 06",
      "8F",
      "42 01 10 00 00",
    ]);
  });

  for (const chip of ["tt1638x", "ttr38oa1f", "tm1649", "tm1628"]) {
    test(`decodes the ${chip} key read example as SPI`, () => {
      const script = example(`${chip}/key-read`);
      const frames = resultOf(script).frames.map((frame) => hex(frame.bytes));
      assert.deepEqual(decoded(script, spi, "spi=mosi-transfer"), frames);
    });
  }

  const i2c = "i2c:scl=SCL:sda=SDA:address_format=unshifted";
  const i2cRows = "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write";
  const i2cWords = (script: string): string =>
    decoded(script, i2c, i2cRows)
      .filter((word) => word !== "Write" && word !== "Read")
      .map((word) => word.replace(/.*: /, ""))
      .join(" ");

  test("decodes a TM1748's VCD as I²C, with its repeated START and each ACK", () => {
    assert.equal(
      i2cWords("chip TM1748\nA0 C0 3F 06\n50\npress KEY2 KEY8\nwait 200ms\nA0 F0 restart A1 read 1"),
      "Start A0 ACK C0 ACK 3F ACK 06 ACK Stop Start 50 NACK Stop " +
        "Start A0 ACK F0 ACK Start repeat A1 ACK 82 NACK Stop",
    );
  });

  test("decodes a TM1650's VCD as I²C", () => {
    assert.equal(
      i2cWords("chip TM1650\n48 01\n49 read 1"),
      "Start 48 ACK 01 ACK Stop Start 49 ACK 2E NACK Stop",
    );
  });
});

interface Diagram {
  signal: { name: string; wave: string; data?: string[] }[];
  foot: { text: string };
}

const diagramOf = (script: string): Diagram => JSON.parse(exported(script, "wavedrom")) as Diagram;
const render = (diagram: Diagram): string =>
  wavedrom.onml.stringify(wavedrom.renderAny(0, diagram, wavedrom.waveSkin));

/** A lane's state in each column. */
function levels(diagram: Diagram, name: string): string {
  const wave = diagram.signal.find((lane) => lane.name === name)?.wave ?? assert.fail(`no lane ${name}`);
  return wave.replace(/([^.|])[.|]*/g, (run, state: string) => state.repeat(run.length));
}

describe("WaveDrom", () => {
  test("renders each chip's first example, with every byte and meaning", () => {
    const welcomes = examples.filter(({ id }) => id.endsWith("/welcome"));
    assert.equal(welcomes.length, 19);
    for (const { script } of welcomes) {
      const diagram = diagramOf(script);
      const { frames } = resultOf(script);
      assert.equal(new Set(diagram.signal.map((lane) => lane.wave.length)).size, 1);
      const labels = diagram.signal.find((lane) => lane.name === "bytes")?.data ?? [];
      assert.equal(
        labels.map((label) => label.slice(0, 2)).join(" "),
        hex(frames.flatMap((frame) => frame.bytes)),
      );
      const svg = render(diagram);
      for (const label of [...labels, ...frames.map((frame) => frame.summary)])
        assert.ok(svg.includes(`>${label}<`), label);
    }
  });

  test("gets lanes whose levels at each rising clock are the bits", () => {
    const diagram = diagramOf("C0 3F\npress S5\nwait 10ms\n42 read 1");
    const data = levels(diagram, "DIO");
    const bits = [...levels(diagram, "CLK").matchAll(/01/g)].map((rise) => data[rise.index + 1]);
    assert.equal(bits.join(""), "00000011" + "11111100" + "01000010" + "00001000");
    assert.match(levels(diagram, "STB"), /^1+0{33}1+0{33}1+$/);
    assert.equal(diagram.signal[0]?.wave.split("|").length, 2);
  });

  test("gets a side pin only when it moves", () => {
    const names = diagramOf("chip TM1748\nA0 BD 10\nA0 BE 41\nA0 C3 20\nA0 CE 01").signal.map(
      (lane) => lane.name,
    );
    assert.deepEqual(names, ["SCL", "SDA", "BZ", "PWM3", "bytes", "meaning"]);
  });

  test("gets the start of a long run, and says so", () => {
    const diagram = diagramOf("repeat 1000\nC0 00:16\nend");
    assert.match(diagram.foot.text, /Only the first [\d.]+ ms of the run/);
    assert.ok(levels(diagram, "CLK").length < 13_000);
  });

  test("shows a key's name as text", () => {
    const board = 'define board b\ndigit GRID1\nkey "<script>&" on K1-KS1\nend';
    const svg = render(diagramOf(`${board}\npress K1-KS1\nwait 10ms\n42 read 4`));
    assert.ok(svg.includes("&lt;script&gt;&amp;") && !svg.includes("<script>"));
  });
});

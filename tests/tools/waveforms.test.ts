// Other people's programs as judges of our waveforms.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { describe, test } from "node:test";
import wavedrom from "wavedrom";
import { example, examples, exported, hex, resultOf, scratchFile, type Result } from "./segscope.ts";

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

describe("sigrok-cli's max7219 decoder", () => {
  const stack = "spi:clk=CLK:mosi=DIN:cs=LOAD,max7219";
  const REGISTERS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15];
  /** The decoder does not mask off the bits that these registers ignore. */
  const USED_BITS: Record<number, number> = { 10: 15, 11: 7, 12: 1, 15: 1 };

  /** What a chip holds after the writes that the decoder has listed. */
  function stateAfter(writes: string[]) {
    const last = new Map(writes.map((write) => write.split(": ") as [string, string]));
    const intensity = last.get("Intensity")?.replace("min", "0").replace("max", "15");
    const test = last.get("Display test") === "on";
    return {
      ram: REGISTERS.slice(1, 9).map((digit) => parseInt(last.get(`Digit ${String(digit)}`) ?? "0", 16)),
      on: test || last.get("Shutdown") === "off",
      state: {
        decode: Number(last.get("Decode") ?? 0),
        intensity: Number(intensity ?? 0),
        scan_limit: Number(last.get("Scan limit") ?? 1) - 1,
        test,
      },
    };
  }

  function stateOf(script: string) {
    const { ram, display, state } = resultOf(script) as Result & { display: { on: boolean }; state: object };
    return { ram, on: display.on, state };
  }

  for (const seed of [1, 2, 3]) {
    test(`agrees with the model all through random frames, seed ${String(seed)}`, () => {
      let random = seed;
      const below = (limit: number): number => (random = (random * 48_271) % 0x7fff_ffff) % limit;
      const frames = Array.from({ length: 200 }, () => {
        const register = REGISTERS[below(REGISTERS.length)] ?? 0;
        return hex([register, below(256) & (USED_BITS[register] ?? 0xff)]);
      });
      const script = (count: number): string => ["chip MAX7219", ...frames.slice(0, count)].join("\n");
      const writes = decoded(script(frames.length), stack, "max7219");
      assert.equal(writes.length, frames.length);
      for (let count = 10; count <= frames.length; count += 10)
        assert.deepEqual(
          stateOf(script(count)),
          stateAfter(writes.slice(0, count)),
          `frame ${String(count)}`,
        );
    });
  }

  test("takes the first 16 bits of an overlong frame, where the datasheet and the model take the last", () => {
    const script = "chip MAX7219\n01 AA 02 55";
    assert.deepEqual(decoded(script, stack, "max7219"), ["Digit 1: AA", "Overlong write"]);
    assert.equal(hex(resultOf(script).ram), "00 55 00 00 00 00 00 00");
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

  test("gets a chain's bits, and the same from its first chip 16 clocks later", () => {
    const diagram = diagramOf("chip MAX7219\nchain 2\n0C 01 01 55");
    const bitsOn = (line: string): string =>
      [...levels(diagram, "CLK").matchAll(/01/g)]
        .map((rise) => levels(diagram, line)[rise.index + 1])
        .join("");
    assert.equal(bitsOn("DIN"), "00001100" + "00000001" + "00000001" + "01010101");
    assert.equal(bitsOn("c1.DOUT"), "0".repeat(16) + "00001100" + "00000001");
    assert.ok(render(diagram).includes(">2 × MAX7219<"));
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

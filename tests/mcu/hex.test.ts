// Compiled firmware, built here with Arduino's own core.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShows, errorOf, exampleHex, hexOf, MS, runFiles, warningsOf } from "./programs.ts";

for (const [board, scl, sda] of [
  ["uno", "A5", "A4"],
  ["mega", "21", "20"],
]) {
  test(`port pins, timers and Serial on the ${board}`, async () => {
    const script = "wait 30ms\npress S6\nwait 50ms";
    const result = await runFiles({ "a.hex": exampleHex("led-and-key.ino", board) }, { script });
    assertShows(result, "       1");
    assert.deepEqual(result.leds, ["LED6"]);
    const output = "Press a key.\r\nPresses: 1\r\n";
    assert.deepEqual(result.program, {
      kind: "hex",
      mcu: board,
      pins: { STB: "4", CLK: "6", DIO: "7" },
      output,
    });
  });

  test(`I²C waits for a stretched clock on the ${board}`, async () => {
    const script = "chip TM1748\npress KEY2\nwait 300ms";
    const result = await runFiles({ "a.hex": exampleHex("touch-lcd.ino", board) }, { script });
    assertShows(result, "-2------      ");
    assert.deepEqual(result.program.pins, { SCL: scl, SDA: sda });
  });
}

const spiReading = (mode) => `#include <SPI.h>
  void setup() {
    Serial.begin(115200);
    SPI.begin();
    SPI.beginTransaction(SPISettings(250000, LSBFIRST, ${mode}));
    delay(10);
    digitalWrite(SS, LOW);
    SPI.transfer(0x42);
    delayMicroseconds(2);
    for (int n = 0; n < 4; n++) Serial.print(SPI.transfer(0xFF));
    digitalWrite(SS, HIGH);
  }
  void loop() {}`;

test("SPI reads keys on MISO in the modes that sample on a rising clock, and only in those", async () => {
  const read = (mode) => runFiles({ "a.hex": hexOf(spiReading(mode)) }, { script: "press S3\nwait 30ms" });
  for (const mode of ["SPI_MODE0", "SPI_MODE3"]) {
    const result = await read(mode);
    assert.deepEqual([result.program.output, warningsOf(result)], ["0010", []]);
    assert.deepEqual(result.program.pins, { STB: "10", CLK: "13", DIO: "11+12" });
  }
  assert.notDeepEqual(warningsOf(await read("SPI_MODE1")), []);
});

test("port registers are timed to the cycle", async () => {
  const hex = hexOf(`void setup() {
    PORTD = DDRD = 0xD0;
    PORTD &= ~0x10;
    for (byte value = 0x8F, n = 0; n < 8; n++, value >>= 1) {
      if (value & 1) PORTD |= 0x80; else PORTD &= ~0x80;
      PORTD &= ~0x40;
      PORTD |= 0x40;
    }
    PORTD |= 0x10;
  } void loop() {}`);
  const result = await runFiles({ "a.hex": hex }, { runForNs: 5 * MS });
  assert.equal(result.display.on, true);
  assert.match(result.diagnostics.find(({ code }) => code === "clock-width").message, /is 125 ns/);
});

test("polling a button is not taken for polling the bus line beside it, but that is", async () => {
  const polling = (pin) =>
    `void setup() { pinMode(${pin}, INPUT_PULLUP); } void loop() { while (digitalRead(${pin})) {} }`;
  const options = { chip: "TM1637", pins: { CLK: 2, DIO: 3 }, runForNs: 60 * MS };
  assert.deepEqual(warningsOf(await runFiles({ "a.hex": hexOf(polling(5)) }, options)), []);
  assert.deepEqual(warningsOf(await runFiles({ "a.hex": hexOf(polling(3)) }, options)), ["program-stuck"]);
});

test("Serial reads what is typed", async () => {
  const hex = hexOf(
    "void setup() { Serial.begin(115200); } void loop() { if (Serial.available()) Serial.write(Serial.read() + 1); }",
  );
  assert.equal((await runFiles({ "a.hex": hex }, { input: "HAL", runForNs: 10 * MS })).program.output, "IBM");
});

test("a damaged file, or one for another board, is refused at its line", async () => {
  const hex = hexOf("void setup() {} void loop() {}");
  const lines = hex.split("\n");
  const refusal = async (text, options) => errorOf(await runFiles({ "a.hex": text }, options));
  assert.match(
    await refusal(lines.with(2, lines[2].replace("0C94", "0C95")).join("\n")),
    /^a.hex:3:1 .*checksum/,
  );
  assert.match(await refusal(lines.slice(0, 5).join("\n")), /cut short/);
  assert.match(await refusal("hello"), /^a.hex:1:1 .*no Intel HEX/);
  assert.match(await refusal(hex, { mcu: "mega" }), /built for an ATmega328P/);
});

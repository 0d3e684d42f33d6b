import { exampleHex } from "../mcu/programs.ts";
import type { Files } from "./cases.test.ts";

export default {
  "key-codes.hex": () => exampleHex("key-codes.ino"),
  "counter.hex": () => exampleHex("counter.ino"),
  "pulsed-load.py": () => `from machine import Pin
led, clk, din, load = Pin(2, Pin.OUT), Pin(7, Pin.OUT), Pin(8, Pin.OUT), Pin(9, Pin.OUT, value=1)
for chip in range(3):
    led(not led())  # It could be taken for LOAD.
    for word in 0x0901, 0x0100 | chip + 1, 0x0C01:
        for bit in range(47, -1, -1):
            din(word << 16 * chip >> bit & 1)
            clk(1)
            clk(0)
        load(0)
        load(1)
`,
  "keys-in-the-dark.py": () => `from machine import I2C, Pin
import time
i2c = I2C(0, scl=Pin(1), sda=Pin(0), freq=100000)
while True:
    i2c.readfrom(0x24, 1)
    time.sleep_ms(20)
`,
} satisfies Files;

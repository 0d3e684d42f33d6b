import { exampleHex } from "../mcu/programs.ts";
import type { Files } from "./cases.test.ts";

export default {
  "key-codes.hex": () => exampleHex("key-codes.ino"),
  "keys-in-the-dark.py": () => `from machine import I2C, Pin
import time
i2c = I2C(0, scl=Pin(1), sda=Pin(0), freq=100000)
while True:
    i2c.readfrom(0x24, 1)
    time.sleep_ms(20)
`,
} satisfies Files;

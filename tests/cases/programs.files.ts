import { exampleHex } from "../mcu/programs.ts";
import type { Files } from "./cases.test.ts";

export default { "key-codes.hex": () => exampleHex("key-codes.ino") } satisfies Files;

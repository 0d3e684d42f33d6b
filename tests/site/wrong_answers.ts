// For each lesson, answers that a student might give. They are model-written.

export interface Answers {
  /** By the mistake that each makes. */
  wrong: Record<string, string>;
  /** Right answers that differ from the lesson's solution. */
  right: string[];
}

const pins = (bits: string, end = "pin STB 1") =>
  ["pin STB 0", ...[...bits].map((bit) => `pin CLK 0\npin DIO ${bit}\npin CLK 1`), end].join("\n");
const keys = (test: string, write = "40\nCB 01", read = "42 read 4") => `${read}\nif ${test}\n${write}\nend`;
const driver = ({
  start = "40\nC0 00:16\n8F",
  read = "42 read 4\n40",
  test = "BYTE4 & 10",
  yes = "C0 06",
  no = "C0 3F",
}) => `${start}\n${read}\nif ${test}\n${yes}\nelse\n${no}\nend`;

export const ANSWERS: Record<string, Answers> = {
  bit: {
    wrong: {
      "sends no pins": "88",
      "sends 98": pins("00011001"),
      "sends A8": pins("00010101"),
      "sends 89": pins("10010001"),
      "sends the high bit first": pins("10001000"),
      "sends seven bits": pins("0001000"),
      "sends nine bits": pins("000100010"),
      "sends the byte twice": pins("0001000100010001"),
      "leaves STB low": pins("00010001", ""),
    },
    right: [pins("00010001")],
  },
  frame: {
    wrong: {
      "gives each byte a frame": "40\nC0\n06\n8F",
      "joins the first two commands": "40 C0 06\n8F",
      "leaves 8F with the data": "40\nC0 06 8F",
      "sends 8F as data and as a command": "40\nC0 06 8F\n8F",
    },
    right: ["8F\n40\nC0 06"],
  },
  commands: {
    wrong: {
      "switches on first": "8F\n40\nC0 00:16",
      "sends no data command": "C0 00:16\n8F",
      "clears eight bytes": "40\nC0 00:8\n8F",
      "counts in hex": "40\nC0 00:10\n8F",
      "clears seventeen": "40\nC0 00:17\n8F",
      "leaves it off": "40\nC0 00:16\n80",
    },
    right: ["40\nC0 00:8\nC8 00:8\n88"],
  },
  segments: {
    wrong: {
      "packs the digits": "40\nC0 76 79 38 73 01\n8F",
      "lights the LED before": "40\nC0 76 00 79 00 38 01 73 00\n8F",
      "lights every LED": "40\nC0 76 01 79 01 38 01 73 01\n8F",
      "lights the point": "40\nC0 76 00 79 00 38 00 F3\n8F",
      "joins two commands": "40 C0\nC0 76 00 79 00 38 00 73 01\n8F",
    },
    right: ["44\nC0 76\nC2 79\nC4 38\nC6 73\nC7 01\n88"],
  },
  addresses: {
    wrong: {
      "takes digits for addresses": "C2 3F\nC3 3F\nC4 3F",
      "packs the digits": "40\nC4 3F 3F 3F",
      "fills the LEDs too": "40\nC4 3F:5",
      "sends 40 too late": "C4 3F 00 3F 00 3F\n40",
    },
    right: ["C8 3F\nC6 3F\nC4 3F"],
  },
  multiplexing: {
    wrong: {
      "takes the least": "88",
      "takes 2/16": "89",
      "writes 4 as the code": "8C",
      "leaves it off": "82",
    },
    right: ["8F\n8A"],
  },
  anode: {
    wrong: {
      "swaps the digits": "40\nC0 01 00 03 00 03 00\n8F",
      "packs the segments": "40\nC0 02 03 03\n8F",
      "leaves it off": "40\nC0 02 00 03 00 03 00",
    },
    right: ["44\nC0 02\nC2 03\nC4 03\n8C"],
  },
  keys: {
    wrong: {
      "reads nothing": "40\nCB 01",
      "ignores the read": "42 read 4\n40\nCB 01",
      "tests the whole byte": keys("BYTE2 == 10"),
      "tests any key of the byte": keys("BYTE2 != 00"),
      "tests S2": keys("BYTE2 & 01"),
      "tests for no key in another byte": keys("BYTE1 == 00"),
      "tests that S2 is up": "42 read 4\nif BYTE2 & 01\nelse\n40\nCB 01\nend",
      "reads two bytes": keys("BYTE2 & 10", undefined, "42 read 2"),
      "sends no write command": keys("BYTE2 & 10", "CB 01"),
      "lights LED5": keys("BYTE2 & 10", "40\nC9 01"),
      "writes the digit too": keys("BYTE2 & 10", "40\nCA 01 01"),
    },
    right: ["42 read 4\n44\nif BYTE2 & 10\nCB 01\nelse\nCB 00\nend"],
  },
  timing: {
    wrong: {
      "deletes the settings": "",
      "keeps only the clock": "clock 1MHz",
      "leaves the clock": "clock 2MHz\ntiming twait 2us\ntiming sample 500ns",
      "takes the table's Twait": "clock 1MHz\ntiming twait 1us\ntiming sample 500ns",
      "samples just too early": "clock 1MHz\ntiming twait 2us\ntiming sample 290ns",
    },
    right: ["clock 100kHz\ntiming twait 10us\ntiming sample 4us"],
  },
  touch: {
    wrong: {
      "waits as for a key": "wait 5ms\n42 read 1",
      "waits afterwards": "42 read 1\nwait 60ms",
      "waits past the reset": "wait 16s\n42 read 1",
      "reads four bytes": "wait 60ms\n42 read 4",
    },
    right: ["repeat 10\nwait 10ms\n42 read 1\nend"],
  },
  i2c: {
    wrong: {
      "keeps the gaps": "A0 C0 66 00 5B 00\nA0 BF 97",
      "sends the 7-bit address": "50 C0 66 5B\n50 BF 97",
      "keeps 8F": "A0 C0 66 5B\nA0 8F",
      "addresses it once": "A0 C0 66 5B\nBF 97",
    },
    right: ["A0 BF 97\nA0 C1 5B\nA0 C0 66"],
  },
  driver: {
    wrong: {
      "tests S4, the wrong way round": driver({ test: "BYTE4 & 01", yes: "C0 3F", no: "C0 06" }),
      "tests the whole byte": driver({ test: "BYTE4 == 10" }),
      "tests any key of the byte": driver({ test: "BYTE4 != 00" }),
      "tests S7": driver({ test: "BYTE3 & 10" }),
      "switches on first": driver({ start: "8F\n40\nC0 00:16" }),
      "does not clear": driver({ start: "40\n8F" }),
      "trusts the mode": driver({ start: "C0 00:16\n8F" }),
      "is dim": driver({ start: "40\nC0 00:16\n88" }),
      "sends no write command": driver({ read: "42 read 4" }),
      "lights an LED with the 0": driver({ no: "C0 3F 01" }),
      "ignores the read": "40\nC0 06 00:15\n8F\n42 read 4",
    },
    right: [
      "40\nC0 3F 00:15\n8F\n42 read 4\nif BYTE4 & 10\n44\nC0 06\nend",
      `loop\n${driver({})}\nwait 20ms\nend`,
    ],
  },
  sketch: {
    wrong: {
      "shifts by n": "44\nC0 01\nC2 02\nC4 04",
      "steps the address by one": "44\nC0 01\nC1 08\nC2 40",
      "sends one frame": "44\nC0 01 C2 08 C4 40",
    },
    right: [],
  },
};

// The microcontroller boards that a program can run on, and the names of their pins.
import { PIN_COUNT } from "./engine.ts";
import type { ProgramKind } from "./types.ts";

export interface Mcu {
  name: string;
  label: string;
  kinds: ProgramKind[];
  pinCount: number;
  /** The number of pin A0, on boards that call their analog pins so. */
  firstAnalog?: number;
  /** What the board's Arduino core defines. `__AVR__` is left out, as it promises registers. */
  macros: string[];
  /** How long MicroPython takes for one bytecode. Assumed. */
  bytecodeNs?: number;
}

export const UNO: Mcu = {
  name: "uno",
  label: "Arduino Uno",
  kinds: ["hex", "arduino"],
  pinCount: 20,
  firstAnalog: 14,
  macros: ["ARDUINO_AVR_UNO", "ARDUINO_ARCH_AVR", "F_CPU=16000000L"],
};

export const MCUS: readonly Mcu[] = [
  UNO,
  {
    ...UNO,
    name: "nano",
    label: "Arduino Nano",
    pinCount: 22,
    macros: ["ARDUINO_AVR_NANO", "ARDUINO_ARCH_AVR", "F_CPU=16000000L"],
  },
  {
    name: "mega",
    label: "Arduino Mega",
    kinds: ["hex", "arduino"],
    pinCount: 70,
    firstAnalog: 54,
    macros: ["ARDUINO_AVR_MEGA2560", "ARDUINO_ARCH_AVR", "F_CPU=16000000L"],
  },
  {
    name: "pico",
    label: "Raspberry Pi Pico",
    kinds: ["arduino", "micropython"],
    pinCount: 30,
    macros: ["ARDUINO_RASPBERRY_PI_PICO", "ARDUINO_ARCH_RP2040", "F_CPU=133000000L"],
    bytecodeNs: 320,
  },
  {
    name: "esp32",
    label: "ESP32",
    kinds: ["arduino", "micropython"],
    pinCount: 49,
    macros: ["ESP32", "ARDUINO_ESP32_DEV", "ARDUINO_ARCH_ESP32", "F_CPU=240000000L"],
    bytecodeNs: 256,
  },
  {
    name: "esp8266",
    label: "ESP8266",
    kinds: ["arduino", "micropython"],
    pinCount: 18,
    macros: ["ESP8266", "ARDUINO_ARCH_ESP8266", "F_CPU=80000000L"],
    bytecodeNs: 960,
  },
];

/** The boards that run this kind of program, the default first. */
export const mcusFor = (kind: ProgramKind): Mcu[] => MCUS.filter((mcu) => mcu.kinds.includes(kind));

export function pinName(mcu: Mcu, pin: number): string {
  const analog = pin - (mcu.firstAnalog ?? PIN_COUNT);
  return analog >= 0 && pin < mcu.pinCount ? `A${analog}` : String(pin);
}

/** The GPIO numbers of a NodeMCU's or D1 mini's pins D0 to D8. */
const ESP8266_D_PINS = [16, 5, 4, 0, 2, 14, 12, 13, 15];

/** Reads `4`, `D4`, `A4`, `GP4` or `GPIO4`. */
export function pinNumber(mcu: Mcu, name: string): number | undefined {
  const [, prefix = "", digits] = /^(A|D|GP|GPIO|IO)?(\d{1,3})$/.exec(name.trim().toUpperCase()) ?? [];
  if (digits === undefined) return undefined;
  if (prefix === "D" && mcu.name === "esp8266") return ESP8266_D_PINS[Number(digits)];
  const pin = Number(digits) + (prefix === "A" ? (mcu.firstAnalog ?? PIN_COUNT) : 0);
  return pin < (prefix === "A" ? mcu.pinCount : PIN_COUNT) ? pin : undefined;
}

// Where the ATmega328P and the ATmega2560 keep their peripherals. Interrupt vectors are word addresses.
import * as avr from "avr8js";

export interface Variant {
  name: string;
  flashBytes: number;
  /** From the end of the first 256 addresses to the top of the stack. */
  ramBytes: number;
  vectorCount: number;
  ports: Record<string, avr.AVRPortConfig>;
  /** The port and bit of each Arduino pin, in order. */
  pins: string[];
  timers: avr.AVRTimerConfig[];
  usarts: (typeof avr.usart0Config)[];
  twi: avr.TWIConfig & { scl: number; sda: number };
  spi: avr.SPIConfig & { sck: number; mosi: number; miso: number };
  adc: avr.ADCConfig;
  eeprom: typeof avr.eepromConfig & { bytes: number };
  watchdog: avr.WatchdogConfig;
}

export const ATMEGA328P: Variant = {
  name: "ATmega328P",
  flashBytes: 32 * 1024,
  ramBytes: 0x800,
  vectorCount: 26,
  ports: { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig },
  pins: "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5".split(" "),
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  usarts: [avr.usart0Config],
  twi: { ...avr.twiConfig, scl: 19, sda: 18 },
  spi: { ...avr.spiConfig, sck: 13, mosi: 11, miso: 12 },
  adc: avr.adcConfig,
  eeprom: { ...avr.eepromConfig, bytes: 1024 },
  watchdog: avr.watchdogConfig,
};

const externalInterrupt = (index: number) => ({
  ...avr.INT0,
  EICR: index < 4 ? 0x69 : 0x6a,
  index,
  iscOffset: (index % 4) * 2,
  interrupt: 2 + 2 * index,
});

const MEGA_PORTS: Variant["ports"] = {
  A: avr.portAConfig,
  B: { ...avr.portBConfig, pinChange: { ...avr.PCINT0, pinChangeInterrupt: 0x12 } },
  C: { ...avr.portCConfig, pinChange: undefined },
  D: { ...avr.portDConfig, pinChange: undefined, externalInterrupts: [0, 1, 2, 3].map(externalInterrupt) },
  E: {
    ...avr.portEConfig,
    externalInterrupts: [null, null, null, null, ...[4, 5, 6, 7].map(externalInterrupt)],
  },
  F: avr.portFConfig,
  G: avr.portGConfig,
  H: avr.portHConfig,
  J: avr.portJConfig,
  K: { ...avr.portKConfig, pinChange: { ...avr.PCINT2, pinChangeInterrupt: 0x16 } },
  L: avr.portLConfig,
};

/** `outputs` names the pins of compare units A, B and C. */
function withOutputs(timer: avr.AVRTimerConfig, outputs: string): avr.AVRTimerConfig {
  const [a, b, c] = outputs.split(" ").map(([port = "", bit]) => ({ port: MEGA_PORTS[port]?.PORT, bit }));
  return {
    ...timer,
    compPortA: a?.port ?? 0,
    compPinA: Number(a?.bit),
    compPortB: b?.port ?? 0,
    compPinB: Number(b?.bit),
    compPortC: c?.port ?? 0,
    compPinC: Number(c?.bit ?? 0),
    externalClockPort: 0,
  };
}

/** One of the Mega's four 16-bit timers, whose registers begin at `base` and whose vectors at `vector`. */
const wideTimer = (number: number, base: number, vector: number): avr.AVRTimerConfig => ({
  ...avr.timer1Config,
  captureInterrupt: vector,
  compAInterrupt: vector + 2,
  compBInterrupt: vector + 4,
  compCInterrupt: vector + 6,
  ovfInterrupt: vector + 8,
  TIFR: 0x35 + number,
  TIMSK: 0x6e + number,
  TCCRA: base,
  TCCRB: base + 1,
  TCCRC: base + 2,
  TCNT: base + 4,
  ICR: base + 6,
  OCRA: base + 8,
  OCRB: base + 10,
  OCRC: base + 12,
  OCFC: 8,
  OCIEC: 8,
});

const narrowTimer = (timer: avr.AVRTimerConfig, vector: number): avr.AVRTimerConfig => ({
  ...timer,
  compAInterrupt: vector,
  compBInterrupt: vector + 2,
  ovfInterrupt: vector + 4,
});

const usart = (base: number, vector: number): typeof avr.usart0Config => ({
  rxCompleteInterrupt: vector,
  dataRegisterEmptyInterrupt: vector + 2,
  txCompleteInterrupt: vector + 4,
  UCSRA: base,
  UCSRB: base + 1,
  UCSRC: base + 2,
  UBRRL: base + 4,
  UBRRH: base + 5,
  UDR: base + 6,
});

export const ATMEGA2560: Variant = {
  name: "ATmega2560",
  flashBytes: 256 * 1024,
  ramBytes: 0x2100,
  vectorCount: 57,
  ports: MEGA_PORTS,
  pins: `E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7
    C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0
    F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7`.split(/\s+/),
  timers: [
    withOutputs(narrowTimer(avr.timer0Config, 0x2a), "B7 G5"),
    withOutputs(wideTimer(1, 0x80, 0x20), "B5 B6 B7"),
    withOutputs(narrowTimer(avr.timer2Config, 0x1a), "B4 H6"),
    withOutputs(wideTimer(3, 0x90, 0x3e), "E3 E4 E5"),
    withOutputs(wideTimer(4, 0xa0, 0x52), "H3 H4 H5"),
    withOutputs(wideTimer(5, 0x120, 0x5c), "L3 L4 L5"),
  ],
  usarts: [usart(0xc0, 0x32), usart(0xc8, 0x48), usart(0xd0, 0x66), usart(0x130, 0x6c)],
  twi: { ...avr.twiConfig, twiInterrupt: 0x4e, scl: 21, sda: 20 },
  spi: { ...avr.spiConfig, spiInterrupt: 0x30, sck: 52, mosi: 51, miso: 50 },
  adc: { ...avr.adcConfig, adcInterrupt: 0x3a },
  eeprom: { ...avr.eepromConfig, eepromReadyInterrupt: 0x3c, bytes: 4096 },
  watchdog: { ...avr.watchdogConfig, watchdogInterrupt: 0x18 },
};

/** How many `jmp` instructions the image begins with. The compiler puts one for each interrupt vector. */
export function vectorsIn(flash: Uint8Array): number {
  const isJump = (at: number) => ((flash[at] ?? 0) & 0x0e) === 0x0c && ((flash[at + 1] ?? 0) & 0xfe) === 0x94;
  // With linker relaxation a vector is `rjmp` and `nop`.
  const isShortJump = (at: number) =>
    (flash[at + 1] ?? 0) >> 4 === 0xc && flash[at + 2] === 0 && flash[at + 3] === 0;
  let count = 0;
  while (isJump(4 * count) || isShortJump(4 * count)) ++count;
  return count;
}

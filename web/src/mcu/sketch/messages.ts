// Turns what Clang and its linker print into faults with hints.
import type { Fault } from "../engine.ts";

const MOST_FAULTS = 20;
const REGISTER =
  /'(?:(?:PORT|DDR|PIN)[A-L]\d?|P[A-L]\d|SREG|TCCR\w+|TCNT\w+|OCR\w+|TIMSK\w*|TW[A-Z]+|SP[CSD]R|UCSR\w+|ADCSR\w|ADMUX|PCICR|PCMSK\d|EI[A-Z]+|MCU[A-Z]+|WDTCSR|\w+_vect|port(?:Output|Input|Mode)Register|digitalPinTo(?:Port|BitMask))'/;
const NOT_THIS_BOARD =
  "The code refuses to be built like this. Choose another microcontroller, or run its Intel HEX.";
const USE_HEX =
  "A sketch that runs as source has no AVR registers or assembly. Export it as Intel HEX for an Uno, Nano or Mega (Sketch, Export Compiled Binary), and run that.";

function hintFor(message: string, sourceLine: string): string {
  const missing = /^'(.+)' file not found/.exec(message)?.[1];
  const isAvrOnly =
    REGISTER.test(message) ||
    /\bISR\s*\(|\basm\b|__asm/.test(sourceLine) ||
    /^(avr|util)\//.test(missing ?? "");
  if (isAvrOnly) return USE_HEX;
  if (/^\s*#\s*error/.test(sourceLine)) return NOT_THIS_BOARD;
  if (/undeclared identifier 'D\d'/.test(message))
    return "D1, D2 and so on are an ESP8266 board's pins. Choose that microcontroller.";
  if (/WiFi|^(BLE|Bluetooth|esp_|freertos|driver\/|Timer\w+\.h)/.test(missing ?? "")) {
    return "A sketch here has no network, timers or other hardware beyond its pins and buses. Leave that part out; or for an AVR board, run its Intel HEX.";
  }
  if (missing !== undefined) return `Add the library that has ${missing}, as a folder, a zip or its files.`;
  return "Correct the code. Here an int has 32 bits, and the compiler is Clang; firmware exported as Intel HEX runs exactly as built.";
}

export const wantsRegisters = ({ hint }: Fault): boolean => hint === USE_HEX;
export const refusesBoard = ({ hint }: Fault): boolean => hint === NOT_THIS_BOARD;

/** `linesOf` gives the lines of one of the program's files, and nothing for another file. */
export function compilerFaults(log: string, linesOf: (file: string) => string[] | undefined): Fault[] {
  const faults: Fault[] = [];
  // The last place in the program's own files that led to the error, in case that lies in a system header.
  let includedFrom: Pick<Fault, "file" | "line"> = {};
  for (const row of log.split("\n")) {
    const [, included, includedLine] = /^In file included from \/?(?:\.\/)*(.+):(\d+):$/.exec(row) ?? [];
    if (included !== undefined && linesOf(included))
      includedFrom = { file: included, line: Number(includedLine) };
    const [, file = "", line, column, message] =
      /^(?:\/?(?:\.\/)*(.+?):(\d+):(\d+): )?(?:fatal )?error: (.*)/.exec(row) ?? [];
    if (message === undefined || message.startsWith("too many errors")) continue;
    const lines = linesOf(file);
    const place = lines ? { file, line: Number(line), column: Number(column) } : includedFrom;
    const hint = hintFor(message, lines?.[Number(line) - 1] ?? "");
    const fault = { ...place, message: message.replace(/^\w/, (first) => first.toUpperCase()), hint };
    // A generated declaration repeats the errors of its definition.
    if (!faults.some((other) => JSON.stringify(other) === JSON.stringify(fault))) faults.push(fault);
  }
  return faults.slice(0, MOST_FAULTS);
}

/** The linker knows no lines, so a fault points at the first mention of the name. */
export function linkerFaults(log: string, mention: (name: string) => Pick<Fault, "file" | "line">): Fault[] {
  const messages = new Set(
    Array.from(log.matchAll(/error: (?:\S+\.o: |\S+\): )?(.*)/g), ([, message = ""]) => message),
  );
  return [...messages].slice(0, MOST_FAULTS).map((message) => {
    const [, kind, symbol = ""] = /^(undefined|duplicate) symbol: (.*)/.exec(message) ?? [];
    const place = mention(/(\w+)(?:\(|$)/.exec(symbol)?.[1] ?? "");
    if (kind === "duplicate")
      return {
        ...place,
        message: `${symbol} is defined twice`,
        hint: "Remove one, or a second copy of its library.",
      };
    if (kind === undefined)
      return {
        ...place,
        message: `The program does not link: ${message}`,
        hint: "Its variables may take at most 16 MB.",
      };
    return /^(setup|loop)\(\)$/.test(symbol)
      ? { ...place, message: `The sketch has no ${symbol}`, hint: `Add \`void ${symbol} {}\`.` }
      : {
          ...place,
          message: `${symbol} is used but never defined`,
          hint: "Define it, or add the .cpp file of its library.",
        };
  });
}

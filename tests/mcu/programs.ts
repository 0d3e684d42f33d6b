// Helpers for tests of the built `segscope/mcu`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "segscope/mcu";

export const MS = 1e6;

export const examplePath = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
export const exampleText = (name) => readFileSync(examplePath(name), "utf8");

export const warningsOf = (result) =>
  [
    ...new Set(result.diagnostics.filter(({ severity }) => severity !== "note").map(({ code }) => code)),
  ].sort();

/** Runs files given as `{ path: text }`, the program first. */
export function runFiles(files, options = {}) {
  const list = Object.entries(files).map(([path, content]) => ({ path, content }));
  return run(list, { chip: options.script?.includes("chip ") ? undefined : "TM1638", ...options });
}

export function assertShows(result, text) {
  assert.deepEqual(warningsOf(result), [], JSON.stringify(result.diagnostics));
  assert.equal(result.text, text);
}

/** The one error, as `file:line:column message`. */
export function errorOf(result) {
  const [error, ...more] = result.diagnostics.filter(({ severity }) => severity === "error");
  assert.deepEqual([error?.code, more], ["program-error", []]);
  return `${error.file}:${error.line}:${error.column} ${error.message}. ${error.hint}`;
}

const ARDUINO = process.env.ARDUINO_AVR ?? "/usr/share/arduino/hardware/arduino/avr";
const BOARDS = { uno: ["atmega328p", "standard"], mega: ["atmega2560", "mega"] };
const cores = new Map();

/** Builds a sketch with Arduino's own AVR core. Its functions must be declared before they are used. */
export function hexOf(sketch: string, board = "uno"): string {
  const [chip, variant] = BOARDS[board];
  const sources = ["cores/arduino", "libraries/Wire/src", "libraries/Wire/src/utility", "libraries/SPI/src"];
  const includes = [...sources, `variants/${variant}`].map((folder) => `-I${join(ARDUINO, folder)}`);
  const flags = `-mmcu=${chip} -DF_CPU=16000000L -DARDUINO=10819 -DDECIMAL_DIG=9 -Os -w -flto -fno-threadsafe-statics`;
  if (!cores.has(board)) {
    const folder = mkdtempSync(join(tmpdir(), "segscope-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    cores.set(board, folder);
  }
  const cwd = cores.get(board);
  const compile = (...args) =>
    execFileSync("avr-gcc", [...flags.split(" "), "-std=gnu++11", ...includes, ...args], {
      cwd,
      stdio: "pipe",
    });
  if (readdirSync(cwd).length === 0) {
    const all = sources.flatMap((folder) =>
      readdirSync(join(ARDUINO, folder)).map((name) => join(ARDUINO, folder, name)),
    );
    compile(
      "-c",
      ...all.filter((path) => /\.c(pp)?$/.test(path) && !/USB|CDC|Tone|IPAddress|pulse/.test(path)),
    );
    execFileSync("avr-gcc-ar", ["rcs", "core.a", ...readdirSync(cwd)], { cwd });
  }
  writeFileSync(join(cwd, "sketch.cpp"), `#include <Arduino.h>\n${sketch}`);
  compile("-Wl,--gc-sections", "sketch.cpp", "core.a", "-lm", "-o", "sketch.elf");
  execFileSync("avr-objcopy", ["-O", "ihex", "sketch.elf", "sketch.hex"], { cwd });
  return readFileSync(join(cwd, "sketch.hex"), "utf8");
}

/** Declares an example's functions, as the Arduino IDE would. */
export const withPrototypes = (sketch: string) =>
  `${sketch.match(/^\w[\w ]* \w+\(.*\)(?= \{)/gm).join(";\n")};\n${sketch}`;

export const exampleHex = (name: string, board = "uno") =>
  hexOf(withPrototypes(exampleText(`programs/${name}`)), board);

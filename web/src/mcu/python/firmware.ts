// Runs a MicroPython program. The modules in `modules/` give it a board, by the requests that are answered here.
import {
  originOf,
  PIN_COUNT,
  ProgramError,
  type Engine,
  type Firmware,
  type Outside,
  type PinMode,
} from "../engine.ts";
import { baseName, folderOf, type SourceFile } from "../files.ts";
import type { Mcu } from "../mcus.ts";
import {
  ClockHeld,
  I2cMaster,
  spiTransfer,
  type PinAccess,
  type SpiSettings,
  type Transfer,
} from "../peripherals.ts";
import { BYTECODE_FUEL, Interpreter, ROOTS_BYTES } from "./interpreter.ts";
import { faultOf, SHIM_FOLDER, withoutShim } from "./traceback.ts";

/** The same as in `modules/_requests.py`. */
enum Request {
  drive,
  read,
  glance,
  sleep,
  sleepUntil,
  micros,
  alarm,
  typed,
  i2cUse,
  i2cStart,
  i2cStop,
  i2cWrite,
  i2cRead,
  spiUse,
  spiTransfer,
  adopt,
  fail,
}

const MODULES: SourceFile[] = Object.entries(
  import.meta.glob<string>("./modules/*.py", { query: "?raw", import: "default", eager: true }),
).map(([path, text]) => ({ path: `${SHIM_FOLDER}/${baseName(path)}`, text }));

/** What an I²C request returns when the chip holds the clock for longer than this. */
const TIMED_OUT = -1;
const I2C_PATIENCE_NS = 50e6;
const pinAt = (packed: number, byte: number) => (packed >> (8 * byte)) & (PIN_COUNT - 1);

/** Every folder that is not a package is searched for modules, the nearest first. */
function searchPath(paths: string[]): string[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder.slice(0, -1))) {
      if (!paths.includes(`${folder}__init__.py`)) folders.add(`/${folder.slice(0, -1)}`);
    }
  }
  return [...folders].sort((a, b) => a.split("/").length - b.split("/").length);
}

/** This build has no native code emitter, so such functions run as bytecode. */
const withoutEmitters = (text: string) => text.replace(/^([ \t]*)@micropython\.(native|viper)\b.*/gm, "$1");

class PythonEngine implements Engine {
  readonly #python: Interpreter;
  readonly #main: () => void;
  readonly #onAlarm: () => void;
  readonly #pins: PinAccess;
  readonly #i2cBuses = new Map<number, I2cMaster>();
  #i2c?: I2cMaster;
  #spi?: SpiSettings;
  #transfer?: Transfer<number | boolean | void>;
  #sleepEnd = 0;

  constructor(
    module: WebAssembly.Module,
    private readonly sources: SourceFile[],
    mcu: Mcu,
    private readonly outside: Outside,
  ) {
    const encoder = new TextEncoder();
    const files = new Map(
      [...sources, ...MODULES].map(({ path, text }) => [path, encoder.encode(withoutEmitters(text))]),
    );
    const python = (this.#python = new Interpreter(module, files, outside, (request, a, b) =>
      this.#answer(request, a, b),
    ));
    this.#pins = {
      drive: (pin, mode) => outside.drive(python.fiber.now, pin, mode, originOf(0, python.line)),
      read: (pin) => outside.read(python.fiber.now, pin, originOf(0, python.line)),
    };
    const paths = sources.map(({ path }) => path);
    const path = [`/${SHIM_FOLDER}`, "", ...searchPath(paths), ".frozen"];
    python.code(
      `__import__("sys").path[:] = ${JSON.stringify(path)}\n__import__("_boot").prepare("${mcu.name}", ${ROOTS_BYTES})`,
    )();
    this.#main = python.code(`__import__("_boot").run(${JSON.stringify(paths[0])})`);
    this.#onAlarm = python.code(`__import__("_events").ring()`);
    python.fiber.fuelNs = (mcu.bytecodeNs ?? 0) / BYTECODE_FUEL;
  }

  runUntil(time: number): void {
    const { fiber } = this.#python;
    try {
      this.#python.runUntil(time, this.#main, this.#onAlarm);
    } catch (cause) {
      fiber.ended = true;
      const error = cause instanceof ProgramError ? cause : this.#crash(cause);
      error.time = Math.min(fiber.now, time);
      throw error;
    }
  }

  #crash(cause: unknown): ProgramError {
    return new ProgramError({
      file: this.sources[0]?.path,
      line: this.#python.line,
      message: `MicroPython has stopped: ${cause instanceof Error ? cause.message.trim().split("\n").at(-1) : String(cause)}`,
      hint: "Look for data or calls that nest without end, or for more than 64 MB of objects.",
    });
  }

  #answer(request: Request, a: number, b: number): number {
    const python = this.#python;
    if (request === Request.sleep || request === Request.sleepUntil) return this.#sleep(request, a);
    if (python.pausesFor(0)) return 0;
    switch (request) {
      case Request.drive:
        this.#pins.drive(pinAt(a, 0), (b & 3) as PinMode);
        return 0;
      case Request.read:
        return Number(this.#pins.read(pinAt(a, 0)));
      case Request.glance:
        return Number(this.outside.glance(python.fiber.now, pinAt(a, 0)));
      case Request.micros:
        return Math.floor(python.fiber.now / 1000);
      case Request.alarm:
        python.alarm = a * 1000;
        return 0;
      case Request.typed:
        return this.outside.typed() ?? -1;
      case Request.i2cUse:
        return this.#useI2c(pinAt(a, 0), pinAt(a, 1), b);
      case Request.spiUse:
        return this.#useSpi(a, b);
      case Request.adopt:
        if (python.fiber.deadline === Infinity) python.adopt(a, b);
        return 0;
      case Request.fail: {
        const traceback = withoutShim(python.textAt(a, b));
        this.outside.print(new TextEncoder().encode(traceback));
        throw new ProgramError(faultOf(traceback, this.sources));
      }
      default:
        return this.#carryOn((this.#transfer ??= this.#begin(request, a)));
    }
  }

  /** Returns 0, or the time in microseconds to go on sleeping until after a timer has run. */
  #sleep(request: Request, microseconds: number): number {
    const python = this.#python;
    const { fiber } = python;
    let wait = 0;
    if (!fiber.resuming) {
      const asked = microseconds > 0 ? Math.round(microseconds * 1000) : 0;
      this.#sleepEnd = request === Request.sleep ? fiber.now + asked : asked;
      wait = Math.max(0, Math.min(this.#sleepEnd, python.alarm) - fiber.now);
    }
    return python.pausesFor(wait) || fiber.now >= this.#sleepEnd ? 0 : this.#sleepEnd / 1000;
  }

  #useI2c(scl: number, sda: number, hertz: number): number {
    const key = scl * PIN_COUNT + sda;
    this.#i2c = this.#i2cBuses.get(key) ?? new I2cMaster(this.#pins, scl, sda);
    this.#i2cBuses.set(key, this.#i2c);
    this.#i2c.halfPeriod = halfPeriodOf(hertz);
    this.#i2c.patience = I2C_PATIENCE_NS;
    return 0;
  }

  /** `packed` has a byte each for SCK, MOSI and MISO, and then flags. */
  #useSpi(packed: number, hertz: number): number {
    const flag = (bit: number) => ((packed >> (24 + bit)) & 1) === 1;
    this.#spi = {
      sck: pinAt(packed, 0),
      mosi: pinAt(packed, 1),
      miso: flag(3) ? pinAt(packed, 2) : -1,
      halfPeriod: halfPeriodOf(hertz),
      idlesHigh: flag(0),
      samplesSecondEdge: flag(1),
      lsbFirst: flag(2),
    };
    return 0;
  }

  #begin(request: Request, value: number): Transfer<number | boolean | void> | undefined {
    if (request === Request.i2cStart) return this.#i2c?.start();
    if (request === Request.i2cStop) return this.#i2c?.stop();
    if (request === Request.i2cWrite) return this.#i2c?.write(value);
    if (request === Request.i2cRead) return this.#i2c?.read(value !== 0);
    return this.#spi && spiTransfer(this.#pins, this.#spi, value);
  }

  #carryOn(transfer: Transfer<number | boolean | void> | undefined): number {
    let result: number;
    try {
      let step = transfer?.next();
      for (; step && !step.done; step = transfer?.next())
        if (this.#python.fiber.pausesFor(step.value)) return 0;
      result = Number(step?.value ?? 0);
    } catch (error) {
      if (!(error instanceof ClockHeld)) throw error;
      this.#i2c?.release();
      result = TIMED_OUT;
    }
    this.#transfer = undefined;
    return result;
  }
}

const halfPeriodOf = (hertz: number) => Math.max(8, Math.ceil(5e8 / (hertz >= 1 ? hertz : 1)));

export function loadPython(module: WebAssembly.Module, all: SourceFile[], mcu: Mcu): Firmware {
  return {
    files: all.map(({ path }) => path),
    start: (outside) => new PythonEngine(module, all, mcu, outside),
  };
}

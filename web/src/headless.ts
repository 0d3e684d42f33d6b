import type { RawDevice } from "segscope-wasm/boundary";
import { driveOf, fileOf, nameOf, optionsOf, timeOf } from "./arguments.ts";
import { parse, type StudioCore } from "./core/module.ts";
import { resultsOf } from "./device_results.ts";
import type { Device, Result, Segscope } from "./types.ts";

const unreachable = new FinalizationRegistry<RawDevice>((raw) => raw.delete());

function wrap(raw: RawDevice): Device {
  const check = (succeeded: boolean) => {
    if (!succeeded) throw new Error(raw.error());
  };
  const currentResult = resultsOf(raw);
  /** The core counts whole nanoseconds. This is how far it is behind the time that was asked for. */
  let owed = 0;
  const device: Device = {
    setPin: (name, level) => check(raw.setPin(nameOf("A pin's name", name), driveOf(level))),
    pin(name) {
      const level = raw.pin(nameOf("A pin's name", name));
      check(level >= 0);
      return level === 0 ? 0 : 1;
    },
    advance(nanoseconds) {
      const time = timeOf(nanoseconds);
      const whole = time < 0 ? -1 : Math.round(time + owed);
      check(raw.advance(whole));
      owed += time - whole;
    },
    press: (key) => check(raw.setKey(nameOf("A key's name", key), true)),
    release: (key) => check(raw.setKey(nameOf("A key's name", key), false)),
    get result() {
      return currentResult();
    },
    get latestRead() {
      return parse(raw.latestRead());
    },
  };
  // Every method holds `check`, so it lives as long as any of them, even one kept apart from the device.
  unreachable.register(check, raw);
  return device;
}

export function headless(core: StudioCore): Segscope {
  const create = (script: unknown, options: unknown) => {
    const { chip, board, boardDescription, runForNs, frames } = optionsOf(options);
    return new core.RawDevice(fileOf("A script", script), chip, board, boardDescription, runForNs, frames);
  };
  return {
    run(script, options) {
      const raw = create(script, options);
      try {
        return parse(raw.result(0, 0)) as Result;
      } finally {
        raw.delete();
      }
    },
    device(options, script = "") {
      const raw = create(script, options);
      const fault = raw.error();
      if (fault === "") return wrap(raw);
      raw.delete();
      throw new Error(fault);
    },
  };
}

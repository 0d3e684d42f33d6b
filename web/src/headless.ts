import type { RawDevice, StudioCore } from "./core/module.ts";
import type { Device, Options, Result, Segscope } from "./types.ts";

const LEVELS = new Map<unknown, number>([
  [0, 0],
  [1, 1],
  ["z", 2],
]);

const unreachable = new FinalizationRegistry<RawDevice>((raw) => raw.delete());

function wrap(raw: RawDevice): Device {
  const check = (succeeded: boolean) => {
    if (!succeeded) throw new Error(raw.error());
  };
  const device: Device = {
    setPin(name, level) {
      const drive = LEVELS.get(level);
      if (drive === undefined) throw new TypeError(`A level is 0, 1 or "z", not ${String(level)}`);
      check(raw.setPin(name, drive));
    },
    pin(name) {
      const level = raw.pin(name);
      check(level >= 0);
      return level === 0 ? 0 : 1;
    },
    advance: (nanoseconds) => check(raw.advance(finite(nanoseconds))),
    press: (key) => check(raw.setKey(key, true)),
    release: (key) => check(raw.setKey(key, false)),
    get result() {
      return JSON.parse(raw.result()) as Result;
    },
  };
  // Every method holds `check`, so it lives as long as any of them, even one kept apart from the device.
  unreachable.register(check, raw);
  return device;
}

function finite(time: number): number {
  if (!Number.isFinite(time)) throw new TypeError(`A time is a number of nanoseconds, not ${String(time)}`);
  return Math.round(time);
}

export function headless(core: StudioCore): Segscope {
  const create = (script: string | Uint8Array, options: Options) =>
    new core.Device(
      script,
      options.chip ?? "",
      options.board ?? "",
      options.boardDescription ?? "",
      finite(options.runForNs ?? 0),
      options.frames ?? false,
    );
  return {
    run(script, options = {}) {
      const raw = create(script, options);
      try {
        return JSON.parse(raw.result()) as Result;
      } finally {
        raw.delete();
      }
    },
    device(options = {}, script = "") {
      const raw = create(script, options);
      const fault = raw.error();
      if (fault === "") return wrap(raw);
      raw.delete();
      throw new Error(fault);
    },
  };
}

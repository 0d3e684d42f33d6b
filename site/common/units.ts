// Numbers as the pages print them.

function scaled(value: number, units: readonly string[]): string {
  const step = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(value) / 3)));
  return `${Number((value / 1000 ** step).toPrecision(3))}\u00a0${units[step] ?? ""}`;
}

export const formatTime = (nanos: number): string => scaled(nanos, ["ns", "µs", "ms", "s"]);

export const formatRate = (periodNanos: number): string => scaled(1e9 / periodNanos, ["Hz", "kHz", "MHz"]);

export const hex = (...bytes: number[]): string =>
  bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");

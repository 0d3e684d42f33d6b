// Reads the .lzma format, in which WebAssembly is a sixth smaller than gzip makes it. A library for
// this would take back a tenth of what that saves.

const HEADER_BYTES = 13;
const ONE = 2048;

/** The header must give the size, and `lp` and `pb` must be 0. */
export function unpackLzma(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const header = new DataView(packed.buffer, packed.byteOffset);
  const contextBits = header.getUint8(0);
  if (contextBits > 8 || header.getUint32(9) !== 0) throw new Error("The WebAssembly file is damaged");
  const out = new Uint8Array(header.getUint32(5, true));
  let next = HEADER_BYTES + 5;
  let code = header.getUint32(HEADER_BYTES + 1);
  let range = 0xffffffff;

  // Each model is a binary tree of the chances of a 0 bit. `code` and `range` are unsigned.
  const model = (size: number) => new Uint16Array(size).fill(ONE / 2);
  const refill = () => {
    if (range >= 1 << 24) return;
    range *= 256;
    code = code * 256 + header.getUint8(next++);
  };
  const bit = (chances: Uint16Array, index: number) => {
    const chance = chances[index] as number;
    const bound = (range >>> 11) * chance;
    const one = code >= bound;
    range = one ? range - bound : bound;
    if (one) code -= bound;
    chances[index] = one ? chance - (chance >> 5) : chance + ((ONE - chance) >> 5);
    refill();
    return one ? 1 : 0;
  };
  const highFirst = (chances: Uint16Array, root: number, bits: number) => {
    let node = 1;
    while (node < 1 << bits) node = 2 * node + bit(chances, root + node);
    return node - (1 << bits);
  };
  const lowFirst = (chances: Uint16Array, root: number, bits: number) => {
    const read = highFirst(chances, root, bits);
    let value = 0;
    for (let place = 0; place < bits; place++) value = 2 * value + ((read >> place) & 1);
    return value;
  };
  const evenBits = (bits: number) => {
    let value = 0;
    for (; bits > 0; bits--) {
      range >>>= 1;
      value = 2 * value + (code >= range ? 1 : 0);
      if (code >= range) code -= range;
      refill();
    }
    return value;
  };
  const lengthIn = (chances: Uint16Array) =>
    !bit(chances, 0)
      ? highFirst(chances, 8, 3)
      : !bit(chances, 1)
        ? 8 + highFirst(chances, 16, 3)
        : 16 + highFirst(chances, 24, 8);

  const literals = model(0x300 << contextBits);
  const kinds = model(12 * 8);
  const newLengths = model(280);
  const repeatedLengths = model(280);
  const slots = model(4 * 64);
  const nearDistances = model(128);
  const lowDistanceBits = model(16);
  const newDistance = (length: number) => {
    const slot = highFirst(slots, Math.min(length, 3) * 64, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    return (
      base +
      (slot < 14
        ? lowFirst(nearDistances, base - slot, bits)
        : 16 * evenBits(bits - 4) + lowFirst(lowDistanceBits, 0, 4))
    );
  };

  /** The last four, each less one. */
  const distances = [0, 0, 0, 0];
  /** What the last few pieces were. It is below 7 after a literal. */
  let state = 0;
  let at = 0;
  const asks = (question: number) => bit(kinds, 8 * state + question);
  const earlier = () => out[at - 1 - (distances[0] as number)] ?? 0;
  while (at < out.length) {
    if (!asks(0)) {
      const root = 0x300 * ((out[at - 1] ?? 0) >> (8 - contextBits));
      let node = 1;
      // After a match, the byte that would have continued it is a guide until the first bit that differs.
      for (let guide = earlier(), guided = state >= 7; node < 256; guide <<= 1) {
        const expected = (guide >> 7) & 1;
        const read = bit(literals, root + node + (guided ? 256 << expected : 0));
        node = 2 * node + read;
        guided &&= read === expected;
      }
      out[at++] = node;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    if (!asks(1)) {
      length = lengthIn(newLengths) + 2;
      distances.unshift(newDistance(length - 2));
      distances.pop();
      state = state < 7 ? 7 : 10;
    } else {
      const which = !asks(2) ? 0 : !asks(3) ? 1 : 2 + asks(4);
      if (which > 0) distances.unshift(...distances.splice(which, 1));
      if (which > 0 || asks(5)) length = lengthIn(repeatedLengths) + 2;
      state = state >= 7 ? 11 : length > 1 ? 8 : 9;
    }
    for (; length > 0; length--, at++) out[at] = earlier();
  }
  return out;
}

import { ProgramError } from "../engine.ts";

const Record = { data: 0, end: 1, segment: 2, linear: 4 };
const MOST_FLASH = 256 * 1024;

/** The flash image in an Intel HEX file, up to its last byte. */
export function readIntelHex(file: string, text: string): Uint8Array {
  const flash = new Uint8Array(MOST_FLASH).fill(0xff);
  const lines = text.split(/\r\n?|\n/);
  let [base, size] = [0, 0];
  const refuse = (line: number, message: string) =>
    new ProgramError({
      file,
      line,
      message,
      hint: "Export it again. In the Arduino IDE: Sketch, Export Compiled Binary, with an Uno, Nano or Mega chosen.",
    });
  for (const [index, whole] of lines.entries()) {
    const line = whole.trim();
    if (line === "") continue;
    if (!/^:(?:[\da-f]{2}){5,260}$/i.test(line)) throw refuse(index + 1, "This line is no Intel HEX record");
    const bytes = Uint8Array.from(line.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
    const [length = 0, high = 0, low = 0, type] = bytes;
    const data = bytes.subarray(4, -1);
    if (data.length !== length)
      throw refuse(index + 1, `This record has ${data.length} bytes, but says ${length}`);
    if (bytes.reduce((sum, byte) => sum + byte) % 256 !== 0)
      throw refuse(index + 1, "This record's checksum is wrong");
    if (type === Record.end) {
      if (size === 0) throw refuse(index + 1, "The file has no program in it");
      return flash.subarray(0, size);
    }
    if (type === Record.segment || type === Record.linear) {
      base = ((data[0] ?? 0) * 256 + (data[1] ?? 0)) * (type === Record.segment ? 16 : 65536);
    } else if (type === Record.data) {
      const address = base + high * 256 + low;
      // avr-objcopy puts the EEPROM and the fuses here, unless it is told to leave them out.
      if (address >= 0x810000 && address < 0x850000) continue;
      if (address + length > MOST_FLASH)
        throw refuse(index + 1, "This address is beyond the flash of any AVR board");
      flash.set(data, address);
      size = Math.max(size, address + length);
    }
  }
  throw refuse(lines.length, "The file is cut short: it has no end record");
}

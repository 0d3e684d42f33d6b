// Reads DWARF 4's `.debug_line`, which says which source line each instruction came from.
import { Reader } from "./binary.ts";

export interface LineRow {
  /** The offset in the code section from which the row holds. */
  address: number;
  /** Empty past the end of a function. */
  file: string;
  line: number;
}

const Standard = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  constAddPc: 8,
  fixedAdvancePc: 9,
};
const Extended = { endSequence: 1, setAddress: 2 };

/** Reads strings that each end in a 0, up to an empty one. */
function strings(unit: Reader, each: (text: string) => string): string[] {
  const all: string[] = [];
  for (;;) {
    const text = new TextDecoder().decode(unit.take(unit.bytes.indexOf(0, unit.at) - unit.at));
    unit.byte();
    if (text === "") return all;
    all.push(each(text));
  }
}

function readUnit(unit: Reader, rows: LineRow[]): void {
  if (unit.fixed(2) !== 4) return;
  // Past the header's length, the instruction length, operations per instruction and the default of is_stmt.
  unit.take(7);
  const lineBase = (unit.byte() << 24) >> 24;
  const lineRange = unit.byte();
  const firstSpecial = unit.byte();
  const operandCounts = unit.take(firstSpecial - 1);
  const folders = strings(unit, (folder) => `${folder}/`);
  const files = strings(unit, (name) => {
    const folder = folders[unit.unsigned() - 1] ?? "";
    unit.unsigned();
    unit.unsigned();
    return folder + name;
  });

  let [address, file, line] = [0, 1, 1];
  const addRow = () => rows.push({ address, file: files[file - 1] ?? "", line });
  while (!unit.done) {
    const op = unit.byte();
    if (op >= firstSpecial) {
      address += Math.floor((op - firstSpecial) / lineRange);
      line += lineBase + ((op - firstSpecial) % lineRange);
      addRow();
    } else if (op === Standard.extended) {
      const extended = new Reader(unit.take(unit.unsigned()));
      const kind = extended.byte();
      if (kind === Extended.setAddress) address = extended.fixed(4);
      if (kind !== Extended.endSequence) continue;
      rows.push({ address, file: "", line: 0 });
      [address, file, line] = [0, 1, 1];
    } else if (op === Standard.copy) addRow();
    else if (op === Standard.advancePc) address += unit.unsigned();
    else if (op === Standard.advanceLine) line += unit.signed();
    else if (op === Standard.setFile) file = unit.unsigned();
    else if (op === Standard.constAddPc) address += Math.floor((255 - firstSpecial) / lineRange);
    else if (op === Standard.fixedAdvancePc) address += unit.fixed(2);
    else for (let left = operandCounts[op - 1] ?? 0; left > 0; --left) unit.unsigned();
  }
}

/** Returns a function that finds the row of an offset in the code section, if it has one. */
export function lineTable(
  debugLine: Uint8Array = new Uint8Array(),
): (address: number) => LineRow | undefined {
  const rows: LineRow[] = [];
  for (const section = new Reader(debugLine); !section.done;) {
    readUnit(new Reader(section.take(section.fixed(4))), rows);
  }
  rows.sort((a, b) => a.address - b.address);
  return (address) => {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((rows[middle]?.address ?? 0) <= address) low = middle + 1;
      else high = middle;
    }
    const row = rows[low - 1];
    return row?.file ? row : undefined;
  };
}

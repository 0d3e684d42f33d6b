// Runs a MicroPython file whose pins lead to breadboard.cpp over standard input and output. What it prints
// goes to standard error. Arguments: the file, and a JSON array of pin names by number.
import { readFileSync, readSync, writeSync } from "node:fs";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript";

const [file = "", pins = "[]"] = process.argv.slice(2);
const python = await loadMicroPython({ stdout: (line) => writeSync(2, `${line}\n`) });

let unsent = "";
python.registerJsModule("breadboard", {
  tell(line: string): void {
    unsent += `${line}\n`;
  },
  ask(line: string): number {
    writeSync(1, `${unsent}${line}\n`);
    unsent = "";
    const answer = Buffer.alloc(2);
    readSync(0, answer);
    return Number(answer.toString());
  },
});

python.runPython(`
import sys
import breadboard

class machine:
    class Pin:
        IN, OUT, PULL_UP = range(3)

        def __init__(self, number: int, mode: int, pull: int) -> None:
            self.name = ${pins}[number]
            self.init(mode, pull)

        def init(self, mode: int, pull: int = -1, value: int = -1) -> None:
            breadboard.tell("drive %s %s" % (self.name, "z" if mode == self.IN else int(value)))

        def value(self) -> int:
            return breadboard.ask("read " + self.name)

class time:
    @staticmethod
    def sleep_us(us: int) -> None:
        breadboard.tell("wait %d" % (us * 1000))

    @staticmethod
    def sleep_ms(ms: int) -> None:
        breadboard.tell("wait %d" % (ms * 1000000))

sys.modules.update(machine=machine, time=time)
`);
python.runPython(readFileSync(file, "utf8"));
writeSync(1, unsent);

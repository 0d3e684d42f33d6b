// How fast programs run and compile, and whether their memory is flat. See docs/performance.md.
import { start } from "segscope/mcu";
import { exampleText, hexOf, withPrototypes } from "../mcu/programs.ts";

const SECOND = 1e9;
const RUNS = 5;
const options = { chip: "TM1638" };
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
let missed = false;

function report(name, figure, target, met) {
  console.log(`${name.padEnd(58)}${figure.padEnd(24)}${met ? "meets" : "MISSES"} ${target}`);
  missed ||= !met;
}

/** The wall time; or the process's CPU time where that is less, as it is on a machine that is busy with other work. */
async function seconds(work) {
  const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return Math.min((performance.now() - began) / 1e3, (user + system) / 1e6);
}

async function speed(name, file, simulated, target, more = {}) {
  const program = await start([file], { ...options, ...more });
  program.advance(simulated * SECOND);
  const times = [];
  for (let count = 0; count < RUNS; ++count)
    times.push(await seconds(() => program.advance(simulated * SECOND)));
  const factor = simulated / median(times);
  if (program.result.frame_count < 10) throw new Error(`${name} made no traffic`);
  report(name, `${factor.toFixed(1)} × real time`, `${target} ×`, factor >= target);
}

async function memory(name, file) {
  const program = await start([file], options);
  const megabytes = (minutes) => {
    program.advance(minutes * 60 * SECOND);
    globalThis.gc();
    return process.memoryUsage().rss / 2 ** 20;
  };
  const [early, late] = [megabytes(10), megabytes(50)];
  report(name, `${(late - early).toFixed(1)} MB`, "under 5 MB", late - early < 5);
}

// Each refreshes the whole display and reads the keys, every 20 ms or without pause.
const sketch = exampleText("programs/led-and-key.ino").replace("if (keys != keysBefore) show", "show");
const python = exampleText("programs/led-and-key.py").replace("if keys != keys_before:", "if True:");
const ino = (content) => ({ path: "a.ino", content });
const py = (content) => ({ path: "a.py", content });
const busySketch = sketch.replace("delay(20);", "");

const parts = {
  async hex() {
    await speed("Intel HEX, every 20 ms", { path: "a.hex", content: hexOf(withPrototypes(sketch)) }, 2, 1);
    await speed(
      "Intel HEX, without pause",
      { path: "a.hex", content: hexOf(withPrototypes(busySketch)) },
      2,
      1,
    );
  },
  async sketch() {
    await speed("Sketch on an Uno, every 20 ms", ino(sketch), 30, 10);
    await speed("Sketch on an Uno, without pause", ino(busySketch), 5, 1);
    await speed("Sketch on an ESP32, without pause", ino(busySketch), 1, 1, { mcu: "esp32" });
  },
  async python() {
    await speed("MicroPython, every 20 ms", py(python), 10, 10);
    await speed("MicroPython, without pause", py(python.replace("sleep_ms(20)", "")), 2, 1);
  },
  async compile() {
    const library = ["h", "cpp"].map((kind) => ({
      path: `L/LedAndKey.${kind}`,
      content: exampleText(`driver/LedAndKey/LedAndKey.${kind}`),
    }));
    const edited = (file, count) => ({ ...file, content: `${file.content}// ${count}\n` });
    const main = ino(exampleText("driver/counter/counter.ino"));
    for (const [name, filesFor] of [
      ["Warm compile and start, after an edit of the sketch", (count) => [edited(main, count), ...library]],
      [
        "The same, after an edit of its library's header",
        (count) => [main, edited(library[0], count), library[1]],
      ],
    ]) {
      const times = [];
      for (let count = 0; count <= RUNS; ++count)
        times.push(await seconds(() => start(filesFor(count), options)));
      report(name, `${median(times.slice(1)).toFixed(2)} s`, "1.5 s", median(times.slice(1)) <= 1.5);
    }
  },
  async memory() {
    await memory("MicroPython's growth, from 10 to 60 simulated minutes", py(python));
    await memory("A sketch's growth, from 10 to 60 simulated minutes", ino(sketch));
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
process.exitCode = missed ? 1 : 0;

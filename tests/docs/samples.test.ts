// Runs every sample in the README and the docs. docs/development.md says what each kind must do.
import assert from "node:assert/strict";
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";

import { parseCases } from "../cases/case_file.ts";
import { faultsOf } from "../cases/checks.ts";
import { threeWireFrame, twoWireFrame } from "../cases/hosts.ts";
import { Recording } from "../cases/recording.ts";
import { binaries, resultOf, root } from "../tools/segscope.ts";
import { samples, type Sample } from "./samples.ts";

// A reader's folder, with the npm package and the CMake package installed.
const reader = mkdtempSync(join(tmpdir(), "segscope-"));
after(() => rmSync(reader, { recursive: true }));
const prefix = join(reader, "prefix");
const env = { ...process.env, PATH: [join(prefix, "bin"), process.env.PATH].join(delimiter) };

function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr } = spawnSync(command, args, { env, ...options, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

run("cmake", ["--install", dirname(binaries), "--prefix", prefix]);
mkdirSync(join(reader, "node_modules"));
symlinkSync(root, join(reader, "node_modules/segscope"));
for (const [name, path] of Object.entries(
  JSON.parse(readFileSync(join(root, "package.json"), "utf8")).bin ?? {},
)) {
  writeFileSync(join(prefix, "bin", name), `#!/bin/sh\nexec node "${root}/${path}" "$@"\n`, { mode: 0o755 });
}

function script({ code, page, line }: Sample): void {
  // A passage that goes on from an exercise is tried after it.
  if (/^answer again/m.test(code) && !/^answer$/m.test(code)) {
    const earlier = samples.findLast(
      (each) => each.page === page && each.line < line && /^answer$/m.test(each.code),
    );
    code = earlier?.code + code;
  }
  const unsolved = /^task /m.test(code);
  const { diagnostics } = resultOf(code);
  const unexpected = diagnostics.filter(({ severity, code: name }) => {
    if (unsolved) return severity === "error" && name !== "expect-failed";
    return severity !== "note" && !code.includes(`expect diagnostic ${name}`);
  });
  assert.deepEqual(unexpected, []);
}

/** Any capture that a command names holds a digit, sent to the chip that the command names. */
function makeCaptures(command: string, folder: string): void {
  const twoWire = /--chip TM1637/i.test(command);
  const bus = new Recording(twoWire ? { CLK: 1, DIO: 1 } : { STB: 1, CLK: 1, DIO: 1 });
  for (const frame of [[0x40], [0xc0, 0x3f], [0x8f]]) (twoWire ? twoWireFrame : threeWireFrame)(bus, frame);
  for (const [name, kind] of command.matchAll(/[\w-]+\.(sr|vcd|csv)\b/g)) {
    const content = kind === "sr" ? bus.sigrokSession(1e6) : kind === "vcd" ? bus.vcd() : bus.changesCsv();
    if (!existsSync(join(folder, name))) writeFileSync(join(folder, name), content);
  }
}

function inReadersFolder(folder: string): SpawnSyncOptions {
  cpSync(join(root, "tests/docs/files"), folder, { recursive: true });
  symlinkSync(join(root, "examples"), join(folder, "examples"));
  return { cwd: folder, env };
}

function commands({ code }: Sample, folder: string): void {
  const options = inReadersFolder(folder);
  for (const command of code.replaceAll("\\\n", "").trim().split("\n")) {
    if (/(^|\| *|^npx )segscope/.test(command)) {
      makeCaptures(command, folder);
      run("bash", ["-o", "pipefail", "-c", command.replace(/^npx /, "")], options);
      continue;
    }
    // The rest build or test the project, which cannot be done from inside its tests.
    run("bash", ["-n", "-c", command]);
    for (const [path] of command.matchAll(/(?<![\w/])(tools|tests|examples)\/[\w/.-]*/g)) {
      assert.ok(existsSync(join(root, path)), `${path} does not exist`);
    }
  }
}

function transcript({ code }: Sample, folder: string): void {
  const options = inReadersFolder(folder);
  for (const exchange of code.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = exchange.trimEnd().split("\n");
    makeCaptures(command, folder);
    const printed = run("bash", ["-c", `{ ${command}\n} 2>&1; true`], options);
    for (const passage of shown.join("\n").split(/\s*…\s*/)) assert.ok(printed.includes(passage), printed);
  }
}

function javascript({ code }: Sample, folder: string): void {
  // A line such as `call(); // "value"` states its value.
  const checked = code.replace(
    /^(?!const|let)(\S.*); \/\/ (["[{\d].*|true|false)$/gm,
    "assert.deepEqual($1, $2);",
  );
  const program = `import assert from "node:assert/strict";\n${checked}
    if (typeof device === "object") assert.deepEqual(device.result.diagnostics.filter((each) => each.severity !== "note"), []);`;
  writeFileSync(join(folder, "sample.mjs"), program);
  run(process.execPath, ["sample.mjs"], inReadersFolder(folder));
}

function configure(folder: string, lines: string, main: string): void {
  writeFileSync(join(folder, "main.cpp"), main);
  writeFileSync(
    join(folder, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.22)\nproject(sample CXX)\ninclude(FetchContent)
     add_executable(my_program main.cpp)\ntarget_compile_options(my_program PRIVATE -Wall -Wextra -Werror)\n${lines}`,
  );
  const places = [`-DCMAKE_PREFIX_PATH=${prefix}`, `-DFETCHCONTENT_SOURCE_DIR_SEGSCOPE=${root}`];
  run("cmake", ["-S", ".", "-B", "out", "-G", "Ninja", ...places], { cwd: folder });
}

function cpp({ code }: Sample, folder: string): void {
  const includes = /^#include.*\n/gm;
  const deviceIsClean = `for (const auto& each : device.result().diagnostics)
    if (each.severity != "note") return std::puts(each.message.c_str()), 1;`;
  const main = /\bmain\(/.test(code)
    ? code
    : `#include <cstdio>\n${code.match(includes)?.join("") ?? ""}int main() {\n${code.replace(includes, "")}
       ${/Device device\b/.test(code) ? deviceIsClean : ""}\n}\n`;
  const target = code.includes("<Arduino.h>") ? "segscope::arduino" : "segscope::segscope";
  configure(folder, `find_package(segscope REQUIRED)\ntarget_link_libraries(my_program ${target})`, main);
  run("cmake", ["--build", "out"], { cwd: folder });
  run(join(folder, "out/my_program"), []);
}

/** `# or` parts two ways to begin, and the last paragraph follows either. */
function cmake({ code }: Sample, folder: string): void {
  const ways = code.replace("<url>", "unused").split(/^# or\n/m);
  const ending = code.slice(code.lastIndexOf("\n\n"));
  ways.forEach((way, index) => {
    const lines = index < ways.length - 1 ? way + ending : way;
    for (const [name] of lines.matchAll(/[\w-]+\.cpp\b/g)) writeFileSync(join(folder, name), "");
    configure(folder, lines, "int main() {}\n");
  });
}

function conformanceCases({ code }: Sample): void {
  for (const each of parseCases(code)) assert.deepEqual(faultsOf(each.checks, resultOf(each.script), 0), []);
}

const runners: Record<string, (sample: Sample, folder: string) => void> = {
  segscope: script,
  sh: commands,
  console: transcript,
  js: javascript,
  cpp,
  cmake,
  cases: conformanceCases,
  json: ({ code }) => JSON.parse(code),
};

// tests/browser/samples.spec.ts runs the HTML.
for (const sample of samples.filter(({ language }) => !["text", "html"].includes(language))) {
  test(`the ${sample.language} sample at ${sample.page}:${sample.line} works`, () => {
    const runner = runners[sample.language] ?? assert.fail(`Nothing runs ${sample.language} samples.`);
    runner(sample, mkdtempSync(join(reader, "sample-")));
  });
}

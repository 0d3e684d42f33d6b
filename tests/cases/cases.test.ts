// Runs each case of each .cases file in this folder as a test, named "FILE: CASE".
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { exported, root, scratchFile, segscope, type Outcome } from "../tools/segscope.ts";
import { parseCases, type Case } from "./case_file.ts";
import { faultsOf } from "./checks.ts";

/** The default export of NAME.files.ts: it makes the files that NAME.cases mentions. */
export type Files = Record<string, () => string | Uint8Array>;

const folder = join(root, "tests/cases");
const OUTSIDE = "outside:";
const outsideCaptures = resolve(root, process.env.SEGSCOPE_CAPTURES ?? "../shared/captures");
// Commands run here, so that a case names a file from this folder.
process.chdir(folder);

function segscopeMcu(args: string[], input: string): Outcome {
  const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const command = join(root, bin["segscope-mcu"]);
  return spawnSync(process.execPath, [command, ...args], { input, encoding: "utf8", maxBuffer: 1 << 28 });
}

function run({ command, args, script }: Case): Outcome {
  switch (command) {
    case "run":
      return segscope(["run", "-", ...args, "--json"], script);
    case "fix": {
      const fixed = segscope(["fix", "-", ...args], script);
      assert.notEqual(fixed.stdout, "", `segscope fix printed no script. ${fixed.stderr}`);
      return segscope(["run", "-", ...args, "--json"], fixed.stdout);
    }
    case "replay":
      return segscope(["replay", ...args, "--json"], args[0] === "-" ? exported(script, "vcd") : "");
    case "mcu":
      return segscopeMcu([...args, ...(script.trim() ? ["--script", "-"] : []), "--json"], script);
    default:
      return assert.fail(`There is no @${command}.`);
  }
}

for (const file of readdirSync(folder).filter((name) => name.endsWith(".cases"))) {
  const stem = file.replace(/\.cases$/, "");
  const files: Files = existsSync(`${stem}.files.ts`) ? (await import(`./${stem}.files.ts`)).default : {};
  const made = new Map<string, string>();
  const pathOf = (arg: string): string => {
    if (arg.startsWith(OUTSIDE)) return join(outsideCaptures, arg.slice(OUTSIDE.length));
    if (!Object.hasOwn(files, arg)) return arg;
    if (!made.has(arg)) made.set(arg, scratchFile(arg, Buffer.from(files[arg]())));
    return made.get(arg) as string;
  };

  for (const each of parseCases(readFileSync(file, "utf8"))) {
    const absent = each.args.some((arg) => arg.startsWith(OUTSIDE)) && !existsSync(outsideCaptures);
    test(`${stem}: ${each.name}`, { skip: absent && "others' captures are not here" }, () => {
      const { status, stdout, stderr } = run({ ...each, args: each.args.map(pathOf) });
      const place = `tests/cases/${file}:${each.line}`;
      assert.ok(stdout.startsWith("{"), `${place}: there is no result. ${stderr}`);
      const faults = faultsOf(each.checks, JSON.parse(stdout), status);
      assert.ok(faults.length === 0, [place, ...faults].join("\n"));
    });
  }
}

// The table of folders in docs/architecture.md is the order in which they may include each other.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { root } from "../tools/segscope.ts";

const core = join(root, "core");
const page = readFileSync(join(root, "docs/architecture.md"), "utf8");
const order = [...page.matchAll(/^\| `core\/(\w+)` \|/gm)].map((row) => row[1]);

test("the table lists every folder of the core", () => {
  const folders = readdirSync(core, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map((entry) => entry.name).sort(), [...order].sort());
});

test("each folder includes only those above it", () => {
  const upwards = order.flatMap((folder, place) =>
    readdirSync(join(core, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.[ch]pp$/.test(file))
      .flatMap((file) =>
        [...readFileSync(join(core, folder, file), "utf8").matchAll(/^#include "(\w+)\/.*/gm)]
          .filter((include) => order.indexOf(include[1]) > place)
          .map((include) => `${folder}/${file}: ${include[0]}`),
      ),
  );
  assert.deepEqual(upwards, []);
});

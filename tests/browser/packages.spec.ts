// The packages, used from outside the checkout. The git URL is a snapshot of the working tree.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

import { expect, type Page } from "@playwright/test";

import { editor, expectText, test } from "./player.ts";

const ZERO = 'TM1638 shows "0       "\n';

test.describe.configure({ timeout: 900_000 });

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  // Whatever started these tests must not pass its own npm settings on.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|package)/.test(name)),
  );
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

async function gitUrl(folder: string): Promise<string> {
  const repository = join(folder, "segscope.git");
  const git = (...args: string[]) => run(".", "git", `--git-dir=${repository}`, "--work-tree=.", ...args);
  await run(folder, "git", "init", "--quiet", "--bare", "--initial-branch=main", repository);
  const files = (await run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard"))
    .trim()
    .split("\n");
  await git("add", "--", ...files.filter((file) => existsSync(file)));
  await git(
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "--message=Snapshot",
  );
  return `file://${repository}`;
}

async function expectNpmPackageWorks(
  source: string,
  folder: string,
  page: Page,
  serve: (folder: string) => Promise<string>,
) {
  const app = join(folder, "app");
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), '{ "private": true, "type": "module" }');
  await run(
    app,
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    "--ignore-scripts=false",
    source,
  );
  cpSync("examples/node/show-zero.mjs", join(app, "show-zero.mjs"));
  expect(await run(app, "node", "show-zero.mjs")).toBe(ZERO);
  cpSync("examples/programs/led-and-key.py", join(app, "main.py"));
  const command = join(app, "node_modules/.bin/segscope-mcu");
  const ran = await run(app, command, "main.py", "--chip", "TM1638", "--for", "100ms", "--json");
  expect(JSON.parse(ran)).toMatchObject({ display: { on: true }, diagnostics: [] });

  writeFileSync(
    join(app, "index.html"),
    '<script type="module" src="main.ts"></script><segscope-player example="tm1637/welcome"></segscope-player>',
  );
  writeFileSync(
    join(app, "main.ts"),
    `import { load, type Result } from "segscope";
     import "segscope/element";
     const result: Result = (await load()).run("C0 07\\n8F");
     const player = document.querySelector("segscope-player");
     await player?.ready;
     document.title = result.text.trim() + " and " + player?.result?.text;`,
  );
  const tool = (name: string) => resolve("node_modules/.bin", name);
  await run(
    app,
    tool("tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "main.ts",
  );
  await run(app, tool("vite"), "build", "--base", "./");
  await page.goto(await serve(join(app, "dist")));
  await expect(page).toHaveTitle("7 and 12:34");
  await expectText(page, "12:34");
  await editor(page).fill("C0 06 00:15");
  await expect(page.getByRole("button", { name: /^Fix: / })).toBeVisible();
}

async function expectCppProgramWorks(folder: string, ...options: string[]): Promise<void> {
  cpSync("examples/cpp", join(folder, "app"), { recursive: true });
  await run(folder, "cmake", "-S", "app", "-B", "out", "-G", "Ninja", ...options);
  await run(folder, "cmake", "--build", "out");
  expect(await run(folder, join(folder, "out/show_zero"))).toBe(ZERO);
}

test("npm install from a git URL runs in Node and bundles under Vite", async ({ folder, page, serve }) => {
  await expectNpmPackageWorks(`git+${await gitUrl(folder)}`, folder, page, serve);
});

test("the npm tarball runs in Node and bundles under Vite", async ({ folder, page, serve }) => {
  // npm builds again when it packs, which would take the files from under the other tests.
  const copy = join(folder, "package");
  for (const path of ["README.md", "LICENSE", "web/dist"])
    cpSync(path, join(copy, path), { recursive: true });
  cpSync("package.json", join(copy, "package.json"));
  await run(copy, "npm", "pkg", "delete", "scripts.prepare");
  await run(copy, "npm", "pack", "--pack-destination", folder);
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz")) ?? "";
  await expectNpmPackageWorks(join(folder, tarball), folder, page, serve);
});

test("a C++ program builds against the installed package, which has the command too", async ({ folder }) => {
  await run(".", "cmake", "--install", "build/native", "--prefix", join(folder, "prefix"));
  expect(await run(folder, join(folder, "prefix/bin/segscope"), "chips")).toContain("TM1748");
  await expectCppProgramWorks(folder, `-DCMAKE_PREFIX_PATH=${join(folder, "prefix")}`);
});

test("the installed library links into a shared one", async ({ folder }) => {
  await run(".", "cmake", "--install", "build/native", "--prefix", join(folder, "prefix"));
  writeFileSync(
    join(folder, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.22)
     project(plugin LANGUAGES CXX)
     find_package(segscope REQUIRED)
     add_library(plugin SHARED "${resolve("examples/cpp/main.cpp")}")
     target_compile_definitions(plugin PRIVATE main=show_zero)
     target_link_libraries(plugin PRIVATE segscope::segscope)
     add_executable(host host.cpp)
     target_link_libraries(host PRIVATE plugin)`,
  );
  writeFileSync(join(folder, "host.cpp"), "int show_zero();\nint main() { return show_zero(); }\n");
  await run(folder, "cmake", "-B", "out", "-G", "Ninja", `-DCMAKE_PREFIX_PATH=${join(folder, "prefix")}`);
  await run(folder, "cmake", "--build", "out");
  expect(await run(folder, join(folder, "out/host"))).toBe(ZERO);
});

test("a C++ program builds against the git URL", async ({ folder }) => {
  const quickly = "-DSEGSCOPE_PRECOMPILE_HEADERS=ON";
  await expectCppProgramWorks(folder, `-DSEGSCOPE_GIT=${await gitUrl(folder)}`, quickly);
});

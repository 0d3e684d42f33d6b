// The HTML samples in the README and the docs. tests/docs runs the others.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { samples } from "../docs/samples.ts";
import { expectText, test } from "./player.ts";

for (const { page: name, line, code } of samples.filter(({ language }) => language === "html")) {
  test(`the HTML sample at ${name}:${line} shows a board`, async ({ page, folder, serve }) => {
    cpSync("build/site/embed", join(folder, "embed"), { recursive: true });
    cpSync("tests/docs/files", folder, { recursive: true });
    const loader = /segscope\.js|<iframe/.test(code)
      ? ""
      : '<script type="module" src="embed/segscope.js"></script>';
    writeFileSync(join(folder, "index.html"), `<!doctype html><meta charset="utf-8">${loader}${code}`);
    await page.goto(await serve(folder));
    const scope = code.includes("<iframe") ? page.frameLocator("iframe") : page;
    await expectText(scope.locator("segscope-player").first(), "");
  });
}

import { defineConfig } from "@playwright/test";
import { chromiumArguments, chromiumPath } from "./tests/browser/chromium.ts";

const port = process.env.SEGSCOPE_TEST_PORT ?? "8931";
// Under a sub-path, as on a shared static host.
const baseURL = `http://127.0.0.1:${port}/some/path/`;

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "build/test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: chromiumPath, args: chromiumArguments },
  },
  webServer: { command: `node --import tsx tools/serve.ts ${port} /some/path/`, url: baseURL },
});

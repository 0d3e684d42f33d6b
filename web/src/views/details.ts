// The views that an embed shows only when asked. They are a file of their own, which most embeds never load.
import type { ViewFactory } from "../controller.ts";
import { bitsView, keysView } from "./bits.ts";
import { consoleView } from "./console.ts";
import { framesView } from "./frames.ts";
import { ramView } from "./ram.ts";
import { scanView } from "./scan.ts";
import { stepsView } from "./steps.ts";

export const DETAIL_VIEWS: Record<string, ViewFactory> = {
  scan: scanView,
  console: consoleView,
  ram: ramView,
  bits: bitsView,
  keys: keysView,
  frames: framesView,
  steps: stepsView,
};

import { expect } from "@playwright/test";

import { button, openPlayground, plot, resultOf, test } from "./player.ts";

const TWO = `chip TM1638 as left
chip TM1638 as right
use left right
C0 00:16
8F
use right
loop
  42 read 4
  if BYTE1 & 01
    C0 06
  end
  wait 20ms
end`;

test("a key on the second board is answered on that board alone", async ({ page }) => {
  await openPlayground(page, TWO);
  for (const strobe of ["left.STB", "right.STB"]) await expect(plot(page)).toContainText(strobe);
  const texts = async () => (await resultOf(page)).chips?.map(({ text }) => text.trim());

  await button(page, "left.S1").click();
  await expect(button(page, "left.S1")).toHaveAttribute("aria-pressed", "false");
  expect(await texts()).toEqual(["", ""]);

  await button(page, "right.S1").click();
  await expect.poll(texts).toEqual(["", "1"]);
});

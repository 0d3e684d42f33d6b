// Nothing that a user has typed or opened on the playground is lost.
import { expect } from "@playwright/test";

import {
  asksBeforeClosing,
  button,
  downloaded,
  editor,
  expectAccessible,
  expectText,
  openFile,
  openPlayground,
  pick,
  refuseStorage,
  scriptOf,
  test,
  vcdOf,
  write,
} from "./player.ts";

const SEVEN = "# Seven\n40\nC0 07\n8F";

for (const storage of ["full", "switched off"]) {
  test(`with storage ${storage}, an edit lasts in memory, is called unsaved, and can be downloaded`, async ({
    page,
  }) => {
    if (storage === "full") await refuseStorage(page);
    else
      await page.addInitScript(() => {
        Object.defineProperty(window, "localStorage", {
          get() {
            throw new DOMException("Denied", "SecurityError");
          },
        });
      });
    await openPlayground(page);
    expect(await asksBeforeClosing(page)).toBe(false);
    await write(page, SEVEN);
    await expect(page.getByText("Draft, not saved")).toBeVisible();
    await pick(page, "tm1637 welcome");
    await expectText(page, "12:34");
    await expect(page.getByRole("alert")).toContainText("not saved");
    await expect(page.getByText("is kept")).toBeHidden();
    expect(await asksBeforeClosing(page)).toBe(true);

    await button(page, "Back to my draft").click();
    expect(await scriptOf(page)).toBe(SEVEN);
    expect(await downloaded(page, "Download it")).toEqual(["script.seg", SEVEN]);
    expect(await asksBeforeClosing(page)).toBe(false);
    await write(page, `${SEVEN}\nC2 06`);
    expect(await asksBeforeClosing(page)).toBe(true);
  });
}

test("a draft that did not fit is stored once there is room", async ({ page }) => {
  await openPlayground(page);
  await page.evaluate(() => {
    for (let size = 1 << 22, piece = 0; size > 0;) {
      try {
        localStorage.setItem(`${piece++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await write(page, SEVEN);
  await expect(page.getByRole("alert")).toContainText("not saved");
  await page.evaluate(() => localStorage.clear());
  await write(page, `${SEVEN}\nC2 06`);
  await expect(page.getByText("Draft, saved")).toBeVisible();
  await expect(page.getByRole("alert")).toBeHidden();
  await page.reload();
  await expectText(page, "71 ");
});

test("Back and Forward go through the scripts that were open", async ({ page }) => {
  await openPlayground(page);
  await pick(page, "tm1637 welcome");
  await write(page, SEVEN);
  await pick(page, "tm1650 welcome");
  await openFile(page, "one.seg", Buffer.from("C0 06\n8F"));
  await expectText(page, "1 ");
  for (const text of ["1650", "7 ", "HELL0 42"]) {
    await page.goBack();
    await expectText(page, text);
  }
  await page.goForward();
  await expectText(page, "7 ");
  await page.reload();
  await expectText(page, "7 ");
  await page.goForward();
  await expectText(page, "1650");
});

test("an open capture is what every part shows, and typing does not close it", async ({ page }) => {
  await openPlayground(page, SEVEN);
  await openFile(page, "bus.vcd", vcdOf("8F\nC0 06\nC2 5B"));
  await expectText(page, "12 ");
  await page.keyboard.type("40\n");
  await expect(page.getByText("Capture: bus.vcd")).toBeVisible();
  await expect(editor(page)).toBeHidden();
  await expect(page.getByRole("list", { name: "Decoded frames" })).toContainText("C2 5B");
  expect(await downloaded(page, "Save")).toEqual(["bus.seg", expect.stringContaining("C2 5B")]);
  await expectText(page, "12 ");
  await expectAccessible(page);

  await page.goBack();
  await expectText(page, "7 ");
  await expect(editor(page)).toContainText("# Seven");
  await openFile(page, "bus.vcd", vcdOf("8F\nC0 06"));
  await expectText(page, "1 ");
  await button(page, "Back to the script").click();
  await expectText(page, "7 ");
  await expect(page.getByRole("tab", { name: "Frames" })).toBeVisible();
});

test("a draft is deleted only when the user agrees", async ({ page }) => {
  await openPlayground(page, SEVEN);
  await button(page, "Examples").click();
  const remove = button(page, "Delete the draft Seven");
  page.once("dialog", (dialog) => void dialog.dismiss());
  await remove.click();
  await expect(remove).toBeVisible();
  page.once("dialog", (dialog) => void dialog.accept());
  await remove.click();
  await expect(remove).toBeHidden();
  await page.reload();
  await expectText(page, "HELL0 42");
});

import { expect, type Locator, type Page } from "@playwright/test";

import {
  asksBeforeClosing,
  button,
  editor as editorIn,
  expectAccessible,
  expectText,
  openFile,
  openPlayground,
  plot,
  refuseStorage,
  scriptOf,
  test,
} from "./player.ts";

const START = "40 C0 06 8F";
const SOLUTION = "40\nC0 06\n8F";

async function openExercise(page: Page, lesson = "frame"): Promise<{ figure: Locator; editor: Locator }> {
  await page.goto(`learn/${lesson}/`);
  const figure = page.locator("figure.exercise");
  await figure.scrollIntoViewIfNeeded();
  await expect(figure.locator(".saving")).toBeVisible();
  return { figure, editor: figure.getByRole("textbox", { name: "Script" }) };
}

async function edit(editor: Locator, from: string, to: string): Promise<void> {
  await editor.fill((await editor.inputValue()).replace(from, to));
}

async function expectPassed(page: Page, count: number): Promise<void> {
  await page.goto("learn/");
  await expect(page.locator(".progress")).toContainText(`${count} of 13 passed`);
}

test("a right answer passes, is remembered, and can be forgotten", async ({ page }) => {
  const { figure, editor } = await openExercise(page);
  await expect(figure.getByText("Not yet", { exact: true })).toBeVisible();
  await edit(editor, START, SOLUTION);
  await expect(figure.getByText("Passed, and kept in this browser.")).toBeVisible();
  await expectPassed(page, 1);
  await expect(page.locator(".lessons .passed")).toContainText("A frame");

  page.once("dialog", (dialog) => void dialog.accept());
  await page.getByRole("button", { name: "Forget my progress" }).click();
  await expectPassed(page, 0);
});

test("a draft survives a reload, even one that does not parse", async ({ page }) => {
  await edit((await openExercise(page)).editor, START, "40\nhalf a thought");
  await expectPassed(page, 0);
  await expect((await openExercise(page)).editor).toHaveValue(/half a thought/);
});

test("a passing answer outlives a typing error and Reset", async ({ page }) => {
  const { figure, editor } = await openExercise(page);
  await edit(editor, START, SOLUTION);
  await edit(editor, "C0 06", "C0 0G");
  await figure.getByRole("button", { name: "Reset" }).click();
  await expect(editor).toHaveValue(new RegExp(START));
  await figure.getByRole("button", { name: "Load my passing answer" }).click();
  await expect(editor).toHaveValue(new RegExp(SOLUTION));
});

test("a pass with a changed check does not count, and the check can be put back", async ({ page }) => {
  const { figure, editor } = await openExercise(page);
  await button(figure, "Show the whole script").click();
  await expect(editor).toHaveValue(/^task/);
  await edit(editor, `${START}\nend\nexpect text "1"`, '8A\nend\nexpect text ""');
  await expect(figure.getByText("a pass does not count")).toBeVisible();
  await figure.getByRole("button", { name: "Put them back" }).click();
  await expect(editor).toHaveValue("8A");
  await expectPassed(page, 0);
});

test("the solution is hidden until it is asked for", async ({ page }) => {
  const { figure } = await openExercise(page);
  await expect(figure.locator(".solution")).toBeHidden();
  await figure.getByText("Show a solution").click();
  await expect(figure.locator(".solution")).toHaveText(SOLUTION);
});

test("an exercise says so when the browser will not keep it", async ({ page }) => {
  await refuseStorage(page);
  const { figure, editor } = await openExercise(page);
  await edit(editor, START, SOLUTION);
  await expect(figure.getByText("This browser will not keep your work")).toBeVisible();
  expect(await asksBeforeClosing(page)).toBe(true);
});

test("Reset can be undone, at once or after a reload", async ({ page }) => {
  const { figure, editor } = await openExercise(page);
  await editor.fill("40\nhalf a thought");
  await button(figure, "Reset").click();
  await expect(editor).toHaveValue(START);
  await button(figure, "Undo reset").click();
  await expect(editor).toHaveValue("40\nhalf a thought");
  await button(figure, "Reset").click();
  await openExercise(page);
  await expect(editor).toHaveValue(START);
  await button(figure, "Bring back my earlier answer").click();
  await expect(editor).toHaveValue("40\nhalf a thought");
});

test("a student sees the answer alone, and a checklist that fails the wrong key", async ({ page }) => {
  const { figure, editor } = await openExercise(page, "driver");
  await expect(editor).not.toHaveValue(/expect|task/);
  const start = "40\nC0 00:16\n8F\n42 read 4\n40\n";
  await editor.fill(`${start}if BYTE4 & 01\nC0 3F\nelse\nC0 06\nend`);
  const checks = figure.getByRole("list", { name: "Checks" });
  await expect(checks.locator(".unmet").first()).toHaveText(
    /It shows 0 while S8 is up.*With no key down, the display reads "1"/,
  );
  await expect(checks.locator(".fine").filter({ hasText: "The brightness is full" })).toBeVisible();
  await expect(figure.getByText("expect-failed")).toHaveCount(0);
  await expectAccessible(page);

  await editor.fill(`${start}C0 3G`);
  await expect(button(figure, "Line 6")).toBeVisible();
  await expect(checks.locator(".fine")).toHaveCount(0);
  await editor.fill(`${start}if BYTE4 & 10\nC0 06\nelse\nC0 3F\nend`);
  await expect(figure.getByText("Passed", { exact: true })).toBeVisible();
  await expect(checks.locator(".unmet")).toHaveCount(0);
});

test("on a phone, an exercise's waveform opens on the answer and not on its set-up", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  const { figure } = await openExercise(page, "bit");
  await expect(plot(figure).locator("text", { hasText: "partial-byte" })).toBeVisible();
});

test("a draft from before a lesson's checks changed opens with its answer, under today's checks", async ({
  page,
}) => {
  const draft = `task "Split them."\nanswer\n${SOLUTION} # mine\nend\nexpect text "1"\nexpect clean`;
  await page.addInitScript(
    (record) => localStorage.setItem("segscope.lesson.1.frame", record),
    JSON.stringify({ version: 1, draft }),
  );
  const { figure, editor } = await openExercise(page);
  await expect(editor).toHaveValue(`${SOLUTION} # mine`);
  await expect(figure.getByText("Passed, and kept in this browser.")).toBeVisible();
});

test("on the playground, a teacher's exercise opens as its answer, and is saved whole", async ({ page }) => {
  const around = (answer: string) => `task "Show 7."\n8F\nanswer\n${answer}\nend\nexpect text "7"`;
  await openPlayground(page);
  await openFile(page, "seven.seg", Buffer.from(around("C0 06")));
  await expect(editorIn(page)).toHaveText("C0 06");
  await expect(page.locator(".cm-line")).toHaveAttribute("data-meaning", "1 byte to 00H");
  await page.locator('.display [data-bit="0"]').click();
  await expectText(page, "7 ");
  await expect(page.getByText("Passed", { exact: true })).toBeVisible();
  await editorIn(page).fill("C0 3F");
  await expect(page.getByRole("list", { name: "Checks" })).toContainText('The display reads "0"');
  await expect(page.getByText("expect-failed")).toHaveCount(0);
  expect(await scriptOf(page)).toBe(around("C0 3F"));
  await button(page, "Show the whole script").click();
  await expect(editorIn(page)).toContainText('expect text "7"');
});

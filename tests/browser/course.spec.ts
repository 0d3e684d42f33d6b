import { expect, type Locator, type Page, test } from "@playwright/test";

const START = "  40 C0 06 8F";
const SOLUTION = "40\nC0 06\n8F";

async function openExercise(page: Page): Promise<{ figure: Locator; editor: Locator }> {
  await page.goto("learn/frame/");
  const figure = page.locator("figure.exercise");
  await figure.scrollIntoViewIfNeeded();
  return { figure, editor: figure.getByRole("textbox", { name: "Script" }) };
}

async function edit(editor: Locator, from: string, to: string): Promise<void> {
  await editor.fill((await editor.inputValue()).replace(from, to));
}

async function expectPassed(page: Page, count: number): Promise<void> {
  await page.goto("learn/");
  await expect(page.locator(".progress")).toContainText(`${count} of 12 passed`);
}

test("a right answer passes, is remembered, and can be forgotten", async ({ page }) => {
  const { figure, editor } = await openExercise(page);
  await expect(figure.getByText("Not yet")).toBeVisible();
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
  await edit(editor, `${START}\nend\nexpect text "1"`, '8A\nend\nexpect text ""');
  await expect(figure.getByText("a pass does not count")).toBeVisible();
  await figure.getByRole("button", { name: "Put them back" }).click();
  await expect(editor).toHaveValue(/8A\nend\nexpect text "1"/);
  await expectPassed(page, 0);
});

test("the solution is hidden until it is asked for", async ({ page }) => {
  const { figure } = await openExercise(page);
  await expect(figure.locator(".solution")).toBeHidden();
  await figure.getByText("Show a solution").click();
  await expect(figure.locator(".solution")).toHaveText(SOLUTION);
});

test("an exercise says so when the browser will not keep it", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  const { figure, editor } = await openExercise(page);
  await edit(editor, START, SOLUTION);
  await expect(figure.getByText("This browser will not keep your work")).toBeVisible();
});

// An embed in other people's layouts, themes and printers.
import { expect, type Page } from "@playwright/test";

import { test } from "./embed_page.ts";
import { button, editor, expectText, plot, resultOf } from "./player.ts";

const ZERO = "40\nC0 3F\n8F";
/** In pixels, within the margins. */
const A4_WIDTH = 700;
const PLAYER = `<segscope-player>${ZERO}</segscope-player>`;

const expectDark = (page: Page, dark: boolean, why: string) =>
  expect(page.locator(".board"), why).toHaveCSS(
    "background-color",
    dark ? "rgb(23, 27, 32)" : "rgb(255, 255, 255)",
  );

test("a player has a width of its own wherever content decides, and fits a phone", async ({ page, show }) => {
  const prose = "Words beside it. ".repeat(40);
  await show(
    [
      `<div style="display:flex"><p>${prose}</p>${PLAYER}</div>`,
      `<div style="display:flex;flex-direction:column;align-items:center">${PLAYER}</div>`,
      `<table><tr><td>${PLAYER}</table>`,
      `<div style="display:flow-root"><div style="float:right">${PLAYER}</div></div>`,
      `<span style="display:inline-block">${PLAYER}</span>`,
      `<div style="display:grid;justify-items:start">${PLAYER}</div>`,
    ].join(""),
  );
  await expect(page.getByRole("img")).toHaveCount(6);
  for (const width of [1440, 375]) {
    await page.setViewportSize({ width, height: 900 });
    for (const board of await page.getByRole("img").all())
      expect((await board.boundingBox())?.width).toBeGreaterThan(250);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test("a player follows its page's theme, and not the system's", async ({ page, show }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await show(PLAYER);
  await expectDark(page, false, "a plain page is light on any system");
  const set = (selector: string, name: string, value: string | null) =>
    page
      .locator(selector)
      .evaluate(
        (element, change) =>
          change.value === null
            ? element.removeAttribute(change.name)
            : element.setAttribute(change.name, change.value),
        { name, value },
      );
  await set("html", "style", "color-scheme: light dark");
  await expectDark(page, true, "a page that follows the system");
  await set("html", "data-theme", "light");
  await expectDark(page, false, "its switch wins");
  await set("html", "data-theme", null);
  await page.emulateMedia({ colorScheme: "light" });
  await expectDark(page, false, "the system changes");

  for (const [selector, name, value] of [
    ["main", "style", "color-scheme: dark"],
    ["html", "data-theme", "dark"],
    ["body", "data-md-color-scheme", "slate"],
    ["html", "data-bs-theme", "dark"],
    ["html", "class", "js dark"],
    ["html", "class", "navy"],
    ["body", "style", "background: #111; color: #ddd"],
  ] as const) {
    await set(selector, name, value);
    await expectDark(page, true, `${name}=${value}`);
    await set(selector, name, null);
    await expectDark(page, false, `without ${name}=${value}`);
  }
  await set("html", "class", "dark");
  await set("segscope-player", "theme", "light");
  await expectDark(page, false, "its own attribute wins");
});

test("a datasheet prints every figure, light and within the paper, with none scrolled to", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("chips/tm1638/");
  const players = page.locator("segscope-player");
  await resultOf(page);
  expect(await players.count()).toBeGreaterThan(5);
  const atPrinting = await page.evaluateHandle(() => {
    const seen: string[] = [];
    matchMedia("print").addEventListener("change", ({ matches }) => {
      for (const { shadowRoot } of matches ? document.querySelectorAll("segscope-player") : [])
        seen.push(shadowRoot?.querySelector(".root:not(.dark) section") ? "drawn" : "missing");
    });
    return seen;
  });
  await page.pdf();
  expect(await atPrinting.jsonValue()).toEqual(Array(await players.count()).fill("drawn"));

  await page.emulateMedia({ media: "print" });
  await expect(button(page, "Reset")).toHaveCount(0);
  await expect(page.locator("segscope-player .layer").first()).toBeVisible();
  await page.setViewportSize({ width: A4_WIDTH, height: 1000 });
  const clipped = () =>
    page.locator("main *").evaluateAll((elements) =>
      elements
        .filter((each) => /auto|scroll/.test(getComputedStyle(each).overflow))
        .filter(
          (each) => each.scrollHeight > each.clientHeight + 2 || each.scrollWidth > each.clientWidth + 2,
        )
        .map((each) => `${each.localName}.${each.className}`),
    );
  await expect.poll(clipped).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(A4_WIDTH);
});

test("a page's one-key shortcuts do not take what is typed in a player", async ({ page, show }) => {
  const shortcuts = `<input aria-label="Search"><script>
    addEventListener("keydown", (event) => {
      if (document.activeElement.matches("input") || !["s", "f", "/", "ArrowLeft"].includes(event.key)) return;
      event.preventDefault();
      document.querySelector("input").focus();
    });</script>`;
  await show(shortcuts + PLAYER);
  await editor(page).press("Control+End");
  await page.keyboard.type("\n8f // press");
  await expect(editor(page)).toHaveValue(`${ZERO}\n8f // press`);
  await plot(page).press("ArrowLeft");
  await expect(plot(page)).toBeFocused();
  await plot(page).press("/");
  await expect(page.getByLabel("Search")).toBeFocused();
});

test("an underline in a plain embed gives its reason to the pointer", async ({ page, show }) => {
  await show(PLAYER);
  await editor(page).hover({ position: { x: 14, y: 58 } });
  await expect(editor(page)).toHaveAttribute("title", /never written/);
});

test("a built-in example takes a first edit, and Reset and a click on the board can be undone", async ({
  page,
  show,
}) => {
  await show('<segscope-player example="tm1637/welcome"></segscope-player>');
  await expectText(page, "12:34");
  await editor(page).fill((await editor(page).inputValue()).replace("C0 06", "C0 3F"));
  await expectText(page, "02:34");
  expect((await resultOf(page)).diagnostics).toEqual([]);
  await button(page, "Reset").click();
  await expectText(page, "12:34");
  await button(page, "Undo reset").click();
  await expectText(page, "02:34");
  await page.locator('.display [data-bit="6"]').click();
  await expectText(page, "82:34");
  await editor(page).press("Control+z");
  await expectText(page, "02:34");
});

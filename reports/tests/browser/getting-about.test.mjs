// Moving through the published results, on a desk and on a phone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, go, moving, texts, withPage } from "./pages.mjs";

const placeIn = (page) =>
  page.evaluate(() => ({
    scroll: Math.round(scrollY),
    focus: document.activeElement.getAttribute("href"),
    open: [...document.querySelectorAll("#view details")].map((details) => details.open),
    paper: getComputedStyle(document.body).backgroundColor,
  }));

test("Back and reload keep the focus, open lists, the scroll position and the theme", () =>
  withPage("published#target?name=gopher-lua", async (page) => {
    await page.getByRole("button", { name: "Dark theme" }).click();
    const list = page.locator("details", { hasText: /^All \d+ cases/ }).nth(2);
    await list.locator("summary").click();
    const [link, next] = [list.locator("a").nth(1), list.locator("a").nth(2)];
    await link.focus();
    const place = await placeIn(page);
    assert(place.scroll > 500 && place.paper !== "rgb(255, 255, 255)");

    await moving(page, () => page.keyboard.press("Enter"));
    await moving(page, () => page.goBack());
    assert.deepEqual(await placeIn(page), place);
    await page.reload();
    assert.deepEqual(await placeIn(page), place);
    await page.keyboard.press("Tab");
    assert.equal((await placeIn(page)).focus, await next.getAttribute("href"));
  }));

test("the matrix shows its last column on a wide screen", () =>
  withPage(
    "published#cases",
    async (page) => {
      const last = await page.locator(".matrix thead th").last().boundingBox();
      const frame = await page.locator(".matrix").boundingBox();
      assert(last.x + last.width <= Math.min(frame.x + frame.width + 1, 1920));
    },
    { viewport: { width: 1920, height: 1000 } },
  ));

test("the focus never goes under the header of the matrix", () =>
  withPage("published#cases?open=c&open=content&open=error", async (page) => {
    await page.locator(".case th a").last().focus();
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Shift+Tab");
      const isSeen = await page.evaluate(() => {
        const { x, y } = document.activeElement.getClientRects()[0];
        return document.activeElement.contains(document.elementFromPoint(x + 4, y + 4));
      });
      assert(isSeen, `after ${presses + 1} presses`);
    }
  }));

test("on a phone the failures come first, in the matrix and in a case", () =>
  withPage(
    "published#cases?q=searchpath/empty-separator",
    async (page) => {
      const row = page.locator("tr.case").first();
      const first = row.locator("td").first();
      assert.match(await first.innerText(), /^[!TMRE]$/);
      assert((await first.boundingBox()).x < 300);
      assert.match(await row.locator(".failing").innerText(), /^fails on \S+/);

      await go(page, "#case?id=searchpath/empty-separator&target=luars");
      const { y, height } = await page.locator(".judged").first().boundingBox();
      assert(y + height < PHONE.viewport.height);
    },
    PHONE,
  ));

test("no view is wider than the screen", () =>
  withPage("published#errata", async (page) => {
    for (const width of [360, 800, 1100, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      for (const fragment of ["#", "#cases", "#target?name=rilua", "#versions", "#clauses"]) {
        await go(page, fragment);
        const spill = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
        assert(spill <= 0, `${fragment} is ${spill}px wider than ${width}`);
      }
    }
  }));

test("the notation and the letters are explained where they appear", () =>
  withPage("sample#case?id=loaded/once", async (page) => {
    assert.match((await texts(page, ".key"))[0], /^note\(…\) records its arguments[^@]*$/);
    await go(page, "#case?id=loader/data&target=port");
    assert.match((await texts(page, ".key"))[0], /^table@1 is a value first seen in step 1/);
    await go(page, "#cases");
    const legend = await texts(page, "#view .legend li");
    for (const letter of await texts(page, ".case td")) {
      assert(
        legend.some((entry) => entry.startsWith(letter)),
        letter,
      );
    }
    assert(legend.includes("M fails at manual: against the manual"), `${legend}`);
  }));

test("an unknown name in the address gets a notice", () =>
  withPage("sample", async (page) => {
    for (const fragment of [
      "#cases?target=nobody",
      "#cases?open=nobody",
      "#case?id=c/hyphen&target=nobody",
      "#versions?from=nobody",
      "#clauses?dialect=nobody",
    ]) {
      await go(page, fragment);
      assert.match((await texts(page, "#view .notice")).join(), /nobody/, fragment);
    }
  }));

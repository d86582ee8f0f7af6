import assert from "node:assert/strict";
import { test } from "node:test";
import { axe } from "../../../tools/lint/browser.mjs";
import {
  PHONE,
  crawl,
  follow,
  fragmentOf,
  go,
  moving,
  shownCases,
  texts,
  withPage,
} from "./pages.mjs";
import { EVERY_VIEW } from "./views.mjs";

test("the summary reads without JavaScript", () =>
  withPage(
    "sample",
    async (page) => {
      assert.deepEqual(await texts(page, ".ranking .who a"), ["lua5.4", "port"]);
      assert.deepEqual((await texts(page, ".meter b")).slice(3), ["75.0%", "75.0%", "50.0%"]);
      assert.equal(await page.locator(".top nav").isVisible(), false);
      await page.getByRole("link", { name: "port" }).click();
      assert.match(
        (await texts(page, ":target + ol"))[0],
        /^manual require returns the loader data/,
      );
    },
    { javaScriptEnabled: false },
  ));

test("a link leads from the ranking to a finding, to its case, and back", () =>
  withPage("sample", async (page) => {
    await follow(page, "port");
    assert.deepEqual(await texts(page, ".card h3 .tag"), ["manual", "relied-on", "exact"]);
    assert.match((await texts(page, ".card"))[0], /behaves as 5.1, 5.2, 5.3, LuaJIT here/);
    assert.deepEqual(await texts(page, ".scores b"), ["75.0%", "75.0%", "50.0%"]);

    await follow(page, "require returns the loader data second.");
    assert.equal(await fragmentOf(page), "#case?id=loader/data&target=port");
    assert.deepEqual(await texts(page, ".tree b"), ["lib/", "m.lua"]);
    assert.deepEqual(await texts(page, "mark"), [', "./lib/m.lua"']);
    assert.deepEqual(await texts(page, "#view pre"), [
      "return {}",
      "LUA_PATH=./?.lua",
      'require "lib.m"',
      "package.preload['lib.m']: absent ./lib/m.lua: found",
      "luareq --target ./your-lua --dialect 5.4 --filter loader/data",
      "luareq repro loader/data --target ./your-lua --dialect 5.4 --out repro",
    ]);

    await moving(page, () => page.goBack());
    assert.equal(await page.title(), "port · luareq");
  }));

test("a message breaks after each escaped newline", () =>
  withPage("sample#case?id=search/not-found&target=port", async (page) => {
    assert.deepEqual(await texts(page, ".judged > :first-child .value > span"), [
      `raises "step 1: module 'm' not found:\\n`,
      "\\tno field package.preload['m']\\n",
      `\\tno file './m.lua'"`,
    ]);
  }));

test("each filter narrows the cases", () =>
  withPage("sample", async (page) => {
    for (const [query, expected] of [
      ["verdict=skip", ["c/hyphen"]],
      ["verdict=failing", ["loader/data", "search/empty-separator", "search/not-found"]],
      ["verdict=unexpected", ["loader/data", "search/empty-separator"]],
      ["verdict=pass&target=port", ["loaded/once", "loader/syntax-error"]],
      ["level=exact", ["search/not-found"]],
      ["q=LUAOPEN_B", ["c/hyphen"]],
      ['q="no such file"', ["search/not-found"]],
      ["q=missing such", ["search/not-found"]],
      ["q=such&target=lua5.4", []],
    ]) {
      await go(page, `#cases?${query}`);
      assert.deepEqual(await shownCases(page), expected, query);
    }
  }));

test("the controls write a link that brings the same view back", () =>
  withPage("sample#cases", async (page) => {
    await page.locator(".picker summary").click();
    await page.getByRole("checkbox", { name: "port" }).check();
    await page.getByLabel("Verdict").selectOption("failing");
    await page.getByLabel("Search").fill("require");
    await page.getByRole("button", { name: "loader" }).click();
    assert.equal(
      await fragmentOf(page),
      "#cases?q=require&target=port&verdict=failing&open=search",
    );
    await page.reload();
    assert.deepEqual(await shownCases(page), ["search/not-found"]);
    assert.deepEqual(await texts(page, ".matrix thead a"), ["port"]);
    assert.deepEqual(await texts(page, "[role=status]"), ["2 of 6 cases"]);
    assert.equal(await page.getByLabel("Verdict").inputValue(), "failing");
  }));

test("twenty targets open down to a case, and going back returns to the same place", () =>
  withPage("large#cases", async (page) => {
    assert.equal((await shownCases(page)).length, 0);
    await page.getByRole("button", { name: "Open all" }).click();
    assert.equal((await shownCases(page)).length, 400);
    const cell = page.locator('td a[href$="number-300&target=port-4"]');
    await cell.scrollIntoViewIfNeeded();
    const place = await cell.boundingBox();
    await moving(page, () => cell.click());
    assert.match((await texts(page, "mark")).join(), /port4 found/);
    await moving(page, () => page.goBack());
    assert.deepEqual(await cell.boundingBox(), place);
    await page.getByLabel("Search").fill(`"port7 found no './m3.so"`);
    assert.equal((await shownCases(page)).length, 10);
  }));

test("clauses show their coverage, errata their truth, and changes their cases", () =>
  withPage("sample#clauses", async (page) => {
    assert.match((await texts(page, "#view .lead"))[0], /cover 3 of 4 .*; 1 more cannot be shown/);
    await page.locator("[name=show]").selectOption("broken");
    assert.deepEqual(await texts(page, ".catalogue .id"), ["require.data", "message.lines"]);
    await follow(page, "Errata");
    assert.deepEqual(await texts(page, ".claims p"), [
      "The suffix is always dropped.",
      "Lua 5.1 drops the prefix.",
    ]);
    await follow(page, "Changes");
    assert.deepEqual(await texts(page, ".card li"), [
      "require returns the file's name pass → fail (manual)",
    ]);
  }));

test("the keyboard alone filters, opens a case and picks a target", () =>
  withPage("sample#cases", async (page) => {
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    const tabTo = async (text) => {
      for (let presses = 0; !(await focused()).includes(text); presses++) {
        assert(presses < 15, `${text} is out of reach`);
        await page.keyboard.press("Tab");
      }
    };
    await page.keyboard.type("/hyphen");
    await tabTo("A hyphen selects");
    await moving(page, () => page.keyboard.press("Enter"));
    assert.equal(await page.evaluate(() => document.activeElement.tagName), "H1");
    await tabTo("port");
    await moving(page, () => page.keyboard.press("Enter"));
    assert.match(await focused(), /port skipped/);
    assert.deepEqual(await texts(page, ".notice"), ["needs C modules"]);
  }));

test("on a phone the three bars share a row, clear of the rank", () =>
  withPage(
    "sample",
    async (page) => {
      const box = (selector, place = 0) =>
        page.locator(`.ranking tbody ${selector}`).nth(place).boundingBox();
      const [first, last] = [await box(".bar"), await box(".bar", 2)];
      assert(first.y === last.y && first.width > 80 && last.width > 80);
      const rank = await box(".rank");
      assert(rank.x + rank.width < first.x);
    },
    PHONE,
  ));

test("the theme follows the system until its button is pressed", () =>
  withPage(
    "sample",
    async (page) => {
      const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.notEqual(await paper(), "rgb(255, 255, 255)");
      await page.getByRole("button", { name: "Dark theme", pressed: true }).click();
      assert.equal(await paper(), "rgb(255, 255, 255)");
    },
    { colorScheme: "dark" },
  ));

for (const [name, options] of [
  ["light", {}],
  ["dark on a phone", { colorScheme: "dark", ...PHONE }],
]) {
  test(`axe finds no fault in any view, ${name}`, () =>
    withPage(
      "sample",
      async (page) => {
        await page.evaluate(axe.source);
        for (const fragment of EVERY_VIEW) {
          await go(page, fragment);
          const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
          const faults = violations.flatMap(({ id, nodes }) =>
            nodes.map(({ html }) => `${id}: ${html}`),
          );
          assert.deepEqual(faults, [], fragment);
        }
      },
      options,
    ));
}

test("hostile text stays text in every view, and fits a phone", () =>
  withPage(
    "hostile",
    async (page) => {
      const seen = await crawl(page, async (fragment) => {
        const text = await page.locator("body").innerText();
        assert.match(text, /<\/script><img src=x onerror=alert\(1\)>/, fragment);
        assert.doesNotMatch(text, /Not found|no result here|[^\P{Cc}\n\t]|\u202e/u, fragment);
        assert.equal(await page.locator("img, main script").count(), 0, fragment);
        const spill = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
        assert(spill <= 0, `${fragment} is ${spill}px too wide`);
      });
      assert(seen.size > 30);
    },
    PHONE,
  ));

for (const name of ["inconsistent", "minimal", "empty"]) {
  test(`every view of ${name} results is drawn`, () =>
    withPage(name, (page) =>
      crawl(page, async (fragment) => {
        const text = await page.locator("main").innerText();
        assert.doesNotMatch(text, /Not found|undefined|NaN|\[object/, fragment);
      }),
    ));
}

test("a link to something absent says so", () =>
  withPage("sample", async (page) => {
    for (const fragment of ["#case?id=<b>%", "#target?name=__proto__", "#clause", "#constructor"]) {
      await go(page, fragment);
      assert.deepEqual(await texts(page, "#view h1"), ["Not found"]);
    }
  }));

test("the page declares that it loads nothing and runs only its own script", () =>
  withPage("sample", async (page) => {
    const policy = await page
      .locator("[http-equiv=Content-Security-Policy]")
      .getAttribute("content");
    assert.match(policy, /^default-src 'none'; script-src 'sha256-[^']+';.*require-trusted-types/);
  }));

// What readers ask of the page, on the published results.

import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, fragmentOf, go, moving, shownCases, texts, withPage } from "./pages.mjs";

const rowOf = (page, text) => page.locator(".ranking tbody tr", { hasText: text }).first();
const cells = (row, selector) => row.locator(selector).allInnerTexts();
const search = async (page, query, more = "") => {
  await go(page, `#cases?q=${encodeURIComponent(query)}${more}`);
  await page.getByRole("button", { name: "Open all" }).click();
  return shownCases(page);
};

test("upstream is one flawless row, and the others are ranked in their groups", () =>
  withPage("published", async (page) => {
    const groups = ["Upstream", "Ports", "Hosts", "Replacements and searchers", "Bundlers"];
    assert.deepEqual(await texts(page, ".ranking .group"), groups);
    assert.equal(await page.locator(".ranking tbody").first().locator("tr").count(), 2);
    const upstream = rowOf(page, "builds of Lua and LuaJIT");
    assert.deepEqual(new Set(await cells(upstream, ".meter b, .part")), new Set(["100%"]));

    const [wasmoon, rilua] = [rowOf(page, "wasmoon"), rowOf(page, "rilua")];
    assert(+(await cells(wasmoon, ".rank")) < +(await cells(rilua, ".rank")));
    assert.equal((await cells(wasmoon, ".part"))[0], "no");
    assert.deepEqual(await cells(rilua, ".version"), ["0.1.27 · Rust"]);
    assert.match(await rilua.locator(".home").getAttribute("href"), /^https:.*rilua$/);
    const [worst] = await cells(rilua, ".worst");
    await follow(page, "rilua");
    assert(worst.endsWith((await texts(page, ".card h3 a"))[0]), worst);
  }));

test("a report of one target opens on its verdict and its findings", () =>
  withPage("port", async (page) => {
    const [verdict] = await texts(page, "#view .verdict");
    const [, ways] = verdict.match(/^It differs from Lua 5.1 in (\d+) ways: \d against the manual/);
    assert.equal(await page.locator(".card").count(), +ways);
    assert((await page.locator(".card").first().boundingBox()).y < 600);
  }));

test("a filtered run is partial, with no rank and no percentage", () =>
  withPage("filtered", async (page) => {
    assert.deepEqual(await texts(page, "#view .notice"), [
      "Partial: only some cases were selected",
    ]);
    assert.doesNotMatch(await page.locator("main").innerText(), /%/);
  }));

test("the search knows what the reference raises", () =>
  withPage("published", async (page) => {
    const loops = await search(page, '"loop or previous error"', "&target=lua5.1");
    assert(loops.length >= 4 && loops.some((id) => id.startsWith("cycle/")), `${loops}`);
    assert((await search(page, '"file too short"')).length >= 3);
  }));

test("a pasted error finds its cases, whatever the reader's module is called", () =>
  withPage("published", async (page) => {
    const loop = "lua5.1: ./app/db.lua:3: loop or previous error loading module 'app.config'";
    const found = await search(page, `${loop} stack traceback: [C]: in function 'require'`);
    assert.deepEqual(found, await search(page, '"loop or previous error loading module"'));
    const library =
      "error loading module 'lfs' from file '/opt/lfs.so': /opt/lfs.so: file too short";
    assert((await search(page, library)).some((id) => id.startsWith("c/")));
  }));

test("a clause names who hangs on it and who skipped it, and shows its cases' results", () =>
  withPage("published#clause?id=searchpath.empty-separator", async (page) => {
    const breakers = (await texts(page, ".breakers li")).join("\n");
    for (const pattern of [/^luars .*fails/m, /^fengari .*times out/m, /^Penlight.*times out/m]) {
      assert.match(breakers, pattern);
    }
    assert.match((await texts(page, ".skippers")).join(), /luabundle/);
    assert.match((await texts(page, ".tally")).join(), /times out on 2.*passes on \d+/);
    await go(page, "#clause?id=module.result");
    assert.doesNotMatch(await page.locator("main").innerText(), /Not covered.*5\.2/);
  }));

test("every case that a clause links to links back", () =>
  withPage("published#clauses", async (page) => {
    const [checked, oneWay] = await page.evaluate(async () => {
      const links = (start) =>
        [...document.querySelectorAll(`#view a[href^="${start}"]`)].map((link) => link.hash);
      // Drawn at once and unseen, which saves laying out a thousand views.
      document.body.style.display = "none";
      const show = (hash) => {
        location.replace(hash);
        dispatchEvent(new Event("hashchange"));
      };
      const all = [];
      for (const clause of links("#clause?")) {
        show(clause);
        all.push(...links("#case?").map((item) => [clause, item]));
      }
      const lacking = all.filter(([clause, item]) => {
        show(item);
        return !links("#clause?").includes(clause);
      });
      return [all.length, lacking];
    });
    assert(checked > 500);
    assert.deepEqual(oneWay, []);
  }));

test("each change between versions has one card, whatever the targets", async () => {
  const cards = {};
  for (const name of ["published", "minimal"]) {
    await withPage(`${name}#versions?from=5.1&to=5.4`, async (page) => {
      cards[name] = await texts(page, ".card h3");
      assert.deepEqual(await texts(page, ".contents a"), cards[name]);
      for (const card of await page.locator(".card").all()) {
        const [before, after] = await cells(card, ".sides .value");
        assert.notEqual(before, after);
      }
      await follow(page, cards[name].at(-1));
      assert.equal(await page.evaluate(() => document.activeElement.innerText), cards[name].at(-1));
      await page.locator("[name=from]").selectOption("5.5");
      assert.equal(await fragmentOf(page), "#versions?from=5.5&to=5.4");
      assert.deepEqual(await texts(page, "#view .empty"), ["Nothing changes."]);
    });
  }
  assert.deepEqual(cards.minimal, cards.published);
  assert.equal(new Set(cards.minimal).size, cards.minimal.length);
  assert(cards.minimal.includes("The searchers are in package.searchers."));
  assert.equal(cards.minimal.filter((title) => /cycle/.test(title)).length, 1);
});

test("a finding has a short script, and a command for the reader's own build", () =>
  withPage("published#target?name=gopher-lua", async (page) => {
    await moving(page, () => page.locator(".card h3 a").first().click());
    assert.match((await texts(page, ".again .short pre"))[0], /require.*verdict: /);
    const [command] = await texts(page, ".again > .command pre");
    assert.match(command, /^luareq --target .\/your-lua --dialect 5.1 --filter \S+$/);
    const [words] = await texts(page, ".again");
    assert.match(words, /cargo install/);
    assert.doesNotMatch(words, /ports\//);
  }));

test("changes are told by finding, with the regressions open and first", () =>
  withPage("changed#changes", async (page) => {
    const groups = page.locator(".card > details");
    assert.deepEqual(await groups.evaluateAll((all) => all.map((group) => group.open)), [
      true,
      false,
    ]);
    const [broken, fixed] = await texts(page, ".card > details > summary");
    assert.match(broken, /^broken A miss lists what was tried/);
    assert.match(fixed, /^fixed A NUL in a name/);
    assert.equal(await page.locator(".card li:visible").count(), 3);
  }));

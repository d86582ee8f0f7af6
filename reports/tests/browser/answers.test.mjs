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
    assert.deepEqual((await texts(page, ".ranking .group")).slice(0, groups.length), groups);
    assert.equal(await page.locator(".ranking tbody").first().locator("tr").count(), 2);
    const upstream = rowOf(page, "builds of Lua and LuaJIT");
    assert.deepEqual(new Set(await cells(upstream, ".meter b, .part")), new Set(["100%"]));

    const [wasmoon, rilua] = [rowOf(page, "wasmoon"), rowOf(page, "rilua")];
    assert(+(await cells(wasmoon, ".rank")) < +(await cells(rilua, ".rank")));
    assert.equal((await cells(wasmoon, ".part:not(.tested)"))[0], "no");
    assert.deepEqual(await cells(rilua, ".version"), ["0.1.27 · Rust"]);
    assert.match(await rilua.locator(".home").getAttribute("href"), /^https:.*rilua$/);
    const [worst] = await cells(rilua, ".worst");
    await follow(page, "rilua");
    assert(worst.endsWith((await texts(page, ".card h3 a"))[0]), worst);
  }));

test("the order on the page is the one that its rule states", () =>
  withPage("published", async (page) => {
    assert.match(
      (await texts(page, ".rule"))[0],
      /at manual, then at relied-on, then at exact; .* less than half/,
    );
    for (const group of await page.locator(".ranking tbody").all()) {
      const isApart = /Too little/.test(await group.locator(".group").innerText());
      const scores = [];
      for (const row of await group.locator("tr:not(.group)").all()) {
        assert.equal(parseFloat((await cells(row, ".tested"))[0]) < 50, isApart);
        assert.equal((await cells(row, ".rank"))[0] === "–", isApart);
        scores.push((await cells(row, ".meter b")).map(parseFloat));
      }
      const sorted = scores.toSorted((a, b) => b[0] - a[0] || b[1] - a[1] || b[2] - a[2]);
      assert(isApart || `${scores}` === `${sorted}`, `${scores}`);
    }
  }));

test("each card of a target agrees with its caption", () =>
  withPage("port", async (page) => {
    const cards = await texts(page, ".scores > div");
    assert.equal(cards.length, 3);
    for (const card of cards) {
      const [, share, right, tested] = card.match(/([\d.]+)% (\d+) of (\d+)/);
      assert.equal(+share, Math.floor((1000 * right) / tested) / 10, card);
    }
  }));

test("the search takes a bare name, a prefix and a target, and shows each match", () =>
  withPage("published", async (page) => {
    const quoted = await search(page, "module 'app.config' not found");
    assert.deepEqual(await search(page, "module app.config not found"), quoted);
    assert.deepEqual(await search(page, "TypeError:"), await search(page, "TypeError"));
    assert.deepEqual(await search(page, "hyphen my.own.module"), await search(page, "hyphen"));

    await go(page, "#cases?q=gopher+failed");
    assert.deepEqual(await texts(page, ".matrix thead a"), ["gopher-lua"]);
    await go(page, "#cases?q=module+socket.core+not+found");
    const match = page.locator(".case mark").first();
    assert.equal(await match.innerText(), "module");
    assert((await match.boundingBox()).y < 800);
  }));

test("narrowing a search to a target never widens it", () =>
  withPage("published", async (page) => {
    const error = "loop or previous error loading module 'a.b': not in my cache";
    const all = await search(page, error);
    for (const name of ["lua5.1", "lua5.4", "fengari"]) {
      await go(page, `#cases?q=${encodeURIComponent(error)}&target=${name}`);
      assert.deepEqual(
        (await shownCases(page)).filter((id) => !all.includes(id)),
        [],
        name,
      );
    }
  }));

test("a clause lists each target that fails a case of it, and each of their findings links back", () =>
  withPage("published#clause?id=require.cached", async (page) => {
    const links = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((link) => link.hash));
    const [listed, cases] = [
      await texts(page, ".breakers li > a"),
      await links("#view .list:not(.breakers, .skippers) a"),
    ];
    const findings = await links(".breakers .under a");
    assert(cases.length > 2 && findings.length > 2);
    for (const fragment of cases) {
      await go(page, fragment);
      const chips = await texts(page, ".chips a");
      const failing = chips.flatMap(
        (chip) => chip.match(/^\S ?(.*) (fails at \S+|crashes|times out)$/)?.[1] ?? [],
      );
      assert.deepEqual(
        failing.filter((name) => !listed.includes(name)),
        [],
        fragment,
      );
    }
    for (const fragment of findings) {
      await go(page, fragment);
      const card = page.locator(".card", { has: page.locator("h3[data-named]") });
      for (const others of await card.getByText(/other clauses? that/).all()) await others.click();
      await card.locator('a[href="#clause?id=require.cached"]').waitFor({ timeout: 5000 });
    }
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
      assert.match(
        (await texts(page, ".contents a")).join(),
        /LUA_PATH_5_4 .* are read.*LUA_PATH_5_5/,
      );
      assert.match((await texts(page, "#view .lead"))[0], /luareq check/);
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
    assert.match((await texts(page, ".again .short > .command pre"))[0], /require.*verdict: /);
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
    assert.match(broken, /^broken A miss names other files/);
    assert.match(fixed, /^fixed A module with a NUL in its name/);
    assert.equal(await page.locator(".card li:visible").count(), 3);
    await go(page, "#");
    assert.match((await texts(page, "#view .since"))[0], /: \d+ cases broken/);
  }));

// Opens the pages that `tests/reports/browser.rs` wrote, and watches for what must never happen.

import assert from "node:assert/strict";
import { after } from "node:test";
import { launch } from "../../chromium.mjs";
import { urlOf } from "./views.mjs";

const browser = await launch();
after(() => browser.close());

export const PHONE = { viewport: { width: 360, height: 740 } };

/** Runs `use` on a page. Any console message, exception, dialog or request fails the test. */
export async function withPage(address, use, options = {}) {
  const [name, fragment = ""] = address.split("#");
  const url = urlOf(name);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const troubles = [];
  page.on("console", (message) => troubles.push(message.text()));
  page.on("pageerror", (error) => troubles.push(error.stack));
  page.on("dialog", (dialog) => troubles.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    "request",
    (request) => request.url().split("#")[0] === url || troubles.push(request.url()),
  );
  try {
    await page.goto(`${url}#${fragment}`);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(troubles, []);
  }
}

export async function texts(page, selector) {
  const found = await page.locator(selector).allInnerTexts();
  return found.map((text) => text.replace(/\s+/g, " ").trim());
}

export const shownCases = (page) =>
  page.locator(".case th a").evaluateAll((all) => all.map((a) => a.title));

export const fragmentOf = (page) => page.evaluate(() => location.hash);

/** Does something that leads to another view, and waits until that is drawn. */
export async function moving(page, action) {
  await page.evaluate(() => {
    window.moved = new Promise((done) =>
      addEventListener("hashchange", () => done(), { once: true }),
    );
  });
  await action();
  await page.evaluate(() => window.moved);
}

export const follow = (page, name) =>
  moving(page, () => page.getByRole("link", { name, exact: true }).first().click());

export const go = (page, fragment) =>
  moving(page, () => page.evaluate((hash) => (location.hash = hash), fragment));

/** Follows every link of every view, with all that can be opened open, and calls `visit` on each. */
export async function crawl(page, visit) {
  const seen = new Set(["#"]);
  for (const fragment of seen) {
    if (fragment !== "#") await go(page, fragment);
    const links = await page.evaluate(async () => {
      document.querySelectorAll("[aria-expanded=false]").forEach((button) => button.click());
      const closed = [...document.querySelectorAll("main details:not([open], .picker)")];
      const opened = (details) => new Promise((done) => details.addEventListener("toggle", done));
      closed.forEach((details) => (details.open = true));
      await Promise.all(closed.map(opened));
      return [...document.links].map((link) => link.getAttribute("href"));
    });
    await visit(fragment);
    for (const link of links) {
      assert.match(link, /^#/);
      // The thirty pairs of dialects share their code; those from 5.1 stand for all.
      if (!/^#versions\?from=(?!5\.1)/.test(link)) seen.add(link);
    }
  }
  return seen;
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { puppeteer } from "../../../tools/lint/browser.mjs";
import { EVERY_VIEW, urlOf } from "./views.mjs";

test("each view loads in Firefox", async (context) => {
  const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  const headings = new Set();
  for (const fragment of EVERY_VIEW) {
    await page.goto("about:blank");
    await page.goto(urlOf("sample") + fragment);
    assert(await page.$(".top nav:not([hidden])"), `the script did not run for ${fragment}`);
    headings.add(await page.$eval("main > :not([hidden]) h1", (heading) => heading.innerText));
  }
  assert.deepEqual(troubles, []);
  assert.equal(headings.size, EVERY_VIEW.length);
  assert(!headings.has("Not found"));
});

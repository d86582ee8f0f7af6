// Node.js finds a package only from beside or below its node_modules, so the browser tests and
// the screenshot take theirs through this file.

export { default as axe } from "axe-core";
export { chromium } from "playwright-core";
export { default as puppeteer } from "puppeteer-core";

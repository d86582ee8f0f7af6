// Takes a picture of a report's first screen, as for the README.

import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { launch } from "./chromium.mjs";

const USAGE =
  "usage: node reports/screenshot.mjs REPORT.html OUT.png [--view cases] [--dark] [--phone]";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { view: { type: "string" }, dark: { type: "boolean" }, phone: { type: "boolean" } },
});
const [report, path] = positionals;
if (positionals.length !== 2 || !existsSync(report)) {
  console.error(positionals.length === 2 ? `${report}: no such file` : USAGE);
  process.exit(2);
}

const browser = await launch();
try {
  const viewport = values.phone ? { width: 390, height: 844 } : { width: 1280, height: 1090 };
  const colorScheme = values.dark ? "dark" : "light";
  const page = await browser.newPage({ viewport, colorScheme, deviceScaleFactor: 1.5 });
  await page.goto(`${pathToFileURL(report)}#${values.view ?? ""}`);
  await page.screenshot({ path });
} finally {
  await browser.close();
}

// Starts the Chromium that is installed, for the browser tests and the screenshot.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "../tools/lint/browser.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Takes the program that `CHROMIUM` names, or else the first on `PATH`. */
export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("no chromium on PATH; install it, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

// How a reader sees a result for themselves.

import { disclosure, el } from "./dom.js";
import { commandBlock } from "./parts.js";

/** @param {Repro} repro */
export function shortScript({ files, env, setUp, script }) {
  const entry = (/** @type {[string, string]} */ [name, text]) => [
    el("dt", "", name),
    el("dd", "", text.trimEnd()),
  ];
  const lead = files.length ? "Run this beside these files." : "Run this.";
  return el(
    "div",
    "short",
    el("p", "muted", `${lead} It needs no luareq, and ends in “verdict: PASS” on Lua.`),
    files.length + env.length > 0 && el("dl", "set-up", [...env, ...files].map(entry)),
    setUp && [
      el("p", "muted", "Some of that cannot be typed. This makes it all, in an empty folder:"),
      el("div", "makes", commandBlock(setUp.trimEnd())),
      el("p", "muted", "The script:"),
    ],
    commandBlock(script.trimEnd()),
  );
}

/**
 * Commands for the reader's own build, and the same as this report ran them.
 * @param {Target} target
 * @param {(options: string) => string[]} commands
 */
export function commandsFor(target, commands) {
  const asRun = () => [
    el("p", "muted", "These need the files and folders of whoever made the report."),
    commands(target.options).map(commandBlock),
  ];
  return [
    commands(target.ownOptions).map(commandBlock),
    howToGet(),
    disclosure("As this report ran it", asRun),
  ];
}

/** The footer's words, where they are needed. */
export function howToGet() {
  const words = [...(document.querySelector("#get")?.childNodes ?? [])];
  return el(
    "p",
    "muted",
    words.map((node) => node.cloneNode(true)),
  );
}

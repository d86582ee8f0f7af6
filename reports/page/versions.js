// What changes between two versions of Lua, a card for each change.

import { choice, controls, disclosure, el, fill } from "./dom.js";
import {
  caseList,
  clauseLink,
  counted,
  dialectList,
  dialectTitle,
  emptyNote,
  heading,
  joined,
  sideBySide,
  unknownNames,
} from "./parts.js";
import { cases, dialectTitles, versions } from "./report.js";
import { href, remember } from "./route.js";

/**
 * @param {string} from
 * @param {string} to
 */
const changesBetween = (from, to) =>
  versions.filter(({ dialects }) => dialects.includes(from) !== dialects.includes(to));

/**
 * What holds on a dialect, and what the example gives there.
 * @param {VersionChange} change
 * @param {string} dialect
 */
const sideOf = (change, dialect) =>
  change.dialects.includes(dialect) ? change.with : change.without;

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function versionsView(settings) {
  const title = "What changes between Lua versions";
  const lead = [
    "Each change to require and package, with an example that has run on each real interpreter. ",
    [
      "To see which of them your own modules meet, run ",
      el("code", "", "luareq check"),
      " in their folder.",
    ],
  ];
  const pair = (/** @type {URLSearchParams} */ current) =>
    [
      ["from", "5.3"],
      ["to", "5.4"],
    ].map(([name, fallback]) => {
      const value = current.get(name) ?? "";
      return dialectTitles.has(value) ? value : fallback;
    });
  const [distances, body] = [el("div", ""), el("div", "")];
  const draw = (/** @type {string[]} */ [from, to]) => {
    fill(distances, distanceTable(from, to));
    fill(body, comparison(from, to, settings.get("change")));
  };
  const [from, to] = pair(settings);
  draw([from, to]);
  const form = controls(
    (changed) => {
      remember(changed);
      draw(pair(changed));
    },
    choice("From", "from", [...dialectTitles], from),
    choice("To", "to", [...dialectTitles], to),
  );
  const known = {
    from: dialectTitles.keys(),
    to: dialectTitles.keys(),
    change: versions.map(({ id }) => id),
  };
  const opening = [heading(title), el("p", "lead", lead), unknownNames(settings, known)];
  return { title, content: [el("div", "chooser", el("div", "", opening, form), distances), body] };
}

/**
 * How many changes there are, for every pair of dialects.
 * @param {string} chosenFrom
 * @param {string} chosenTo
 */
function distanceTable(chosenFrom, chosenTo) {
  const dialects = [...dialectTitles.keys()];
  const name = (/** @type {string} */ scope, /** @type {string} */ dialect) =>
    el("th", { scope }, dialectTitle(dialect).replace("Lua ", ""));
  const cell = (/** @type {string} */ from, /** @type {string} */ to) => {
    const count = changesBetween(from, to).length;
    const link = {
      href: href("versions", { from, to }),
      "aria-current": from === chosenFrom && to === chosenTo && "true",
      "data-keep": `pair ${from} ${to}`,
    };
    return el("td", "", from !== to && el("a", link, count));
  };
  return el(
    "table",
    "distances",
    el("caption", "", "Changes, from a row to a column"),
    el(
      "thead",
      "",
      el(
        "tr",
        "",
        el("td", ""),
        dialects.map((to) => name("col", to)),
      ),
    ),
    el(
      "tbody",
      "",
      dialects.map((from) =>
        el(
          "tr",
          "",
          name("row", from),
          dialects.map((to) => cell(from, to)),
        ),
      ),
    ),
  );
}

/**
 * @param {string} from
 * @param {string} to
 * @param {string | null} named the change to go to
 */
function comparison(from, to, named) {
  if (from === to) return emptyNote("Choose two different dialects.");
  const all = changesBetween(from, to);
  const entry = (/** @type {VersionChange} */ change) =>
    el(
      "li",
      "",
      el("a", { href: href("versions", { from, to, change: change.id }) }, sideOf(change, to)[0]),
    );
  const size = el("small", "", counted(all.length, "change"));
  return [
    el("h2", "", `From ${dialectTitle(from)} to ${dialectTitle(to)} `, size),
    all.length ? el("ol", "list contents", all.map(entry)) : emptyNote("Nothing changes."),
    all.map((change) => versionCard(change, from, to, change.id === named)),
  ];
}

/**
 * @param {VersionChange} change
 * @param {string} from
 * @param {string} to
 * @param {boolean} isNamed
 */
function versionCard(change, from, to, isNamed) {
  const [[before, old], [after, now]] = [from, to].map((dialect) => sideOf(change, dialect));
  const alike = [...dialectTitles.keys()].filter(
    (dialect) =>
      sideOf(change, dialect) === sideOf(change, to) && !change.by_build.includes(dialect),
  );
  const facts = [`So on ${dialectList(alike)}`, clauseLink(change.clause)];
  const option = change.ignore_env ? [["option", "-E, where there is one"]] : [];
  const rows = [...change.files, ...Object.entries(change.env ?? {}), ...option];
  const citing = cases.filter(({ clauses }) => clauses.includes(change.clause));
  return el(
    "article",
    "card change",
    el("h3", { tabindex: -1, "data-named": isNamed }, after),
    el("p", "muted", joined(facts)),
    el("p", "", `On ${dialectTitle(from)}: ${before}`),
    change.by_build.length > 0 &&
      el(
        "p",
        "notice",
        `On ${dialectList(change.by_build)} this depends on the build. Debian's keeps the old way.`,
      ),
    rows.length > 0 &&
      el(
        "dl",
        "set-up",
        rows.map(([name, text]) => [el("dt", "", name), el("dd", "", text)]),
      ),
    el("div", "step", el("pre", "code", change.lua)),
    sideBySide([dialectTitle(from), [[old]]], [dialectTitle(to), [[now]]], "neutral"),
    citing.length > 0 &&
      disclosure(`${counted(citing.length, "case")} on its clause`, () => caseList(citing)),
  );
}

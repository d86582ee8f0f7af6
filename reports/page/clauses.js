// The catalogue of clauses with its coverage, and one clause's page.

import { choice, controls, el, fill, searchBox } from "./dom.js";
import { tally } from "./case.js";
import { levelChoice } from "./filter.js";
import {
  GRADES,
  caseHref,
  caseList,
  counted,
  dialectList,
  dialectTitle,
  emptyNote,
  findingLink,
  heading,
  joined,
  levelOn,
  notFound,
  tag,
  unknownNames,
} from "./parts.js";
import {
  LEVELS,
  cases,
  clauseById,
  clauses,
  dialectTitles,
  groupBy,
  isFailure,
  targets,
} from "./report.js";
import { href, remember } from "./route.js";
import { searchTerms } from "./search.js";

/**
 * Whether a result counts against a clause: it fails a case of the clause, or a difference is put down to it.
 * @param {string} id
 * @param {Case} item
 * @param {Outcome} outcome
 */
const breaks = (id, item, { differences }) =>
  item.clauses.includes(id) || differences.some(({ cause }) => cause.clause === id);

/** For each target, the results that can break a clause. */
const troubles = new Map(
  targets.map((target) => [
    target,
    [...target.results].filter(([, outcome]) => isFailure(outcome)),
  ]),
);

/**
 * The cases that cite a clause, the dialects that they leave out, and the targets that break it.
 * @param {Clause} clause
 */
function coverage({ id, dialects }) {
  const citing = cases.filter((item) => item.clauses.includes(id));
  // A build may have more than its dialect's default.
  const isShownOn = (/** @type {string} */ dialect) => (/** @type {Case} */ item) =>
    item.dialects.includes(dialect) ||
    targets.some((target) => target.dialect === dialect && target.results.has(item));
  const gaps = dialects.filter((dialect) => !citing.some(isShownOn(dialect)));
  const broken = targets.flatMap((target) => {
    const own = troubles.get(target)?.filter(([item, outcome]) => breaks(id, item, outcome)) ?? [];
    return own.length ? [{ target, own }] : [];
  });
  return { citing, gaps, broken };
}

/**
 * The targets that were given some of these cases and skipped them all, by the reason.
 * @param {Case[]} citing
 */
function skippers(citing) {
  const all = targets.flatMap((target) => {
    const own = citing.filter((item) => target.results.has(item));
    const outcomes = own.flatMap((item) => target.results.get(item) ?? []);
    const skipsAll = own.length > 0 && outcomes.every(({ verdict }) => verdict === "skip");
    return skipsAll ? [{ target, item: own[0], reason: outcomes[0].reason }] : [];
  });
  return groupBy(all, ({ reason }) => reason);
}

/** @typedef {ReturnType<typeof coverage> & { clause: Clause }} Covered */

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function clausesView(settings) {
  const all = clauses.map((clause) => ({ clause, ...coverage(clause) }));
  const status = el("p", { role: "status" });
  const table = el("div", "");
  const draw = (/** @type {URLSearchParams} */ current) => {
    const shown = all.filter(clauseFilter(current));
    status.textContent = `${shown.length} of ${counted(all.length, "clause")}`;
    fill(table, shown.length ? clauseTable(shown) : emptyNote("No clause matches."));
  };
  draw(settings);
  /** @type {[string, string][]} */
  const subsets = [
    ["", "All"],
    ["broken", "Broken by a target"],
    ["uncovered", "Not covered"],
  ];
  const form = controls(
    (changed) => {
      draw(changed);
      remember(changed);
    },
    searchBox("Statements and sources", settings.get("q") ?? ""),
    choice("Dialect", "dialect", [["", "Any"], ...dialectTitles], settings.get("dialect") ?? ""),
    levelChoice(settings.get("level") ?? ""),
    choice("Show", "show", subsets, settings.get("show") ?? ""),
  );
  const covered = all.filter(({ gaps }) => !gaps.length).length;
  const elsewhere = all.filter(({ clause, gaps }) => gaps.length && clause.notShown).length;
  const lead = [
    "Every testable statement about require and package. ",
    `The cases in this report cover ${covered} of ${all.length} on each dialect where they hold`,
    elsewhere ? `; ${elsewhere} more cannot be shown on this platform.` : ".",
  ];
  return {
    title: "Clauses",
    content: [
      heading("Clauses"),
      el("p", "lead", lead),
      unknownNames(settings, {
        dialect: dialectTitles.keys(),
        level: LEVELS,
        show: subsets.map(([value]) => value),
      }),
      form,
      el("div", "toolbar", status),
      table,
    ],
  };
}

/**
 * @param {URLSearchParams} settings
 * @returns {(covered: Covered) => boolean}
 */
function clauseFilter(settings) {
  const terms = searchTerms(settings.get("q"));
  const [dialect, level, show] = ["dialect", "level", "show"].map((name) => settings.get(name));
  return ({ clause, gaps, broken }) => {
    const text = [clause.id, clause.text, clause.section].join("\n").toLowerCase();

    return (
      terms.every((term) => text.includes(term)) &&
      (!dialect || clause.dialects.includes(dialect)) &&
      (!level || level === levelOn(clause, dialect)) &&
      (show !== "broken" || broken.length > 0) &&
      (show !== "uncovered" || gaps.length > 0)
    );
  };
}

/** @param {Covered[]} shown */
function clauseTable(shown) {
  const columns = ["Statement", "Level", "Holds on", "Covered by", "Broken by"];
  const row = (/** @type {Covered} */ { clause, citing, gaps, broken }) => {
    const link = el("a", { href: href("clause", { id: clause.id }) }, clause.text);
    const source = el("small", "", joined([el("span", "id", clause.id), clause.section]));
    const gap =
      citing.length > 0 && gaps.length > 0 && el("small", "", `not on ${dialectList(gaps)}`);
    const none = clause.notShown ? "not shown here" : "no case";
    return el(
      "tr",
      "",
      el("th", { scope: "row" }, link, source),
      el(
        "td",
        "",
        tag(clause.level),
        otherLevels(clause).map((text) => el("small", "", text)),
      ),
      el("td", "", dialectList(clause.dialects)),
      el("td", "", citing.length ? counted(citing.length, "case") : none, gap),
      el(
        "td",
        { "data-label": broken.length > 0 && "broken by" },
        broken.length > 0 && counted(broken.length, "target"),
      ),
    );
  };
  const head = el(
    "tr",
    "",
    columns.map((name) => el("th", { scope: "col" }, name)),
  );
  return el("table", "catalogue", el("thead", "", head), el("tbody", "", shown.map(row)));
}

/** @param {Clause} clause */
const otherLevels = (clause) =>
  [...groupBy(clause.levelOn, ([, level]) => level)].map(
    ([level, pairs]) => `${level} on ${dialectList(pairs.map(([dialect]) => dialect))}`,
  );

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function clauseView(settings) {
  const clause = clauseById.get(settings.get("id") ?? "");
  if (!clause) return notFound("clause", settings.get("id"));
  const { citing, gaps, broken } = coverage(clause);
  const facts = [
    tag(clause.level),
    ...otherLevels(clause),
    `holds on ${dialectList(clause.dialects)}`,
    clause.section,
  ];
  const breakers = broken.map(({ target, own }) => {
    const differences = own.flatMap(([item, outcome]) =>
      outcome.differences.filter(
        ({ cause }) => item.clauses.includes(clause.id) || cause.clause === clause.id,
      ),
    );
    const causes = new Set(differences.map(({ cause }) => cause.id));
    const findings = target.findings.filter(({ cause }) => causes.has(cause.id));
    const link = el("a", { href: caseHref(own[0][0], target) }, target.name);
    const ways = [...groupBy(own, ([, { grade }]) => grade)].map(
      ([grade, { length }]) => `${GRADES[grade][1]} in ${counted(length, "case")}`,
    );
    return el(
      "li",
      "",
      link,
      " ",
      el("small", "", joined([dialectTitle(target.dialect), ...ways])),
      findings.map((finding) => el("small", "under", "Under: ", findingLink(target, finding))),
    );
  });
  const skipped = [...skippers(citing)].map(([reason, group]) => {
    const links = group.map(({ target, item }) =>
      el("a", { href: caseHref(item, target) }, target.name),
    );
    return el("li", "", joined(links, ", "), " ", el("small", "", reason));
  });
  return {
    title: clause.id,
    content: [
      el("p", "crumbs", el("a", { href: href("clauses") }, "Clauses"), ` / ${clause.id}`),
      heading(clause.text),
      el("p", "lead", joined(facts)),
      clause.notShown && el("p", "notice", clause.notShown),
      el("h2", "", "Cases ", el("small", "", citing.length)),
      caseList(citing, undefined, (item) => el("small", "tally", tally(item))),
      gaps.length > 0 && el("p", "muted", `Not covered in this report: ${dialectList(gaps)}.`),
      el("h2", "", "Broken by ", el("small", "", breakers.length)),
      breakers.length
        ? el("ul", "list breakers", breakers)
        : el("p", "muted", "No target in this report."),
      skipped.length > 0 && [el("h2", "", "Skipped by"), el("ul", "list skippers", skipped)],
    ],
  };
}

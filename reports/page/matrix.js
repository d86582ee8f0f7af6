// Topics against targets, opening down to cases.

import { el, fill } from "./dom.js";
import { filterControls, matchIn, matchingTargets, readFilter, unknownFilters } from "./filter.js";
import {
  GRADES,
  WORST_FIRST,
  caseHref,
  counted,
  dialectTitle,
  emptyNote,
  heading,
  joined,
  sign,
  targetLink,
} from "./parts.js";
import { cases, groupBy, isFailure, targets } from "./report.js";
import { href, remember } from "./route.js";

/** With no more cases than this, topics start open. */
const FEW_CASES = 80;
/** With more targets than this, their names stand upright. */
const FEW_TARGETS = 6;
/** With more targets than this, the table scrolls in its own frame on any screen. */
const MANY_TARGETS = 22;

const NARROW = matchMedia("(max-width: 46rem)");

/** @type {Partial<Record<Outcome["grade"], string>>} */
const LEVEL_MEANINGS = {
  manual: "against the manual",
  "relied-on": "programs would notice",
  exact: "a detail",
};

/** @typedef {{ item: Case, matching: Target[] }} Row */

/**
 * @param {Case} item
 * @param {Target} target
 */
function failsOn(item, target) {
  const outcome = target.results.get(item);
  return Boolean(outcome && isFailure(outcome));
}

/**
 * Who fails in these rows, for a screen that cannot show every column.
 * @param {Row[]} rows
 * @param {Filter} filter
 */
function failing(rows, filter) {
  const [first, ...more] = filter.targets.filter((target) =>
    rows.some(({ item }) => failsOn(item, target)),
  );
  const words = first && `fails on ${first.name}${more.length ? ` and ${more.length} more` : ""}`;
  return first && filter.targets.length > 2 && el("small", "failing", words);
}

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function matrixView(settings) {
  const status = el("span", { role: "status" });
  const toggle = el("span", "");
  const table = el("div", "");
  const draw = (/** @type {URLSearchParams} */ current) => {
    const filter = readFilter(current);
    const all = cases.map((item) => ({ item, matching: matchingTargets(filter, item) }));
    const rows = all.filter(({ matching }) => matching.length);
    status.textContent = `${rows.length} of ${counted(cases.length, "case")}`;
    if (filter.isError) status.append(` whose messages have “${filter.terms.join("”, “")}”`);
    if (filter.ignored.length && !filter.isError)
      status.append(`, without “${filter.ignored.join("”, “")}”, which none has`);
    if (filter.terms.length)
      filter.targets = filter.targets.filter((own) =>
        rows.some(({ matching }) => matching.includes(own)),
      );
    // Only the first columns fit, so they are those with the most to show.
    const failures = (/** @type {Target} */ target) =>
      rows.filter(({ item }) => failsOn(item, target)).length;
    if (NARROW.matches)
      filter.targets = filter.targets.toSorted((a, b) => failures(b) - failures(a));
    if (rows.length) {
      const matrix = matrixTable(rows, filter, current);
      fill(toggle, matrix.buttons);
      fill(table, matrix.frame);
    } else {
      fill(toggle);
      fill(
        table,
        emptyNote("No case matches. ", el("a", { href: href("cases") }, "Clear the filters")),
      );
    }
  };
  draw(settings);
  const form = filterControls(settings, (changed) => {
    draw(changed);
    remember(changed);
  });
  const used = new Set(
    targets.flatMap(({ results }) => [...results.values()].map(({ grade }) => grade)),
  );
  const legend = WORST_FIRST.filter((grade) => used.has(grade))
    .reverse()
    .map((grade) =>
      el("li", "", sign(grade), joined([GRADES[grade][1], LEVEL_MEANINGS[grade]], ": ")),
    );
  const lead =
    "A topic shows how many cases pass, and its worst result. A blank is a case that the target was not given.";
  return {
    title: "Cases",
    content: [
      [heading("Cases"), el("p", "lead", lead), unknownFilters(settings), form],
      el("div", "toolbar", el("p", "", status, toggle), el("ul", "legend", legend)),
      table,
    ],
  };
}

/**
 * @param {Row[]} rows
 * @param {Filter} filter
 * @param {URLSearchParams} settings
 */
function matrixTable(rows, filter, settings) {
  const topics = groupBy(rows, ({ item }) => item.topic);
  // A search shows its first matches, however many follow.
  const first = filter.terms.length || rows.length <= FEW_CASES ? rows.slice(0, FEW_CASES) : [];
  const byDefault = first.map(({ item }) => item.topic);
  const open = new Set(settings.has("open") ? settings.getAll("open") : byDefault);
  const save = () => {
    settings.delete("open");
    // An empty value keeps a view with every topic closed apart from the default.
    for (const topic of open.size ? open : [""]) settings.append("open", topic);
    remember(settings);
  };
  const sections = [...topics].map(([topic, own]) => topicSection(topic, own, filter, open, save));
  const buttons = [true, false].map((opens) => {
    const button = el(
      "button",
      { type: "button", class: "quiet" },
      opens ? "Open all" : "Close all",
    );
    button.addEventListener("click", () => {
      sections.forEach((section) => section.unfold(opens));
      save();
    });
    return button;
  });
  const names = filter.targets.map((target) => {
    const label = el("div", "", targetLink(target), el("small", "", dialectTitle(target.dialect)));
    return el("th", { scope: "col" }, label);
  });
  const head = el("thead", "", el("tr", "", el("th", { scope: "col" }, "Topic"), names));
  const table = el(
    "table",
    "",
    head,
    sections.map(({ body }) => body),
  );
  const frame = el("div", "matrix", table);
  frame.style.setProperty("--columns", `${names.length}`);
  frame.classList.toggle("upright", names.length > FEW_TARGETS);
  frame.classList.toggle("crowded", names.length > MANY_TARGETS);
  return { frame, buttons };
}

/**
 * @param {string} topic
 * @param {Row[]} rows
 * @param {Filter} filter
 * @param {Set<string>} open
 * @param {() => void} save
 */
function topicSection(topic, rows, filter, open, save) {
  const button = el("button", { type: "button" }, topic, " ", el("small", "", rows.length));
  const cells = filter.targets.map((target) => topicCell(rows, target));
  const summary = el(
    "tr",
    "topic",
    el("th", { scope: "row" }, button, failing(rows, filter)),
    cells,
  );
  const body = el("tbody", "", summary);
  const unfold = (/** @type {boolean} */ opens) => {
    if (opens) open.add(topic);
    else open.delete(topic);
    button.setAttribute("aria-expanded", `${opens}`);
    // The summary row stays in place, or its button would lose the focus.
    while (summary.nextSibling) summary.nextSibling.remove();
    if (opens) rows.forEach((row) => body.append(caseRow(row, filter)));
  };
  unfold(open.has(topic));
  summary.addEventListener("click", () => {
    unfold(!open.has(topic));
    save();
  });
  return { body, unfold };
}

/**
 * @param {Row[]} rows
 * @param {Target} target
 */
function topicCell(rows, target) {
  const outcomes = rows.flatMap(({ item }) => target.results.get(item) ?? []);
  const grades = groupBy(outcomes, ({ grade }) => grade);
  const present = WORST_FIRST.filter((grade) => grades.has(grade));
  if (!present.length) return el("td", "");
  const count = (/** @type {Outcome["grade"]} */ grade) => grades.get(grade)?.length ?? 0;
  const [worst] = present;
  const title = `${target.name}: ${present.map((grade) => `${GRADES[grade][1]} ${count(grade)}`).join(", ")}`;
  const cell = el(
    "td",
    { class: worst, title },
    `${count("pass")}/${outcomes.length}`,
    el("b", { "aria-hidden": "true" }, GRADES[worst][0]),
    worst !== "pass" && el("span", "unseen", `, worst: ${GRADES[worst][1]}`),
  );
  cell.style.setProperty("--share", `${outcomes.filter(isFailure).length / outcomes.length}`);
  return cell;
}

/**
 * @param {Row} row
 * @param {Filter} filter
 */
function caseRow({ item, matching }, filter) {
  const cells = filter.targets.map((target) => {
    const outcome = target.results.get(item);
    if (!outcome) return el("td", "");
    const [mark, words] = GRADES[outcome.grade];
    const label = `${target.name}: ${words}${outcome.accepted === undefined ? "" : ", accepted"}`;
    // Thousands of tab stops would trap a keyboard; the case's own page links to each target.
    const link = { href: caseHref(item, target), title: label, "aria-label": label, tabindex: -1 };
    return el("td", matching.includes(target) ? outcome.grade : "unmatched", el("a", link, mark));
  });
  const only = matching.length === 1 ? matching[0] : undefined;
  const link = el("a", { href: caseHref(item, only), title: item.id }, item.title || item.id);
  return el(
    "tr",
    "case",
    el(
      "th",
      { scope: "row" },
      link,
      matchIn(filter, item, matching[0]),
      failing([{ item, matching }], filter),
    ),
    cells,
  );
}

// Which results a filter lets through, and its controls.

import { choice, controls, el, searchBox } from "./dom.js";
import { counted, dialectTitle, unknownNames } from "./parts.js";
import { LEVELS, cases, isFailure, targets } from "./report.js";
import { around, caseText, phrasesOfError, resultTexts, searchTerms } from "./search.js";

/** @type {[string, string][]} */
const VERDICT_CHOICES = [
  ["", "Any"],
  ["failing", "Any failure"],
  ["unexpected", "Not accepted"],
  ["pass", "Pass"],
  ["fail", "Fail"],
  ["skip", "Skip"],
  ["crash", "Crash"],
  ["timeout", "Timeout"],
  ["error", "Error"],
];

/**
 * Values that this report does not know are ignored, as the controls could not show them.
 * @param {URLSearchParams} settings
 * @returns {Filter}
 */
export function readFilter(settings) {
  const chosen = targets.filter(({ name }) => settings.getAll("target").includes(name));
  const { named, ...query } = readQuery(settings.get("q") ?? "");
  return {
    targets: (chosen.length ? chosen : targets).filter(
      (own) => !named.length || named.includes(own),
    ),
    verdict: VERDICT_CHOICES.find(([value]) => value === settings.get("verdict"))?.[0] ?? "",
    level: LEVELS.find((level) => level === settings.get("level")) ?? "",
    ...query,
  };
}

/**
 * Whether a word is a target's name, or its first part. Too many start with `lua`.
 * @param {string} word
 * @param {Target} target
 */
function isNameOf(word, { name }) {
  const own = name.toLowerCase();
  return word !== "lua" && [own, own.split(/[ -]/)[0]].includes(word);
}

/**
 * What a query asks for. That is settled on the whole report, so no other filter can widen it.
 * @param {string} query
 */
function readQuery(query) {
  const phrases = phrasesOfError(query);
  const isError = phrases.length > 0;
  const finds = (/** @type {string[]} */ terms) =>
    cases.some(
      (item) => matchingTargets({ targets, verdict: "", level: "", terms, isError }, item).length,
    );
  const isQuoted = (/** @type {string} */ term) => query.toLowerCase().includes(`"${term}`);
  const all = isError ? phrases : searchTerms(query);
  const names = all.filter(
    (term) => !isError && !isQuoted(term) && targets.some((own) => isNameOf(term, own)),
  );
  const words = all.filter((term) => !names.includes(term));
  /** @type {string[]} */
  const known = [];
  for (const term of words) {
    // The phrases of an error belong together, and it ends in details that may be the reader's alone.
    if (isError ? finds([...known, term]) : isQuoted(term) || finds([term])) known.push(term);
  }
  const terms = known.length ? known : words;
  const named = targets.filter((target) => names.some((name) => isNameOf(name, target)));
  return { terms, isError, ignored: words.filter((term) => !terms.includes(term)), named };
}

/** @param {URLSearchParams} settings */
export const unknownFilters = (settings) =>
  unknownNames(settings, {
    target: targets.map(({ name }) => name),
    verdict: VERDICT_CHOICES.map(([value]) => value),
    level: LEVELS,
    open: cases.map(({ topic }) => topic),
  });

/**
 * @param {string} verdict
 * @param {Outcome} outcome
 */
function hasVerdict(verdict, outcome) {
  if (verdict === "failing") return isFailure(outcome);
  if (verdict === "unexpected") return isFailure(outcome) && outcome.accepted === undefined;
  return !verdict || verdict === outcome.verdict;
}

/**
 * The targets whose result for a case passes the filter.
 * @param {Omit<Filter, "ignored">} filter
 * @param {Case} item
 */
export function matchingTargets({ targets: shown, verdict, level, terms, isError }, item) {
  const unmet = terms.filter((term) => isError || !caseText(item)[1].includes(term));
  return shown.filter((target) => {
    const outcome = target.results.get(item);
    return (
      outcome &&
      hasVerdict(verdict, outcome) &&
      (!level || outcome.differences.some((each) => each.level === level)) &&
      unmet.every((term) =>
        resultTexts(item, target, outcome).some(([, text]) => text.includes(term)),
      )
    );
  });
}

/**
 * Where a case matches the search, unless its title shows that.
 * @param {Filter} filter
 * @param {Case} item
 * @param {Target} target one on which it does
 */
export function matchIn({ terms, isError }, item, target) {
  const outcome = target.results.get(item);
  const term = terms.find((own) => isError || !item.title.toLowerCase().includes(own));
  if (!term || !outcome) return undefined;
  const found = around(term, [
    ...(isError ? [] : [caseText(item)]),
    ...resultTexts(item, target, outcome),
  ]);
  return found && el("small", "match", found[0], el("mark", "", found[1]), found[2]);
}

/**
 * @param {URLSearchParams} settings
 * @param {(settings: URLSearchParams) => void} onChange
 */
export function filterControls(settings, onChange) {
  const { verdict, level } = readFilter(settings);
  return controls(
    onChange,
    searchBox("Words, or an error that you got", settings.get("q") ?? ""),
    targets.length > 1 && targetPicker(settings.getAll("target")),
    choice("Verdict", "verdict", VERDICT_CHOICES, verdict),
    levelChoice(level),
  );
}

/** @param {string} chosen */
export function levelChoice(chosen) {
  const levels = LEVELS.map((level) => /** @type {[string, string]} */ ([level, level]));
  return choice("Level", "level", [["", "Any"], ...levels], chosen);
}

/** @param {string[]} names */
function targetPicker(names) {
  const boxes = targets.map(({ name }) =>
    el("input", { type: "checkbox", name: "target", value: name, checked: names.includes(name) }),
  );
  const labels = targets.map(({ name, dialect }, place) =>
    el("label", "", boxes[place], name, " ", el("small", "", dialectTitle(dialect))),
  );
  const chosen = el("span", "");
  const summary = el("summary", "", el("span", "unseen", "Targets: "), chosen);
  const picker = el("details", "picker", summary, el("div", "", labels));
  const describe = () => {
    const [first, ...more] = boxes.filter((box) => box.checked);
    chosen.textContent = more.length ? counted(more.length + 1, "target") : (first?.value ?? "All");
  };
  describe();
  picker.addEventListener("input", describe);
  picker.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    picker.open = false;
    summary.focus();
  });
  return el("div", "field", el("span", { "aria-hidden": "true" }, "Targets"), picker);
}

/**
 * Closes the list of targets on a click or a key elsewhere.
 * @param {Event} event
 */
export function dismissPicker({ target }) {
  const picker = document.querySelector(".picker[open]");
  if (target instanceof Node && !picker?.contains(target)) picker?.removeAttribute("open");
}

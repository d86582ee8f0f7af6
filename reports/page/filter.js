// Which results a filter lets through, and its controls.

import { choice, controls, el, searchBox } from "./dom.js";
import { counted, dialectTitle, unknownNames } from "./parts.js";
import { LEVELS, cases, isFailure, targets } from "./report.js";
import { caseText, isInResult, phrasesOfError, searchTerms } from "./search.js";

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
  const phrases = phrasesOfError(settings.get("q") ?? "");
  const filter = {
    targets: chosen.length ? chosen : targets,
    verdict: VERDICT_CHOICES.find(([value]) => value === settings.get("verdict"))?.[0] ?? "",
    level: LEVELS.find((level) => level === settings.get("level")) ?? "",
    terms: phrases.length ? phrases : searchTerms(settings.get("q")),
    isError: phrases.length > 0,
  };
  // An error ends in its details, which may be the reader's alone.
  const findsNothing = () => !cases.some((item) => matchingTargets(filter, item).length);
  while (phrases.length > 1 && findsNothing()) phrases.pop();
  return filter;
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
 * @param {Filter} filter
 * @param {Case} item
 */
export function matchingTargets({ targets: shown, verdict, level, terms, isError }, item) {
  const unmet = terms.filter((term) => isError || !caseText(item).includes(term));
  return shown.filter((target) => {
    const outcome = target.results.get(item);
    return (
      outcome &&
      hasVerdict(verdict, outcome) &&
      (!level || outcome.differences.some((each) => each.level === level)) &&
      unmet.every((term) => isInResult(term, item, target, outcome))
    );
  });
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

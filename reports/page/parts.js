// The pieces that several views share.

import { el } from "./dom.js";
import { clauseById, dialectTitles, groupBy, texts } from "./report.js";
import { href } from "./route.js";

/**
 * Each grade's sign and words, so that none is told by colour alone. The worst comes first.
 * @type {Record<Outcome["grade"], [sign: string, words: string]>}
 */
export const GRADES = {
  crash: ["!", "crashes"],
  timeout: ["T", "times out"],
  manual: ["M", "fails at manual"],
  "relied-on": ["R", "fails at relied-on"],
  exact: ["E", "fails at exact"],
  error: ["?", "not judged"],
  skip: ["–", "skipped"],
  pass: ["✓", "passes"],
};

export const WORST_FIRST = /** @type {Outcome["grade"][]} */ (Object.keys(GRADES));

/** @type {Record<Aspect, string>} */
const ASPECTS = {
  run: "The run itself differs",
  outcome: "One returns, the other raises",
  results: "The results differ",
  error: "The error differs",
  notes: "The calls of note differ",
  loaded: "package.loaded differs",
  globals: "The globals differ",
};

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {Child[]} items those that are absent are left out
 * @param {string} separator
 * @returns {Child[]}
 */
export const joined = (items, separator = " · ") =>
  items.filter(Boolean).map((item, place) => [place > 0 && separator, item]);

/**
 * The level of a difference from a clause, on a dialect or in general.
 * @param {Clause} clause
 * @param {string | null | undefined} dialect
 */
export const levelOn = (clause, dialect) =>
  clause.levelOn.find(([other]) => other === dialect)?.[1] ?? clause.level;

/** @param {string} dialect */
export const dialectTitle = (dialect) => dialectTitles.get(dialect) ?? dialect;

/**
 * `5.1, LuaJIT`
 * @param {string[]} dialects
 */
export function dialectList(dialects) {
  if (new Set(dialects).size === dialectTitles.size) return "every dialect";
  return dialects.map((dialect) => dialectTitle(dialect).replace("Lua ", "")).join(", ");
}

/** @param {Child[]} words */
export const heading = (...words) => el("h1", { tabindex: -1 }, words);

/**
 * @param {string} words
 * @param {string} kind a grade, which gives the colour
 */
export const tag = (words, kind = words) => el("span", `tag ${kind}`, words);

/** @param {Outcome["grade"]} grade */
export const sign = (grade) =>
  el("span", { class: `sign ${grade}`, "aria-hidden": "true" }, GRADES[grade][0]);

/**
 * @param {Case} item
 * @param {Target} [target]
 */
export const caseHref = (item, target) => href("case", { id: item.id, target: target?.name });

/** @param {Target} target */
export const targetLink = ({ name }) => el("a", { href: href("target", { name }) }, name);

/**
 * @param {Target} target
 * @param {Finding} finding
 */
export const findingLink = ({ name }, { cause }) =>
  el("a", { href: href("target", { name, finding: cause.id }) }, cause.title);

/** @param {string} id */
export const clauseLink = (id) =>
  clauseById.has(id)
    ? el("a", { class: "id", href: href("clause", { id }) }, id)
    : el("span", "id", id);

/**
 * @param {Case[]} items
 * @param {Target} [target]
 * @param {(item: Case) => Child} [remark]
 */
export function caseList(items, target, remark) {
  const entry = (/** @type {Case} */ item) => [
    el("a", { href: caseHref(item, target) }, item.title || item.id),
    item.title && [" ", el("span", "id", item.id)],
    remark?.(item),
  ];
  return el(
    "ul",
    "list",
    items.map((item) => el("li", "", entry(item))),
  );
}

/**
 * Sets escapes apart, so that `\tno file` reads as two words.
 * @param {string} words
 */
const withQuietEscapes = (words) =>
  words
    .split(/(\\(?:\d{1,3}|x\w\w|u\{\w+\}|.))/u)
    .map((part, place) => (place % 2 ? el("i", "", part) : part));

/**
 * A value, a line for each line, with its differences marked.
 * @param {Marked} text
 */
export function valueBlock(text) {
  const piece = (/** @type {string} */ words, /** @type {number} */ place) =>
    place % 2 ? el("mark", "", words) : withQuietEscapes(words);
  const lines = text.map((pieces) => el("span", "", pieces.map(piece)));
  return el("div", "value", lines.length ? lines : el("em", "", "nothing"));
}

/**
 * Two values side by side.
 * @param {[label: string, text: Marked]} left
 * @param {[label: string, text: Marked]} right
 * @param {"judged" | "neutral"} tone whether the right side is wrong, or only different
 */
export function sideBySide(left, right, tone) {
  const sides = [left, right].map(([label, text]) =>
    el("div", "", el("div", "label", label), valueBlock(text)),
  );
  return el("div", `sides ${tone}`, sides);
}

/**
 * @param {Difference} difference
 * @param {Child} remark
 */
export function differenceBlock({ aspect, level, expected, observed }, remark, withLevel = true) {
  return [
    el("p", "aspect", withLevel && tag(level), " ", joined([el("b", "", ASPECTS[aspect]), remark])),
    sideBySide(["Expected", expected], ["Observed", observed], "judged"),
  ];
}

/**
 * One step's code, with what there is to say about it below.
 * @param {Case} item
 * @param {number} step counted from 1
 * @param {Child[]} below
 */
export function stepBlock(item, step, ...below) {
  const lua = item.steps[step - 1];
  const code =
    lua === undefined ? el("em", "", "Its code is not in this report.") : el("pre", "", lua);
  const number = el("span", "number", el("span", "unseen", "Step "), step);
  return el("div", "step", el("div", "code", number, code), below);
}

/**
 * What the reference does in a step: once if the dialects agree, or else for each that differs.
 * @param {Case} item
 * @param {number} step
 */
export function referenceAnswers({ answers }, step) {
  const groups = groupBy(answers, ({ steps }) => steps[step - 1]);
  return [...groups].map(([text, agreeing]) => {
    const dialects = dialectList(agreeing.flatMap((answer) => answer.dialects).sort());
    const label = groups.size > 1 && el("div", "label", dialects);
    return text !== undefined && el("div", "answer", label, valueBlock(texts[text]));
  });
}

/** @param {string} command */
export function commandBlock(command) {
  // A long one may scroll, which a keyboard can do only where it can go.
  const text = el("pre", { tabindex: command.includes("\n") && 0 }, command);
  const button = el("button", { type: "button", "aria-live": "polite" }, "Copy");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(command);
      button.textContent = "Copied";
    } catch {
      // A page served over plain HTTP has no clipboard.
      getSelection()?.selectAllChildren(text);
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
  return el("div", "command", text, button);
}

/** @type {[sign: RegExp, example: string, meaning: string][]} */
const NOTATION = [
  [/\bnote\(/, "note(…)", "records its arguments, to show what ran and in which order"],
  [/[a-z]@\d/, "table@1", "is a value first seen in step 1; the same label is the same value"],
  [/\bsearchers?[.[]/, "searchers", "is the list of searchers, and searcher.lua one of the four"],
  [/<root>/, "<root>", "is the case's folder"],
  [/step \d+:/, "step 1:", "is a position in that step"],
];

/**
 * Ends a block with a key to luareq's own notation, as far as the block uses it.
 * @param {HTMLElement} block
 */
export function withKey(block) {
  const code = [...block.querySelectorAll("pre, dd, .value")]
    .map((part) => part.textContent)
    .join("\n");
  const used = NOTATION.filter(([pattern]) => pattern.test(code));
  const entries = used.map(([, example, meaning]) => [el("code", "", example), ` ${meaning}. `]);
  if (used.length) block.append(el("p", "key", entries));
  return block;
}

/**
 * A notice for each value in the address that this report does not know.
 * @param {URLSearchParams} settings
 * @param {Record<string, Iterable<string>>} known
 */
export function unknownNames(settings, known) {
  return Object.entries(known).map(([setting, values]) => {
    const all = new Set(values);
    const unknown = settings.getAll(setting).filter((value) => value && !all.has(value));
    const words = (/** @type {string} */ value) => [
      "This report knows no ",
      el("code", "", `${setting}=${value}`),
      ", so that is ignored.",
    ];
    return unknown.map((value) => el("p", "notice", words(value)));
  });
}

/** @param {Child[]} words */
export const emptyNote = (...words) => el("p", "empty", words);

/**
 * The view for a link to something that this report does not hold.
 * @param {string} kind
 * @param {string | null} name
 * @returns {View}
 */
export function notFound(kind, name) {
  const back = el("a", { href: "#" }, "Go to the start");
  const words = [`This report has no ${kind} `, el("code", "", name), ". ", back, "."];
  return { title: "Not found", content: [heading("Not found"), el("p", "lead", words)] };
}

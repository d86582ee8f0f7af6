// From what a reader types or pastes to the texts that must occur in a case.

import { plain, texts } from "./report.js";

/** What is the reader's own in an error: a quoted name, a position, a path, the interpreter's name. */
const OWN_PARTS = /'[^']*'|\S+:\d+:|\S*[/\\]\S*|^\S*lua\S*: /g;

/** A module's name where an error has it, for those who leave out the quotes. */
const BARE_NAME = /(?<=\bmodule )[^\s'"]+(?= not found| from file)|(?<=\bloading module )[^\s'":]+/;

/** How many characters are shown on either side of a match. */
const CONTEXT = 30;

/**
 * Words, and phrases in double quotes.
 * @param {string | null} query
 */
export function searchTerms(query) {
  const found = (query ?? "").toLowerCase().matchAll(/"([^"]+)"?|[^\s"]+/g);
  return [...found].map(([word, phrase]) => phrase ?? word.replace(/(?<=\w)[:,]$/, ""));
}

/**
 * The library's own phrases in a pasted error, in their order; none if the query is no such error.
 * @param {string} query
 */
export function phrasesOfError(query) {
  const message = query
    .toLowerCase()
    .replace(/\\[nt]/g, "\t")
    .replace(BARE_NAME, "'name'")
    .split("stack traceback")[0]
    .trim();
  if (message.startsWith('"') || !/(^|[\s[])'[^']+'|\S:\d+: /.test(message)) return [];
  // An open function has the name with underscores.
  const parts = message.replace(OWN_PARTS, "\t").replace(/luaopen_\w+/g, "\t");
  const phrases = parts.split(/[\t:[\]()]|\s\s/).map((phrase) => phrase.trim());
  return [...new Set(phrases.filter((phrase) => /[a-z]{2}/.test(phrase)))];
}

/**
 * @template {object} Item
 * @param {(item: Item) => unknown[]} partsOf
 * @returns {(item: Item) => [asItIs: string, lowerCase: string]} the text to search, made once for each item
 */
function searchable(partsOf) {
  /** @type {Map<Item, [string, string]>} */
  const known = new Map();
  return (item) => {
    const both = known.get(item);
    if (both) return both;
    const text = partsOf(item).flat(2).join("\n");
    known.set(item, [text, text.toLowerCase()]);
    return known.get(item) ?? ["", ""];
  };
}

export const caseText = searchable((/** @type {Case} */ item) => [
  [item.title, item.id, item.clauses, item.steps],
  item.env,
  item.files.map(([path, content]) => [path, content]),
]);

const answerText = searchable((/** @type {Case["answers"][number]} */ { steps }) =>
  steps.map((text) => plain(texts[text])),
);

const outcomeText = searchable((/** @type {Outcome} */ outcome) => [
  [outcome.reason, outcome.accepted],
  outcome.differences.map(({ cause }) => cause.title),
  [...outcome.differences, ...outcome.tolerated].map((each) =>
    [each.expected, each.observed].map(plain),
  ),
]);

/**
 * What a target did in a case, and what it should have done.
 * @param {Case} item
 * @param {Target} target
 * @param {Outcome} outcome
 */
export function resultTexts(item, target, outcome) {
  const answer = item.answers.find(({ dialects }) => dialects.includes(target.dialect));
  return answer ? [outcomeText(outcome), answerText(answer)] : [outcomeText(outcome)];
}

/**
 * The words before a term, the term and the words after it, in the first text that has it.
 * @param {string} term
 * @param {[asItIs: string, lowerCase: string][]} all
 */
export function around(term, all) {
  const [text, lowerCase] = all.find(([, own]) => own.includes(term)) ?? [];
  if (text === undefined || lowerCase === undefined) return undefined;
  const start = lowerCase.indexOf(term);
  const end = start + term.length;
  const before = text
    .slice(Math.max(start - CONTEXT, 0), start)
    .split("\n")
    .at(-1);
  return [before, text.slice(start, end), text.slice(end, end + CONTEXT).split("\n")[0]];
}

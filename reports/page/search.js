// From what a reader types or pastes to the texts that must occur in a case.

import { plain, texts } from "./report.js";

/** What is the reader's own in an error: a quoted name, a position, a path, the program's name. */
const OWN_PARTS = /'[^']*'|\S+:\d+:|\S*[/\\]\S*|^\S+: /g;

/**
 * Words, and phrases in double quotes.
 * @param {string | null} query
 */
export function searchTerms(query) {
  const found = (query ?? "").toLowerCase().matchAll(/"([^"]+)"?|[^\s"]+/g);
  return [...found].map(([word, phrase]) => phrase ?? word);
}

/**
 * The library's own phrases in a pasted error, in their order; none if the query is no such error.
 * @param {string} query
 */
export function phrasesOfError(query) {
  const message = query
    .toLowerCase()
    .replace(/\\[nt]/g, "\t")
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
 * @returns {(item: Item) => string} the text to search, made once for each item
 */
function searchable(partsOf) {
  /** @type {Map<Item, string>} */
  const known = new Map();
  return (item) => {
    const text = known.get(item) ?? partsOf(item).flat(2).join("\n").toLowerCase();
    known.set(item, text);
    return text;
  };
}

export const caseText = searchable((/** @type {Case} */ item) => [
  [item.id, item.title, item.clauses, item.steps],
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
 * Whether a term is in what a target did in a case, or in what it should have done.
 * @param {string} term
 * @param {Case} item
 * @param {Target} target
 * @param {Outcome} outcome
 */
export function isInResult(term, item, target, outcome) {
  const answer = item.answers.find(({ dialects }) => dialects.includes(target.dialect));
  return (
    outcomeText(outcome).includes(term) || Boolean(answer && answerText(answer).includes(term))
  );
}

// The embedded data, unpacked.

import { find } from "./dom.js";

/** @type {Data} */
const data = JSON.parse(find("#data").textContent ?? "");
const { pools } = data;

/** @type {Level[]} */
export const LEVELS = ["manual", "relied-on", "exact"];

export const { cases, clauses, changes, versions } = data;
export const dialectTitles = new Map(data.dialects);
export const caseById = new Map(cases.map((item) => [item.id, item]));
export const clauseById = new Map(clauses.map((clause) => [clause.id, clause]));

/** @type {Marked[]} */
export const texts = pools.texts.map((lines) => lines.map((line) => pools.lines[line]));

/** @param {Marked} text */
export const plain = (text) => text.flat().join("");

const causes = pools.causes.map(([id, title, clause]) => ({ id, title, clause }));

/** @type {Difference[]} */
const allDifferences = pools.differences.map(
  ([step, aspect, level, cause, expected, observed, follows, behavesAs]) => ({
    step,
    aspect,
    level,
    cause: causes[cause],
    expected: texts[expected],
    observed: texts[observed],
    follows,
    behavesAs,
  }),
);

/** @type {Outcome[]} */
const outcomes = pools.outcomes.map(({ verdict, accepted, reason, tried, ...lists }) => {
  const differences = (lists.differences ?? []).map((place) => allDifferences[place]);
  const worst = LEVELS.find((level) => differences.some((each) => each.level === level));
  return {
    verdict,
    grade: verdict === "fail" ? (worst ?? "manual") : verdict,
    accepted,
    reason: reason === undefined ? "" : plain(texts[reason]),
    tried: tried === undefined ? "" : plain(texts[tried]),
    differences,
    tolerated: (lists.tolerated ?? []).map(([step, rule, expected, observed]) => ({
      step,
      rule,
      expected: texts[expected],
      observed: texts[observed],
    })),
  };
});

/**
 * In the order of the ranking.
 * @type {Target[]}
 */
export const targets = data.targets.map((target) => ({
  ...target,
  results: new Map(target.results.map(([item, outcome]) => [cases[item], outcomes[outcome]])),
  findings: target.findings.map((finding) => ({
    ...finding,
    cause: causes[finding.cause],
    example: cases[finding.example],
    cases: finding.cases.map((item) => cases[item]),
    waiting: finding.waiting.map((item) => cases[item]),
  })),
}));

export const targetByName = new Map(targets.map((target) => [target.name, target]));

/** @param {Outcome} outcome */
export const isFailure = ({ verdict }) => ["fail", "crash", "timeout"].includes(verdict);

/**
 * Groups in the order in which their keys first come.
 * @template Item, Key
 * @param {Iterable<Item>} items
 * @param {(item: Item) => Key} keyOf
 */
export function groupBy(items, keyOf) {
  /** @type {Map<Key, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

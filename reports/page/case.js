// One case: its rule, inputs and steps, on one target or on the reference alone.

import { disclosure, el } from "./dom.js";
import { erratumClaims } from "./errata.js";
import { layoutPanel } from "./layout.js";
import {
  GRADES,
  WORST_FIRST,
  caseHref,
  clauseLink,
  commandBlock,
  dialectList,
  dialectTitle,
  differenceBlock,
  findingLink,
  heading,
  joined,
  levelOn,
  notFound,
  referenceAnswers,
  sideBySide,
  sign,
  stepBlock,
  tag,
  targetLink,
  valueBlock,
  withKey,
} from "./parts.js";
import {
  caseById,
  clauseById,
  groupBy,
  isFailure,
  targetByName,
  targets,
  texts,
} from "./report.js";
import { commandsFor, howToGet, shortScript } from "./reproduce.js";
import { href } from "./route.js";

/** More targets than this are folded on a narrow screen. */
const FEW_CHIPS = 4;

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function caseView(settings) {
  const item = caseById.get(settings.get("id") ?? "");
  if (!item) return notFound("case", settings.get("id"));
  const name = settings.get("target");
  const target = name === null ? undefined : targetByName.get(name);
  const outcome = target?.results.get(item);
  const topic = el("a", { href: href("cases", { open: item.topic }) }, item.topic);
  const steps = [
    name !== null && !outcome && el("p", "notice", `This report has no result here for ${name}.`),
    target && outcome ? onTarget(item, target, outcome) : onReference(item),
  ];
  return {
    title: outcome ? `${item.id} on ${name}` : item.id,
    content: [
      el("p", "crumbs", el("a", { href: href("cases") }, "Cases"), " / ", topic),
      heading(item.title || item.id),
      el("p", "lead", joined([el("span", "id", item.id), `for ${dialectList(item.dialects)}`])),
      el("div", outcome && isFailure(outcome) ? "case-parts failed" : "case-parts", [
        el(
          "ul",
          "rules",
          clausesOf(item, outcome).map((id) => rule(id, target)),
        ),
        item.erratum && erratumClaims(item.erratum),
        targetChips(item, outcome && target),
        withKey(el("div", "columns", el("div", "inputs", layoutPanel(item)), el("div", "", steps))),
        target && outcome ? reproduction(item, target, outcome) : onLuareq(item),
      ]),
    ],
  };
}

/**
 * Those that the case cites, and those that its differences are put down to.
 * @param {Case} item
 * @param {Outcome} [outcome]
 */
function clausesOf(item, outcome) {
  const blamed = outcome?.differences.flatMap(({ cause }) => cause.clause ?? []) ?? [];
  return [...new Set([...item.clauses, ...blamed])];
}

/**
 * @param {string} id
 * @param {Target} [target]
 */
function rule(id, target) {
  const clause = clauseById.get(id);
  if (!clause) return el("li", "", clauseLink(id));
  const holds = !target || clause.dialects.includes(target.dialect);

  const scope = !holds && `only on ${dialectList(clause.dialects)}`;
  const source = el("small", "", joined([clauseLink(id), clause.section, scope]));
  return el(
    "li",
    "",
    holds && tag(levelOn(clause, target?.dialect)),
    " ",
    clause.text,
    " ",
    source,
  );
}

/**
 * @param {Case} item
 * @param {Target} [chosen]
 */
function targetChips(item, chosen) {
  const chip = (/** @type {Target | undefined} */ target, /** @type {Child} */ content) => {
    const link = { href: caseHref(item, target), "aria-current": target === chosen && "true" };
    return el("a", { ...link, "data-keep": `chip ${target?.name ?? ""}` }, content);
  };
  const grades = groupBy(targets, (target) => target.results.get(item)?.grade);
  const present = WORST_FIRST.filter((grade) => grades.has(grade));
  const chips = present.map((grade) => [
    el("span", "label", GRADES[grade][1]),
    grades
      .get(grade)
      ?.map((target) =>
        chip(target, [sign(grade), target.name, el("span", "unseen", ` ${GRADES[grade][1]}`)]),
      ),
  ]);
  const all = () =>
    el("nav", { class: "chips", "aria-label": "Results" }, chip(undefined, "Reference"), chips);
  if (targets.length <= FEW_CHIPS) return all();
  const isWide = !matchMedia("(max-width: 58rem)").matches;
  const folded = disclosure(["Each target's result: ", tally(item)], all, isWide);
  folded.className = "results";
  return folded;
}

/**
 * `crashes on 2, passes on 30`, the worst first.
 * @param {Case} item
 */
export function tally(item) {
  const grades = groupBy(targets, (target) => target.results.get(item)?.grade);
  const counts = WORST_FIRST.map(
    (grade) => grades.has(grade) && `${GRADES[grade][1]} on ${grades.get(grade)?.length}`,
  );
  return joined(counts, ", ");
}

/** @param {Case} item */
const onReference = (item) => [
  el("h2", "", "Steps on the reference"),
  item.steps.map((_, place) => stepBlock(item, place + 1, referenceAnswers(item, place + 1))),
  !item.steps.length && el("p", "muted", "The results file does not hold this case's steps."),
];

/** @param {Case} item */
const onLuareq = (item) =>
  el(
    "section",
    "again",
    el("h2", "", "See it yourself"),
    commandBlock(`luareq show ${item.word}`),
    howToGet(),
  );

/**
 * @param {Case} item
 * @param {Target} target
 * @param {Outcome} outcome
 */
function reproduction(item, target, outcome) {
  const findings = target.findings.filter(({ cause }) =>
    outcome.differences.some((each) => each.cause.id === cause.id),
  );
  const scripts = findings.map(
    ({ cause, repro }) => repro && [el("h3", "", cause.title), shortScript(repro)],
  );
  return el(
    "section",
    "again",
    el("h2", "", "Reproduce it"),
    scripts,
    el("h3", "", "With luareq, on your own build"),
    el("p", "muted", "Run just this case, or write a folder that shows it without luareq:"),
    commandsFor(target, (options) => [
      `luareq ${options} --filter ${item.word}`,
      `luareq repro ${item.word} ${options} --out repro`,
    ]),
  );
}

/**
 * @param {Case} item
 * @param {Target} target
 * @param {Outcome} outcome
 */
function onTarget(item, target, outcome) {
  const { grade, reason, accepted, tried } = outcome;
  const named = [...outcome.differences, ...outcome.tolerated].map(({ step }) => step);
  const steps = [...new Set([...item.steps.map((_, place) => place + 1), ...named])];
  const facts = [GRADES[grade][1], `held to ${dialectTitle(target.dialect)}`];
  return [
    el("h2", "", "Steps on ", targetLink(target), " ", el("small", "", joined(facts))),
    reason && el("pre", "notice", reason),
    accepted !== undefined && el("p", "notice", joined([el("b", "", "Accepted"), accepted], ": ")),
    steps.sort((a, b) => a - b).map((step) => stepOnTarget(item, step, target, outcome)),
    tried && [el("h2", "", "What the reference tried"), el("pre", "", tried)],
  ];
}

/**
 * @param {Case} item
 * @param {number} step
 * @param {Target} target
 * @param {Outcome} outcome
 */
function stepOnTarget(item, step, target, outcome) {
  const differences = outcome.differences
    .filter((each) => each.step === step)
    .map((each) => {
      const like = each.behavesAs.length > 0 && `behaves as ${dialectList(each.behavesAs)} here`;
      const remark = each.follows ? "follows from an earlier difference" : like;
      const finding = target.findings.find(({ cause }) => cause.id === each.cause.id);
      const isFirst = each === outcome.differences.find(({ cause }) => cause.id === each.cause.id);
      return [
        differenceBlock(each, remark),
        isFirst && finding && el("p", "muted", "Finding: ", findingLink(target, finding)),
      ];
    });
  const tolerated = outcome.tolerated
    .filter((each) => each.step === step)
    .map((each) => [
      el(
        "p",
        "aspect",
        tag("tolerated", "skip"),
        ` Only words that the library passes on differ: ${each.rule}`,
      ),
      sideBySide(["Expected", each.expected], ["Observed", each.observed], "neutral"),
    ]);
  if (differences.length || tolerated.length) return stepBlock(item, step, differences, tolerated);

  const stop = outcome.differences.find(({ aspect }) => aspect === "run")?.step ?? 0;
  const compared =
    outcome.verdict === "pass" || (outcome.verdict === "fail" && outcome.differences.length > 0);
  const label = compared || step < stop ? "✓ No difference" : "Expected";
  const text = item.answers.find(({ dialects }) => dialects.includes(target.dialect))?.steps[
    step - 1
  ];
  const answer =
    text !== undefined && el("div", "answer", el("div", "label", label), valueBlock(texts[text]));
  return stepBlock(item, step, answer);
}

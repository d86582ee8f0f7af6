// One target: its scores, its findings with the worst first, and what it skipped.

import { disclosure, el } from "./dom.js";
import { setUp } from "./layout.js";
import {
  caseHref,
  caseList,
  clauseLink,
  counted,
  dialectList,
  dialectTitle,
  differenceBlock,
  emptyNote,
  heading,
  joined,
  notFound,
  stepBlock,
  tag,
  withKey,
} from "./parts.js";
import { groupBy, isFailure, targetByName, targets } from "./report.js";
import { commandsFor, shortScript } from "./reproduce.js";
import { href } from "./route.js";

/**
 * @param {URLSearchParams} settings
 * @returns {View}
 */
export function targetView(settings) {
  const target = targetByName.get(settings.get("name") ?? "");
  if (!target) return notFound("target", settings.get("name"));
  const { name, version, findings, incomplete, stale } = target;
  const facts = [
    version,
    target.language && `written in ${target.language}`,
    `held to ${dialectTitle(target.dialect)}`,
    verdictLinks(target),
    target.home && el("a", { href: target.home, rel: "noreferrer" }, "home page"),
  ];
  const unexplained = (/** @type {Outcome} */ outcome) =>
    isFailure(outcome) && !outcome.differences.length;
  return {
    title: name,
    content: [
      heading(name),
      el("p", "verdict", target.verdict),
      el("p", "lead", joined(facts)),
      targets.length === 1 && document.querySelector("#summary .since")?.cloneNode(true),
      incomplete !== null && el("p", "notice", el("b", "", "Partial: "), incomplete),
      scoreCards(target),
      target.served.map(([place, cases]) =>
        el("p", cases ? "muted" : "notice", [
          `Its own searcher, number ${place} in the list, `,
          cases
            ? `found a module in ${counted(cases, "case")}.`
            : "found no module, so only its misses were tested.",
        ]),
      ),
      el("h2", "", "Findings ", el("small", "", findings.length)),
      findings.map((finding) => findingCard(finding, target, settings.get("finding"))),
      !findings.length && emptyNote("No difference from the reference is recorded."),
      byReason("Failed without details", target, unexplained),
      byReason("Not judged", target, ({ verdict }) => verdict === "error"),
      byReason("Skipped", target, ({ verdict }) => verdict === "skip"),
      target.lacks.length > 0 && el("p", "muted", `It lacks: ${target.lacks.join("; ")}.`),
      stale.length > 0 && [
        el("h2", "", "Stale baseline entries ", el("small", "", stale.length)),
        el(
          "p",
          "muted",
          "These no longer fail. Update the baseline with ",
          el("code", "", "--bless"),
          ".",
        ),
        el(
          "ul",
          "list",
          stale.map((id) => el("li", "id", id)),
        ),
      ],
      el("h2", "", "Run it on your own build"),
      commandsFor(target, (options) => [`luareq ${options}`]),
    ],
  };
}

/** @param {Target} target */
function verdictLinks(target) {
  const verdicts = groupBy(target.results.values(), ({ verdict }) => verdict);
  const links = [...verdicts]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([verdict, { length }]) =>
      el("a", { href: href("cases", { target: target.name, verdict }) }, `${length} ${verdict}`),
    );
  return links.length > 0 && joined(links, ", ");
}

/** @param {Target} target */
function scoreCards({ figures }) {
  const cards = figures.bars.map(({ level, figure, met, missed }) => {
    const pieces = Object.entries({ met, missed }).map(([kind, size]) => {
      const piece = el("i", kind);
      piece.style.flexGrow = `${size}`;
      return size > 0 && piece;
    });
    const bar = el("span", { class: "bar", "aria-hidden": "true" }, pieces);
    const meter = el("div", "meter", el("b", "", figure), bar);
    const caption = el("small", "", `${met} of ${counted(met + missed, "case")} right`);
    return el("div", "", el("div", "label", level), meter, caption);
  });
  const { judged, total: owed } = figures.tested;
  const parts = figures.parts
    .filter(({ total }) => total > 0)
    .map(
      ({ name, figure, met, total }) => `${name}: ${figure === "no" ? "no" : `${met} of ${total}`}`,
    );
  return [
    el("div", "scores", cards),
    el("p", "muted", [
      `It could be tested on ${judged} of the ${counted(owed, "case")} that all owe. `,
      parts.length > 0 && ["Optional parts, by the cases that pass: ", joined(parts)],
    ]),
  ];
}

/**
 * @param {Finding} finding
 * @param {Target} target
 * @param {string | null} named the id of the finding to go to
 */
function findingCard(finding, target, named) {
  const { cause, level, example, cases: items, waiting, behavesAs, accepted, fix, repro } = finding;
  const outcome = target.results.get(example);
  const own = outcome?.differences.filter((each) => each.cause.id === cause.id) ?? [];
  const difference = own.find((each) => each.level === level && !each.follows) ?? own[0];
  const clause = cause.clause ?? example.gradedBy[(difference?.step ?? 1) - 1];
  const others = new Set([...items, ...waiting].flatMap(({ clauses }) => clauses));
  others.delete(clause ?? "");
  const facts = [
    items.length > 0 && counted(items.length, "case"),
    waiting.length > 0 && `${waiting.length} waiting`,
    finding.unexplained && "unexplained: these cases only look alike",
    clause && clauseLink(clause),
    behavesAs.length > 0 && el("b", "", `behaves as ${dialectList(behavesAs)} here`),
    accepted && joined(["accepted", outcome?.accepted], ": "),
  ];
  const card = el(
    "article",
    "card",
    el(
      "h3",
      { tabindex: -1, "data-named": cause.id === named },
      tag(level),
      " ",
      el("a", { href: caseHref(example, target) }, cause.title),
    ),
    el("p", "muted", joined(facts)),
    fix && el("p", "fix", el("b", "", "Fix: "), fix),
    difference && setUp(example, difference.step),
    difference &&
      stepBlock(
        example,
        difference.step,
        differenceBlock(difference, exampleLink(example, target), false),
      ),
  );
  withKey(card);
  if (repro) card.append(disclosure("A short reproduction", () => shortScript(repro)));
  if (items.length > 1)
    card.append(disclosure(`All ${items.length} cases`, () => caseList(items, target)));
  if (waiting.length) {
    const summary = `${counted(waiting.length, "case")} that can show nothing until this is fixed`;
    card.append(disclosure(summary, () => caseList(waiting, target)));
  }
  if (others.size) {
    const links = () => el("p", "", joined([...others].sort().map(clauseLink)));
    card.append(disclosure(`${counted(others.size, "other clause")} that its cases test`, links));
  }
  return card;
}

/**
 * @param {Case} item
 * @param {Target} target
 */
const exampleLink = (item, target) =>
  el("a", { class: "id", href: caseHref(item, target) }, item.id);

/**
 * A section of the results that pass a test, grouped by their reason.
 * @param {string} title
 * @param {Target} target
 * @param {(outcome: Outcome) => boolean} test
 */
function byReason(title, target, test) {
  const results = [...target.results].filter(([, outcome]) => test(outcome));
  const groups = [...groupBy(results, ([, { reason }]) => reason)].map(([reason, group]) => {
    const summary = [
      reason || "No reason is given",
      " ",
      el("small", "", counted(group.length, "case")),
    ];
    return disclosure(summary, () =>
      caseList(
        group.map(([item]) => item),
        target,
      ),
    );
  });
  return results.length > 0 && [el("h2", "", `${title} `, el("small", "", results.length)), groups];
}

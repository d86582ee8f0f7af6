// Published claims that a case refutes.

import { disclosure, el } from "./dom.js";
import { setUp } from "./layout.js";
import { caseHref, emptyNote, heading, referenceAnswers, stepBlock, withKey } from "./parts.js";
import { cases, groupBy } from "./report.js";

/** @returns {View} */
export function errataView() {
  const refuting = cases.filter(({ erratum }) => erratum);
  const sections = [...groupBy(refuting, ({ erratum }) => erratum?.source)].map(
    ([source, items]) => [el("h2", "", source), items.map(erratumCard)],
  );
  const lead = "What books and tutorials say about require, beside what Lua does. Each is a case.";
  return {
    title: "Errata",
    content: [
      heading("Errata"),
      el("p", "lead", lead),
      sections.length ? sections : emptyNote("No case in this report refutes a published claim."),
    ],
  };
}

/** @param {Case} item */
function erratumCard(item) {
  const step = (/** @type {string} */ _, /** @type {number} */ place) =>
    stepBlock(item, place + 1, referenceAnswers(item, place + 1));
  const steps = () => withKey(el("div", "", setUp(item, 1), item.steps.map(step)));
  return el(
    "article",
    "card",
    el("h3", "", el("a", { href: caseHref(item) }, item.title || item.id)),
    item.erratum && erratumClaims(item.erratum, "The text claims"),
    disclosure("The steps that show it", steps),
  );
}

/** @param {NonNullable<Case["erratum"]>} erratum */
export function erratumClaims({ source, place, claim, truth }, label = `${source} claims`) {
  const side = (/** @type {string} */ name, /** @type {string} */ words) =>
    el("div", "", el("div", "label", name), el("p", "", words));
  const cited = place ? `${claim} (${place})` : claim;
  return el("div", "sides claims", side(label, cited), side("In fact", truth));
}

// What changed since the previous run.

import { disclosure, el } from "./dom.js";
import { caseHref, counted, emptyNote, heading, joined, tag, targetLink } from "./parts.js";
import { caseById, changes, targetByName } from "./report.js";

/** The grade whose colour each kind of change takes. */
const CHANGE_TONES = new Map([
  ["broken", "manual"],
  ["fixed", "pass"],
  ["changed", "exact"],
]);

/** How many of a finding's cases show once it is open. */
const FIRST_CASES = 3;

/** @param {Changes["targets"][number]} changed */
const hasRegressed = ({ groups }) => groups.some(({ change }) => change === "broken");

/** @returns {View} */
export function changesView() {
  const title = `Changes since ${changes?.since || "the previous run"}`;
  if (!changes) {
    const option = el("code", "", "luareq report --since OLD.json");
    return {
      title,
      content: [heading(title), emptyNote("This report was made without ", option, ".")],
    };
  }
  const { addedTargets: added, removedTargets: removed } = changes;
  const isEmpty = changes.targets.length + added.length + removed.length === 0;
  const lead =
    "By finding, the regressions first. A case is broken if it no longer passes, has begun to fail, or fails at a worse level.";
  return {
    title,
    content: [
      heading(title),
      el("p", "lead", lead),
      changes.suiteChanged &&
        el(
          "p",
          "notice",
          "The two runs had different suites, so a change may not be the target's doing.",
        ),
      added.length > 0 && el("p", "", "New targets: ", joined(added.map(linkByName), ", ")),
      removed.length > 0 && el("p", "", `Targets no longer run: ${removed.join(", ")}`),
      changes.targets.toSorted((a, b) => +hasRegressed(b) - +hasRegressed(a)).map(changeCard),
      isEmpty && emptyNote("Nothing changed."),
    ],
  };
}

/** @param {string} name */
function linkByName(name) {
  const target = targetByName.get(name);
  return target ? targetLink(target) : name;
}

/** @param {Changes["targets"][number]} changed */
function changeCard({ name, remarks, groups }) {
  const arrows = (/** @type {string} */ text) => text.replaceAll(" -> ", " → ");
  const entry = (/** @type {[string, string]} */ [id, transition]) => {
    const item = caseById.get(id);
    const link =
      item && el("a", { href: caseHref(item, targetByName.get(name)) }, item.title || id);
    return el("li", "", link ?? id, " ", el("small", "", arrows(transition)));
  };
  const lists = groups.map(({ change, finding, cases: items }) => {
    const size = counted(items.length, "case");
    const summary = [
      tag(change, CHANGE_TONES.get(change) ?? "skip"),
      " ",
      finding ? [finding, " ", el("small", "", size)] : size,
    ];
    const list = () => [
      el("ul", "list", items.slice(0, FIRST_CASES).map(entry)),
      items.length > FIRST_CASES &&
        disclosure(`${items.length - FIRST_CASES} more`, () =>
          el("ul", "list", items.slice(FIRST_CASES).map(entry)),
        ),
    ];
    return disclosure(summary, list, change === "broken");
  });
  const said = remarks.length > 0 && el("p", "muted", joined(remarks.map(arrows)));
  return el("article", "card", el("h2", "", linkByName(name)), said, lists);
}

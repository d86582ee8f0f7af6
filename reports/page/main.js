// Shows the view that the address names.

import { caseView } from "./case.js";
import { changesView } from "./changes.js";
import { clauseView, clausesView } from "./clauses.js";
import { fill, find } from "./dom.js";
import { errataView } from "./errata.js";
import { dismissPicker } from "./filter.js";
import { matrixView } from "./matrix.js";
import { notFound } from "./parts.js";
import { restorePlace, watchPlace } from "./place.js";
import { targets } from "./report.js";
import { currentRoute } from "./route.js";
import { targetView } from "./target.js";
import { versionsView } from "./versions.js";

/**
 * Each view with the tab that it belongs to.
 * @type {Map<string, [draw: (settings: URLSearchParams) => View, tab: string]>}
 */
const VIEWS = new Map([
  ["target", [targetView, ""]],
  ["cases", [matrixView, "cases"]],
  ["case", [caseView, "cases"]],
  ["changes", [changesView, "changes"]],
  ["versions", [versionsView, "versions"]],
  ["clauses", [clausesView, "clauses"]],
  ["clause", [clauseView, "clauses"]],
  ["errata", [errataView, "errata"]],
]);

const HOME_TITLE = document.title;

/** A report of one target opens on that target. */
const homeView = () =>
  targets.length === 1 ? targetView(new URLSearchParams({ name: targets[0].name })) : undefined;

function showRoute() {
  const { view, settings } = currentRoute();
  const [draw, tab] = VIEWS.get(view) ?? [() => notFound("view", view), ""];
  const drawn = view ? draw(settings) : homeView();
  fill(find("#view"), drawn?.content);
  find("#view").hidden = !drawn;
  find("#summary").hidden = Boolean(drawn);
  document.title = drawn ? `${drawn.title} · luareq` : HOME_TITLE;
  for (const link of document.querySelectorAll(".top nav a")) {
    link.ariaCurrent = link.getAttribute("href") === `#${tab}` ? "page" : null;
  }
}

/**
 * A link marked `data-keep` changes part of a view, so it keeps the focus and the scroll position.
 * Going back returns to where the reader was; any other link starts at what it names, or the heading.
 */
function navigate() {
  const kept = document.activeElement?.getAttribute("data-keep");
  const before = scrollY;
  showRoute();
  if (restorePlace()) return;
  const same = kept && document.querySelector(`[data-keep="${CSS.escape(kept)}"]`);
  if (same instanceof HTMLElement && same.checkVisibility()) {
    same.focus({ preventScroll: true });
    scrollTo(0, before);
  } else if (!showNamedPart()) {
    find("main > :not([hidden]) h1").focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

/** Goes to the part of a view that the address names, if it names one. */
function showNamedPart() {
  const part = document.querySelector("[data-named]");
  if (!(part instanceof HTMLElement)) return false;
  part.focus({ preventScroll: true });
  part.scrollIntoView();
  return true;
}

/**
 * Reads the chosen theme, or stores one. A browser may refuse a page from disk its storage.
 * @param {string} [theme]
 */
function storedTheme(theme) {
  try {
    if (theme) localStorage.setItem("luareq-theme", theme);
    return localStorage.getItem("luareq-theme") ?? "";
  } catch {
    return theme ?? "";
  }
}

/** The theme follows the system until the button is pressed. */
function offerThemes() {
  const button = find("#theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { style } = document.documentElement;
  const isDark = () => (style.colorScheme ? style.colorScheme === "dark" : system.matches);
  const describe = () => (button.ariaPressed = `${isDark()}`);
  style.colorScheme = storedTheme();
  button.addEventListener("click", () => {
    style.colorScheme = storedTheme(isDark() ? "light" : "dark");
    describe();
  });
  system.addEventListener("change", describe);
  describe();
  button.hidden = false;
}

/** @param {KeyboardEvent} event */
function searchOnSlash(event) {
  const box = document.querySelector("input[type=search]");
  if (event.key !== "/" || !(box instanceof HTMLElement) || event.target === box) return;
  event.preventDefault();
  box.focus();
}

addEventListener("hashchange", navigate);
addEventListener("click", dismissPicker);
addEventListener("keyup", dismissPicker);
addEventListener("keydown", searchOnSlash);
find(".top nav").hidden = false;
offerThemes();
watchPlace();
showRoute();
if (!restorePlace()) showNamedPart();

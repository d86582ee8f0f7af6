// Where the reader is in a view, kept in the history so that Back and reload return to it.

import { find, setOpen } from "./dom.js";

/** Browsers limit how often the history may be written. */
const SAVE_AFTER_MS = 150;

const shownView = () => find("main > :not([hidden])");

/** @param {Element} element */
function isFolded(element) {
  const holder = element.matches("summary") ? element.parentElement : element;
  return Boolean(holder?.parentElement?.closest("details:not([open])"));
}

const shownDisclosures = () =>
  [...shownView().querySelectorAll("details")].filter((element) => !isFolded(element));

const focusable = () =>
  [...shownView().querySelectorAll("a, button, input, select, summary, [tabindex]")].filter(
    (element) => !isFolded(element),
  );

let pendingSave = 0;

function savePlace() {
  clearTimeout(pendingSave);
  const frame = document.querySelector(".matrix");
  /** @type {Place} */
  const place = {
    scroll: scrollY,
    frame: frame && [frame.scrollLeft, frame.scrollTop],
    open: shownDisclosures().map(({ open }) => open),
    focus: focusable().findIndex((element) => element === document.activeElement),
  };
  history.replaceState(place, "");
}

/** @returns {boolean} whether the reader has been here before */
export function restorePlace() {
  clearTimeout(pendingSave);
  /** @type {Place | null} */
  const place = history.state;
  if (!place?.open) return false;
  // Opening one may bring more, so they are looked up again after each that changes.
  let disclosures = shownDisclosures();
  place.open.forEach((open, index) => {
    if (!disclosures[index] || disclosures[index].open === open) return;
    setOpen(disclosures[index], open);
    disclosures = shownDisclosures();
  });
  const focus = focusable()[place.focus] ?? shownView().querySelector("h1");
  if (focus instanceof HTMLElement) focus.focus({ preventScroll: true });
  scrollTo(0, place.scroll);
  document.querySelector(".matrix")?.scrollTo(...(place.frame ?? [0, 0]));
  return true;
}

export function watchPlace() {
  history.scrollRestoration = "manual";
  const saveSoon = () => {
    clearTimeout(pendingSave);
    pendingSave = setTimeout(savePlace, SAVE_AFTER_MS);
  };
  for (const kind of ["scroll", "toggle", "focusin"]) addEventListener(kind, saveSoon, true);
  addEventListener("click", ({ target }) => {
    const link = target instanceof Element && target.closest("a");
    if (!link) return;
    // Not every browser focuses a link that is clicked.
    link.focus({ preventScroll: true });
    savePlace();
  });
  addEventListener("beforeunload", savePlace);
  // The history has moved on by now, and what waits to be saved is of the view that is left.
  addEventListener("popstate", () => clearTimeout(pendingSave));
}

// Builds elements. Text only ever becomes a text node or an attribute's value, never markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string | number | boolean | null | undefined>} attributes
 *   or just the class
 * @param {Child[]} children
 */
export function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  const all = typeof attributes === "string" ? { class: attributes || null } : attributes;
  for (const [name, value] of Object.entries(all)) {
    if (value !== false && value != null)
      element.setAttribute(name, value === true ? "" : `${value}`);
  }
  append(element, children);
  return element;
}

/**
 * @param {Element} parent
 * @param {Child} child
 */
function append(parent, child) {
  if (Array.isArray(child)) child.forEach((each) => append(parent, each));
  else if (child instanceof Node) parent.append(child);
  else if (child || child === 0) parent.append(`${child}`);
}

/**
 * Replaces all that an element holds.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren();
  append(parent, children);
}

/**
 * An element that the page is known to have.
 * @param {string} selector
 */
export function find(selector) {
  const element = document.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * What each disclosure that has not been open yet will hold.
 * @type {WeakMap<Element, () => Child>}
 */
const unbuilt = new WeakMap();

/**
 * Opens or closes a disclosure, with its content there at once.
 * @param {HTMLDetailsElement} details
 * @param {boolean} open
 */
export function setOpen(details, open) {
  const content = open && unbuilt.get(details);
  if (content) {
    unbuilt.delete(details);
    append(details, content());
  }
  details.open = open;
}

/**
 * A disclosure whose content is built when it is first opened.
 * @param {Child} summary
 * @param {() => Child} content
 */
export function disclosure(summary, content, open = false) {
  const details = el("details", "", el("summary", "", summary));
  unbuilt.set(details, content);
  setOpen(details, open);
  details.addEventListener("toggle", () => setOpen(details, details.open));
  return details;
}

/**
 * @param {string} label
 * @param {string} name
 * @param {[value: string, text: string][]} choices
 * @param {string} chosen
 */
export function choice(label, name, choices, chosen) {
  const options = choices.map(([value, text]) =>
    el("option", { value, selected: value === chosen }, text),
  );
  return el("label", "", el("span", "", label), el("select", { name }, options));
}

/**
 * @param {string} placeholder
 * @param {string} value
 */
export function searchBox(placeholder, value) {
  const attributes = { type: "search", name: "q", value, placeholder, autocomplete: "off" };
  const input = el("input", { ...attributes, spellcheck: "false", autocapitalize: "off" });
  return el("label", "search", el("span", "", "Search"), input);
}

/**
 * A row of controls that reports its values, without the empty ones, on every change.
 * @param {(values: URLSearchParams) => void} onChange
 * @param {Child[]} fields
 */
export function controls(onChange, ...fields) {
  const form = el("form", { class: "controls", role: "search" }, fields);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    const values = [...new FormData(form)].map(([name, value]) => [name, `${value}`]);
    onChange(new URLSearchParams(values.filter(([, value]) => value)));
  });
  return form;
}

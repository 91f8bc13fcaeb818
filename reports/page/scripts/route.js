// All of the page's state is in the address, as #view?key=value, so any view can be linked to.
import { element, fill } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

export function currentRoute() {
  const [, view, query] = /^#?([^?]*)\??(.*)$/su.exec(location.hash) ?? [];
  return { view, params: new URLSearchParams(query) };
}

/**
 * @param {string} view
 * @param {URLSearchParams} params
 * @param {Record<string, string>} changes An empty value removes its key.
 */
export function linkTo(view, params, changes = {}) {
  const entries = Object.entries({ ...Object.fromEntries(params), ...changes });
  const query = new URLSearchParams(entries.filter(([, value]) => value !== "")).toString();
  return `#${view}${query && "?"}${query.replaceAll("%3A", ":").replaceAll("%2C", ",")}`;
}

/**
 * A form and what it selects. A change redraws only the selection, so the focus stays put.
 * @param {string} view
 * @param {Child[]} controls
 * @param {(params: URLSearchParams) => Child[]} draw
 */
export function filtered(view, controls, draw) {
  const form = element("form", { class: "filters" }, controls);
  const selection = element("div", { class: "selection" });
  const formParams = () =>
    new URLSearchParams([...new FormData(form)].map(([key, value]) => [key, String(value)]));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    history.replaceState(null, "", linkTo(view, formParams()));
    fill(selection, draw(formParams()));
  });
  // The address takes on the form's defaults, so that links within the view differ from it only
  // in what they open.
  const defaults = Object.fromEntries(formParams());
  history.replaceState(null, "", linkTo(view, currentRoute().params, defaults));
  fill(selection, draw(formParams()));
  return [form, selection];
}

/**
 * One of a few, as radio buttons. The first is chosen unless `params` names another.
 * @param {string} name
 * @param {[value: string, label: string][]} options
 * @param {URLSearchParams} params
 */
export function choice(name, options, params) {
  const chosen = options.find(([value]) => value === params.get(name)) ?? options[0];
  const buttons = options.map((option) => {
    const [value, label] = option;
    const input = element("input", { type: "radio", name, value, checked: option === chosen });
    return element("label", {}, input, element("span", {}, label));
  });
  return element("div", { class: "choice", role: "radiogroup", "aria-label": name }, buttons);
}

/**
 * One of many, as a menu. The first is chosen if `chosen` is not among them.
 * @param {string} name
 * @param {Record<string, string>} labels By value.
 * @param {string | null} chosen
 */
export function picker(name, labels, chosen) {
  const options = Object.entries(labels).map(
    ([value, label]) => new Option(label, value, false, value === chosen),
  );
  return element("select", { name }, options);
}

/**
 * @param {string} words
 * @param {HTMLElement} control
 */
export function labelled(words, control, classes = "") {
  return element("label", { class: `field ${classes}` }, element("span", {}, words), control);
}

/**
 * @param {string} name
 * @param {string} words
 * @param {URLSearchParams} params
 */
export function tick(name, words, params, value = "on") {
  const box = element("input", { type: "checkbox", name, value, checked: params.has(name) });
  return element("label", { class: "tick" }, box, words);
}

/**
 * @param {string} placeholder
 * @param {URLSearchParams} params
 */
export function searchBox(placeholder, params) {
  return element("input", {
    type: "search",
    name: "q",
    value: params.get("q") ?? "",
    placeholder,
    "aria-label": "Search",
    autocapitalize: "off",
    spellcheck: "false",
  });
}

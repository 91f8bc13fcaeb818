// A table of features by engine. It is one stop for Tab, and the arrow keys move within it.
import { data, groupBy, isDifference } from "./data.js";
import { element } from "./dom.js";
import { counted, featureTitle } from "./text.js";

/** @typedef {import("./data.js").Section} Section */
/** @typedef {import("./data.js").Row} Row */

/**
 * The outcomes that a cell shows: its differences, or if it has none, the rest.
 * @param {number[]} counts
 * @param {Section} section
 */
export function shownOutcomes(counts, section) {
  const present = counts
    .map((count, outcome) => ({ count, mark: data.marks[outcome] }))
    .filter(({ count }) => count > 0);
  const differences = present.filter(({ mark }) => isDifference(mark, section));
  return { differs: differences.length > 0, shown: differences.length > 0 ? differences : present };
}

/**
 * @param {number[]} counts
 * @param {Section} section
 * @param {"symbols" | "words"} style
 */
export function cellMarks(counts, section, style) {
  const { differs, shown } = shownOutcomes(counts, section);
  return shown.map(({ count, mark }) => {
    const words = `${mark.symbol} ${count} ${mark.label}`;
    const text = style === "words" ? words : mark.symbol + (differs ? count : "");
    return element("span", { class: `mark ${mark.name}` }, text);
  });
}

/** @param {number[]} counts */
export function countsInWords(counts) {
  const parts = counts.map(
    (count, outcome) => count > 0 && `${count} ${data.marks[outcome].label}`,
  );
  return parts.filter(Boolean).join(", ") || "not run";
}

/**
 * @typedef {object} MatrixView
 * @property {Section} section
 * @property {number[]} columns The indices of those to show.
 * @property {(row: Row, side?: string) => string} linkOf
 */

/**
 * @param {MatrixView} view
 * @param {Row} row
 */
function matrixRow({ section, columns, linkOf }, row) {
  const feature = data.features[row.feature];
  const heading = element(
    "a",
    { href: linkOf(row), tabindex: "-1" },
    featureTitle(feature),
    element("small", {}, `${feature.id} · ${counted(row.size, "case")}`),
  );
  const cells = columns.map((column) => {
    const side = data.sides[section.columns[column].side];
    const words = `${side.name}: ${countsInWords(row.cells[column])}`;
    const link = element(
      "a",
      { href: linkOf(row, side.id), tabindex: "-1", title: words, "aria-label": words },
      cellMarks(row.cells[column], section, columns.length === 1 ? "words" : "symbols"),
    );
    return element("td", {}, link);
  });
  return element("tr", {}, element("th", { scope: "row" }, heading), cells);
}

/**
 * @param {HTMLTableElement} table
 * @param {number} width Links in a row.
 */
export function moveByArrowKeys(table, width) {
  const links = [...table.querySelectorAll("a")];
  let stop = 0;
  links[stop].tabIndex = 0;
  table.addEventListener("focusin", (event) => {
    links[stop].tabIndex = -1;
    stop = Math.max(
      links.findIndex((link) => link === event.target),
      0,
    );
    links[stop].tabIndex = 0;
  });
  table.addEventListener("keydown", (event) => {
    const column = stop % width;
    /** @type {Record<string, number>} */
    const steps = {
      ArrowUp: -width,
      ArrowDown: width,
      ArrowLeft: column > 0 ? -1 : 0,
      ArrowRight: column < width - 1 ? 1 : 0,
      Home: -column,
      End: width - 1 - column,
    };
    if (event.key in steps && !event.altKey && !event.metaKey) {
      event.preventDefault();
      links[stop + steps[event.key]]?.focus();
    }
  });
}

/**
 * @param {MatrixView} view
 * @param {Row[]} rows At least one.
 */
export function matrixTable(view, rows) {
  const headings = view.columns.map((column) => {
    const side = data.sides[view.section.columns[column].side];
    return element("th", { scope: "col", title: side.about }, element("span", {}, side.name));
  });
  const areas = groupBy(rows, (row) => data.features[row.feature].id.split(".")[0]);
  const bodies = areas.map(([area, members]) => {
    const title = element("th", { scope: "rowgroup" }, area);
    const rest = element("td", { colspan: String(headings.length) });
    const lines = members.map((row) => matrixRow(view, row));
    return element("tbody", {}, element("tr", { class: "area" }, title, rest), lines);
  });
  const table = element(
    "table",
    { class: headings.length === 1 ? "matrix single" : "matrix" },
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Feature"), headings)),
    bodies,
  );
  moveByArrowKeys(table, headings.length + 1);
  return element("div", { class: "scroller tall" }, table);
}

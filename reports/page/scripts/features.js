// The feature matrix of one dialect, with its search and filters.
import { badge } from "./cards.js";
import { data } from "./data.js";
import { element, nothingHere } from "./dom.js";
import { matrixTable, shownOutcomes } from "./matrix.js";
import { choice, filtered, linkTo, searchBox, tick } from "./route.js";
import { counted } from "./text.js";

/** @typedef {import("./data.js").Section} Section */
/** @typedef {import("./data.js").Row} Row */

/** @param {URLSearchParams} params */
export function chosenSection(params) {
  return data.sections.find(({ id }) => id === params.get("dialect")) ?? data.sections[0];
}

/**
 * Whether each word of the search is in the row's feature, statements, patterns or case ids.
 * @param {Row} row
 * @param {string} search
 */
function rowFits(row, search) {
  const { id, title } = data.features[row.feature];
  const texts = row.cases.flatMap((index) => {
    const c = data.cases[index];
    return [c.id, c.pattern, c.statement === undefined ? "" : data.statements[c.statement].text];
  });
  const all = [id, title, ...texts].join("\n").toLowerCase();
  const words = search.toLowerCase().split(" ");
  return words.every((word) => all.includes(word));
}

/** @param {Section} section */
function marksLegend(section) {
  const cells = [...section.scored, ...section.silent].flatMap((row) => row.cells);
  const used = data.marks.filter((_, outcome) => cells.some((counts) => counts[outcome] > 0));
  return element(
    "ul",
    { class: "legend" },
    used.map((mark) => element("li", {}, badge(mark))),
    element("li", {}, "A number counts cases. Open a cell to see them."),
  );
}

/** @param {URLSearchParams} params */
function selectedFeatures(params) {
  const section = chosenSection(params);
  const one = section.columns.findIndex(({ side }) => data.sides[side].id === params.get("engine"));
  const columns = one >= 0 ? [one] : [...section.columns.keys()];
  /** @type {(row: Row) => boolean} */
  const differs = (row) => columns.some((i) => shownOutcomes(row.cells[i], section).differs);
  /** @type {(row: Row) => boolean} */
  const wanted = (row) =>
    (!params.has("only") || differs(row)) && rowFits(row, params.get("q") ?? "");
  /** @type {(rows: Row[], part: string) => HTMLElement} */
  const table = (rows, part) => {
    /** @type {(row: Row, side?: string) => string} */
    const linkOf = (row, side = "") =>
      linkTo("features", params, { feature: data.features[row.feature].id, part, side });
    return matrixTable({ section, columns, linkOf }, rows);
  };

  const scored = section.scored.filter(wanted);
  const silent = section.silent.filter(wanted);
  const status = [
    `${scored.length} of ${counted(section.scored.length, "feature")}`,
    one >= 0 && `${section.columns[one].score} the same`,
    section.title,
  ];
  const silence = [
    element("h3", {}, "Where the document is silent"),
    element(
      "p",
      { class: "lead" },
      "The answers of the document's implementation stand in here. They count against no engine.",
    ),
  ];
  return [
    element("p", { class: "status", role: "status" }, status.filter(Boolean).join(" · ")),
    marksLegend(section),
    scored.length > 0 ? table(scored, "") : nothingHere("No feature fits these filters."),
    ...(silent.length > 0 ? [...silence, table(silent, "silent")] : []),
  ];
}

/** @param {URLSearchParams} params */
function featureControls(params) {
  const engines = data.sides
    .filter(({ kind }) => kind === "engine")
    .map(({ id, name }) => new Option(name, id, false, id === params.get("engine")));
  return [
    choice(
      "dialect",
      data.sections.map(({ id, name }) => [id, name]),
      params,
    ),
    searchBox("Search features and patterns", params),
    element(
      "select",
      { name: "engine", "aria-label": "Engine" },
      new Option("All engines", ""),
      engines,
    ),
    tick("only", "Only differences", params, "differences"),
  ];
}

/** @param {URLSearchParams} params */
export function featuresView(params) {
  const heading = element("h2", {}, "Each document, engine by engine");
  if (data.sections.length === 0) {
    return [heading, nothingHere("No case was run.")];
  }
  return [heading, ...filtered("features", featureControls(params), selectedFeatures)];
}

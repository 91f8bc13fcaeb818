// The first view: features by dialect, with a search and a choice of columns.
import { groupBy } from "./data.js";
import { element, fill, nothingHere } from "./dom.js";
import { moveByArrowKeys } from "./matrix.js";
import { filtered, linkTo, searchBox, tick } from "./route.js";
import { cellAt, columnNamed, columnTitle, footings, theTable } from "./table_data.js";
import { readingWords, rowTitle, supportClass } from "./table_parts.js";
import { counted } from "./text.js";

/** @typedef {import("./table_data.js").TableRow} TableRow */

function usualColumns() {
  const { columns } = theTable();
  return [...columns.keys()].filter((i) => columns[i].kind !== "further");
}

/** @param {URLSearchParams} params */
function chosenColumns(params) {
  const named = (params.get("columns") ?? "").split(",").map(columnNamed);
  const known = [...new Set(named.filter((column) => column >= 0))];
  return known.length > 0 || params.get("columns") === "none" ? known : usualColumns();
}

/**
 * @param {TableRow} row
 * @param {string} search
 */
function isSought(row, search) {
  const texts = [row.id, row.area, row.title, row.syntax, ...row.readings.map(({ text }) => text)];
  const all = texts.join("\n").toLowerCase();
  return search
    .toLowerCase()
    .split(" ")
    .every((word) => all.includes(word));
}

/**
 * @param {TableRow} row
 * @param {number[]} columns
 * @param {string} address The view's own, ready for more to be added.
 */
function tableLine(row, columns, address) {
  const link = `${address}row=${encodeURIComponent(row.id)}`;
  const cells = columns.map((column) => {
    const { reading, footing, since } = cellAt(row, column);
    const release = since && `since ${since}`;
    const words = [reading.text, release, footing.words].filter(Boolean).join(", ");
    const attributes = {
      href: `${link}&column=${encodeURIComponent(theTable().columns[column].id)}`,
      tabindex: "-1",
      class: `${supportClass(row, reading)} ${footing.name}`,
      "aria-label": `${columnTitle(column)}: ${words}`,
      "data-footing": reading.support === "none" && !reading.trials[0] ? "" : footing.symbol,
    };
    const content = [readingWords(reading), release && element("small", {}, release)];
    return element("td", {}, element("a", attributes, content));
  });
  const heading = element("a", { href: link, tabindex: "-1" }, rowTitle(row));
  return element("tr", {}, element("th", { scope: "row" }, heading), cells);
}

/**
 * @param {TableRow[]} rows
 * @param {number[]} columns
 * @param {URLSearchParams} params
 */
function supportTable(rows, columns, params) {
  const headings = columns.map((column) => {
    const { about, release } = theTable().columns[column];
    const content = [columnTitle(column), element("small", {}, release || "\xA0")];
    return element("th", { scope: "col", title: about }, content);
  });
  const own = linkTo("table", params);
  const address = own + (own.includes("?") ? "&" : "?");
  const bodies = groupBy(rows, ({ area }) => area).map(([area, members]) => {
    const title = element("th", { scope: "rowgroup" }, area);
    const rest = element("td", { colspan: String(columns.length) });
    const lines = members.map((row) => tableLine(row, columns, address));
    return element("tbody", {}, element("tr", { class: "area" }, title, rest), lines);
  });
  const table = element(
    "table",
    { class: "matrix support" },
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Feature"), headings)),
    bodies,
  );
  table.style.setProperty("--columns", String(columns.length));
  moveByArrowKeys(table, columns.length + 1);
  return element(
    "div",
    { class: columns.length > 10 ? "scroller tall wide" : "scroller tall" },
    table,
  );
}

/** @param {URLSearchParams} params */
function selectedRows(params) {
  const columns = chosenColumns(params);
  const search = params.get("q") ?? "";
  /** @type {(row: TableRow) => boolean} */
  const differs = (row) => new Set(columns.map((i) => cellAt(row, i).reading.text)).size > 1;
  const rows = theTable().rows.filter(
    (row) =>
      (search ? isSought(row, search) : row.tier === "main" || params.has("fine")) &&
      (!params.has("only") || differs(row)),
  );
  const legend = element(
    "ul",
    { class: "legend key" },
    element(
      "li",
      { role: "status" },
      `${rows.length} of ${counted(theTable().rows.length, "row")}`,
    ),
    element("li", {}, element("b", {}, "≠"), " means something else"),
    [footings[1], footings[0], footings[2]].map(({ symbol, words }) =>
      element("li", {}, element("b", {}, symbol), ` ${words}`),
    ),
  );
  if (columns.length === 0 || rows.length === 0) {
    return [legend, nothingHere(columns.length === 0 ? "Choose a column." : "No row fits.")];
  }
  return [legend, supportTable(rows, columns, params)];
}

/**
 * The boxes have no names. They write to one field, which is empty for the usual choice.
 * @param {URLSearchParams} params
 */
function columnChooser(params) {
  const { columns } = theTable();
  const chosen = chosenColumns(params);
  const field = element("input", { type: "hidden", name: "columns" });
  const summary = element("summary", {});
  const boxes = columns.map(({ id }, i) =>
    element("input", { type: "checkbox", value: id, checked: chosen.includes(i) }),
  );
  /** @type {(ticked: number[]) => void} */
  const note = (ticked) => {
    const ids = ticked.map((i) => columns[i].id).join(",") || "none";
    field.value = String(ticked) === String(usualColumns()) ? "" : ids;
    fill(summary, [`Columns: ${ticked.length} of ${columns.length}`]);
  };
  /** @type {(label: string, wanted: number[]) => HTMLElement} */
  const preset = (label, wanted) => {
    const button = element("button", { type: "button" }, label);
    button.addEventListener("click", () => {
      boxes.forEach((box, i) => (box.checked = wanted.includes(i)));
      button.dispatchEvent(new Event("input", { bubbles: true }));
    });
    return button;
  };
  const labels = boxes.map((box, i) =>
    element("label", { class: "tick", title: columns[i].about }, box, columnTitle(i)),
  );
  const presets = [
    preset("Usual", usualColumns()),
    preset("All", [...columns.keys()]),
    preset("None", []),
  ];
  const list = element("div", { class: "boxes" }, labels);
  const chooser = element("details", { class: "chooser" }, summary, field, presets, list);
  chooser.addEventListener("input", () => note([...boxes.keys()].filter((i) => boxes[i].checked)));
  note(chosen);
  return chooser;
}

/** @param {URLSearchParams} params */
export function tableView(params) {
  const controls = [
    searchBox("Search: possessive, \\s, lookbehind…", params),
    tick("only", "Only differences", params),
    tick("fine", "Fine points", params),
    columnChooser(params),
  ];
  const lead =
    "Each cell is measured, in the newest release that rexam knows. Open one to see how.";
  return [
    element("h2", {}, "Regex features by dialect"),
    element("p", { class: "lead" }, lead),
    ...filtered("table", controls, selectedRows),
  ];
}

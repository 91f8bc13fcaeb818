// What a cell of the table opens to: its evidence, what to write instead, and the other answers.
import { groupBy } from "./data.js";
import { element, folded } from "./dom.js";
import { panelHeader } from "./panel.js";
import { playgroundLink } from "./playground.js";
import { linkTo } from "./route.js";
import { cellAt, columnNamed, columnTitle, theTable, trialsOf } from "./table_data.js";
import { readingBadge, rowTitle, trialCards, whatToWrite } from "./table_parts.js";

/** @typedef {import("./table_data.js").TableRow} TableRow */
/** @typedef {import("./table_data.js").TableCell} TableCell */
/** @typedef {import("./table_data.js").Reading} Reading */

/**
 * @param {TableCell} cell
 * @param {number} stretch
 */
function releasesOf({ history }, stretch) {
  const next = history[stretch + 1];
  return `from ${history[stretch].release}${next ? `, before ${next.release}` : " on"}`;
}

/** @param {TableCell} cell */
function footingWords(cell) {
  const sentences = cell.checks.map(({ engine, stretch, agrees, defect }) => {
    if (!agrees) {
      const why = defect ? `That is its known defect ${defect}.` : "No known defect explains that.";
      return `! ${engine} contradicts its dialect. ${why}`;
    }
    return stretch === cell.history.length - 1
      ? `● ${engine} gave these answers in this run.`
      : `${engine} confirmed what holds ${releasesOf(cell, stretch)}.`;
  });
  const alone = cell.footing.name === "model" ? ["○ This comes from rexam's model alone."] : [];
  return [...alone, ...sentences].map((words) => element("li", {}, words));
}

/**
 * @param {TableRow} row
 * @param {number} column
 */
function cellEvidence(row, column) {
  const cell = cellAt(row, column);
  const { about, kind } = theTable().columns[column];
  const stretches = cell.history.map(({ reading }, i) => {
    /** @type {[string, Reading][]} */
    const engines = cell.checks
      .filter(({ stretch }) => stretch === i)
      .map((check) => [check.engine, check.reading]);
    // An engine that claims no dialect has no model to stand beside it.
    const isOwn = kind === "engine" && engines[0]?.[1] === reading;
    return [
      cell.history.length > 1 &&
        element("h4", {}, readingBadge(row, reading), ` ${releasesOf(cell, i)}`),
      ...trialCards(isOwn ? engines : [["the model", reading], ...engines]),
    ];
  });
  const advice = whatToWrite(row, cell);
  const input = trialsOf(cell.reading)[0]?.input;
  return [
    element(
      "p",
      { class: "finding" },
      element("b", {}, columnTitle(column)),
      readingBadge(row, cell.reading),
      cell.since && `since ${cell.since}`,
    ),
    element("small", {}, about),
    element("ul", { class: "footings" }, footingWords(cell)),
    advice.length > 0 && element("h3", {}, "What to write instead"),
    advice.length > 0 && element("ul", { class: "advice" }, advice),
    element("h3", {}, input ? "Inputs and answers" : "No short input shows this"),
    ...stretches.reverse().flat(),
    input && element("p", {}, element("a", { href: playgroundLink(input) }, "Try it yourself")),
  ];
}

/**
 * @param {TableRow} row
 * @param {URLSearchParams} params
 */
function everyAnswer(row, params) {
  const { columns } = theTable();
  const camps = groupBy([...columns.keys()], (column) => cellAt(row, column).reading.text);
  return camps.map(([, members]) => {
    const { reading } = cellAt(row, members[0]);
    const links = members.map((column) => {
      const { id } = columns[column];
      const { since } = cellAt(row, column);
      const attributes = {
        href: linkTo("table", params, { column: id }),
        "aria-current": id === params.get("column") && "true",
      };
      return element("a", attributes, columnTitle(column), since && ` since ${since}`);
    });
    const first = columnTitle(members[0]);
    return element(
      "section",
      {},
      element("h4", {}, readingBadge(row, reading)),
      element("nav", { class: "sides", "aria-label": reading.text }, links),
      reading.trials.length > 0 &&
        folded(`The answers of ${first}`, () => trialCards([[first, reading]])),
    );
  });
}

/**
 * @param {URLSearchParams} params
 * @returns {HTMLElement[] | undefined} Nothing if the address names no row.
 */
export function tablePanel(params) {
  const row = theTable().rows.find(({ id }) => id === params.get("row"));
  if (!row) {
    return undefined;
  }
  const column = columnNamed(params.get("column"));
  const body = element(
    "div",
    {},
    column >= 0 && cellEvidence(row, column),
    element("h3", {}, "Every dialect"),
    everyAnswer(row, params),
  );
  return [panelHeader(rowTitle(row), row.area), body];
}

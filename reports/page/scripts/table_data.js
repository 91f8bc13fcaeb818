// The table of features by dialect, as reports/src/html/page_table.cpp packs it.
// reports/include/rexam/reports/table.hpp says what the parts mean.
import { data } from "./data.js";

/** @typedef {import("./data.js").Input} Input */
/** @typedef {import("./data.js").Answer} Answer */

/**
 * @typedef {object} Reading
 * @property {"yes" | "respelt" | "no" | "misread" | "value" | "none"} support
 * @property {string} text
 * @property {[input: number, answer: number][]} trials
 *
 * @typedef {object} TableRow
 * @property {string} id
 * @property {string} area
 * @property {string} title
 * @property {string} syntax
 * @property {string} instead
 * @property {"construct" | "behaviour" | "limit"} kind
 * @property {"main" | "fine"} tier
 * @property {Reading[]} readings
 * @property {number[]} cells
 *
 * @typedef {[reading: number, release: string]} PackedStretch
 * @typedef {[engine: number, stretch: number, reading: number, agrees: boolean, defect: string]} PackedCheck
 * @typedef {[like: number, original: string, text: string, guarantee: string]} PackedRewrite
 * @typedef {[number, number, string, PackedStretch[], PackedCheck[], PackedRewrite[]]} PackedCell
 *
 * @typedef {object} Table
 * @property {{id: string, name: string, about: string, release: string, kind: string}[]} columns
 * @property {{name: string, version: string}[]} engines
 * @property {TableRow[]} rows
 * @property {PackedCell[]} cells
 * @property {Input[]} inputs
 * @property {Answer[]} answers
 */

/** @type {Table} */
const noTable = { columns: [], engines: [], rows: [], cells: [], inputs: [], answers: [] };

export function theTable() {
  return data.table ?? noTable;
}

export const footings = [
  { name: "model", symbol: "○", words: "from the model alone" },
  { name: "confirmed", symbol: "●", words: "confirmed by a real engine in this run" },
  { name: "contradicted", symbol: "!", words: "the engine contradicts its dialect" },
];

/**
 * @param {TableRow} row
 * @param {number} column
 */
export function cellAt(row, column) {
  const { cells, columns, engines } = theTable();
  const [shown, footing, since, history, checks, rewrites] = cells[row.cells[column]];
  return {
    reading: row.readings[shown],
    footing: footings[footing],
    since,
    history: history.map(([reading, release]) => ({ reading: row.readings[reading], release })),
    checks: checks.map(([engine, stretch, reading, agrees, defect]) => ({
      engine: `${engines[engine].name} ${engines[engine].version}`,
      stretch,
      reading: row.readings[reading],
      agrees,
      defect,
    })),
    rewrites: rewrites.map(([like, original, text, guarantee]) => ({
      like,
      source: columns[like].name,
      original,
      text,
      guarantee,
    })),
  };
}

/** @typedef {ReturnType<typeof cellAt>} TableCell */

/** @param {Reading} reading */
export function trialsOf(reading) {
  const { inputs, answers } = theTable();
  return reading.trials.map(([input, answer]) => ({
    input: inputs[input],
    answer: answers[answer],
  }));
}

/** @param {string | null} id */
export function columnNamed(id) {
  return theTable().columns.findIndex((column) => column.id === id);
}

/** @param {number} column */
export function columnTitle(column) {
  const { name, kind } = theTable().columns[column];
  return kind === "engine" ? `${name} (engine)` : name;
}

// The pieces that the table, its panel and the migration guide share.
import { card } from "./cards.js";
import { groupBy } from "./data.js";
import { element } from "./dom.js";
import { trialsOf } from "./table_data.js";
import { literal, prose } from "./text.js";

/** @typedef {import("./table_data.js").Reading} Reading */
/** @typedef {import("./table_data.js").TableRow} TableRow */
/** @typedef {import("./table_data.js").TableCell} TableCell */

/** @type {Record<Reading["support"], string>} */
const supportSymbols = {
  yes: "✓ ",
  respelt: "as ",
  no: "✗ ",
  misread: "≠ ",
  value: "",
  none: "",
};

/**
 * A row's values get a tint each, which only helps the eye to find equal words.
 * @param {TableRow} row
 * @param {Reading} reading
 */
export function supportClass(row, reading) {
  const values = row.readings.filter(({ support }) => support === "value").map(({ text }) => text);
  const tint = [...new Set(values)].indexOf(reading.text) % 4;
  return reading.support === "value" ? `is-value tint-${tint}` : `is-${reading.support}`;
}

/** @param {Reading} reading */
export function readingWords({ support, text }) {
  const words = support === "respelt" ? [element("code", {}, text)] : prose(text);
  return element("span", {}, supportSymbols[support], words);
}

/**
 * @param {TableRow} row
 * @param {Reading} reading
 */
export function readingBadge(row, reading) {
  return element("span", { class: `reading ${supportClass(row, reading)}` }, readingWords(reading));
}

/** @param {TableRow} row */
export function rowTitle(row) {
  const repeatsTitle = row.title.includes(`\`${row.syntax}\``);
  return [
    element("span", {}, prose(row.title)),
    " ",
    !repeatsTitle && element("code", { class: "syntax" }, row.syntax),
  ];
}

/**
 * A card for each input, with everybody's answer to it. Those who say the same share a line.
 * @param {[who: string, reading: Reading][]} sides
 */
export function trialCards(sides) {
  const all = sides.flatMap(([who, reading]) => trialsOf(reading).map((one) => ({ ...one, who })));
  return groupBy(all, ({ input }) => input).map(([input, trials]) => {
    const lines = groupBy(trials, ({ answer }) => answer).map(([answer, alike]) => ({
      answer,
      who: alike.map(({ who }) => who).join(", "),
    }));
    return card(input, lines);
  });
}

/**
 * @param {TableRow} row
 * @param {TableCell} cell
 * @param {TableCell["rewrites"]} rewrites
 */
export function whatToWrite(row, cell, rewrites = cell.rewrites) {
  const { support, text: spelling } = cell.reading;
  const lacks = row.kind === "construct" && support !== "yes" && support !== "respelt";
  const items = rewrites.map(({ source, original, text, guarantee }) =>
    element(
      "li",
      {},
      `For ${source}'s `,
      literal(original),
      ", write ",
      literal(text),
      guarantee ? `. That ${guarantee}.` : ". That is proved the same.",
    ),
  );
  return [
    support === "respelt" && element("li", {}, "Write ", literal(spelling), "."),
    lacks && row.instead !== "" && element("li", {}, prose(row.instead)),
    ...items,
  ].filter(Boolean);
}

// A guide from one dialect to another: the table's rows on which they differ, the worst first.
import { card } from "./cards.js";
import { partOfComparison } from "./compare.js";
import { groupBy } from "./data.js";
import { element, folded, nothingHere } from "./dom.js";
import { filtered, labelled, linkTo, picker } from "./route.js";
import { cellAt, columnNamed, columnTitle, theTable, trialsOf } from "./table_data.js";
import { readingBadge, rowTitle, whatToWrite } from "./table_parts.js";
import { counted } from "./text.js";

/** @typedef {import("./table_data.js").TableRow} TableRow */
/** @typedef {import("./table_data.js").Reading} Reading */
/** @typedef {"silent" | "breaks" | "respelt" | "gained" | undefined} Change */

/**
 * The two answers to each input that both were asked, where they differ.
 * @param {Reading} from
 * @param {Reading} to
 */
function differingTrials(from, to) {
  const theirs = trialsOf(to);
  return trialsOf(from).flatMap(({ input, answer }) => {
    // A pattern that is rejected is listed with one subject only.
    const other =
      theirs.find((trial) => trial.input === input) ??
      theirs.find((trial) => trial.input.pattern === input.pattern && trial.answer.failure);
    const differs = other && other.answer !== answer && !(other.answer.failure && answer.failure);
    return differs ? [{ input, from: answer, to: other.answer }] : [];
  });
}

/**
 * @param {Reading} from
 * @param {Reading} to
 * @returns {Change}
 */
function changeInConstruct(from, to) {
  const [had, has] = [from, to].map(({ support }) => support === "yes" || support === "respelt");
  if (had && has) {
    const isMisread = from.support === "yes" && !trialsOf(to)[0]?.answer.failure;
    return isMisread ? "silent" : "respelt";
  }
  if (had) {
    return to.support === "misread" ? "silent" : "breaks";
  }
  if (has) {
    return from.support === "misread" && to.support === "yes" ? "silent" : "gained";
  }
  return undefined;
}

/**
 * @param {TableRow} row
 * @param {Reading} from
 * @param {Reading} to
 * @returns {Change}
 */
function changeIn(row, from, to) {
  if (from.text === to.text) {
    return undefined;
  }
  if (row.kind === "construct") {
    return changeInConstruct(from, to);
  }
  if (from.support === "none" || to.support === "none") {
    return undefined;
  }
  if (row.kind === "limit") {
    return (Number(to.text) || Infinity) < (Number(from.text) || Infinity) ? "breaks" : "gained";
  }
  const trials = differingTrials(from, to);
  if (trials.length === 0 || trials.some((trial) => !trial.from.failure && !trial.to.failure)) {
    return "silent";
  }
  return trials.some((trial) => trial.to.failure) ? "breaks" : "gained";
}

/**
 * @param {TableRow} row
 * @param {number[]} pair
 */
function migrationStep(row, pair) {
  const [from, to] = pair.map((column) => cellAt(row, column));
  const names = pair.map(columnTitle);
  const sides = [from, to].map(({ reading, since, footing }, i) => {
    const column = theTable().columns[pair[i]].id;
    const href = linkTo("table", new URLSearchParams({ row: row.id, column }));
    const words = [`${names[i]} `, readingBadge(row, reading), since && ` since ${since}`];
    return element("a", { href, title: footing.words }, words, ` ${footing.symbol}`);
  });
  const rewrites = to.rewrites.filter(
    ({ like }) => row.kind === "construct" || cellAt(row, like).reading.text === from.reading.text,
  );
  const advice = whatToWrite(row, to, rewrites);
  const [example] = differingTrials(from.reading, to.reading);
  return element(
    "section",
    {},
    element("h4", {}, rowTitle(row)),
    element("div", { class: "step" }, sides[0], "→", sides[1]),
    example &&
      card(example.input, [
        { who: names[0], answer: example.from },
        { who: names[1], answer: example.to },
      ]),
    advice.length > 0 && element("ul", { class: "advice" }, advice),
  );
}

/** @param {URLSearchParams} params */
function migrationGuide(params) {
  const pair = [params.get("from"), params.get("to")].map(columnNamed);
  const [from, to] = pair.map(columnTitle);
  const found = new Map(
    groupBy(theTable().rows, (row) =>
      changeIn(row, cellAt(row, pair[0]).reading, cellAt(row, pair[1]).reading),
    ),
  );
  /** @type {[Change, string, string][]} */
  const kinds = [
    ["silent", "Silently different", "Both accept these, and the answers differ. Look here first."],
    ["breaks", `Not in ${to}`, "These give an error, so you will notice them."],
    ["respelt", "Spelt another way", "Both have these, but their usual spellings differ."],
    ["gained", `New in ${to}`, `${from} does not have these.`],
  ];
  if (kinds.every(([kind]) => !found.has(kind))) {
    return [nothingHere("They differ in no row of the table.")];
  }
  /** @type {(rows: TableRow[]) => HTMLElement} */
  const steps = (rows) =>
    element(
      "div",
      { class: "columns" },
      rows.map((row) => migrationStep(row, pair)),
    );
  const parts = kinds.map(([kind, title, about]) => {
    const rows = found.get(kind) ?? [];
    const fine = rows.filter(({ tier }) => tier === "fine");
    return partOfComparison(title, about, rows.length, [
      steps(rows.filter(({ tier }) => tier === "main")),
      fine.length > 0 && folded(counted(fine.length, "fine point"), () => [steps(fine)]),
    ]);
  });
  const areDialects = pair.every((column) => theTable().columns[column].kind !== "engine");
  const command = element("code", {}, `rexam port --from ${from} --to ${to} FILE`);
  return [
    areDialects && element("p", { class: "status" }, "To check your own patterns: ", command),
    element(
      "ul",
      { class: "tiles" },
      parts.map(({ tile }) => element("li", {}, tile)),
    ),
    ...parts.flatMap(({ list }) => list),
  ];
}

/** @param {URLSearchParams} params */
export function migrateView(params) {
  const options = Object.fromEntries(theTable().columns.map(({ id }, i) => [id, columnTitle(i)]));
  const controls = [
    labelled("From", picker("from", options, params.get("from") ?? "pcre2")),
    labelled("to", picker("to", options, params.get("to") ?? "go")),
  ];
  return [
    element("h2", {}, "Migration guide"),
    element("p", { class: "lead" }, "What changes when your patterns move, and what to write."),
    ...filtered("migrate", controls, migrationGuide),
  ];
}

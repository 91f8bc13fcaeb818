// What a cell of the matrix opens to: its statements and their cases, the differences first.
import { caseCard, statementQuote } from "./cards.js";
import { data, groupBy, isDifference, replyOf, smallerFirst } from "./data.js";
import { element, folded, nothingHere } from "./dom.js";
import { chosenSection } from "./features.js";
import { cellMarks, countsInWords } from "./matrix.js";
import { linkTo } from "./route.js";
import { counted, featureTitle } from "./text.js";

/** @typedef {import("./data.js").Section} Section */
/** @typedef {import("./data.js").Row} Row */
/** @typedef {import("./data.js").Column} Column */
/** @typedef {import("./data.js").Case} Case */

/** The changes to the address that close the panel. */
export const panelClosed = { feature: "", part: "", side: "", row: "", column: "" };

/**
 * @param {import("./dom.js").Child[]} title
 * @param {string} about
 */
export function panelHeader(title, about) {
  return element(
    "header",
    {},
    element("h2", { id: "panel-title" }, title),
    element("small", {}, about),
    element("form", { method: "dialog" }, element("button", { "aria-label": "Close" }, "✕")),
  );
}

/**
 * @param {Section} section
 * @param {Row} row
 * @param {Column | undefined} chosen
 * @param {URLSearchParams} params
 */
function sideSwitch(section, row, chosen, params) {
  /** @type {(side: string, current: boolean) => Record<string, string | false>} */
  const link = (side, current) => ({
    href: linkTo("features", params, { side }),
    "aria-current": current && "true",
  });
  const links = section.columns.map((column, i) => {
    const { id, name } = data.sides[column.side];
    const marks = cellMarks(row.cells[i], section, "symbols");
    return element("a", link(id, column === chosen), name, marks);
  });
  return element(
    "nav",
    { class: "sides", "aria-label": "Engine" },
    element("a", link("", !chosen), "All engines"),
    links,
  );
}

/**
 * @param {Section} section
 * @param {Case[]} cases
 * @param {Column | undefined} chosen
 */
function casesByStatement(section, cases, chosen) {
  const sides = (chosen ? [chosen] : section.columns).map(({ side }) => side);
  /** @type {(c: Case) => boolean} */
  const differs = (c) =>
    sides.some((side) => {
      const reply = replyOf(c, side);
      return reply !== undefined && isDifference(reply.mark, section);
    });
  /** @type {(c: Case) => HTMLElement} */
  const cardOf = (c) => caseCard(c, sides, differs(c) ? chosen?.replay : undefined);
  const asked = cases
    .filter((c) => sides.some((side) => replyOf(c, side)))
    .sort((a, b) => Number(differs(b)) - Number(differs(a)) || smallerFirst(a, b));
  if (asked.length === 0) {
    return [nothingHere("The engine was not asked: it does not offer what these cases need.")];
  }
  const anyDiffers = asked.some(differs);
  return groupBy(asked, (c) => c.statement).map(([statement, members]) => {
    const shown = anyDiffers ? members.filter(differs) : members;
    const rest = members.filter((c) => !shown.includes(c));
    return element(
      "section",
      {},
      statement === undefined
        ? element("h4", {}, "Derived and imported cases")
        : statementQuote(data.statements[statement]),
      shown.map(cardOf),
      rest.length > 0 &&
        folded(`${counted(rest.length, "case")} with no difference`, () => rest.map(cardOf)),
    );
  });
}

/**
 * @param {URLSearchParams} params
 * @returns {HTMLElement[] | undefined} Nothing if the address names no cell.
 */
export function panelContent(params) {
  const section = chosenSection(params);
  const rows = params.get("part") === "silent" ? section?.silent : section?.scored;
  const row = rows?.find(({ feature }) => data.features[feature].id === params.get("feature"));
  if (!row) {
    return undefined;
  }
  const feature = data.features[row.feature];
  const at = section.columns.findIndex(
    ({ side }) => section.columns.length === 1 || data.sides[side].id === params.get("side"),
  );
  const chosen = section.columns[at];
  const header = panelHeader([featureTitle(feature)], `${section.name} · ${feature.id}`);
  const status = [
    chosen
      ? `${data.sides[chosen.side].name}: ${countsInWords(row.cells[at])}`
      : counted(row.size, "case"),
    row.cases.length < row.size && "only the smallest are shown; results.json holds them all",
  ];
  const cases = row.cases.map((index) => data.cases[index]);
  const body = element(
    "div",
    {},
    section.columns.length > 1 && sideSwitch(section, row, chosen, params),
    element("p", { class: "status" }, status.filter(Boolean).join(" · ")),
    casesByStatement(section, cases, chosen),
  );
  return [header, body];
}

// Any two engines or dialects side by side, on the written cases of all documents.
import { card } from "./cards.js";
import { data, groupBy, replyOf, smallerFirst } from "./data.js";
import { element, folded, nothingHere, plainTable } from "./dom.js";
import { filtered } from "./route.js";
import { counted, featureTitle } from "./text.js";

/** @typedef {import("./data.js").Case} Case */
/** @typedef {[number, number]} Pair */
/** @typedef {"same" | "silent" | "first-only" | "second-only" | "broke" | "not-asked"} Relation */

/**
 * @param {Case} c
 * @param {Pair} pair
 * @returns {Relation}
 */
function relation(c, pair) {
  const [first, second] = pair.map((side) => replyOf(c, side));
  const failures = [first?.answer.failure, second?.answer.failure];
  if (!first || !second || failures.includes("unsupported")) {
    return "not-asked";
  }
  const kin = pair.some((side) => data.sides[side].spanOnly) ? "spanKin" : "kin";
  if (first[kin] === second[kin]) {
    return "same";
  }
  if (failures.some((failure) => failure && failure !== "syntax")) {
    return "broke";
  }
  if (first.answer.failure) {
    return "second-only";
  }
  return second.answer.failure ? "first-only" : "silent";
}

/** The written cases, with an input that several documents use taken once. */
function distinctInputs() {
  const written = data.cases.filter((c) => c.statement !== undefined);
  const groups = groupBy(written, (c) =>
    JSON.stringify([c.op, c.pattern, c.flags, c.template, c.limit, c.subject]),
  );
  return groups.map(([, [first]]) => first);
}

/**
 * A side's name, with its kind if the other has the same name.
 * @param {Pair} pair
 */
function pairNames(pair) {
  const [a, b] = pair.map((side) => data.sides[side]);
  return [a, b].map(({ name, kind }) => (a.name === b.name ? `${name} ${kind}` : name));
}

/**
 * @param {Case[]} cases
 * @param {Pair} pair
 */
function differencesByFeature(cases, pair) {
  const names = pairNames(pair);
  /** @type {(c: Case) => HTMLElement} */
  const cardOf = (c) => {
    const lines = pair.flatMap((side, i) => {
      const reply = replyOf(c, side);
      return reply ? [{ who: names[i], answer: reply.answer }] : [];
    });
    return card(c, lines);
  };
  const features = groupBy(cases, (c) => c.feature).sort(([a], [b]) => a - b);
  const blocks = features.map(([feature, members]) => {
    const [smallest, ...rest] = members.sort(smallerFirst);
    return element(
      "section",
      {},
      element(
        "h4",
        {},
        featureTitle(data.features[feature]),
        element("small", {}, data.features[feature].id),
      ),
      cardOf(smallest),
      rest.length > 0 && folded(counted(rest.length, "more input"), () => rest.map(cardOf)),
    );
  });
  return element("div", { class: "columns" }, blocks);
}

/** @param {Pair} pair */
function traitsThatDiffer(pair) {
  const dialects = pair.map((side) => data.sides[side].dialect);
  const [a, b] = dialects.map((dialect) => data.traits.dialects.indexOf(dialect));
  if (a < 0 || b < 0) {
    const name = data.sides[pair[a < 0 ? 0 : 1]].name;
    return element("p", { class: "status" }, `No dialect models ${name}, so no traits are listed.`);
  }
  const rows = Object.entries(data.traits.values)
    .filter(([, values]) => values[a] !== values[b])
    .map(([name, values]) => [element("code", {}, name), values[a], values[b]]);
  if (rows.length === 0) {
    return element("p", { class: "status" }, "Their dialects differ in no trait.");
  }
  return folded(`Their dialects differ in ${counted(rows.length, "trait")}`, () => [
    plainTable(["Trait", ...dialects], rows),
  ]);
}

/**
 * One kind of difference: its list, and a tile that counts it and jumps to it.
 * @param {string} title
 * @param {string} about
 * @param {number} count
 * @param {import("./dom.js").Child[]} content
 */
export function partOfComparison(title, about, count, content) {
  const heading = element("h3", { tabindex: "-1" }, title);
  const tile = element(
    "button",
    { type: "button", disabled: count === 0 },
    element("b", {}, String(count)),
    element("span", {}, title),
  );
  tile.addEventListener("click", () => {
    heading.scrollIntoView();
    heading.focus();
  });
  const list = [heading, element("p", { class: "lead" }, about), ...content];
  return { tile, list: count > 0 ? list : [] };
}

/** @param {URLSearchParams} params */
function comparison(params) {
  /** @type {(key: string) => number} */
  const sideAt = (key) => data.sides.findIndex(({ id }) => id === params.get(key));
  /** @type {Pair} */
  const pair = [sideAt("a"), sideAt("b")];
  const [first, second] = pairNames(pair);
  const found = new Map(groupBy(distinctInputs(), (c) => relation(c, pair)));
  /** @type {[Relation, string, string][]} */
  const kinds = [
    ["silent", "Silently different", "Both accept the pattern, and their answers differ."],
    ["first-only", `Rejected by ${second} only`, `${first} accepts the pattern.`],
    ["second-only", `Rejected by ${first} only`, `${second} accepts the pattern.`],
    ["broke", "No answer", "One of them hit a limit, timed out or crashed."],
  ];
  const same = found.get("same")?.length ?? 0;
  const asked = kinds.reduce((sum, [kind]) => sum + (found.get(kind)?.length ?? 0), same);
  if (asked === 0) {
    const why = "This report holds no written case that both were asked.";
    return [traitsThatDiffer(pair), nothingHere(why)];
  }
  const parts = kinds
    .filter(([kind]) => kind !== "broke" || found.has(kind))
    .map(([kind, title, about]) => {
      const cases = found.get(kind) ?? [];
      return partOfComparison(title, about, cases.length, [differencesByFeature(cases, pair)]);
    });
  const share = `${same.toLocaleString("en")} of the ${counted(asked, "input")}`;
  return [
    element(
      "p",
      { class: "status", role: "status" },
      `They agree on ${share} that both were asked.`,
    ),
    element(
      "ul",
      { class: "tiles" },
      parts.map(({ tile }) => element("li", {}, tile)),
    ),
    traitsThatDiffer(pair),
    ...parts.flatMap(({ list }) => list),
  ];
}

/**
 * @param {string} name
 * @param {string} label
 * @param {(string | null)[]} wanted Ids of sides; the first that exists is chosen.
 */
function sidePicker(name, label, wanted) {
  const chosen = wanted.find((id) => data.sides.some((side) => side.id === id));
  const groups = groupBy(data.sides, ({ kind }) => kind).map(([kind, sides]) =>
    element(
      "optgroup",
      { label: kind === "engine" ? "Engines, as run" : "Dialects of the reference" },
      sides.map(({ id, name: text }) => new Option(`${text} (${kind})`, id, false, id === chosen)),
    ),
  );
  return element("select", { name, "aria-label": label }, groups);
}

/** @param {URLSearchParams} params */
export function compareView(params) {
  const [first, second] = data.sides;
  const controls = [
    sidePicker("a", "First", [params.get("a"), "engine:re2", first.id]),
    element("span", {}, "against"),
    sidePicker("b", "Second", [params.get("b"), "engine:pcre2", second.id]),
  ];
  return [
    element("h2", {}, "Side by side"),
    element("p", { class: "lead" }, "What changes when a pattern moves from one to the other."),
    ...filtered("compare", controls, comparison),
  ];
}

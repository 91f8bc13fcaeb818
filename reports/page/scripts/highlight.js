// A subject with its matches and their groups. Groups may nest, overlap and, in lookaround, lie
// outside their match, so the subject is cut wherever any of them starts or ends.
import { element } from "./dom.js";
import { characters } from "./text.js";

/** @typedef {import("../messages.js").Spans} Spans */

const mostCharactersShown = 3000;

/** @param {Spans[]} matches */
function edgesByOffset(matches) {
  /** @type {Map<number, {opens: number[], closes: number[], empty: number[]}>} */
  const edges = new Map();
  /** @type {(offset: number, kind: "opens" | "closes" | "empty", group: number) => void} */
  const add = (offset, kind, group) => {
    const edge = edges.get(offset) ?? { opens: [], closes: [], empty: [] };
    edge[kind].push(group);
    edges.set(offset, edge);
  };
  for (const [group, span] of matches.flatMap((spans) => [...spans.entries()])) {
    if (span && span[0] === span[1]) {
      add(span[0], "empty", group);
    } else if (span) {
      add(span[0], "opens", group);
      add(span[1], "closes", group);
    }
  }
  return edges;
}

/**
 * A match is marked. A group stands between brackets, with its number after them.
 * @param {string} stored
 * @param {Spans[]} matches
 */
export function highlighted(stored, matches) {
  const code = element("code", { class: "literal" });
  const edges = edgesByOffset(matches);
  const start = Array.from(stored.slice(0, 2 * mostCharactersShown), String)
    .slice(0, mostCharactersShown)
    .join("");
  /** @type {HTMLElement} */
  let parent = code;
  /** @type {(side: string, group: number) => HTMLElement} */
  const bracket = (side, group) => element("span", { class: side, "data-group": String(group) });
  /** @type {(offset: number) => void} */
  const cross = (offset) => {
    const { opens = [], closes = [], empty = [] } = edges.get(offset) ?? {};
    /** @type {(groups: number[]) => number[]} */
    const inner = (groups) => groups.filter((group) => group > 0);
    parent.append(
      ...inner(closes)
        .reverse()
        .map((group) => bracket("closes", group)),
    );
    parent = closes.includes(0) ? code : parent;
    if (empty.includes(0)) {
      code.append(element("mark", { title: "an empty match" }));
    }
    parent = opens.includes(0) ? code.appendChild(element("mark", {})) : parent;
    parent.append(...inner(empty).flatMap((n) => [bracket("opens", n), bracket("closes", n)]));
    parent.append(...inner(opens).map((group) => bracket("opens", group)));
  };
  let at = 0;
  cross(0);
  for (const { shown, width } of characters(start)) {
    parent.append(shown);
    // A dialect that steps over bytes or UTF-16 units can stop inside a character.
    for (const end = at + width; at < end;) {
      cross(++at);
    }
  }
  if (stored === "" || start !== stored) {
    code.append(element("i", {}, stored === "" ? "empty" : " and more"));
  }
  code.normalize();
  return code;
}

// The engine's replies, as the playground shows them.
import { element, folded, plainTable } from "./dom.js";
import { highlighted } from "./highlight.js";
import { counted, literal, prose } from "./text.js";

/** @typedef {import("../messages.js").Camp} Camp */
/** @typedef {import("../messages.js").Ported} Ported */
/** @typedef {import("../messages.js").ShownAnswer} ShownAnswer */
/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {string} subject
 * @param {ShownAnswer} answer
 */
function shownAnswer(subject, answer) {
  return [
    answer.groups.length > 0 && highlighted(subject, answer.groups),
    element("span", { class: answer.failure ? "words failure" : "words" }, answer.words),
  ];
}

/** @param {import("../messages.js").Separation} separation */
function partingTraits({ there, here, traits }) {
  const items = traits.map((trait) =>
    element(
      "li",
      {},
      element("code", {}, trait.name),
      ` is ${trait.here} in ${here}, but ${trait.there} in ${there}.`,
      element("small", {}, prose(trait.meaning)),
    ),
  );
  return element("footer", {}, element("ul", { class: "traits" }, items));
}

/**
 * @param {string} subject
 * @param {Camp[]} camps
 */
export function campCards(subject, camps) {
  const summary =
    camps.length === 1 ? "Every dialect agrees" : counted(camps.length, "different answer");
  const cards = camps.map(({ answer, members, separation }) => {
    const hasGroups = answer.groups.some((spans) => spans.length > 1);
    const names = members.map(({ name, releases, spanOnly }) => {
      const remarks = [releases, spanOnly && hasGroups && "groups unspecified"].filter(Boolean);
      return element(
        "li",
        {},
        name,
        remarks.length > 0 && element("small", {}, remarks.join(", ")),
      );
    });
    const reasons = members.flatMap(({ name, reason }) => (reason ? [[name, reason]] : []));
    return element(
      "section",
      { class: "card camp" },
      element("div", {}, shownAnswer(subject, answer)),
      element("ul", { class: "members", "aria-label": "Dialects" }, names),
      reasons.length > 0 && folded("Why", () => [plainTable(["Dialect", "Reason"], reasons)]),
      separation && partingTraits(separation),
    );
  });
  return [element("h3", {}, summary), ...cards];
}

/** @type {Record<string, string>} */
const verdictWords = {
  same: "✓ Proved the same",
  differs: "≠ Differs, with no error",
  rejected: "✗ Rejected by the target",
  invalid: "✗ Rejected by the source",
  unknown: "? No proof either way",
};

/**
 * @param {string} text The pattern or the template.
 * @param {Ported} ported
 * @param {[ShownAnswer, ShownAnswer]} [answers]
 */
export function portCard(text, ported, answers) {
  /** @type {(label: string, content: Child | Child[]) => HTMLElement[]} */
  const entry = (label, content) => [element("dt", {}, label), element("dd", {}, content)];
  /** @type {(label: string, texts: import("../messages.js").Texts) => HTMLElement[]} */
  const remarks = (label, texts) =>
    texts.flatMap(({ text: words, span }) =>
      entry(label, [span && literal(text, span), element("span", {}, words)]),
    );
  const [source, target] = [ported.source[0].text, ported.target[0].text];
  const entries = [
    ...ported.translation.flatMap((made) => entry("translation", literal(made.text))),
    ...ported.advice.flatMap((near) =>
      entry("nearest", [literal(near.text), `It ${ported.guarantee[0].text}.`]),
    ),
    ...ported.witness.flatMap((witness) => [
      ...entry("witness", literal(witness.text)),
      ...(answers ?? []).flatMap((answer, i) =>
        entry(i === 0 ? source : target, shownAnswer(witness.text, answer)),
      ),
    ]),
    ...remarks("cause", ported.causes),
    ...ported.traits.flatMap((trait) => entry("trait", element("code", {}, trait.text))),
    ...remarks("obstacle", ported.obstacles),
    ...remarks("note", ported.notes),
    ...remarks("warning", ported.warnings),
  ];
  return element(
    "section",
    { class: "card ported" },
    element("h4", {}, verdictWords[ported.verdict]),
    entries.length > 0 && element("dl", { class: "answers" }, entries),
  );
}

// The known defects of the real engines.
import { card } from "./cards.js";
import { data } from "./data.js";
import { element, nothingHere } from "./dom.js";
import { choice, filtered } from "./route.js";
import { counted, prose } from "./text.js";

/** @param {import("./data.js").Defect} defect */
function defectBlock(defect) {
  const source =
    defect.source.startsWith("https://") &&
    element("a", { href: defect.source, rel: "noreferrer" }, "Public report");
  return element(
    "section",
    {},
    element(
      "blockquote",
      {},
      element("p", {}, prose(defect.summary)),
      element("small", {}, defect.id),
    ),
    element("p", {}, `${defect.harm}. Releases: ${defect.releases}.`),
    card(defect.input, [
      { who: "right", answer: defect.right },
      { who: defect.targets.join(", "), answer: defect.actual },
    ]),
    element("p", {}, prose(defect.evidence), " ", source),
  );
}

/** @param {URLSearchParams} params */
function defectsOfEngine(params) {
  const engine = params.get("engine");
  const shown = data.defects.filter(({ targets }) => !engine || targets.includes(engine));
  return [
    element("p", { class: "status", role: "status" }, counted(shown.length, "defect")),
    shown.length > 0
      ? element("div", { class: "columns" }, shown.map(defectBlock))
      : nothingHere("None is recorded."),
  ];
}

/** @param {URLSearchParams} params */
export function defectsView(params) {
  const engines = [...new Set(data.defects.flatMap(({ targets }) => targets))].sort();
  /** @type {[string, string][]} */
  const options = engines.map((name) => [name, name]);
  return [
    element("h2", {}, "Known defects"),
    element(
      "p",
      { class: "lead" },
      "Answers that break the engine's own documentation or a law of regular expressions. " +
        "They are on record, and were not tried again for this report.",
    ),
    ...filtered(
      "defects",
      [choice("engine", [["", "All engines"], ...options], params)],
      defectsOfEngine,
    ),
  ];
}

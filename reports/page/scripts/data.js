// The report's data, as reports/src/html writes it. A number that stands for a feature, statement,
// case, answer, side or outcome is an index into the list of that name.

/**
 * @typedef {object} Side An engine that was run, or a dialect of the reference.
 * @property {string} id
 * @property {"engine" | "dialect"} kind
 * @property {string} name
 * @property {string} about
 * @property {string} dialect The dialect that it is or claims; empty if none.
 * @property {boolean} spanOnly Its groups are not specified, and so not compared.
 *
 * @typedef {object} Input Texts are in the stored form: see `characters` in text.js.
 * @property {string} pattern
 * @property {string} subject
 * @property {string} [op]
 * @property {string} [flags]
 * @property {string} [template]
 * @property {number} [limit]
 *
 * @typedef {object} Answer
 * @property {string} words
 * @property {string} [failure] The kind, if there is no result.
 * @property {number[]} [matches] Begin and end of each match, in UTF-8 bytes.
 *
 * @typedef {object} CaseDetails
 * @property {string} id
 * @property {string} [shellId] The id quoted for a shell, if it needs that.
 * @property {number} feature
 * @property {number} [statement] Only a written case has one.
 * @property {string} [note]
 * @property {[number, number, number, number][]} replies The fields of `Reply`; the expected first.
 * @property {number[]} given For each side an index into `replies`, or -1 if it was not asked.
 * @property {Record<number, string>} [remarks] Waivers and known defects, by side.
 *
 * @typedef {Input & CaseDetails} Case
 *
 * @typedef {object} Reply
 * @property {Answer} answer
 * @property {Mark} mark How it stands against the expected answer.
 * @property {number} kin Equal for two replies to a case that agree.
 * @property {number} spanKin The same, if groups are left out of account.
 *
 * @typedef {{name: string, symbol: string, label: string}} Mark
 * @typedef {{id: string, title: string}} Feature
 * @typedef {{id: string, text: string, basis: string}} Statement
 *
 * @typedef {object} Row
 * @property {number} feature
 * @property {number} size How many cases it has; `cases` may hold only the smallest.
 * @property {number[]} cases
 * @property {number[][]} cells For each column, a count for each outcome up to the last that occurs.
 *
 * @typedef {{side: number, score: string, replay: string}} Column
 *
 * @typedef {object} Section
 * @property {string} id
 * @property {string} name
 * @property {string} title The document's.
 * @property {"compatibility" | "conformance"} question
 * @property {Column[]} columns
 * @property {Row[]} scored
 * @property {Row[]} silent
 *
 * @typedef {{input: Input, dialect: string, document: string, implementation: string}} Probe
 * @typedef {{id: string, kind: string, text: string, observedWith: string, probes: Probe[]}} Erratum
 * @typedef {{statement: number, cases: number[], errata: string[], defects: string[]}} Contradiction
 *
 * @typedef {object} SourceDocument
 * @property {string} id
 * @property {string} title
 * @property {string} implementation
 * @property {Erratum[]} errata
 * @property {Contradiction[]} [contradictions] Left out if the implementation was not run.
 *
 * @typedef {object} Defect
 * @property {string} id
 * @property {string[]} targets
 * @property {string} harm
 * @property {string} releases Which of them have it, in words.
 * @property {string} summary
 * @property {string} evidence
 * @property {string} source
 * @property {Input} input
 * @property {Answer} actual
 * @property {Answer} right
 *
 * @typedef {object} ReportData
 * @property {Mark[]} marks
 * @property {Side[]} sides
 * @property {Feature[]} features
 * @property {Statement[]} statements
 * @property {Answer[]} answers
 * @property {Case[]} cases
 * @property {Section[]} sections
 * @property {SourceDocument[]} documents
 * @property {Defect[]} defects
 * @property {string[]} releases Of every dialect, such as "pcre2@10.45".
 * @property {import("./table_data.js").Table} [table]
 * @property {{dialects: string[], values: Record<string, string[]>}} traits
 */

/** @type {ReportData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {Case} c */
export function expectedAnswer(c) {
  return data.answers[c.replies[0][0]];
}

/**
 * @param {Case} c
 * @param {number} side
 * @returns {Reply | undefined} Nothing if the side was not asked.
 */
export function replyOf(c, side) {
  const reply = c.replies[c.given[side]];
  if (!reply) {
    return undefined;
  }
  const [answer, outcome, kin, spanKin] = reply;
  return { answer: data.answers[answer], mark: data.marks[outcome], kin, spanKin };
}

/**
 * What an engine does not offer is no difference from a document, but it is a failure to keep to a
 * dialect that the engine claims.
 * @param {Mark} mark
 * @param {Section} section
 */
export function isDifference(mark, section) {
  return (
    mark.name !== "same" && (mark.name !== "unsupported" || section.question === "conformance")
  );
}

/**
 * @param {Input} a
 * @param {Input} b
 */
export function smallerFirst(a, b) {
  return a.pattern.length + a.subject.length - (b.pattern.length + b.subject.length);
}

/**
 * @template T, K
 * @param {T[]} items
 * @param {(item: T) => K} keyOf
 * @returns {[K, T[]][]} In order of first appearance.
 */
export function groupBy(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return [...groups];
}

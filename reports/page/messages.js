// What the page and its engine say to each other; reports/playground has the other side. Texts are
// in the stored form, and offsets count UTF-8 bytes.

/**
 * @typedef {object} Request
 * @property {"compare" | "port" | "answer"} kind
 * @property {string} op
 * @property {string} pattern
 * @property {string} flags
 * @property {string} subject
 * @property {string} template
 * @property {string} [own] The text of a dialect file.
 * @property {string} [from] For "port": a dialect's name, or "own".
 * @property {string} [to]
 * @property {string} [compare] For "port": "groups", "span" or "match".
 * @property {string} [dialect] For "answer".
 *
 * @typedef {([number, number] | null)[]} Spans A match, and then each group.
 *
 * @typedef {object} ShownAnswer
 * @property {string} words
 * @property {Spans[]} groups
 * @property {number} [count] How many matches there are; `groups` may hold only the first.
 * @property {string} [failure]
 *
 * @typedef {object} Separation The traits that make a dialect of the first camp one of this.
 * @property {string} there
 * @property {string} here
 * @property {{name: string, meaning: string, there: string, here: string}[]} traits
 *
 * @typedef {object} Camp Those who give one answer.
 * @property {ShownAnswer} answer
 * @property {{name: string, releases: string, spanOnly: boolean, reason?: string}[]} members
 * @property {Separation} [separation]
 *
 * @typedef {{text: string, span?: [number, number]}[]} Texts
 * @typedef {"translation" | "witness" | "advice" | "guarantee" | "source" | "target" | "causes" |
 *   "traits" | "obstacles" | "notes" | "warnings"} Part
 * @typedef {{verdict: string} & Record<Part, Texts>} Ported
 *
 * @typedef {object} EngineReply
 * @property {string} [problem] Why there is nothing else.
 * @property {Camp[]} [camps]
 * @property {Ported} [pattern]
 * @property {Ported} [template]
 * @property {[ShownAnswer, ShownAnswer]} [answers] To the witness, in the source and the target.
 * @property {unknown} [answer] In the shape of the adapter protocol.
 */

export {};

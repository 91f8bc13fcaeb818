#!/usr/bin/env node
// JavaScript's RegExp as a rexam adapter (see docs/protocol.md). Its file's name chooses the flag that
// is always on: u as `node`, v as `node-v`, and none as `node-plain`.
//
// V8 throws a RangeError when its stack, or the room in a string, runs out: that is a limit. Any
// other exception while matching is not caught, so the process dies and rexam reports a crash.
"use strict";

const name = /node-(plain|v)$/.exec(process.argv[1])?.[0] ?? "node";
const mode = { node: "u", "node-v": "v" }[name] ?? "";

/**
 * @typedef {object} Query
 * @property {string} op
 * @property {string} pattern
 * @property {string} [flags]
 * @property {string[]} subjects
 * @property {string} template
 * @property {number} [limit]
 */

/** @typedef {(regex: RegExp, subject: string, query: Query) => unknown} Operation */

/** An unset group is undefined, which JSON writes as null. @param {RegExpMatchArray} match */
const spans = (match) => /** @type {RegExpExecArray} */ (match).indices;

/** The protocol has U+FFFD for half of a character. @param {string} text */
const wellFormed = (text) => text.replace(/\p{Cs}/gu, "\uFFFD");

/** @type {Record<string, Operation>} */
const operations = {
  find(regex, subject) {
    const match = regex.exec(subject);
    return match && spans(match);
  },
  find_all: (regex, subject) => Array.from(subject.matchAll(regex), spans),
  replace: (regex, subject, query) => wellFormed(subject.replace(regex, query.template)),
  split: (regex, subject) => subject.split(regex).map((piece) => wellFormed(piece ?? "")),
};

/** @param {Query} query */
function compile({ op, pattern, flags = "", limit }) {
  // The letters as given, so that RegExp judges them; d adds the groups' spans to a match.
  const letters = new Set(new RegExp("", flags).flags + "d" + mode);
  if (op === "find_all" || (op === "replace" && limit !== 1)) {
    letters.add("g");
  } else {
    letters.delete("g");
  }
  return new RegExp(pattern, [...letters].join(""));
}

/** @param {Query} query */
function answer(query) {
  if (query.op === "hello") {
    const ops = Object.keys(operations);
    const { node: version, unicode } = process.versions;
    const dialect = mode ? `ecmascript-${mode}` : "ecmascript";
    return { name, version, dialect, unicode, ops, offsets: "utf16" };
  }
  if (!Object.hasOwn(operations, query.op)) {
    return { error: "unsupported" };
  }
  if (query.op === "replace" && (query.limit ?? 1) !== 1) {
    return { error: "unsupported", message: "JavaScript replaces the first match or all" };
  }
  try {
    const regex = compile(query);
    const results = query.subjects.map((subject) => {
      regex.lastIndex = 0; // a sticky regex would go on from the subject before
      return operations[query.op](regex, subject, query);
    });
    return { results };
  } catch (error) {
    if (error instanceof RangeError) {
      return { error: "limit", message: error.message };
    }
    if (!(error instanceof SyntaxError)) {
      throw error;
    }
    // V8 compiles at the first match, and only then finds that a pattern is too large.
    const tooLarge = /: (Regular expression too large|Stack overflow)$/.test(error.message);
    return { error: tooLarge ? "limit" : "syntax", message: wellFormed(error.message) };
  }
}

// Not node:readline, which also ends a line at U+2028 and U+2029; JSON strings may hold those.
let pending = "";
process.stdin.setEncoding("utf8").on("data", (chunk) => {
  const lines = String(chunk).split("\n");
  lines[0] = pending + lines[0];
  pending = lines.pop() ?? "";
  lines.forEach(reply);
});
process.stdin.on("end", () => pending && reply(pending));

/** @param {string} line */
function reply(line) {
  process.stdout.write(JSON.stringify(answer(JSON.parse(line))) + "\n");
}

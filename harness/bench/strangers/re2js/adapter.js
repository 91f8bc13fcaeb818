// The package re2js as a rexam adapter (see docs/protocol.md).
"use strict";

// @ts-expect-error It is installed only where the benchmark runs.
const { RE2JS, RE2JSException } = require("re2js");

/** @typedef {{op: string, pattern: string, flags?: string, subjects: string[], template: string, limit?: number}} Query */

/** @param {any} matcher */
function spans(matcher) {
  return Array.from({ length: matcher.groupCount() + 1 }, (_, n) =>
    matcher.start(n) < 0 ? null : [matcher.start(n), matcher.end(n)],
  );
}

/** @param {any} regex @param {string} subject @param {Query} query */
function result(regex, subject, { op, template, limit }) {
  const matcher = regex.matcher(subject);
  if (op === "find") {
    return matcher.find() ? spans(matcher) : null;
  }
  if (op === "replace") {
    return limit === 1 ? matcher.replaceFirst(template) : matcher.replaceAll(template);
  }
  const matches = [];
  while (matcher.find()) {
    matches.push(spans(matcher));
  }
  return matches;
}

/** @param {Query} query */
function answer(query) {
  if (query.op === "hello") {
    const ops = ["find", "find_all", "replace"];
    return { name: "re2js", version: "2.10.0", ops, offsets: "utf16" };
  }
  if ((query.limit ?? 1) !== 1) {
    return { error: "unsupported" };
  }
  try {
    const regex = RE2JS.compile((query.flags ? `(?${query.flags})` : "") + query.pattern);
    return { results: query.subjects.map((subject) => result(regex, subject, query)) };
  } catch (error) {
    if (!(error instanceof RE2JSException)) {
      throw error;
    }
    const message = String(error).replace(/\p{Cs}/gu, "\uFFFD");
    return { error: message.includes("too large") ? "limit" : "syntax", message };
  }
}

let pending = "";
process.stdin.setEncoding("utf8").on("data", (chunk) => {
  const lines = (pending + chunk).split("\n");
  pending = lines.pop() ?? "";
  lines.forEach((line) => console.log(JSON.stringify(answer(JSON.parse(line)))));
});

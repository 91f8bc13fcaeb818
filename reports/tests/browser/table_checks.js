// The table of features and the migration guide. tests/table_sample.hpp describes the sample.
"use strict";

const assert = require("node:assert/strict");
const { it } = require("node:test");
const { act, choose, tab, texts, type, visit } = require("./pages.js");

/** @param {string} row */
function labelsIn(row) {
  return tab.evaluate(`[...document.querySelectorAll('td a[href*="row=${row}&"]')]
    .map((cell) => cell.dataset.footing + " " + cell.ariaLabel)`);
}

module.exports = () => {
  it("is the first view, and says in words what each cell rests on", async () => {
    await visit("", "table");
    assert.deepEqual(await texts("h2"), ["Regex features by dialect"]);
    assert.deepEqual((await labelsIn("digit")).slice(0, 3), [
      "● pcre2: ASCII, confirmed by a real engine in this run",
      "! python: ASCII, the engine contradicts its dialect",
      "○ ecmascript: ASCII, from the model alone",
    ]);
    assert.deepEqual((await texts('td a[href*="open-minimum"]')).slice(0, 4), [
      "✓ yessince 10.43",
      "✓ yes",
      "≠ no, silently",
      "✗ no",
    ]);
  });

  it("searches the fine points too, and keeps the choice of columns in the address", async () => {
    await visit("", "table");
    assert.equal((await texts(".support .syntax")).includes("groups.comments"), false);
    await type("q", "COMMENT");
    await act(".chooser summary", "click");
    await act(".chooser button:last-of-type", "click");
    await act(".chooser [value=boost]", "click");
    await act(".chooser [value=go]", "click");
    assert.equal(await tab.evaluate("location.hash"), "#table?q=COMMENT&columns=go,boost");
    await visit(await tab.evaluate("location.hash"), "table");
    assert.deepEqual(await texts(".support td a"), ["✗ no", "✓ yes"]);
    await visit("#table?columns=go,re2&only=on", "table");
    assert.deepEqual(await texts(".nothing"), ["No row fits."]);
  });

  it("opens a cell by keyboard, to its input, its answers and what to write", async () => {
    await visit("#table?columns=pcre2,go", "table");
    await act(".chooser summary", "focus");
    await tab.press("Tab", "ArrowDown", "ArrowDown", "End", "Enter");
    assert.deepEqual(await texts("#panel h2"), ["A count with no minimum x{,n}"]);
    assert.deepEqual(await texts("#panel .footings li"), [
      "● go 1.0 gave these answers in this run.",
    ]);
    assert.deepEqual((await texts("#panel .input .literal")).slice(0, 2), ["ba{,2}", "baaa"]);
    assert.equal((await texts("#panel .answers"))[0], "the model, go 1.0no match");
    assert.match(
      (await texts("#panel .advice li"))[1],
      /ba\{,2\}, write ba\{0,2\}\. That is proved/,
    );
    await tab.press("Escape");
    assert.equal(await tab.evaluate("location.hash"), "#table?columns=pcre2,go");
    assert.equal(await tab.evaluate("document.activeElement.textContent"), "≠ no, silently");
  });

  it("shows both answers where an engine contradicts its dialect, and each release's", async () => {
    await visit("#table?row=digit&column=python", "table");
    assert.deepEqual((await texts("#panel .words")).slice(1, 3), ['"٣" at 0-2', "no match"]);
    await visit("#table?row=open-minimum&column=pcre2", "table");
    assert.deepEqual(await texts("#panel > div > h4"), [
      "✓ yes from 10.43 on",
      "≠ no, silently from 10.42, before 10.43",
    ]);
  });

  it("makes a migration guide of two dialects, the silent changes first", async () => {
    await visit("#migrate?from=pcre2&to=go", "table");
    assert.deepEqual(await texts("#view h3"), ["Silently different", "Not in go"]);
    assert.deepEqual(await texts("#view .tiles b"), ["2", "4", "0", "0"]);
    await choose("to", "rust");
    const [possessive] = await texts("#view .columns section");
    assert.match(possessive, /^Possessive repeats.*pcre2no matchrustaa"aa" at 0-2Use an atomic/s);
    await choose("to", "pcre2");
    assert.deepEqual(await texts(".nothing"), ["They differ in no row of the table."]);
  });

  it("keeps an engine's name as text, and takes any address", async () => {
    await visit("#table?row=digit&column=engine-1", "table");
    assert.match((await texts("#panel .finding b"))[0], /^<\/script><img src=x>/);
    for (const address of ["#table?row=x&column=%", "#table?columns=,,x", "#migrate?from=x"]) {
      await tab.evaluate(`location.hash = "${address}"`);
      assert.equal((await texts("h2")).length, 1, address);
    }
    assert.equal(await tab.evaluate("document.images.length"), 0);
  });
};

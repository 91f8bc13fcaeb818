// The page in a real browser. Usage: node page_test.js PATH-OF-reports_sample_page
// tests/samples.hpp describes the results that it shows.
"use strict";

const assert = require("node:assert/strict");
const { describe, it } = require("node:test");
const { act, tab, texts, usePages, visit } = require("./pages.js");

const views = ["#overview", "#features", "#compare", "#errata", "#defects", "#playground"];
const starCell = "#features?dialect=terraform&feature=repeat.star&side=engine:pcre2";

async function shownFeatures() {
  return (await texts(".matrix th small")).map((text) => text.split(" ")[0]);
}

describe("the report page", () => {
  usePages(process.argv[2], { usual: [], hostile: [], empty: [], table: [] });

  it("opens on the heat map, whose cells lead to an engine's differences", async () => {
    await visit("");
    assert.deepEqual(await texts(".heat-map td b"), ["80%", "100%", "50%"]);
    await act(".heat-map tbody tr:last-child td a", "click");
    assert.deepEqual(await shownFeatures(), ["repeat.star"]);
    assert.deepEqual(await texts(".matrix .mark"), ["≠ 1 silently different", "✗ 1 rejected"]);
    await tab.evaluate("new Promise((done) => { onhashchange = () => done(); history.back(); })");
    assert.equal((await texts(".heat-map")).length, 1);
  });

  it("filters and searches the matrix, and keeps that in the address", async () => {
    await visit("#features");
    const all = ["class.posix.print", "repeat.star", "anchor.caret", "literal.empty"];
    assert.deepEqual(await shownFeatures(), all);
    await act("[name=only]", "click");
    assert.deepEqual(await shownFeatures(), ["class.posix.print", "repeat.star", "literal.empty"]);
    await act("[name=q]", "focus");
    await tab.send("Input.insertText", { text: "B*" });
    assert.deepEqual(await shownFeatures(), ["repeat.star"]);
    await visit(await tab.evaluate("location.hash"));
    assert.deepEqual(await shownFeatures(), ["repeat.star"]);
  });

  it("opens and closes a cell by keyboard, and gives the focus back", async () => {
    await visit("#features");
    await act("[name=only]", "focus");
    await tab.press("Tab", "ArrowDown", "End", "Enter");
    assert.equal(await tab.evaluate("location.hash"), starCell);
    assert.deepEqual(await texts("#panel h2"), ["x*"]);
    await tab.press("Escape");
    assert.deepEqual(await texts("#panel h2"), []);
    assert.equal(await tab.evaluate("location.hash"), "#features?dialect=terraform");
    assert.equal(await tab.evaluate("document.activeElement.textContent"), "≠1✗1");
  });

  it("shows a cell's statement, matches, invisible characters and replay", async () => {
    await visit(starCell);
    assert.deepEqual(await texts("#panel blockquote small"), ["terraform.repeat.star"]);
    assert.deepEqual(await texts("#panel mark"), ["", "éé", "é"]);
    assert.deepEqual(await texts("#panel .input .hidden-character"), ["LF"]);
    assert.equal(
      (await texts("#panel .command"))[0],
      "rexam check --target pcre2 --dialect terraform --id terraform/none",
    );
  });

  it("sets two engines side by side, silent differences first", async () => {
    await visit("#compare?a=engine:go&b=engine:pcre2");
    assert.deepEqual(await texts("#view h3"), ["Silently different", "Rejected by pcre2 only"]);
    assert.deepEqual(await texts("#view .tiles b"), ["2", "1", "0"]);
  });

  it("sets two dialects side by side, with the traits that differ", async () => {
    await visit("#compare?a=dialect:terraform&b=dialect:go");
    assert.deepEqual(await texts("#view .words"), ["no match", '" " at 0-1']);
    await act("#view summary", "click");
    assert.match((await texts("#view .plain tbody th")).join(" "), /print/);
  });

  it("ties a contradiction to its erratum", async () => {
    await visit("#errata?document=terraform");
    const [contradiction] = await texts("#view .columns section");
    assert.match(contradiction, /terraform\.class\.posix\.print.*Erratum\. The document equates/s);
  });

  it("lists an engine's known defects with both answers", async () => {
    await visit("#defects?engine=boost");
    const ids = await texts("#view blockquote small");
    assert.deepEqual(new Set(ids.map((id) => id.split(".")[0])), new Set(["boost"]));
    const blocks = await texts("#view .columns section");
    assert.match(blocks[ids.indexOf("boost.negated-classes-intersect")], /"7" at 0-1boostno match/);
    assert.match(blocks[0], /Releases: 1\.\d+/);
  });

  it("shows a conformance run's failures and waivers", async () => {
    await visit("");
    assert.deepEqual(await texts(".tiles.wide a"), ["2 failuresrepeat.star", "1 failuredot.any"]);
    await act(".tiles.wide a", "click");
    assert.deepEqual(await texts("#panel .status"), ["mine: 2 silently different"]);
    await tab.press("Escape");
    assert.deepEqual(await shownFeatures(), ["dot.any", "repeat.star", "anchor.caret"]);
    await act(".matrix tbody:last-child td a", "click");
    assert.deepEqual(await texts("#panel em"), ["waived: not yet"]);
  });

  it("keeps users' text as text", async () => {
    await visit("", "hostile");
    assert.match((await texts(".heat-map tbody th"))[0], /^<\/script><img src=x>\]\]>\|/);
    await act(".heat-map td a", "click");
    await act(".matrix td a", "click");
    const [pattern] = await texts("#panel .input .literal");
    assert.equal(pattern, "</script><img src=x>]]>|`` `{{data}}'\"ESC[2JLF# xU+FFFFbyte FFNULend");
    assert.equal(await tab.evaluate("document.images.length"), 0);
  });

  it("draws every view of a report with no runs, and of an address that names nothing", async () => {
    await visit("", "empty");
    for (const address of [...views, "#constructor", "#compare?a=%&b=x", "#features?feature=x"]) {
      await tab.evaluate(`location.hash = "${address}"`);
      assert.equal((await texts("h2")).length, 1, address);
    }
  });

  describe("the table of features", require("./table_checks.js"));

  it("says how to get a playground that was not built", async () => {
    await visit("#playground");
    assert.deepEqual(await texts("#view .nothing code"), ["./run playground"]);
  });

  it("follows the system's theme until told otherwise", async () => {
    const background = () => tab.evaluate("getComputedStyle(document.body).backgroundColor");
    await visit("");
    const light = await background();
    const features = [{ name: "prefers-color-scheme", value: "dark" }];
    await tab.send("Emulation.setEmulatedMedia", { features });
    assert.notEqual(await background(), light);
    await act("#theme", "click");
    assert.equal(await background(), light);
  });

  it("never makes a phone scroll sideways", async () => {
    const phone = { width: 360, height: 740, deviceScaleFactor: 1, mobile: true };
    await tab.send("Emulation.setDeviceMetricsOverride", phone);
    await visit("", "table");
    const tableViews = ["#table", "#table?row=dollar&column=go", "#migrate"];
    for (const address of [...views, starCell, ...tableViews]) {
      await tab.evaluate(`location.hash = "${address}"`);
      assert.equal(await tab.evaluate("document.documentElement.scrollWidth"), 360, address);
    }
  });
});

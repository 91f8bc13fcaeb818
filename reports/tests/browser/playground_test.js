// The playground in a real browser, and its engine under rexam's own gate.
// Usage: node playground_test.js BUILD-FOLDER PLAYGROUND.wasm.gz
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { describe, it } = require("node:test");
const { act, choose, tab, texts, type, usePages, visit } = require("./pages.js");

const [build, engine] = process.argv.slice(2).map((name) => path.resolve(name));

/** Waits for the engine, however slow the machine is. */
async function finished() {
  while ((await texts(".progress [role=status]"))[0] !== "Done.") {
    await tab.evaluate("new Promise((done) => setTimeout(done, 50))");
  }
}

/** @param {Record<string, string>} fields */
async function open(fields) {
  await visit(`#playground?${new URLSearchParams(fields)}`, "table");
  await finished();
}

/** @returns {Promise<Record<string, string[]>>} The dialects that give each answer. */
function camps() {
  return tab.evaluate(`Object.fromEntries([...document.querySelectorAll(".camp")].map((camp) => [
    camp.querySelector(".words").textContent,
    [...camp.querySelectorAll(".members li")].map((member) => member.textContent),
  ]))`);
}

describe("the WebAssembly engine", () => {
  const documented = ["terraform", "tremor", "renamer", "dlang", "awk"];
  for (const dialect of [...documented, "awk-interval", "awk-posix", "awk-traditional"]) {
    it(`passes the written cases of ${dialect}`, () => {
      const adapter = [process.execPath, `${__dirname}/playground_adapter.js`, engine, dialect]
        .map((word) => `'${word.replaceAll("'", "'\\''")}'`)
        .join(" ");
      const options = ["check", "--written", "--timeout", "60", "--adapter", adapter];
      const output = execFileSync(path.join(build, "bin/rexam"), options, { encoding: "utf8" });
      assert.match(output, /^[1-9]\d* passed, 0 failed, 0 skipped$/m);
    });
  }
});

describe("the playground", { timeout: 240_000 }, () => {
  usePages(path.join(build, "tests/reports_sample_page"), { table: [engine] });

  it("groups the answers, ports the pattern, and comes back from its address", async () => {
    await open({});
    await type("pattern", "id=(\\d+)");
    await type("subject", "id=٣ & #100%");
    await choose("from", "pcre2");
    await choose("to", "rust");
    await finished();
    const answers = await camps();
    assert.ok(answers['1 match: "id=٣" at 0-5, group 1 "٣" at 3-5'].includes("rust"));
    assert.ok(answers["no match"].includes("pcre2"));
    assert.ok((await texts(".camp mark")).includes("id=٣"));
    assert.equal(await tab.evaluate('document.querySelector("mark .closes").dataset.group'), "1");
    assert.ok((await texts(".traits > li > code:first-child")).includes("classes.digit"));
    assert.deepEqual(await texts(".ported h4"), ["≠ Differs, with no error"]);
    assert.deepEqual((await texts(".ported .literal")).slice(0, 2), ["id=([0-9]+)", "id=٠"]);

    const before = await texts(".panes");
    await visit(await tab.evaluate("location.hash"), "table");
    await finished();
    assert.deepEqual(await texts(".panes"), before);
    assert.equal(await tab.evaluate("document.forms[0].subject.value"), "id=٣ & #100%");
  });

  it("tells releases apart, and takes a dialect as text", async () => {
    const own = 'format = 1\nbase = "go"\ntraits.repeats.open_minimum = true';
    await open({ pattern: "a{,2}", subject: "aa", op: "find", own, from: "own", to: "go" });
    const answers = await camps();
    assert.ok(answers["no match"].includes("pcre2before 10.43"));
    assert.ok(answers['"aa" at 0-2'].includes("pcre2from 10.43"));
    assert.ok(answers['"aa" at 0-2'].includes("yours"));
    assert.equal((await texts(".ported .literal"))[0], "a{0,2}");
    await type("own", 'format = 1\nbase = "og"');
    await finished();
    assert.match((await texts("#camps .nothing"))[0], /^yours\.toml:2:\d+: unknown dialect 'og'/);
  });

  it("gives each dialect's own reason for a rejection", async () => {
    await open({ pattern: "a(?=b)", subject: "ab" });
    assert.ok((await camps()).rejected.includes("rust"));
    await act(".camp summary", "click");
    assert.ok((await texts(".camp td")).includes("rust has no lookahead"));
  });

  it("replaces, ports the template, and extracts", async () => {
    await open({ pattern: "(a)", subject: "ab", op: "replace", template: "<\\1>", from: "python" });
    assert.ok((await camps())['"<a>b"'].includes("python"));
    assert.match((await texts(".ported"))[1], /translation<\$\{?1\}?>/);
    await open({ pattern: "(?P<k>a)", subject: "ab", op: "extract" });
    assert.ok((await camps())['{k: "a"}'].includes("terraform"));
  });

  it("takes a cell's input from the table, line breaks and all", async () => {
    await visit("#table?row=dollar&column=go", "table");
    await act('#panel a[href^="#playground"]', "click");
    await type("subject", "a\\r\\n");
    await act("[name=escapes]", "click");
    await finished();
    assert.ok((await camps())['"a" at 0-1'].includes("java"));
    assert.deepEqual((await texts(".camp .hidden-character")).slice(0, 2), ["CR", "LF"]);
  });

  it("stops a long search, and then answers the next", async () => {
    await open({ pattern: "(?:a?){1000}a{1000}b", subject: "" });
    // This would take many minutes. The page has to go on answering the test meanwhile.
    await type("subject", "a".repeat(200_000));
    await tab.evaluate("new Promise((done) => setTimeout(done, 500))");
    assert.deepEqual(await texts(".progress > *"), ["Searching…", "Stop"]);
    await act("#stop", "focus");
    await tab.press("Enter");
    assert.deepEqual(await texts(".progress > *"), ["Stopped. Change something to run again."]);
    await type("subject", "ab");
    await type("pattern", "b");
    await finished();
    assert.deepEqual(await texts("#camps h3"), ["Every dialect agrees"]);
  });

  it("answers at the deepest nesting, and refuses what is deeper", async () => {
    /** @type {(depth: number) => string} */
    const nested = (depth) => `${"(?:".repeat(depth)}a${")".repeat(depth)}`;
    await open({ pattern: nested(999), subject: "a", op: "find", from: "java", to: "python" });
    assert.ok((await camps())['"a" at 0-1'].includes("java"));
    assert.deepEqual(await texts(".ported h4"), ["✓ Proved the same"]);
    await open({ pattern: nested(2000), subject: "a", op: "find" });
    assert.match(Object.keys(await camps()).join(), /past a limit/);
  });

  it("keeps users' text as text, and asks for nothing", async () => {
    const hostile = '</script></textarea><img src=x onerror="throw 1">{{data}}\uFDD041';
    await open({ pattern: `${hostile}|.+`, subject: hostile, flags: "", from: hostile });
    assert.ok((await texts(".camp mark"))[0].startsWith("</script></textarea><img src=x"));
    assert.match((await texts("#ported .nothing"))[0], /script/);
    assert.equal(await tab.evaluate("document.forms[0].subject.value"), hostile);
    assert.equal(await tab.evaluate("document.images.length"), 0);
    assert.deepEqual(await tab.evaluate('performance.getEntriesByType("resource")'), []);
  });

  it("fits a phone", async () => {
    const phone = { width: 360, height: 740, deviceScaleFactor: 1, mobile: true };
    await tab.send("Emulation.setDeviceMetricsOverride", phone);
    await open({});
    assert.equal(await tab.evaluate("document.documentElement.scrollWidth"), 360);
  });
});

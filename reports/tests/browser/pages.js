// Sample pages in a tab of Chromium, for the browser tests. Without Chromium, they are skipped.
"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, afterEach, before } = require("node:test");
const { pathToFileURL } = require("node:url");
const { Tab } = require("./chromium.js");

const skipped = 77;
const chromium = (process.env.PATH ?? "")
  .split(path.delimiter)
  .map((directory) => path.join(directory, "chromium"))
  .find((file) => fs.existsSync(file));
if (!chromium) {
  console.log("chromium is not on PATH");
  process.exit(skipped);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rexam-page-"));
const tab = new Tab(chromium, path.join(folder, "profile"));

/**
 * Writes the pages, and makes each test of the suite fail on an error in the browser.
 * @param {string} program reports_sample_page
 * @param {Record<string, string[]>} samples The further arguments for each.
 */
function usePages(program, samples) {
  for (const [sample, more] of Object.entries(samples)) {
    const page = execFileSync(program, [sample, ...more], { maxBuffer: Infinity });
    fs.writeFileSync(path.join(folder, `${sample}.html`), page);
  }
  before(() => tab.start());
  afterEach(() => assert.deepEqual(tab.problems.splice(0), []));
  after(async () => {
    await tab.stop();
    fs.rmSync(folder, { recursive: true, maxRetries: 5 });
  });
}

/** @param {string} address */
function visit(address, sample = "usual") {
  return tab.load(pathToFileURL(path.join(folder, `${sample}.html`)).href + address);
}

/**
 * The text of each element that is on show.
 * @param {string} selector
 * @returns {Promise<string[]>}
 */
function texts(selector) {
  return tab.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})]
    .filter((node) => node.checkVisibility()).map((node) => node.textContent)`);
}

/**
 * @param {string} selector
 * @param {"click" | "focus"} action
 */
function act(selector, action) {
  return tab.evaluate(`document.querySelector(${JSON.stringify(selector)}).${action}()`);
}

/**
 * Types over what a field holds.
 * @param {string} name
 * @param {string} text
 */
async function type(name, text) {
  await act(`[name=${name}]`, "focus");
  await tab.evaluate("document.activeElement.select()");
  await tab.send("Input.insertText", { text });
}

/**
 * @param {string} name
 * @param {string} value
 */
function choose(name, value) {
  return tab.evaluate(`((menu) => {
    menu.value = ${JSON.stringify(value)};
    menu.dispatchEvent(new Event("input", { bubbles: true }));
  })(document.querySelector("[name=${name}]"))`);
}

module.exports = { act, choose, tab, texts, type, usePages, visit };

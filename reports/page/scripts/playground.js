// A pattern and a subject in every dialect, and the pattern ported from one to another.
import { data } from "./data.js";
import { element, fill, nothingHere } from "./dom.js";
import { escaped, inStoredForm, unescaped } from "./escapes.js";
import { campCards, portCard } from "./replies.js";
import { filtered, labelled, linkTo, picker, tick } from "./route.js";
import { hasEngine, runner } from "./runner.js";

/** @typedef {import("../messages.js").Request} Request */

const firstExample = { pattern: "(\\d+)(px|pt)", subject: "12px or ٣٤pt", to: "rust" };

/**
 * @param {import("./data.js").Input} input
 * @param {Record<string, string>} more
 */
export function playgroundLink(input, more = {}) {
  const { op = "find", pattern, flags = "", template = "" } = input;
  const subject = escaped(input.subject);
  const escapes = subject === input.subject ? "" : "on";
  const params = new URLSearchParams({ pattern, flags, subject, escapes, op, template });
  return linkTo("playground", params, more);
}

/**
 * @param {URLSearchParams} params
 * @returns {Request}
 */
function requestFrom(params) {
  /** @type {(key: string) => string} */
  const given = (key) => inStoredForm(params.get(key) ?? "");
  return {
    kind: "compare",
    op: given("op"),
    pattern: given("pattern"),
    flags: given("flags"),
    subject: params.has("escapes") ? unescaped(params.get("subject") ?? "") : given("subject"),
    template: given("template"),
    own: given("own"),
    from: given("from"),
    to: given("to"),
    compare: given("compare"),
  };
}

/** The results, which stay in place while newer ones are worked out. */
function resultsPane() {
  const status = element("span", { role: "status" });
  const stop = element("button", { type: "button", id: "stop", hidden: true }, "Stop");
  const camps = element("div", { id: "camps" });
  const ported = element("div", { id: "ported" });
  const panes = element("div", { class: "panes" }, camps, ported);
  /** @type {(words: string, state: "busy" | "idle") => void} */
  const announce = (words, state) => {
    status.textContent = words;
    stop.hidden = state === "idle";
    panes.setAttribute("aria-busy", String(state === "busy"));
  };
  stop.addEventListener("click", () => {
    runner.stop();
    fill(ported, []);
    if (panes.dataset.step === "compare") {
      fill(camps, []);
    }
    announce("Stopped. Change something to run again.", "idle");
    document.querySelector("textarea")?.focus();
  });

  /** @type {(request: Request) => Promise<void>} */
  const run = async (request) => {
    announce("Searching…", "busy");
    panes.dataset.step = "compare";
    const compared = await runner.ask(request);
    if (!compared) {
      return;
    }
    const problem = nothingHere(compared.problem ?? "");
    fill(camps, compared.camps ? campCards(request.subject, compared.camps) : [problem]);
    announce("Porting…", "busy");
    panes.dataset.step = "port";
    const reply = await runner.ask({ ...request, kind: "port" });
    if (reply) {
      fill(ported, [
        element("h3", {}, `From ${request.from} to ${request.to}`),
        reply.problem && nothingHere(reply.problem),
        reply.pattern && portCard(request.pattern, reply.pattern, reply.answers),
        reply.template && element("h3", {}, "The template"),
        reply.template && portCard(request.template, reply.template),
      ]);
      announce("Done.", "idle");
    }
  };
  return { run, nodes: [element("p", { class: "status progress" }, status, stop), panes] };
}

function shareButton() {
  const button = element("button", { type: "button", "aria-live": "polite" }, "Copy link");
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Copy it from the address bar";
    }
  });
  button.addEventListener("blur", () => fill(button, ["Copy link"]));
  return button;
}

/** @param {URLSearchParams} params */
function playgroundControls(params) {
  const plain = { autocapitalize: "off", autocomplete: "off", spellcheck: "false" };
  /** @type {(name: string, rows: number, placeholder?: string) => HTMLElement} */
  const box = (name, rows, placeholder) =>
    element(
      "textarea",
      { ...plain, name, rows: String(rows), placeholder },
      params.get(name) ?? "",
    );
  /** @type {(name: string, usual: string) => HTMLElement} */
  const side = (name, usual) => {
    const given = params.get(name) ?? usual;
    // An address may name a release that is not listed, such as pcre2@latest.
    const names = new Set([...[...data.traits.dialects].sort(), "own", ...data.releases, given]);
    const options = Object.fromEntries([...names].map((each) => [each, each]));
    return picker(name, { ...options, own: "your own" }, given);
  };
  const operations = {
    find_all: "Find all",
    find: "Find the first",
    replace: "Replace all",
    split: "Split",
    extract: "Extract",
  };
  const terms = { groups: "the groups", span: "the span", match: "yes or no" };
  const flags = element("input", { ...plain, name: "flags", value: params.get("flags") ?? "" });
  const sample = 'format = 1\nbase = "rust"\ntraits.classes.digit = "ascii"';
  return [
    labelled("Pattern", box("pattern", 1), "wide"),
    labelled("Flags", flags, "narrow"),
    labelled("Subject", box("subject", 3), "whole"),
    labelled("Template", box("template", 1), "whole template"),
    labelled("Operation", picker("op", operations, params.get("op"))),
    labelled("Port from", side("from", "pcre2")),
    labelled("to", side("to", "go")),
    labelled("keeping", picker("compare", terms, params.get("compare"))),
    tick("escapes", "Read \\r, \\xFF and \\u{2028} in the subject", params),
    shareButton(),
    element(
      "details",
      { open: params.has("own") },
      element("summary", {}, "Add your own dialect"),
      labelled("Dialect file", box("own", 4, sample), "whole"),
    ),
  ];
}

/** @param {URLSearchParams} params */
export function playgroundView(params) {
  const heading = element("h2", {}, "Playground");
  if (!hasEngine()) {
    const advice = element(
      "p",
      { class: "nothing" },
      "This report was built without the playground. To get it, run ",
      element("code", {}, "./run playground"),
      " in rexam's source folder. That needs micromamba, to install Emscripten.",
    );
    return [heading, advice];
  }
  const lead =
    "rexam's reference engine answers for every dialect and release. It runs in this page, " +
    "and sends nothing anywhere.";
  const { run, nodes } = resultsPane();
  const controls = playgroundControls(params.size > 0 ? params : new URLSearchParams(firstExample));
  const [form] = filtered("playground", controls, (chosen) => {
    run(requestFrom(chosen));
    return [];
  });
  form.classList.add("bench");
  return [heading, element("p", { class: "lead" }, lead), form, ...nodes];
}

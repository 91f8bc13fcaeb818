// The WebAssembly engine as an adapter, started by the page's own loader.
// Usage: node playground_adapter.js PLAYGROUND.wasm.gz DIALECT
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

const [file, dialect] = process.argv.slice(2);
const ops = ["find", "find_all", "replace", "split", "extract"];

async function serve() {
  // Node takes a file named .js for CommonJS, but this for a module.
  const source = fs.readFileSync(path.join(__dirname, "../../page/engine/loader.js"));
  const { loadEngine } = await import(`data:text/javascript;base64,${source.toString("base64")}`);
  const ask = await loadEngine(fs.readFileSync(file));

  /** @param {{op: string, subjects: string[]}} query */
  const replyTo = ({ subjects, ...query }) => {
    if (query.op === "hello") {
      return { name: "playground", version: "1", dialect, ops, offsets: "utf8" };
    }
    const results = subjects.map((subject) => {
      const { answer, problem } = ask({ ...query, kind: "answer", dialect, subject });
      return problem ? { error: "unsupported", message: problem } : answer;
    });
    return results.find((result) => result?.error && "message" in result) ?? { results };
  };
  readline.createInterface({ input: process.stdin }).on("line", (line) => {
    console.log(JSON.stringify(replyTo(JSON.parse(line))));
  });
}

serve();

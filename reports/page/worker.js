// The playground's thread. The first message holds the engine, in base 64, and each later one a
// request.
import { loadEngine } from "./engine/loader.js";

/** @type {ReturnType<typeof loadEngine> | undefined} */
let engine;

addEventListener("message", async ({ data: message }) => {
  if (!engine) {
    engine = loadEngine(Uint8Array.from(atob(message), (character) => character.charCodeAt(0)));
    return;
  }
  try {
    postMessage({ reply: (await engine)(message) });
  } catch (error) {
    postMessage({ breakdown: String(error) });
  }
});

// Puts requests to the engine on a thread of its own. WebAssembly cannot be interrupted, so to stop
// is to end the thread; the next request starts another.
import { byId } from "./dom.js";

/** @typedef {import("../messages.js").Request} Request */
/** @typedef {import("../messages.js").EngineReply} EngineReply */
/** @typedef {{request: Request, settle: (reply?: EngineReply) => void}} Job */

/** How long a request may still run once a newer one waits. A restart costs about as much. */
const graceInMilliseconds = 400;

export function hasEngine() {
  return byId("engine").hasChildNodes();
}

class Runner {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Job | undefined} */
  #running;
  /** @type {Job | undefined} */
  #waiting;
  #timer = 0;
  #address = "";

  /**
   * @param {Request} request
   * @returns {Promise<EngineReply | undefined>} Nothing if it was stopped, or a newer one came.
   */
  ask(request) {
    return new Promise((settle) => {
      this.#running?.settle();
      this.#waiting?.settle();
      this.#waiting = { request, settle };
      if (!this.#running) {
        this.#finish();
      } else if (!this.#timer) {
        this.#timer = setTimeout(() => this.#abandon(), graceInMilliseconds);
      }
    });
  }

  stop() {
    this.#waiting?.settle();
    this.#waiting = undefined;
    if (this.#running) {
      this.#abandon();
    }
  }

  /** @param {EngineReply} [reply] */
  #abandon(reply) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(reply);
  }

  /** @param {EngineReply} [reply] */
  #finish(reply) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#running?.settle(reply);
    this.#running = this.#waiting;
    this.#waiting = undefined;
    if (this.#running) {
      this.#worker ??= this.#start();
      this.#worker.postMessage(this.#running.request);
    }
  }

  #start() {
    this.#address ||= URL.createObjectURL(
      new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }),
    );
    const worker = new Worker(this.#address);
    worker.addEventListener("message", ({ data: { reply, breakdown } }) => {
      if (worker !== this.#worker) {
        return;
      }
      if (reply) {
        this.#finish(reply);
      } else {
        this.#abandon({ problem: `The engine broke down: ${breakdown}` });
      }
    });
    worker.addEventListener("error", () =>
      this.#abandon({ problem: "The browser would not start the engine." }),
    );
    worker.postMessage(byId("engine").textContent);
    return worker;
  }
}

export const runner = new Runner();

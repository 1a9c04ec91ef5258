// The API of types.d.ts, which is a skin over the Rust API.
import { Connection } from "./connection.js";
import { checkedFiles, checkedOptions, signalOf } from "./input.js";

/** @import * as Types from "./types.js" */

const ANSWERS = ["yes", "no", "not_sure"];

/**
 * @param {import("./connection.js").StartThread} startThread
 * @returns {typeof Types}
 */
export function api(startThread) {
  /**
   * @param {unknown} input
   * @param {AbortSignal | undefined} signal
   */
  async function start(input, signal) {
    const connection = new Connection(startThread, input);
    return new Run(connection, await connection.start(signal));
  }

  return {
    async open(files, settings = {}) {
      const { signal, baseline = [], entails = [], not_entails = [], ...others } = checkedOptions(settings, "The settings");
      const input = {
        files: checkedFiles(files, "files"),
        settings: JSON.stringify(others),
        baseline: checkedFiles(baseline, "baseline"),
        entails: checkedFiles(entails, "entails"),
        not_entails: checkedFiles(not_entails, "not_entails"),
      };
      return start({ files: input }, signal);
    },

    async resume(session, options = {}) {
      if (typeof session !== "string") throw new TypeError("resume takes the text of a session file.");
      return start({ session }, signalOf(options));
    },
  };
}

/** @implements {Types.Run} */
class Run {
  #connection;
  #isChanging = false;
  /** @type {Types.Verdict} */
  verdict;
  /** @type {Types.Run["state"]} */
  state = "undecided";
  /** @type {Types.Question | null} */
  question = null;
  /** @type {Types.Result | null} */
  result = null;
  /** @type {Types.Clash | null} */
  clash = null;

  /**
   * @param {Connection} connection
   * @param {Types.Run} started
   */
  constructor(connection, started) {
    this.#connection = connection;
    this.verdict = started.verdict;
    this.#show(started);
  }

  /** @param {string} answer */
  async answer(answer, options = {}) {
    if (!ANSWERS.includes(answer)) throw new TypeError('An answer is "yes", "no" or "not_sure".');
    await this.#change({ answer }, options);
  }

  async accept(options = {}) {
    await this.#change("accept", options);
  }

  async undo(options = {}) {
    await this.#change("undo", options);
  }

  async explain(options = {}) {
    const { signal, ...others } = checkedOptions(options, "The options of explain");
    return this.#connection.call({ explain: JSON.stringify(others) }, signal);
  }

  async repaired(options = {}) {
    return this.#connection.call("repaired", signalOf(options));
  }

  async save(options = {}) {
    return this.#connection.call("save", signalOf(options));
  }

  close() {
    return this.#connection.close();
  }

  /**
   * Changes do not queue, or a double click would answer a question that nobody has seen.
   * @param {unknown} request
   * @param {Types.Cancellable} options
   */
  async #change(request, options) {
    if (this.#isChanging) throw new Error("The last change is not finished. Await it first.");
    this.#isChanging = true;
    try {
      this.#show(await this.#connection.call(request, signalOf(options)));
    } finally {
      this.#isChanging = false;
    }
  }

  /** @param {Types.Run} standing */
  #show({ state, question = null, result = null, clash = null }) {
    Object.assign(this, { state, question, result, clash });
  }
}

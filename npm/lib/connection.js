// Calls to the engine, one at a time. Wasm cannot be interrupted, so a call is cancelled by ending
// the worker. The next call starts another, which goes on from the run's last record.

/** @typedef {import("./engine.js").Reply} Reply */
/** @typedef {{send: (request: unknown) => void, end: () => unknown}} Thread */
/** @typedef {(receive: (reply: Reply) => void) => Thread} StartThread */

export class Connection {
  #startThread;
  #input;
  /** @type {string | undefined} */
  #record;
  /** @type {Thread | undefined} */
  #thread;
  /** @type {((reply: Reply) => void) | undefined} */
  #receive;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #closing = new AbortController();

  /**
   * @param {StartThread} startThread
   * @param {unknown} input The files with their settings, or a session.
   */
  constructor(startThread, input) {
    this.#startThread = startThread;
    this.#input = input;
  }

  /** @param {AbortSignal | undefined} signal */
  async start(signal) {
    try {
      return await this.#exchange({ start: [this.#input, this.#record] }, signal);
    } catch (error) {
      this.#end();
      throw error;
    }
  }

  /**
   * @param {unknown} request
   * @param {AbortSignal | undefined} signal
   * @returns {Promise<any>}
   */
  call(request, signal) {
    const earlier = this.#queue;
    const outcome = this.#unlessStopped(earlier, signal).then(async () => {
      if (!this.#thread) await this.start(signal);
      return this.#exchange(request, signal);
    });
    this.#queue = Promise.allSettled([earlier, outcome]).then(() => {});
    return outcome;
  }

  async close() {
    this.#closing.abort(new Error("This run is closed."));
    this.#input = this.#record = undefined;
    await this.#end();
  }

  /**
   * @param {unknown} request
   * @param {AbortSignal | undefined} signal
   */
  async #exchange(request, signal) {
    for (const each of this.#signals(signal)) each.throwIfAborted();
    /** @type {Promise<Reply>} */
    const replied = new Promise((resolve) => (this.#receive = resolve));
    (this.#thread ??= this.#newThread()).send(request);
    const reply = await this.#unlessStopped(replied, signal).catch((reason) => {
      this.#end();
      throw reason;
    });
    if ("refused" in reply) throw new Error(reply.refused);
    if ("broken" in reply) {
      this.#end();
      throw new Error(`owlsleuth's engine has failed: ${reply.broken}`);
    }
    this.#record = reply.value.record ?? this.#record;
    return reply.value;
  }

  /** A worker that was ended may still have a reply on its way, which must not pass for its successor's. */
  #newThread() {
    const thread = this.#startThread((reply) => this.#thread === thread && this.#receive?.(reply));
    return thread;
  }

  /**
   * @template T
   * @param {Promise<T>} work
   * @param {AbortSignal | undefined} signal
   * @returns {Promise<T>}
   */
  #unlessStopped(work, signal) {
    const signals = this.#signals(signal);
    /** @type {() => void} */
    let stop;
    return new Promise((resolve, reject) => {
      stop = () => reject(signals.find((each) => each.aborted)?.reason);
      for (const each of signals) each.throwIfAborted();
      for (const each of signals) each.addEventListener("abort", stop);
      work.then(resolve, reject);
    }).finally(() => signals.forEach((each) => each.removeEventListener("abort", stop)));
  }

  /** @param {AbortSignal | undefined} signal */
  #signals(signal) {
    return signal ? [this.#closing.signal, signal] : [this.#closing.signal];
  }

  #end() {
    const thread = this.#thread;
    this.#thread = undefined;
    return thread?.end();
  }
}

// Checks the shape of what a caller hands in. The engine checks the settings.

/**
 * @template {object} T
 * @param {T} options
 * @param {string} subject
 * @returns {Omit<T, "signal"> & {signal?: AbortSignal}}
 */
export function checkedOptions(options, subject) {
  if (typeof options !== "object" || !options || Array.isArray(options) || options instanceof AbortSignal) {
    throw new TypeError(`${subject} must be an object, such as { signal }.`);
  }
  const { signal } = /** @type {{signal?: AbortSignal}} */ (options);
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new TypeError("signal must be an AbortSignal.");
  }
  return options;
}

/** @param {import("./types.js").Cancellable} options */
export function signalOf(options) {
  const { signal, ...others } = checkedOptions(options, "The options");
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`There is no option "${unknown}" here, only signal.`);
  return signal;
}

/**
 * With a copy of each file's bytes, since another worker may have to read them later.
 * @param {unknown} files
 * @param {string} subject
 */
export function checkedFiles(files, subject) {
  if (!Array.isArray(files)) throw new TypeError(`${subject} must be an array of { name, text } or { name, bytes }.`);
  return Array.from(files, (file, index) => {
    const { name, trusted = false } = file ?? {};
    if (typeof name !== "string" || !name) throw new TypeError(`${subject}[${index}] must be an object with a name.`);
    if (typeof trusted !== "boolean") throw new TypeError(`${name}: trusted must be true or false.`);
    return { name, bytes: bytesOf(file), trusted };
  });
}

/** @param {{name: string, text?: unknown, bytes?: unknown}} file */
function bytesOf({ name, text, bytes }) {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes).slice();
  if (typeof text === "string") return new TextEncoder().encode(text);
  throw new TypeError(`${name} needs either text, as a string, or bytes, as a Uint8Array.`);
}

// Reads and writes as much of the WebAssembly binary format as shrink.js needs.

const HEADER_BYTES = 8;

export class WasmReader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.rest = bytes;
  }

  /** An unsigned LEB128 number. */
  number() {
    const digits = this.take(this.rest.findIndex((byte) => byte < 128) + 1);
    return digits.reduceRight((number, digit) => number * 128 + (digit % 128), 0);
  }

  /** @param {number} [length] Read from the input, unless it is given. */
  take(length = this.number()) {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  /**
   * @template T
   * @param {() => T} item
   */
  list(item) {
    return Array.from({ length: this.number() }, item);
  }
}

/**
 * @param {number} value
 * @returns {Buffer}
 */
export function number(value) {
  return value < 128 ? Buffer.of(value) : Buffer.concat([Buffer.of(128 + (value % 128)), number(value >>> 7)]);
}

/** @param {Buffer} bytes */
export const sized = (bytes) => Buffer.concat([number(bytes.length), bytes]);

/** @param {Buffer[]} items */
export const list = (items) => Buffer.concat([number(items.length), ...items]);

/** @typedef {{id: number, content: Buffer}} Section */

/** @param {Buffer} wasm */
export function sections(wasm) {
  const [reader, all] = [new WasmReader(wasm.subarray(HEADER_BYTES)), /** @type {Section[]} */ ([])];
  while (reader.rest.length > 0) all.push({ id: reader.number(), content: reader.take() });
  return all;
}

/**
 * @param {Buffer} wasm
 * @param {Section[]} all They take the place of its sections.
 */
export function withSections(wasm, all) {
  return Buffer.concat([wasm.subarray(0, HEADER_BYTES), ...all.flatMap(({ id, content }) => [number(id), sized(content)])]);
}

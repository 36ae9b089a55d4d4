// Places in a text. The server counts UTF-8 bytes; a JavaScript string is indexed by UTF-16 units.

/** @typedef {import("./api.js").Span} Span */

/**
 * The index of the last of the `sorted` numbers that is at most `value`, or 0 if none is.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
export function lastAtMost(sorted, value) {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** @param {number} unit  Each half of a surrogate pair stands for two of its four bytes. */
function byteCount(unit) {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
}

export class Offsets {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.bytes = new Uint32Array(text.length + 1);
    for (let i = 0; i < text.length; ++i) this.bytes[i + 1] = this.bytes[i] + byteCount(text.charCodeAt(i));
  }

  /** @param {Span} indices */
  toBytes({ start, end }) {
    return { start: this.bytes[start], end: this.bytes[end] };
  }

  /** @param {Span} bytes */
  toIndices({ start, end }) {
    return { start: lastAtMost(this.bytes, start), end: lastAtMost(this.bytes, end) };
  }

  /** @param {Span} bytes */
  slice(bytes) {
    const { start, end } = this.toIndices(bytes);
    return this.text.slice(start, end);
  }
}

// zstd's bit streams are little-endian. Entropy-coded ones are read from their end (RFC 8878, 4.1).
import { fail, Fault } from "./fault.js";
import { highestBit, Int } from "../int.js";

/** `count` bits (24 at most) from bit `position`. Bytes past the end read as zero. */
export function bitsAt(bytes: Uint8Array, position: Int, count: Int): Int {
  let word = 0;
  for (let at = (position + count - 1) >> 3, first = position >> 3; at >= first; at--) {
    word = (word << 8) | (at < bytes.length ? (bytes[at] as Int) : 0);
  }
  return (word >> (position & 7)) & ((1 << count) - 1);
}

/** Reads whole bytes from the front up to `end`, or bits from there backwards. */
export class Input {
  bytes: Uint8Array;
  at: Int = 0;
  end: Int;
  /** The unread bits of the backward stream. Negative once more was read than it holds. */
  bitsLeft: Int = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.end = bytes.length;
  }

  /** A little-endian number of up to three bytes. */
  number(size: Int): Int {
    return this.skip(size) ? bitsAt(this.bytes, (this.at - size) << 3, size << 3) : 0;
  }

  skip(size: Int): boolean {
    if (size > this.end - this.at) return fail(Fault.EndsEarly);
    this.at += size;
    return true;
  }

  /** Makes the next `size` bytes all that can be read. */
  narrow(size: Int): boolean {
    if (size > this.end - this.at) return fail(Fault.EndsEarly);
    this.end = this.at + size;
    return true;
  }

  /** Steps to the end of what was narrowed, and goes on up to `end`. */
  widen(end: Int): void {
    this.at = this.end;
    this.end = end;
  }

  /** Takes all that is left as a backward stream. */
  beginBits(): boolean {
    if (this.end === this.at || this.bytes[this.end - 1] === 0) return fail(Fault.NoEndMark);
    this.bitsLeft = (this.end - 1 - this.at) * 8 + highestBit(this.bytes[this.end - 1]);
    return true;
  }

  bits(count: Int): Int {
    this.bitsLeft -= count;
    return count === 0 || this.bitsLeft < 0 ? 0 : bitsAt(this.bytes, (this.at << 3) + this.bitsLeft, count);
  }
}

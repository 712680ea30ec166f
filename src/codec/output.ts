import { Int } from "./int.js";

/** Bytes and little-endian bits, in a buffer that grows. */
export class Output {
  bytes: Uint8Array;
  length: Int = 0;
  private pending: Int = 0;
  private pendingCount: Int = 0;

  constructor(capacity: Int) {
    this.bytes = new Uint8Array(capacity);
  }

  /** May replace `bytes`. */
  reserve(size: Int): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = new Uint8Array(this.bytes.length + this.length + size);
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** `value` must fit in `count` bits (23 at most). */
  bits(value: Int, count: Int): void {
    this.reserve(4);
    let pending = this.pending | (value << this.pendingCount);
    for (count += this.pendingCount; count >= 8; count -= 8, pending >>= 8) this.bytes[this.length++] = pending;
    this.pending = pending;
    this.pendingCount = count;
  }

  padToByte(): void {
    this.bits(0, -this.pendingCount & 7);
  }

  /** The end mark of a backward stream. */
  endStream(): void {
    this.bits(1, 1);
    this.padToByte();
  }

  byte(value: Int): void {
    this.bits(value & 0xff, 8);
  }

  /** Overwrites `size` bytes that were left open. */
  patch(at: Int, value: Int, size: Int): void {
    for (let place = 0; place < size; place++) this.bytes[at + place] = value >> (8 * place);
  }

  append(source: Uint8Array, start: Int, end: Int): void {
    this.reserve(end - start);
    copy(source, start, end - start, this.bytes, this.length);
    this.length += end - start;
  }
}

/** A view is an allocation, which only a long copy is worth. */
export function copy(source: Uint8Array, start: Int, size: Int, target: Uint8Array, to: Int): void {
  if (size > 48) target.set(source.subarray(start, start + size), to);
  else for (let at = 0; at < size; at++) target[to + at] = source[start + at];
}

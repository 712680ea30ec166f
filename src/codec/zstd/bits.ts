// zstd's bit streams are little-endian. Entropy-coded ones are read from their end (RFC 8878, 4.1).
import { damaged, highestBit } from "./format.js";

/** `count` bits (24 at most) from bit `position`. Bytes outside the array read as zero. */
export function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  const at = position >> 3;
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return (word >> (position & 7)) & ((1 << count) - 1);
}

/** How many bits stand before the end mark of a backward stream. */
export function streamLength(bytes: Uint8Array): number {
  const last = bytes[bytes.length - 1];
  if (!last) throw damaged("a bit stream has no end mark");
  return (bytes.length - 1) * 8 + highestBit(last);
}

export class BackwardBits {
  /** Negative once more was read than the stream holds. */
  left: number;

  constructor(private readonly bytes: Uint8Array) {
    this.left = streamLength(bytes);
  }

  read(count: number): number {
    return count === 0 ? 0 : bitsAt(this.bytes, (this.left -= count), count);
  }
}

/** Reads whole bytes from the front, and refuses to pass the end. */
export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** A little-endian number of `size` bytes. */
  number(size: number): number {
    const start = this.skip(size);
    let number = 0;
    for (let at = this.at - 1; at >= start; at--) number = number * 256 + this.bytes[at];
    return number;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  /** What is left, without stepping over it. */
  peek(): Uint8Array {
    return this.bytes.subarray(this.at);
  }

  skip(size: number): number {
    const start = this.at;
    this.at += size;
    if (this.at > this.bytes.length) throw damaged("the data ends early");
    return start;
  }
}

export class BitWriter {
  private readonly bytes: number[] = [];
  private pending = 0;
  private pendingCount = 0;

  /** Appends `value`, which must fit in `count` bits (23 at most). */
  write(value: number, count: number): void {
    let pending = this.pending | (value << this.pendingCount);
    for (count += this.pendingCount; count >= 8; count -= 8, pending >>= 8) this.bytes.push(pending & 0xff);
    this.pending = pending;
    this.pendingCount = count;
  }

  /** The bits so far, padded to whole bytes. */
  finish(): Uint8Array {
    if (this.pendingCount > 0) this.bytes.push(this.pending);
    return new Uint8Array(this.bytes);
  }

  /** The same, with the end mark of a backward stream. */
  finishStream(): Uint8Array {
    this.write(1, 1);
    return this.finish();
  }
}

export function littleEndian(number: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++, number = Math.floor(number / 256)) bytes[at] = number;
  return bytes;
}

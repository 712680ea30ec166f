// Reads any well-formed CBOR (RFC 8949) that JSON can hold, in long or indefinite forms too.
import { GxtError } from "../error.js";
import * as cbor from "./cbor-types.js";
import type { Effort } from "./effort.js";
import { mapOf, withEntry } from "./text-map.js";
import { decodeUtf8 } from "./text.js";
import { canonicalEntries, Float, integerValue, MAX_DEPTH, tooDeep, type Value, type ValueMap } from "./value.js";

const INDEFINITE = -1;
/** What needs 1, 2, 4 and 8 bytes after the first. */
const SMALLEST_ARGUMENTS = [24, 2 ** 8, 2 ** 16, 2 ** 32];
const BYTE_COST = 0.25;
const VALUE_COST = 5;

/** Reads exactly one value. Maps come back in canonical order. */
export function readCbor(bytes: Uint8Array, maxDepth = MAX_DEPTH, effort?: Effort): Value {
  return readCborForm(bytes, maxDepth, effort).value;
}

/** Like `readCbor`. If `isCanonical` is true, writing the value gives `bytes` again. It is false for any float or odd key. */
export function readCborForm(
  bytes: Uint8Array,
  maxDepth: number,
  effort?: Effort,
): { value: Value; isCanonical: boolean } {
  effort?.spend(bytes.length * BYTE_COST);
  const reader = new CborReader(bytes, effort);
  const value = reader.value(maxDepth);
  if (reader.at < bytes.length) throw malformed("there are bytes after the value");
  return { value, isCanonical: reader.isCanonical };
}

function malformed(cause: string): GxtError {
  return new GxtError("cbor error", cause);
}

function endsEarly(): never {
  throw malformed("the data ends inside a value");
}

function notJson(what: string): GxtError {
  return malformed(`found ${what}, which JSON cannot hold`);
}

class CborReader {
  at = 0;
  private valueCount = 0;
  isCanonical = true;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly effort?: Effort,
  ) {}

  /** Made when it is needed, since most records have no number that needs it. */
  private get view(): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  value(depthLeft: number): Value {
    this.effort?.spend(VALUE_COST);
    const first = this.bytes[this.at++] ?? endsEarly();
    const major = first & 0xe0;
    if (major === cbor.TEXT) return this.text(first);
    if (major === cbor.UNSIGNED || major === cbor.NEGATIVE) return this.integer(first);
    if (major === cbor.SIMPLE) return this.simple(first);
    if (major === cbor.BYTES) throw notJson("a byte string");
    if (major === cbor.TAG) throw notJson("a tag");
    if (depthLeft === 0) throw tooDeep();
    const count = this.count(first);
    return major === cbor.ARRAY ? this.array(count, depthLeft - 1) : this.map(count, depthLeft - 1);
  }

  private array(count: number, depthLeft: number): Value[] {
    const items: Value[] = [];
    while (this.hasMore(items.length, count)) items.push(this.value(depthLeft));
    return items;
  }

  private map(count: number, depthLeft: number): ValueMap {
    let map: ValueMap = new Map();
    let isOrdered = true;
    for (let read = 0, last = ""; this.hasMore(read, count); read++) {
      const first = this.bytes[this.at++] ?? endsEarly();
      if ((first & 0xe0) !== cbor.TEXT) throw notJson("a key that is not text");
      const key = this.text(first);
      const isShortAscii = key.length === (first & 31);
      const follows = read === 0 || last.length < key.length || (last.length === key.length && last < key);
      isOrdered &&= isShortAscii && key.length < 24 && follows;
      map = withEntry(map, (last = key), this.value(depthLeft));
    }
    if (isOrdered) return map;
    this.isCanonical = false;
    return mapOf(canonicalEntries(map));
  }

  private hasMore(read: number, count: number): boolean {
    if (this.effort && ++this.valueCount > this.effort.maxValues) throw malformed("there are too many values");
    if (count !== INDEFINITE) return read < count;
    if (this.bytes[this.at] !== cbor.BREAK) return true;
    this.at++;
    return false;
  }

  private text(first: number): string {
    const length = this.count(first);
    if (length !== INDEFINITE) {
      const text = length === 0 ? "" : decodeUtf8(this.bytes.subarray(this.at, (this.at += length)));
      if (text === undefined) throw notJson("text that is not UTF-8");
      return text;
    }
    const chunks: string[] = [];
    while (this.hasMore(0, INDEFINITE)) {
      const chunk = this.bytes[this.take(1)];
      if (chunk < cbor.TEXT || chunk > (cbor.TEXT | 27)) throw malformed("a chunk of text is not plain text");
      chunks.push(this.text(chunk));
    }
    return chunks.join("");
  }

  private integer(first: number): number | bigint {
    const argument = this.argument(first);
    const negative = first >= cbor.NEGATIVE;
    if (typeof argument === "number") return negative ? -1 - argument : argument;
    const integer = integerValue(negative ? -1n - argument : argument);
    if (integer === undefined) throw malformed("an integer is below -2^63");
    return integer;
  }

  private simple(first: number): Value {
    if (first === cbor.NULL) return null;
    if (first === cbor.TRUE || first === cbor.FALSE) return first === cbor.TRUE;
    this.isCanonical = false;
    let number: number;
    if (first === cbor.FLOAT16) number = fromFloat16(this.view.getUint16(this.take(2)));
    else if (first === cbor.FLOAT32) number = this.view.getFloat32(this.take(4));
    else if (first === cbor.FLOAT64) number = this.view.getFloat64(this.take(8));
    else throw notJson("an unknown simple value");
    if (!Number.isFinite(number)) throw notJson("NaN or infinity");
    return new Float(number);
  }

  /** A declared length. Every item takes a byte at least, so a false claim fails before any work. */
  private count(first: number): number {
    if ((first & 31) === 31) {
      this.isCanonical = false;
      return INDEFINITE;
    }
    const count = (first & 31) < 24 ? first & 31 : Number(this.argument(first));
    if (count > this.bytes.length - this.at) throw malformed("a value claims more items than the data holds");
    return count;
  }

  private argument(first: number): number | bigint {
    const info = first & 31;
    if (info < 24) return info;
    // The length of a key in hex, and so the commonest case in a record.
    if (info === 24 && this.bytes[this.at] >= 24) return this.bytes[this.at++];
    if (info > 27) throw malformed("a value has a reserved length");
    const size = 1 << (info - 24);
    const start = this.take(size);
    let argument = 0;
    for (let at = start; at < this.at; at++) argument = argument * 256 + this.bytes[at];
    if (argument < SMALLEST_ARGUMENTS[info - 24]) this.isCanonical = false;
    return size < 8 ? argument : this.view.getBigUint64(start);
  }

  /** Steps over `size` bytes, and returns where they start. */
  private take(size: number): number {
    const start = this.at;
    this.at += size;
    return this.at > this.bytes.length ? endsEarly() : start;
  }
}

function fromFloat16(bits: number): number {
  const exponent = (bits >> 10) & 31;
  if (exponent === 31) return NaN;
  const fraction = bits & 0x3ff;
  const size = exponent === 0 ? fraction * 2 ** -24 : (fraction + 0x400) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -size : size;
}

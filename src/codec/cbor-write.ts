// Canonical CBOR for a JSON value: shortest integers and floats, definite lengths, ordered keys (RFC 8949, 4.2).
import * as cbor from "./cbor-types.js";
import { encodeUtf8 } from "./text.js";
import { canonicalEntries, Float, MAX_DEPTH, tooDeep, type Value } from "./value.js";

export function writeCbor(value: Value): Uint8Array {
  const writer = new CborWriter();
  writer.value(value, MAX_DEPTH);
  return writer.written();
}

class CborWriter {
  private bytes = new Uint8Array(512);
  private length = 0;

  /** Made when it is needed, since most payloads have no number that needs it. */
  private get view(): DataView {
    return new DataView(this.bytes.buffer);
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  value(value: Value, depthLeft: number): void {
    if (typeof value === "string") return this.text(value);
    if (typeof value === "number")
      return value < 0 ? this.head(cbor.NEGATIVE, -1 - value) : this.head(cbor.UNSIGNED, value);
    if (typeof value === "bigint")
      return value < 0n ? this.head64(cbor.NEGATIVE, -1n - value) : this.head64(cbor.UNSIGNED, value);
    if (value === null) return void this.item(cbor.NULL, 0);
    if (typeof value === "boolean") return void this.item(value ? cbor.TRUE : cbor.FALSE, 0);
    if (value instanceof Float) return this.float(value.value);

    if (depthLeft === 0) throw tooDeep();
    if (Array.isArray(value)) {
      this.head(cbor.ARRAY, value.length);
      for (let index = 0; index < value.length; index++) this.value(value[index], depthLeft - 1);
      return;
    }
    this.head(cbor.MAP, value.size);
    for (const [key, item] of canonicalEntries(value)) {
      this.text(key);
      this.value(item, depthLeft - 1);
    }
  }

  private text(text: string): void {
    const utf8 = encodeUtf8(text);
    this.head(cbor.TEXT, utf8.length);
    const at = this.reserve(utf8.length);
    this.bytes.set(utf8, at);
  }

  private head(major: number, argument: number): void {
    if (argument < 24) return void this.item(major | argument, 0);
    if (argument < 0x100) {
      const at = this.item(major | 24, 1);
      this.bytes[at] = argument;
      return;
    }
    if (argument >= 2 ** 32) return this.head64(major, BigInt(argument));
    const sizeLog = argument < 0x10000 ? 1 : 2;
    const at = this.item(major | (24 + sizeLog), 1 << sizeLog);
    for (let last = this.length - 1; last >= at; last--, argument >>>= 8) this.bytes[last] = argument;
  }

  private head64(major: number, argument: bigint): void {
    const at = this.item(major | 27, 8);
    this.view.setBigUint64(at, argument);
  }

  private float(number: number): void {
    const half = toFloat16(number);
    if (half !== undefined) {
      const at = this.item(cbor.FLOAT16, 2);
      this.view.setUint16(at, half);
    } else if (Math.fround(number) === number) {
      const at = this.item(cbor.FLOAT32, 4);
      this.view.setFloat32(at, number);
    } else {
      const at = this.item(cbor.FLOAT64, 8);
      this.view.setFloat64(at, number);
    }
  }

  /** Writes an item's first byte, and returns where its `size` further bytes go. */
  private item(first: number, size: number): number {
    const at = this.reserve(1 + size);
    this.bytes[at] = first;
    return at + 1;
  }

  /** May replace `bytes`, so call it before reading `bytes` or `view`. */
  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(this.length + this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return at;
  }
}

/** The IEEE 754 half-precision bits of `number`, if they hold it exactly. */
function toFloat16(number: number): number | undefined {
  const sign = number < 0 || Object.is(number, -0) ? 0x8000 : 0;
  const size = Math.abs(number);
  if (size > 65504) return undefined;
  // Subnormals and the first binade share one scale, which makes the two cases one formula.
  const scale = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  const significand = size * 2 ** (24 - scale);
  return Number.isInteger(significand) ? sign | ((scale << 10) + significand) : undefined;
}

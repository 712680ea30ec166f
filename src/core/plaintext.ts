// What a box holds: a payload's CBOR, or in a compact message one zstd frame around it.
import { readCbor } from "../codec/cbor-read.js";
import { writeCbor } from "../codec/cbor-write.js";
import type { Effort } from "../codec/effort.js";
import { MAX_DEPTH, type Value } from "../codec/value.js";
import { compress, decompress, MAGIC } from "../codec/zstd.js";
import { GxtError } from "../error.js";
import { boxSize } from "./box.js";
import { checkRecordSize, recordSize } from "./record.js";

export interface Form {
  hasParent: boolean;
  /** Compress the payload, if that makes it shorter. */
  compact?: boolean;
  /** Bytes that must be left to spare. */
  margin?: number;
}

/** The plaintext for `payload`, if a message can hold it. */
export function writePlaintext(payload: Value, { hasParent, compact, margin = 0 }: Form, maxBytes: number): Uint8Array {
  const cbor = writeCbor(payload);
  if (compact && cbor.length > maxBytes) {
    throw new GxtError("too large", `it takes ${cbor.length} bytes before compression, and the limit is ${maxBytes}`);
  }
  const frame = compact ? compress(cbor) : cbor;
  const plaintext = frame.length < cbor.length ? frame : cbor;
  const size = Math.min(plaintext.length + margin, cbor.length);
  checkRecordSize(recordSize(boxSize(size, hasParent), hasParent), maxBytes);
  return plaintext;
}

/** No plain payload begins with zstd's magic number: its first byte is a complete CBOR value. */
export function isCompact(plaintext: Uint8Array): boolean {
  return MAGIC.every((byte, at) => plaintext[at] === byte);
}

export function readPlaintext(plaintext: Uint8Array, maxBytes: number, effort?: Effort): Value {
  const cbor = isCompact(plaintext) ? decompress(plaintext, maxBytes) : plaintext;
  return readCbor(cbor, MAX_DEPTH, effort);
}

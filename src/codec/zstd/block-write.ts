// One block (RFC 8878, 3.1.1.2 and 3.1.1.3).
import { concatBytes } from "@noble/hashes/utils.js";
import { littleEndian } from "./bits.js";
import { COMPRESSED, RAW, resolveOffset, RLE } from "./format.js";
import type { Span } from "./hex-runs.js";
import { writeHuffman } from "./huffman-write.js";
import type { Match } from "./matches.js";
import { type Sequence, writeSequences } from "./sequences-write.js";

/** Writes `span` of `data`, with the matches that lie in it. Updates `recentOffsets` as a reader will. */
export function writeBlock(data: Uint8Array, span: Span, matches: Match[], recentOffsets: number[]): Uint8Array {
  const offsets = [...recentOffsets];
  const literals = new Uint8Array(span.end - span.start);
  const sequences: Sequence[] = [];
  let literalCount = 0;
  let at = span.start;
  for (const { start, length, offset } of matches) {
    if (start < span.start || start >= span.end) continue;
    const literalLength = start - at;
    literals.set(data.subarray(at, start), literalCount);
    literalCount += literalLength;
    const value = offsetValue(offsets, offset, literalLength);
    resolveOffset(offsets, value, literalLength);
    sequences.push([literalLength, value, length]);
    at = start + length;
  }
  literals.set(data.subarray(at, span.end), literalCount);
  literalCount += span.end - at;

  const compressed = concatBytes(writeLiterals(literals.subarray(0, literalCount)), writeSequences(sequences));
  const pays = compressed.length < literals.length;
  if (pays) recentOffsets.splice(0, 3, ...offsets);
  const content = pays ? compressed : data.subarray(span.start, span.end);
  const header = (content.length << 3) | ((pays ? COMPRESSED : RAW) << 1) | (span.end === data.length ? 1 : 0);
  return concatBytes(littleEndian(header, 3), content);
}

/** The inverse of `resolveOffset`. */
function offsetValue(recent: number[], offset: number, literalLength: number): number {
  const repeatable = literalLength > 0 ? recent : [recent[1], recent[2], recent[0] - 1];
  return repeatable.indexOf(offset) + 1 || offset + 3;
}

/** 3.1.1.3.1 */
function writeLiterals(literals: Uint8Array): Uint8Array {
  const count = literals.length;
  if (count > 1 && literals.every((byte) => byte === literals[0])) {
    return concatBytes(plainHeader(RLE, count), literals.subarray(0, 1));
  }
  const rawHeader = plainHeader(RAW, count);
  // Only the shortest header allows a single stream.
  const format = count < 1 << 10 ? 0 : count < 1 << 14 ? 2 : 3;
  const headerSize = Math.max(3, format + 2);
  const coded = writeHuffman(literals, format > 0);
  if (!coded || headerSize + coded.length >= rawHeader.length + count) return concatBytes(rawHeader, literals);
  const sizes = count + coded.length * 2 ** (headerSize * 4 - 2);
  return concatBytes(littleEndian(COMPRESSED + format * 4 + sizes * 16, headerSize), coded);
}

function plainHeader(type: number, count: number): Uint8Array {
  if (count < 1 << 5) return littleEndian(type | (count << 3), 1);
  return count < 1 << 12
    ? littleEndian(type | 0b0100 | (count << 4), 2)
    : littleEndian(type | 0b1100 | (count << 4), 3);
}

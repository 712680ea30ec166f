// Exactly one zstd frame (RFC 8878, 3.1.1), read with work and memory bounded by the limit on its content.
import xxhash from "xxhashjs";
import { GxtError } from "../error.js";
import { Fault, VERDICT_SIZE } from "./zstd/fault.js";
import { MAGIC, MAX_BLOCK_SIZE } from "./zstd/format.js";
import { readBlocks, writeFrame } from "./compiled.js";

export { MAGIC };

const MAGIC_NUMBER = MAGIC.reduceRight((number, byte) => number * 256 + byte);
const MIN_WINDOW = 1024;
const MAX_WINDOW = 8 * 1024 * 1024;

const DAMAGE: Partial<Record<Fault, string>> = {
  [Fault.EndsEarly]: "the data ends early",
  [Fault.NoEndMark]: "a bit stream has no end mark",
  [Fault.BadBlockHeader]: "a block has a bad header",
  [Fault.BlockTooLong]: "a block is longer than the frame allows",
  [Fault.BytesLeftOver]: "a block has bytes left over",
  [Fault.ReservedBits]: "a block sets reserved bits",
  [Fault.NoHuffmanTable]: "a block repeats a Huffman table that was never given",
  [Fault.BadHuffmanWeights]: "the Huffman weights do not add up",
  [Fault.BadHuffmanStream]: "a Huffman stream has the wrong length",
  [Fault.BadEntropyTable]: "an entropy table is too fine, or has unknown symbols",
  [Fault.NoSequenceTable]: "a block repeats a sequence table that was never given",
  [Fault.BadSequences]: "the sequences have the wrong length",
  [Fault.TooFewLiterals]: "a sequence needs more literals than there are",
  [Fault.MatchBeforeStart]: "a match starts before the data",
};

export function compress(data: Uint8Array): Uint8Array {
  if (data.length > MAX_BLOCK_SIZE) throw new RangeError("the encoder takes at most 128 KiB");
  return writeFrame(data);
}

/** The longest frame that `maxBytes` of content needs, with room for a writer that flushes often. */
export function maxFrameSize(maxBytes: number): number {
  return maxBytes + (maxBytes >> 7) + 64;
}

export function recordTooLarge(maxBytes: number): GxtError {
  return new GxtError("too large", `the token holds more than the limit of ${maxBytes} bytes`);
}

export function decompress(frame: Uint8Array, maxBytes: number): Uint8Array {
  const { size, window, contentSize, hasChecksum } = readHeader(frame);
  if (contentSize !== undefined && contentSize > maxBytes) throw recordTooLarge(maxBytes);
  if (window > MAX_WINDOW) throw new GxtError("too large", "the token declares a zstd window above 8 MiB");

  const result = readBlocks(frame.subarray(size), maxBytes, Math.min(Math.max(window, MIN_WINDOW), MAX_BLOCK_SIZE));
  const content = result.subarray(0, -VERDICT_SIZE);
  const fault: Fault = result[content.length];
  if (fault === Fault.OverLimit) throw recordTooLarge(maxBytes);
  if (fault === Fault.TooManyTables)
    throw new GxtError("too large", "the token holds more entropy tables than a record needs");
  if (fault !== Fault.None) throw damaged(DAMAGE[fault]!);

  const end = size + numberAt(result, content.length + 1, VERDICT_SIZE - 1);
  if (contentSize !== undefined && contentSize !== content.length) throw damaged("the content has the wrong size");
  if (hasChecksum && numberAt(frame, end, 4) !== checksum(content)) throw damaged("the checksum is wrong");
  if (end + (hasChecksum ? 4 : 0) < frame.length)
    throw new GxtError("decompress error", "the token holds more than one zstd frame");
  return content;
}

interface FrameHeader {
  size: number;
  window: number;
  contentSize?: number;
  hasChecksum: boolean;
}

/** 3.1.1.1 */
function readHeader(frame: Uint8Array): FrameHeader {
  let size = 0;
  const take = (count: number): number => numberAt(frame, (size += count) - count, count);
  if (take(MAGIC.length) !== MAGIC_NUMBER) throw damaged("the data is not zstd");
  const flags = take(1);
  if (flags & 0x08) throw damaged("the frame sets a reserved bit");
  const singleSegment = (flags & 0x20) !== 0;
  const descriptor = singleSegment ? 0 : take(1);
  if (take([0, 1, 2, 4][flags & 3]) !== 0) throw new GxtError("decompress error", "the token needs a zstd dictionary");

  const sizeBytes = [singleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const contentSize = take(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  return {
    size,
    window: singleSegment ? contentSize : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7)),
    contentSize: sizeBytes > 0 ? contentSize : undefined,
    hasChecksum: (flags & 0x04) !== 0,
  };
}

/** A little-endian number of `size` bytes. */
function numberAt(bytes: Uint8Array, start: number, size: number): number {
  if (start + size > bytes.length) throw damaged(DAMAGE[Fault.EndsEarly]!);
  let number = 0;
  for (let at = start + size - 1; at >= start; at--) number = number * 256 + bytes[at];
  return number;
}

/** The low 32 bits of XXH64. Given anything but an ArrayBuffer, the library needs Node's Buffer. */
function checksum(content: Uint8Array): number {
  return parseInt(xxhash.h64(content.slice().buffer, 0).toString(16).slice(-8), 16);
}

function damaged(cause: string): GxtError {
  return new GxtError("decompress error", `${cause}; the token seems damaged or cut off, so copy all of it again`);
}

// Reads exactly one zstd frame (RFC 8878, 3.1.1), with work and memory bounded by the limit on its content.
import xxhash from "xxhashjs";
import { GxtError } from "../../error.js";
import { ByteReader } from "./bits.js";
import { BlockReader, recordTooLarge } from "./block-read.js";
import { damaged, MAGIC, MAX_BLOCK_SIZE } from "./format.js";

const MIN_WINDOW = 1024;
const MAX_WINDOW = 8 * 1024 * 1024;

/** The longest frame that `maxBytes` of content needs, with room for a writer that flushes often. */
export function maxFrameSize(maxBytes: number): number {
  return maxBytes + (maxBytes >> 7) + 64;
}

export function decompress(frame: Uint8Array, maxBytes: number): Uint8Array {
  const input = new ByteReader(frame);
  const { window, contentSize, hasChecksum } = readHeader(input);
  if (contentSize !== undefined && contentSize > maxBytes) throw recordTooLarge(maxBytes);
  if (window > MAX_WINDOW) throw new GxtError("too large", "the token declares a zstd window above 8 MiB");

  const content = new BlockReader(maxBytes, Math.min(Math.max(window, MIN_WINDOW), MAX_BLOCK_SIZE)).readAll(input);
  if (contentSize !== undefined && contentSize !== content.length) throw damaged("the content has the wrong size");
  if (hasChecksum && input.number(4) !== checksum(content)) throw damaged("the checksum is wrong");
  if (input.left > 0) throw new GxtError("decompress error", "the token holds more than one zstd frame");
  return content;
}

interface FrameHeader {
  window: number;
  contentSize?: number;
  hasChecksum: boolean;
}

/** 3.1.1.1 */
function readHeader(input: ByteReader): FrameHeader {
  if (MAGIC.some((byte) => input.number(1) !== byte)) throw damaged("the data is not zstd");
  const flags = input.number(1);
  if (flags & 0x08) throw damaged("the frame sets a reserved bit");
  const singleSegment = (flags & 0x20) !== 0;
  const descriptor = singleSegment ? 0 : input.number(1);
  if (input.number([0, 1, 2, 4][flags & 3]) !== 0)
    throw new GxtError("decompress error", "the token needs a zstd dictionary");

  const sizeBytes = [singleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const contentSize = input.number(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  return {
    window: singleSegment ? contentSize : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7)),
    contentSize: sizeBytes > 0 ? contentSize : undefined,
    hasChecksum: (flags & 0x04) !== 0,
  };
}

/** The low 32 bits of XXH64. Given anything but an ArrayBuffer, the library needs Node's Buffer. */
function checksum(content: Uint8Array): number {
  return parseInt(xxhash.h64(content.slice().buffer, 0).toString(16).slice(-8), 16);
}

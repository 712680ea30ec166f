// Constants of the zstd format, RFC 8878.
import { GxtError } from "../../error.js";

/** 3.1.1 */
export const MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
/** 3.1.1.2.4 */
export const MAX_BLOCK_SIZE = 128 * 1024;
/** 3.1.1.5 */
export const FIRST_OFFSETS = [1, 4, 8];
/** 4.2.1 */
export const MAX_HUFFMAN_BITS = 11;
/** 4.2.1.2 */
export const MAX_WEIGHTS_LOG = 6;

/** Types of a block (3.1.1.2.2) and of its literals (3.1.1.3.1.1). */
export const RAW = 0;
export const RLE = 1;
export const COMPRESSED = 2;

/** How a sequence table is given (3.1.1.3.2.1). RLE and COMPRESSED have the values above. */
export const PREDEFINED = 0;

/** One of the three numbers in a sequence, each sent as a code and extra bits. */
export interface SequenceField {
  maxLog: number;
  extraBits: number[];
  baselines: number[];
  defaultLog: number;
  /** -1 stands for "less than one". */
  defaultCounts: number[];
}

function times(count: number, value: number): number[] {
  return new Array<number>(count).fill(value);
}

/** Each code's range starts where the one before ends. */
function codeRanges(first: number, extraBits: number[]): Pick<SequenceField, "extraBits" | "baselines"> {
  const baselines = [first];
  for (const bits of extraBits.slice(0, -1)) baselines.push(baselines[baselines.length - 1] + 2 ** bits);
  return { extraBits, baselines };
}

// Codes from 3.1.1.3.2.1.1, default distributions from 3.1.1.3.2.2.
export const LITERAL_LENGTH: SequenceField = {
  ...codeRanges(0, [...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]),
  maxLog: 9,
  defaultLog: 6,
  defaultCounts: [4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)],
};

export const MATCH_LENGTH: SequenceField = {
  ...codeRanges(3, [...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]),
  maxLog: 9,
  defaultLog: 6,
  defaultCounts: [1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)],
};

const OFFSET: SequenceField = {
  ...codeRanges(
    1,
    Array.from({ length: 32 }, (_, code) => code),
  ),
  maxLog: 8,
  defaultLog: 5,
  defaultCounts: [...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)],
};

/** In the order of their tables and first states. */
export const SEQUENCE_FIELDS = [LITERAL_LENGTH, OFFSET, MATCH_LENGTH];

/**
 * Turns a sequence's offset value into a distance, and updates the three recent ones (3.1.1.5).
 * Values 1 to 3 repeat a recent distance, and mean one place further when the sequence has no literals.
 */
export function resolveOffset(recent: number[], offsetValue: number, literalLength: number): number {
  const place = literalLength === 0 ? offsetValue : offsetValue - 1;
  if (place === 0) return recent[0];
  const offset = offsetValue > 3 ? offsetValue - 3 : place === 3 ? recent[0] - 1 : recent[place];
  if (offsetValue > 3 || place > 1) recent[2] = recent[1];
  recent[1] = recent[0];
  recent[0] = offset;
  return offset;
}

export function highestBit(number: number): number {
  return 31 - Math.clz32(number);
}

export function damaged(cause: string): GxtError {
  return new GxtError("decompress error", `${cause}; the token seems damaged or cut off, so copy all of it again`);
}

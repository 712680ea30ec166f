// Constants of the zstd format, RFC 8878.
import { Int } from "../int.js";

/** 3.1.1 */
export const MAGIC: Int[] = [0x28, 0xb5, 0x2f, 0xfd];
/** 3.1.1.2.4 */
export const MAX_BLOCK_SIZE = 128 * 1024;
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
export class SequenceField {
  maxLog: Int;
  extraBits: Int[];
  baselines: Int32Array;
  defaultLog: Int;
  /** -1 stands for "less than one". */
  defaultCounts: Int[];

  constructor(first: Int, extraBits: Int[], maxLog: Int, defaultLog: Int, defaultCounts: Int[]) {
    // Each code's range starts where the one before ends.
    const baselines = new Int32Array(extraBits.length).fill(first);
    for (let code = 1; code < extraBits.length; code++)
      baselines[code] = baselines[code - 1] + (1 << extraBits[code - 1]);
    this.baselines = baselines;
    this.extraBits = extraBits;
    this.maxLog = maxLog;
    this.defaultLog = defaultLog;
    this.defaultCounts = defaultCounts;
  }
}

/** A list that is given as pairs of how many and which. */
function runs(pairs: Int[]): Int[] {
  const list: Int[] = [];
  for (let at = 0; at < pairs.length; at += 2) for (let left = pairs[at]; left > 0; left--) list.push(pairs[at + 1]);
  return list;
}

function rising(first: Int, last: Int): Int[] {
  const list: Int[] = [];
  for (let value = first; value <= last; value++) list.push(value);
  return list;
}

// Codes from 3.1.1.3.2.1.1, default distributions from 3.1.1.3.2.2.
export const LITERAL_LENGTH = new SequenceField(
  0,
  runs([16, 0, 4, 1, 2, 2, 2, 3, 1, 4]).concat(rising(6, 16)),
  9,
  6,
  runs([1, 4, 1, 3, 11, 2, 3, 1, 9, 2, 1, 3, 1, 2, 5, 1, 4, -1]),
);
export const MATCH_LENGTH = new SequenceField(
  3,
  runs([32, 0, 4, 1, 2, 2, 2, 3, 2, 4, 1, 5]).concat(rising(7, 16)),
  9,
  6,
  runs([1, 1, 1, 4, 1, 3, 6, 2, 37, 1, 7, -1]),
);
export const OFFSET = new SequenceField(1, rising(0, 31), 8, 5, runs([6, 1, 3, 2, 15, 1, 5, -1]));

/** In the order of their tables and first states. */
export const SEQUENCE_FIELDS: SequenceField[] = [LITERAL_LENGTH, OFFSET, MATCH_LENGTH];

/** The three latest distances (3.1.1.5). */
export class RecentOffsets {
  first: Int = 1;
  second: Int = 4;
  third: Int = 8;

  /**
   * Turns a sequence's offset value into a distance, and remembers that.
   * Values 1 to 3 repeat a recent distance, and mean one place further when the sequence has no literals.
   */
  resolve(value: Int, literalLength: Int): Int {
    const place = literalLength === 0 ? value : value - 1;
    if (place === 0) return this.first;
    const offset = value > 3 ? value - 3 : this.repeated(place);
    if (value > 3 || place > 1) this.third = this.second;
    this.second = this.first;
    this.first = offset;
    return offset;
  }

  /** The value that `resolve` turns into `offset`. */
  valueFor(offset: Int, literalLength: Int): Int {
    for (let value = 1; value <= 3; value++)
      if (this.repeated(literalLength === 0 ? value : value - 1) === offset) return value;
    return offset + 3;
  }

  copyFrom(other: RecentOffsets): void {
    this.first = other.first;
    this.second = other.second;
    this.third = other.third;
  }

  private repeated(place: Int): Int {
    return place === 0 ? this.first : place === 1 ? this.second : place === 2 ? this.third : this.first - 1;
  }
}

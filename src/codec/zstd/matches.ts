// Finds LZ matches with hash chains and one step of lookahead, and keeps those that cost less than their literals.
import { IS_HEX, Span } from "./hex-runs.js";
import { highestBit, Int, max, min, multiply, unchecked } from "../int.js";
import { FRACTION_BITS, log2 } from "./logarithm.js";

export class Match {
  start: Int = 0;
  end: Int = 0;
  offset: Int = 0;
  /** What it saves against sending literals. 0 if it is no match. */
  gain: Int = 0;
}

const BIT = 1 << FRACTION_BITS;
const HASHED_BYTES = 4;
const MIN_MATCH = 3;
const CHAIN_DEPTH = 12;
/** A match this long is taken without looking for a better one. */
const GOOD_LENGTH = 64;
/** About what a sequence's three codes cost, and what they cost when the offset is a recent one. */
const SEQUENCE_BITS = 13;
const REPEAT_BITS = 11;
const HEX_DIGIT_COST = 4 * BIT;
/** Inside hex, only zeros are looked at. A run with none at all, or none for this long, is searched in full. */
const MAX_ANCHOR_GAP = 96;
const ANCHOR = 0x30;

export function findMatches(data: Uint8Array, hexRuns: Span[]): Match[] {
  return new Matcher(data, hexRuns).run();
}

class Matcher {
  private data: Uint8Array;
  private hexRuns: Span[];
  /** By hash, the latest position plus one; and by position, the one before it. */
  private heads: Int32Array;
  private chain: Int32Array;
  private hashShift: Int;
  private literalCosts: Int32Array;
  private literalStart: Int = 0;
  private lastOffset: Int = 1;
  private earlierOffset: Int = 4;
  private runIndex: Int = 0;
  private fullSearchEnd: Int = 0;

  constructor(data: Uint8Array, hexRuns: Span[]) {
    const hashLog = min(16, highestBit(data.length | 256) + 1);
    this.data = data;
    this.hexRuns = hexRuns;
    this.heads = new Int32Array(1 << hashLog);
    this.chain = new Int32Array(data.length);
    this.hashShift = 32 - hashLog;
    this.literalCosts = literalCosts(data, hexRuns);
  }

  run(): Match[] {
    const matches: Match[] = [];
    const lastStart = this.data.length - HASHED_BYTES;
    let match = new Match();
    let later = new Match();
    for (let at = 0; at <= lastStart; at = this.nextPosition(at)) {
      if (!this.search(at, match)) continue;
      while (match.end - match.start < GOOD_LENGTH && at < lastStart) {
        if (!this.search(++at, later) || later.gain <= match.gain + 2 * BIT) break;
        const earlier = match;
        match = later;
        later = earlier;
      }
      // The middle of a long match is in the table already, through its source.
      for (at++; at < match.end && at <= lastStart; at++) {
        if (at - match.start > GOOD_LENGTH && at < match.end - GOOD_LENGTH) at = match.end - GOOD_LENGTH;
        this.insert(at);
      }
      at = match.end - 1;
      this.literalStart = match.end;
      if (match.offset !== this.lastOffset) this.earlierOffset = this.lastOffset;
      this.lastOffset = match.offset;
      matches.push(match);
      match = new Match();
    }
    return matches;
  }

  /** A repeated stretch of hex has its zeros in the same places, and a match grows backwards from there. */
  private nextPosition(at: Int): Int {
    const next = at + 1;
    if (next < this.fullSearchEnd) return next;
    const runs = this.hexRuns;
    while (this.runIndex < runs.length && runs[this.runIndex].end <= next) this.runIndex++;
    if (this.runIndex === runs.length || next <= runs[this.runIndex].start) {
      this.fullSearchEnd = this.runIndex === runs.length ? this.data.length : runs[this.runIndex].start + 1;
      return next;
    }
    const run = runs[this.runIndex];
    const data = this.data;
    let anchor = next;
    for (const end = run.end; anchor < end && unchecked(data[anchor]) !== ANCHOR; ) anchor++;
    if (anchor - next < min(MAX_ANCHOR_GAP, run.end - run.start - 1)) return anchor;
    this.fullSearchEnd = anchor;
    return next;
  }

  /** Adds `at` to its chain, and returns the position before it there, or -1. */
  private insert(at: Int): Int {
    const data = this.data;
    // The last of the four bytes is checked, which covers the three before it.
    const word =
      ((data[at + 3] as Int) << 24) |
      unchecked((data[at] as Int) | ((data[at + 1] as Int) << 8) | ((data[at + 2] as Int) << 16));
    const hash = multiply(word, 0x2545f491) >>> this.hashShift;
    const previous = this.heads[hash];
    this.chain[at] = previous;
    this.heads[hash] = at + 1;
    return previous - 1;
  }

  /** Puts the best match at `at` into `best`. False if none pays. */
  private search(at: Int, best: Match): boolean {
    const data = this.data;
    const last = this.lastOffset;
    const earlier = this.earlierOffset;
    let source = this.insert(at);
    best.gain = 0;
    if (at >= last && data[at] === data[at - last]) this.improve(best, at, last, REPEAT_BITS);
    if (at >= earlier && data[at] === data[at - earlier]) this.improve(best, at, earlier, REPEAT_BITS + 1);

    for (let depth = 0; source >= 0 && depth < CHAIN_DEPTH; depth++, source = this.chain[source] - 1) {
      // Only a source that reaches as far as the best match can beat it.
      const reach = best.gain > 0 ? best.end - at : MIN_MATCH;
      if (reach >= GOOD_LENGTH || at + reach >= data.length) break;
      if (data[source + reach] === data[at + reach])
        this.improve(best, at, at - source, SEQUENCE_BITS + highestBit(at - source + 3));
    }
    return best.gain > 0;
  }

  private improve(best: Match, at: Int, offset: Int, bits: Int): void {
    const data = this.data;
    let start = at;
    let end = at;
    for (const size = data.length; end < size && data[end] === data[end - offset]; ) end++;
    if (end - at < MIN_MATCH) return;
    while (start > this.literalStart && start > offset && data[start - 1] === data[start - 1 - offset]) start--;

    const pricedEnd = min(end, start + 16);
    let gain = min(end - pricedEnd, 1 << 16) * HEX_DIGIT_COST - bits * BIT;
    for (let literal = start; literal < pricedEnd; literal++) gain += this.literalCosts[data[literal]];
    if (gain <= best.gain) return;
    best.start = start;
    best.end = end;
    best.offset = offset;
    best.gain = gain;
  }
}

/** About what each byte costs as a literal: hex digits 4 bits where they prevail, the rest by their frequency. */
function literalCosts(data: Uint8Array, hexRuns: Span[]): Int32Array {
  const frequencies = new Int32Array(256);
  let total = 0;
  for (let index = 0; index <= hexRuns.length; index++) {
    const end = index < hexRuns.length ? hexRuns[index].start : data.length;
    for (let at = index > 0 ? hexRuns[index - 1].end : 0; at < end; at++, total++) frequencies[data[at]] += 1;
  }
  const costs = new Int32Array(256).fill(8 * BIT);
  const hexPrevails = total * 2 < data.length;
  for (let byte = 0; byte < 256; byte++) {
    if (hexPrevails && unchecked(IS_HEX[byte]) === 1) costs[byte] = HEX_DIGIT_COST;
    else if (unchecked(frequencies[byte]) > 0)
      costs[byte] = max(HEX_DIGIT_COST, log2(total) - log2(frequencies[byte]) + BIT);
  }
  return costs;
}

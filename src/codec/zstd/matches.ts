// Finds LZ matches with hash chains and one step of lookahead, and keeps those that cost less than their literals.
import { highestBit } from "./format.js";
import type { Span } from "./hex-runs.js";

export interface Match {
  start: number;
  length: number;
  offset: number;
}

interface PricedMatch extends Match {
  /** Bits saved against sending literals. */
  gain: number;
}

const HASHED_BYTES = 4;
const MIN_MATCH = 3;
const CHAIN_DEPTH = 12;
/** A match this long is taken without looking for a better one. */
const GOOD_LENGTH = 64;
/** About what a sequence's three codes cost, and what they cost when the offset is a recent one. */
const SEQUENCE_BITS = 13;
const REPEAT_BITS = 11;
const HEX_DIGIT_BITS = 4;
/** Inside hex, only zeros are looked at. A run with none at all, or none for this long, is searched in full. */
const MAX_ANCHOR_GAP = 96;
const ANCHOR = 0x30;

export function findMatches(data: Uint8Array, hexRuns: Span[]): Match[] {
  return new Matcher(data, hexRuns).run();
}

class Matcher {
  /** By hash, the latest position plus one; and by position, the one before it. */
  private readonly heads: Int32Array;
  private readonly chain: Int32Array;
  private readonly hashShift: number;
  private readonly matches: Match[] = [];
  private literalStart = 0;
  private lastOffset = 1;
  private earlierOffset = 4;
  private runIndex = 0;
  private fullSearchEnd = 0;
  private literalBits?: Float32Array;

  constructor(
    private readonly data: Uint8Array,
    private readonly hexRuns: Span[],
  ) {
    const hashLog = Math.min(16, highestBit(data.length | 256) + 1);
    this.heads = new Int32Array(1 << hashLog);
    this.chain = new Int32Array(data.length);
    this.hashShift = 32 - hashLog;
  }

  run(): Match[] {
    const lastStart = this.data.length - HASHED_BYTES;
    for (let at = 0; at <= lastStart; at = this.nextPosition(at)) {
      let match = this.search(at);
      if (!match) continue;
      while (match.length < GOOD_LENGTH && at < lastStart) {
        const later = this.search(++at);
        if (!later || later.gain <= match.gain + 2) break;
        match = later;
      }
      const end = match.start + match.length;
      // The middle of a long match is in the table already, through its source.
      for (at++; at < end && at <= lastStart; at++) {
        if (at - match.start > GOOD_LENGTH && at < end - GOOD_LENGTH) at = end - GOOD_LENGTH;
        this.insert(at);
      }
      at = end - 1;
      this.accept(match);
    }
    return this.matches;
  }

  private accept(match: Match): void {
    this.matches.push(match);
    this.literalStart = match.start + match.length;
    if (match.offset === this.lastOffset) return;
    this.earlierOffset = this.lastOffset;
    this.lastOffset = match.offset;
  }

  /** A repeated stretch of hex has its zeros in the same places, and a match grows backwards from there. */
  private nextPosition(at: number): number {
    const next = at + 1;
    if (next < this.fullSearchEnd) return next;
    let run = this.hexRuns[this.runIndex] as Span | undefined;
    while (run && run.end <= next) run = this.hexRuns[++this.runIndex];
    if (!run || next <= run.start) {
      this.fullSearchEnd = run ? run.start + 1 : this.data.length;
      return next;
    }
    const found = this.data.indexOf(ANCHOR, next);
    const anchor = found < 0 || found > run.end ? run.end : found;
    if (anchor - next < Math.min(MAX_ANCHOR_GAP, run.end - run.start - 1)) return anchor;
    this.fullSearchEnd = anchor;
    return next;
  }

  /** Adds `at` to its chain, and returns the position before it there, or -1. */
  private insert(at: number): number {
    const { data, heads } = this;
    const word = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
    const hash = Math.imul(word, 0x2545f491) >>> this.hashShift;
    const previous = (this.chain[at] = heads[hash]);
    heads[hash] = at + 1;
    return previous - 1;
  }

  private search(at: number): PricedMatch | undefined {
    const { data, lastOffset, earlierOffset } = this;
    let source = this.insert(at);
    let best: PricedMatch | undefined;
    if (data[at] === data[at - lastOffset]) best = this.better(best, at, lastOffset, REPEAT_BITS);
    if (data[at] === data[at - earlierOffset]) best = this.better(best, at, earlierOffset, REPEAT_BITS + 1);

    for (let depth = 0; source >= 0 && depth < CHAIN_DEPTH; depth++, source = this.chain[source] - 1) {
      // Only a source that reaches as far as the best match can beat it.
      const reach = best ? best.start + best.length - at : MIN_MATCH;
      if (reach >= GOOD_LENGTH) break;
      if (data[source + reach] !== data[at + reach]) continue;
      best = this.better(best, at, at - source, SEQUENCE_BITS + highestBit(at - source + 3));
    }
    return best;
  }

  private better(best: PricedMatch | undefined, at: number, offset: number, cost: number): PricedMatch | undefined {
    const { data } = this;
    let start = at;
    let end = at;
    for (const size = data.length; end < size && data[end] === data[end - offset]; ) end++;
    if (end - at < MIN_MATCH) return best;
    while (start > this.literalStart && data[start - 1] === data[start - 1 - offset]) start--;

    const bits = (this.literalBits ??= literalBits(data, this.hexRuns));
    const pricedEnd = Math.min(end, start + 16);
    let gain = (end - pricedEnd) * HEX_DIGIT_BITS - cost;
    for (let literal = start; literal < pricedEnd; literal++) gain += bits[data[literal]];
    return gain > (best?.gain ?? 0) ? { start, length: end - start, offset, gain } : best;
  }
}

/** About what each byte costs as a literal: hex digits 4 bits where they prevail, the rest by their frequency. */
function literalBits(data: Uint8Array, hexRuns: Span[]): Float32Array {
  const frequencies = new Int32Array(256);
  let total = 0;
  let at = 0;
  for (const { start, end } of [...hexRuns, { start: data.length, end: data.length }]) {
    for (total += start - at; at < start; at++) frequencies[data[at]]++;
    at = end;
  }
  const bits = new Float32Array(256).fill(8);
  for (let byte = 0; byte < 256; byte++) {
    if (frequencies[byte] > 0) bits[byte] = Math.max(HEX_DIGIT_BITS, Math.log2(total / frequencies[byte]) + 1);
  }
  return total * 2 < data.length ? bits.fill(HEX_DIGIT_BITS, 0x30, 0x3a).fill(HEX_DIGIT_BITS, 0x61, 0x67) : bits;
}

import { Distribution, MAX_SYMBOLS, MIN_LOG, statesOf } from "./fse.js";
import { highestBit, Int, max } from "../int.js";
import { FRACTION_BITS, log2 } from "./logarithm.js";
import { Output } from "../output.js";

/** Codes symbols from the last to the first. A state here is the reader's state plus the table's size. */
export class FseEncoder {
  private log: Int = 0;
  /** Each symbol's states in rising order, from `firsts[symbol]` up to the next symbol's. */
  private states: Int32Array;
  private firsts: Int32Array = new Int32Array(MAX_SYMBOLS + 1);
  private symbols: Int32Array;

  constructor(maxLog: Int) {
    this.states = new Int32Array(1 << maxLog);
    this.symbols = new Int32Array(1 << maxLog);
  }

  build(distribution: Distribution): FseEncoder {
    const firsts = this.firsts;
    const size = 1 << distribution.log;
    this.log = distribution.log;
    distribution.spread(this.symbols);
    // Each begins where its symbol's states end, and moves down as they are filled in.
    for (let symbol = 0, end = 0; symbol < distribution.size; symbol++)
      firsts[symbol] = end += statesOf(distribution.counts[symbol]);
    firsts[distribution.size] = size;
    for (let state = size - 1; state >= 0; state--) {
      const symbol = this.symbols[state];
      firsts[symbol] -= 1;
      this.states[firsts[symbol]] = state + size;
    }
    return this;
  }

  /** The state for the last symbol. It is the one that reads most bits, which marks the end of Huffman weights. */
  begin(symbol: Int): Int {
    return this.states[this.firsts[symbol]];
  }

  /** Writes the bits that lead from a state of `symbol` to `state`, and returns that earlier state. */
  step(output: Output, state: Int, symbol: Int): Int {
    const first = this.firsts[symbol];
    const count = this.firsts[symbol + 1] - first;
    let bitCount = this.log - highestBit(count);
    if (state >> bitCount < count) bitCount--;
    output.bits(state & ((1 << bitCount) - 1), bitCount);
    return this.states[first + (state >> bitCount) - count];
  }

  end(output: Output, state: Int): void {
    output.bits(state - (1 << this.log), this.log);
  }
}

/** How often each symbol occurs in a list, and a distribution to suit. */
export class Tally {
  frequencies: Int32Array = new Int32Array(MAX_SYMBOLS);
  distinct: Int = 0;
  distribution: Distribution = new Distribution();
  private total: Int = 0;
  private size: Int = 0;

  count(symbols: Int32Array, total: Int): void {
    const frequencies = this.frequencies.fill(0);
    for (let at = 0; at < total; at++) frequencies[symbols[at]] += 1;
    this.total = total;
    this.distinct = 0;
    for (let symbol = 0; symbol < MAX_SYMBOLS; symbol++) {
      if (frequencies[symbol] === 0) continue;
      this.distinct++;
      this.size = symbol + 1;
    }
  }

  /** Shares 2^log states among the symbols that occur, so that they cost the fewest bits. */
  normalize(log: Int): Distribution {
    const frequencies = this.frequencies;
    const counts = this.distribution.counts.fill(0);
    let spare = 1 << log;
    for (let symbol = 0; symbol < this.size; symbol++) {
      if (frequencies[symbol] > 0)
        counts[symbol] = max(1, (((frequencies[symbol] << log) + (this.total >> 1)) / this.total) | 0);
      spare -= counts[symbol];
    }
    for (const change = spare > 0 ? 1 : -1; spare !== 0; spare -= change) {
      let best = -1;
      for (let symbol = 0, bestGain = 0; symbol < this.size; symbol++) {
        if (counts[symbol] === 0 || counts[symbol] + change === 0) continue;
        const gain = frequencies[symbol] * (log2(counts[symbol] + change) - log2(counts[symbol]));
        if (best >= 0 && gain <= bestGain) continue;
        best = symbol;
        bestGain = gain;
      }
      counts[best] += change;
    }
    this.distribution.log = log;
    this.distribution.size = this.size;
    return this.distribution;
  }

  /** About how many bits the symbols take under `distribution`, the first state included. */
  codedBits(distribution: Distribution): Int {
    let cost = distribution.log << FRACTION_BITS;
    for (let symbol = 0; symbol < this.size; symbol++) {
      if (this.frequencies[symbol] === 0) continue;
      cost +=
        this.frequencies[symbol] * ((distribution.log << FRACTION_BITS) - log2(statesOf(distribution.counts[symbol])));
    }
    return cost >> FRACTION_BITS;
  }
}

/** The description that `readDistribution` reads. */
export function writeDistribution(output: Output, distribution: Distribution): void {
  const counts = distribution.counts;
  output.bits(distribution.log - MIN_LOG, 4);
  for (let symbol = 0, left = 1 << distribution.log; left > 0; ) {
    const count = counts[symbol++];
    const value = count + 1;
    const width = highestBit(left + 1);
    const shortValues = (2 << width) - (left + 2);
    if (value < shortValues) output.bits(value, width);
    else output.bits(value < 1 << width ? value : value + shortValues, width + 1);
    left -= count;

    for (let zeros = count === 0 ? 3 : 0; zeros === 3; ) {
      for (zeros = 0; zeros < 3 && counts[symbol] === 0; zeros++) symbol++;
      output.bits(zeros, 2);
    }
  }
  output.padToByte();
}

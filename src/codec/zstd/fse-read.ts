import { fail, Fault } from "./fault.js";
import { Distribution, MAX_SYMBOLS, MIN_LOG, statesOf } from "./fse.js";
import { bitsAt, Input } from "./input.js";
import { highestBit, Int } from "../int.js";

/** For each state: its symbol, and the next state as a baseline plus that many bits. */
export class FseTable {
  log: Int = 0;
  symbols: Int32Array;
  private steps: Int32Array;
  private ranks: Int32Array = new Int32Array(MAX_SYMBOLS);

  constructor(maxLog: Int) {
    this.symbols = new Int32Array(1 << maxLog);
    this.steps = new Int32Array(1 << maxLog);
  }

  build(distribution: Distribution): FseTable {
    const log = distribution.log;
    this.log = log;
    distribution.spread(this.symbols);
    for (let symbol = 0; symbol < distribution.size; symbol++)
      this.ranks[symbol] = statesOf(distribution.counts[symbol]);
    for (let state = 0; state < 1 << log; state++) {
      const rank = this.ranks[this.symbols[state]];
      this.ranks[this.symbols[state]] = rank + 1;
      const bitCount = log - highestBit(rank);
      this.steps[state] = (((rank << bitCount) - (1 << log)) << 4) | bitCount;
    }
    return this;
  }

  next(state: Int, input: Input): Int {
    const step = this.steps[state];
    return (step >> 4) + input.bits(step & 15);
  }
}

/** Reads a table's description (RFC 8878, 4.1.1). */
export function readDistribution(input: Input, maxLog: Int, symbolCount: Int, into: Distribution): boolean {
  const bytes = input.bytes;
  let position = (input.at << 3) + 4;
  into.log = bitsAt(bytes, position - 4, 4) + MIN_LOG;
  if (into.log > maxLog) return fail(Fault.BadEntropyTable);

  into.counts.fill(0);
  into.size = 0;
  for (let left = 1 << into.log; left > 0; ) {
    if (into.size >= symbolCount) return fail(Fault.BadEntropyTable);
    // The values 0 to left + 1 are possible, and the smallest of them take one bit less.
    const width = highestBit(left + 1);
    const shortValues = (2 << width) - (left + 2);
    let value = bitsAt(bytes, position, width);
    position += width;
    if (value >= shortValues && bitsAt(bytes, position++, 1) === 1) value += (1 << width) - shortValues;
    into.counts[into.size++] = value - 1;
    left -= statesOf(value - 1);

    for (let zeros = value === 1 ? 3 : 0; zeros === 3 && into.size <= symbolCount; position += 2) {
      zeros = bitsAt(bytes, position, 2);
      into.size += zeros;
    }
  }
  return input.skip(((position + 7) >> 3) - input.at);
}

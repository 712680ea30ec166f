// Finite State Entropy: what reading and writing share (RFC 8878, 4.1.1).
import { SequenceField } from "./format.js";
import { Int } from "../int.js";

export const MIN_LOG = 5;
export const MAX_SYMBOLS = 64;

/** How many of a table's 2^log states each of its `size` symbols has. -1 stands for "less than one". */
export class Distribution {
  log: Int = 0;
  size: Int = 0;
  counts: Int32Array = new Int32Array(MAX_SYMBOLS);

  /** One symbol, which costs no bits. */
  setSingle(symbol: Int): void {
    this.counts.fill(0);
    this.counts[symbol] = 1;
    this.log = 0;
    this.size = symbol + 1;
  }

  /** Writes the symbol of each state. */
  spread(symbols: Int32Array): void {
    const counts = this.counts;
    const states = 1 << this.log;
    let free = states;
    for (let symbol = 0; symbol < this.size; symbol++) if (counts[symbol] < 0) symbols[--free] = symbol;

    const step = (states >> 1) + (states >> 3) + 3;
    for (let symbol = 0, state = 0; symbol < this.size; symbol++) {
      for (let left = counts[symbol]; left > 0; left--) {
        symbols[state] = symbol;
        do {
          state = (state + step) & (states - 1);
        } while (state >= free);
      }
    }
  }
}

export function defaultDistribution(field: SequenceField): Distribution {
  const distribution = new Distribution();
  distribution.log = field.defaultLog;
  distribution.size = field.defaultCounts.length;
  for (let symbol = 0; symbol < distribution.size; symbol++) distribution.counts[symbol] = field.defaultCounts[symbol];
  return distribution;
}

/** How many states a count stands for. */
export function statesOf(count: Int): Int {
  return count < 0 ? 1 : count;
}

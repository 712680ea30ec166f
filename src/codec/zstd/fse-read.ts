import { bitsAt, type ByteReader } from "./bits.js";
import { damaged, highestBit } from "./format.js";
import { type Distribution, MIN_LOG, spreadSymbols } from "./fse.js";

/** For each state: its symbol, and the next state as a baseline plus that many bits. */
export interface FseTable {
  log: number;
  symbols: Uint8Array;
  bitCounts: Uint8Array;
  baselines: Uint16Array;
}

export function buildFseTable(distribution: Distribution): FseTable {
  const { log } = distribution;
  const size = 1 << log;
  const symbols = spreadSymbols(distribution);
  const bitCounts = new Uint8Array(size);
  const baselines = new Uint16Array(size);
  const ranks = distribution.counts.map(Math.abs);
  for (let state = 0; state < size; state++) {
    const rank = ranks[symbols[state]]++;
    const bitCount = log - highestBit(rank);
    bitCounts[state] = bitCount;
    baselines[state] = (rank << bitCount) - size;
  }
  return { log, symbols, bitCounts, baselines };
}

/** Reads a table's description (RFC 8878, 4.1.1). */
export function readDistribution(input: ByteReader, maxLog: number, symbolCount: number): Distribution {
  const bytes = input.peek();
  const log = bitsAt(bytes, 0, 4) + MIN_LOG;
  if (log > maxLog) throw damaged("an entropy table is too fine");

  const counts: number[] = [];
  let position = 4;
  for (let left = 1 << log; left > 0; ) {
    // The values 0 to left + 1 are possible, and the smallest of them take one bit less.
    const width = highestBit(left + 1);
    const shortValues = (2 << width) - (left + 2);
    let value = bitsAt(bytes, position, width);
    position += width;
    if (value >= shortValues && bitsAt(bytes, position++, 1)) value += (1 << width) - shortValues;
    counts.push(value - 1);
    left -= Math.abs(value - 1);

    for (let zeros = value === 1 ? 3 : 0; zeros === 3 && counts.length <= symbolCount; position += 2) {
      zeros = bitsAt(bytes, position, 2);
      for (let added = 0; added < zeros; added++) counts.push(0);
    }
    if (counts.length > symbolCount) throw damaged("an entropy table has too many symbols");
  }
  input.skip((position + 7) >> 3);
  return { log, counts };
}

// Finite State Entropy: what reading and writing share (RFC 8878, 4.1.1).

/** How many of a table's 2^log states each symbol has. -1 stands for "less than one". */
export interface Distribution {
  log: number;
  counts: number[];
}

export const MIN_LOG = 5;

/** The symbol of each state. */
export function spreadSymbols({ log, counts }: Distribution): Uint8Array {
  const size = 1 << log;
  const symbols = new Uint8Array(size);
  let free = size;
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol] < 0) symbols[--free] = symbol;

  const step = (size >> 1) + (size >> 3) + 3;
  for (let symbol = 0, state = 0; symbol < counts.length; symbol++) {
    for (let left = counts[symbol]; left > 0; left--) {
      symbols[state] = symbol;
      do state = (state + step) & (size - 1);
      while (state >= free);
    }
  }
  return symbols;
}

/** The distribution of a table that holds one symbol and costs no bits. */
export function singleSymbol(symbol: number): Distribution {
  const counts = new Array<number>(symbol + 1).fill(0);
  counts[symbol] = 1;
  return { log: 0, counts };
}

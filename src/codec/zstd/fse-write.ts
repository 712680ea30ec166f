import { BitWriter } from "./bits.js";
import { highestBit } from "./format.js";
import { type Distribution, MIN_LOG, spreadSymbols } from "./fse.js";

/** Codes symbols from the last to the first. A state here is the reader's state plus the table's size. */
export class FseEncoder {
  private readonly log: number;
  /** Each symbol's states, in rising order. */
  private readonly states: number[][];

  constructor(distribution: Distribution) {
    this.log = distribution.log;
    this.states = distribution.counts.map(() => []);
    const symbols = spreadSymbols(distribution);
    for (let state = 0; state < symbols.length; state++) this.states[symbols[state]].push(state + symbols.length);
  }

  /** The state for the last symbol. It is the one that reads most bits, which marks the end of Huffman weights. */
  begin(symbol: number): number {
    return this.states[symbol][0];
  }

  /** Writes the bits that lead from a state of `symbol` to `state`, and returns that earlier state. */
  step(output: BitWriter, state: number, symbol: number): number {
    const states = this.states[symbol];
    let bitCount = this.log - highestBit(states.length);
    if (state >> bitCount < states.length) bitCount--;
    output.write(state & ((1 << bitCount) - 1), bitCount);
    return states[(state >> bitCount) - states.length];
  }

  end(output: BitWriter, state: number): void {
    output.write(state - (1 << this.log), this.log);
  }
}

/** How often each symbol occurs, up to the largest that does. */
export function tally(symbols: ArrayLike<number>): number[] {
  const frequencies: number[] = [];
  for (let at = 0; at < symbols.length; at++) {
    const symbol = symbols[at];
    while (frequencies.length <= symbol) frequencies.push(0);
    frequencies[symbol]++;
  }
  return frequencies;
}

/** Shares 2^log states among the symbols that occur, so that they cost the fewest bits. */
export function normalize(frequencies: number[], log: number): Distribution {
  const scale = (1 << log) / sum(frequencies);
  const counts = frequencies.map((frequency) => frequency && Math.max(1, Math.round(frequency * scale)));
  for (let spare = (1 << log) - sum(counts); spare !== 0; ) {
    const change = Math.sign(spare);
    let best = 0;
    let bestGain = -Infinity;
    counts.forEach((count, symbol) => {
      const gain = count === 0 ? -Infinity : frequencies[symbol] * Math.log2((count + change) / count);
      if (gain > bestGain) [best, bestGain] = [symbol, gain];
    });
    counts[best] += change;
    spare -= change;
  }
  return { log, counts };
}

/** About how many bits the symbols take under `distribution`, the first state included. */
export function codedBits(frequencies: number[], { log, counts }: Distribution): number {
  return (
    log +
    sum(frequencies.map((frequency, symbol) => frequency && frequency * (log - Math.log2(Math.abs(counts[symbol])))))
  );
}

/** The description that `readDistribution` reads. */
export function writeDistribution({ log, counts }: Distribution): Uint8Array {
  const output = new BitWriter();
  output.write(log - MIN_LOG, 4);
  for (let symbol = 0, left = 1 << log; left > 0; ) {
    const count = counts[symbol++];
    const value = count + 1;
    const width = highestBit(left + 1);
    const shortValues = (2 << width) - (left + 2);
    if (value < shortValues) output.write(value, width);
    else output.write(value < 1 << width ? value : value + shortValues, width + 1);
    left -= count;

    for (let zeros = count === 0 ? 3 : 0; zeros === 3; ) {
      for (zeros = 0; zeros < 3 && counts[symbol] === 0; zeros++) symbol++;
      output.write(zeros, 2);
    }
  }
  return output.finish();
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

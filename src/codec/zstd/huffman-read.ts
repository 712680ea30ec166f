// Huffman-coded literals (RFC 8878, 4.2).
import { fail, Fault, isSound } from "./fault.js";
import { MAX_HUFFMAN_BITS, MAX_WEIGHTS_LOG } from "./format.js";
import { Distribution } from "./fse.js";
import { FseTable, readDistribution } from "./fse-read.js";
import { bitsAt, Input } from "./input.js";
import { highestBit, Int, unchecked } from "../int.js";

export class HuffmanReader {
  /** 0 until a table was read. */
  maxBits: Int = 0;
  /** For each value of the next `maxBits` bits: the code's length times 256, plus its symbol. */
  private entries: Int32Array = new Int32Array(1 << MAX_HUFFMAN_BITS);
  private weights: Int32Array = new Int32Array(256);
  private starts: Int32Array = new Int32Array(17);
  private distribution: Distribution = new Distribution();
  private weightTable: FseTable = new FseTable(MAX_WEIGHTS_LOG);

  readTable(input: Input): boolean {
    const header = input.number(1);
    const count = header < 128 ? this.readCodedWeights(input, header) : this.readPlainWeights(input, header - 127);
    if (!isSound()) return false;
    const weights = this.weights;
    let total = 0;
    for (let symbol = 0; symbol < count; symbol++) total += (1 << weights[symbol]) >> 1;
    // The last symbol's weight is whatever fills the table.
    const maxBits = highestBit(total) + 1;
    const rest = (1 << maxBits) - total;
    if (total === 0 || maxBits > MAX_HUFFMAN_BITS || (rest & (rest - 1)) !== 0) return fail(Fault.BadHuffmanWeights);
    weights[count] = highestBit(rest) + 1;

    const starts = this.starts.fill(0);
    for (let symbol = 0; symbol <= count; symbol++) starts[weights[symbol] + 1] += (1 << weights[symbol]) >> 1;
    if (starts[2] === 0) return fail(Fault.BadHuffmanWeights);
    for (let weight = 2; weight <= maxBits; weight++) starts[weight] += starts[weight - 1];
    for (let symbol = 0; symbol <= count; symbol++) {
      const weight = weights[symbol];
      if (weight === 0) continue;
      const start = starts[weight];
      starts[weight] = start + (1 << (weight - 1));
      this.entries.fill(((maxBits + 1 - weight) << 8) | symbol, start, starts[weight]);
    }
    this.maxBits = maxBits;
    return true;
  }

  /** Decodes `count` literals from one stream, or from four behind a jump table (3.1.1.3.1.6). */
  readStreams(input: Input, literals: Uint8Array, count: Int, four: boolean): boolean {
    const share = (count + 3) >> 2;
    const jumps = input.at << 3;
    const end = input.end;
    let written = 0;
    if (four && !input.skip(6)) return false;
    if (four && 3 * share > count) return fail(Fault.BadHuffmanStream);
    for (let index = 0; four && index < 3; index++, written += share) {
      if (!input.narrow(bitsAt(input.bytes, jumps + 16 * index, 16))) return false;
      if (!this.readStream(input, literals, written, written + share)) return false;
      input.widen(end);
    }
    return this.readStream(input, literals, written, count);
  }

  private readPlainWeights(input: Input, count: Int): Int {
    const start = input.at << 3;
    input.skip((count + 1) >> 1);
    for (let at = 0; at < count; at++) this.weights[at] = bitsAt(input.bytes, start + 4 * (at ^ 1), 4);
    return count;
  }

  /** Two states take turns until the stream runs out (4.2.1.2). */
  private readCodedWeights(input: Input, size: Int): Int {
    const end = input.end;
    if (!input.narrow(size) || !readDistribution(input, MAX_WEIGHTS_LOG, MAX_HUFFMAN_BITS + 1, this.distribution))
      return 0;
    if (!input.beginBits()) return 0;
    const table = this.weightTable.build(this.distribution);
    let state = input.bits(table.log);
    let waiting = input.bits(table.log);
    let count = 0;
    for (; input.bitsLeft >= 0 && count < 254; count++) {
      this.weights[count] = table.symbols[state];
      const next = table.next(state, input);
      state = waiting;
      waiting = next;
    }
    if (count === 0 || input.bitsLeft >= 0) fail(Fault.BadHuffmanWeights);
    this.weights[count] = table.symbols[state];
    input.widen(end);
    return count + 1;
  }

  /** Most of a token passes through this loop, so it keeps its bits in locals. */
  private readStream(input: Input, literals: Uint8Array, from: Int, to: Int): boolean {
    if (!input.beginBits()) return false;
    const bytes = input.bytes;
    const entries = this.entries;
    const start = input.at;
    const mask = (1 << this.maxBits) - 1;
    let at = input.end - 1;
    let spare = (input.bitsLeft & 7) - this.maxBits;
    let window = bytes[at] as Int;
    for (let written = from; written < to; written++) {
      for (; spare < 0; spare += 8) window = (window << 8) | (--at >= start ? (unchecked(bytes[at]) as Int) : 0);
      const entry = unchecked(entries[(window >> spare) & mask]);
      literals[written] = entry;
      spare -= entry >> 8;
    }
    return (at - start) * 8 + spare + this.maxBits === 0 || fail(Fault.BadHuffmanStream);
  }
}

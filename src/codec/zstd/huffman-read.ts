// Huffman-coded literals (RFC 8878, 4.2).
import { BackwardBits, ByteReader, streamLength } from "./bits.js";
import { damaged, highestBit, MAX_HUFFMAN_BITS, MAX_WEIGHTS_LOG } from "./format.js";
import { buildFseTable, readDistribution } from "./fse-read.js";

export interface HuffmanTable {
  maxBits: number;
  /** For each value of the next `maxBits` bits: the code's length times 256, plus its symbol. */
  entries: Uint16Array;
}

export function readHuffmanTable(input: ByteReader): HuffmanTable {
  const header = input.number(1);
  const weights = header < 128 ? readCodedWeights(input.take(header)) : readPlainWeights(input, header - 127);

  const sizes = new Array<number>(16).fill(0);
  let total = 0;
  for (let symbol = 0; symbol < weights.length; symbol++) {
    const weight = weights[symbol];
    if (weight === 0) continue;
    sizes[weight] += 1 << (weight - 1);
    total += 1 << (weight - 1);
  }
  // The last symbol's weight is whatever fills the table.
  const maxBits = highestBit(total) + 1;
  const rest = (1 << maxBits) - total;
  if (total === 0 || maxBits > MAX_HUFFMAN_BITS || rest & (rest - 1))
    throw damaged("the Huffman weights do not add up");
  weights.push(highestBit(rest) + 1);
  sizes[highestBit(rest) + 1] += rest;
  if (sizes[1] === 0) throw damaged("the Huffman table has no longest code");

  const starts = [0, 0];
  for (let weight = 1; weight < maxBits; weight++) starts.push(starts[weight] + sizes[weight]);
  const entries = new Uint16Array(1 << maxBits);
  for (let symbol = 0; symbol < weights.length; symbol++) {
    const weight = weights[symbol];
    if (weight > 0)
      entries.fill(((maxBits + 1 - weight) << 8) | symbol, starts[weight], (starts[weight] += 1 << (weight - 1)));
  }
  return { maxBits, entries };
}

function readPlainWeights(input: ByteReader, count: number): number[] {
  const packed = input.take((count + 1) >> 1);
  return Array.from({ length: count }, (_, at) => (at & 1 ? packed[at >> 1] & 15 : packed[at >> 1] >> 4));
}

/** Two states take turns until the stream runs out (4.2.1.2). */
function readCodedWeights(bytes: Uint8Array): number[] {
  const input = new ByteReader(bytes);
  const { log, symbols, bitCounts, baselines } = buildFseTable(
    readDistribution(input, MAX_WEIGHTS_LOG, MAX_HUFFMAN_BITS + 1),
  );
  const stream = new BackwardBits(input.peek());
  let state = stream.read(log);
  let waiting = stream.read(log);
  if (stream.left < 0) throw damaged("the Huffman weights end early");

  const weights: number[] = [];
  while (stream.left >= 0) {
    if (weights.push(symbols[state]) > 254) throw damaged("there are too many Huffman weights");
    const next = baselines[state] + stream.read(bitCounts[state]);
    state = waiting;
    waiting = next;
  }
  weights.push(symbols[state]);
  return weights;
}

/** Decodes `count` literals from one stream, or from four behind a jump table (3.1.1.3.1.6). */
export function readHuffmanStreams(input: ByteReader, table: HuffmanTable, count: number, four: boolean): Uint8Array {
  const literals = new Uint8Array(count);
  const sizes = four ? [input.number(2), input.number(2), input.number(2)] : [];
  const share = (count + 3) >> 2;
  if (sizes.length * share > count) throw damaged("too few literals for four streams");
  sizes.forEach((size, index) =>
    readStream(input.take(size), table, literals.subarray(index * share, (index + 1) * share)),
  );
  readStream(input.peek(), table, literals.subarray(sizes.length * share));
  return literals;
}

/** Most of a token passes through this loop, so it keeps its bits in locals. */
function readStream(stream: Uint8Array, { maxBits, entries }: HuffmanTable, literals: Uint8Array): void {
  const mask = (1 << maxBits) - 1;
  let at = stream.length - 1;
  let spare = (streamLength(stream) & 7) - maxBits;
  let window = stream[at];
  for (let written = 0, count = literals.length; written < count; written++) {
    if (spare < 0) {
      window = (window << 16) | (stream[at - 1] << 8) | stream[at - 2];
      at -= 2;
      spare += 16;
    }
    const entry = entries[(window >> spare) & mask];
    literals[written] = entry;
    spare -= entry >> 8;
  }
  if (at * 8 + spare + maxBits !== 0) throw damaged("a Huffman stream has the wrong length");
}

// Huffman-coded literals (RFC 8878, 4.2).
import { concatBytes } from "@noble/hashes/utils.js";
import { BitWriter, littleEndian } from "./bits.js";
import { MAX_HUFFMAN_BITS } from "./format.js";
import { MIN_LOG } from "./fse.js";
import { FseEncoder, normalize, tally, writeDistribution } from "./fse-write.js";

/** The table's description and the coded streams, or `undefined` if the format cannot describe the table. */
export function writeHuffman(literals: Uint8Array, four: boolean): Uint8Array | undefined {
  const leaves = sortedLeaves(literals);
  if (leaves.length < 2) return undefined;
  const lengths = codeLengths(leaves.map((leaf) => leaf >> 8));
  const maxBits = lengths[0];

  // Codes rise from the longest to the shortest, and by symbol within one length (4.2.1.3).
  const byWeight = new Int32Array(
    leaves.map((leaf, rank) => ((maxBits + 1 - lengths[rank]) << 8) | (leaf & 0xff)),
  ).sort();
  const weights = new Uint8Array(256);
  const codes = new Int32Array(256);
  let lastSymbol = 0;
  for (let rank = 0, start = 0; rank < byWeight.length; rank++) {
    const symbol = byWeight[rank] & 0xff;
    const weight = (weights[symbol] = byWeight[rank] >> 8);
    codes[symbol] = ((start >> (weight - 1)) << 4) | (maxBits + 1 - weight);
    start += 1 << (weight - 1);
    if (symbol > lastSymbol) lastSymbol = symbol;
  }

  const description = describeWeights(weights.subarray(0, lastSymbol));
  if (!description) return undefined;
  if (!four) return concatBytes(description, writeStream(literals, codes));
  const share = (literals.length + 3) >> 2;
  const streams = [0, 1, 2, 3].map((index) =>
    writeStream(literals.subarray(index * share, (index + 1) * share), codes),
  );
  return concatBytes(description, ...streams.slice(0, 3).map((stream) => littleEndian(stream.length, 2)), ...streams);
}

function byteFrequencies(bytes: Uint8Array): Int32Array {
  const frequencies = new Int32Array(256);
  for (let at = 0, end = bytes.length; at < end; at++) frequencies[bytes[at]]++;
  return frequencies;
}

/** Frequency times 256 plus symbol, for each symbol that occurs, rarest first. */
function sortedLeaves(literals: Uint8Array): number[] {
  const frequencies = byteFrequencies(literals);
  const leaves: number[] = [];
  for (let symbol = 0; symbol < 256; symbol++)
    if (frequencies[symbol] > 0) leaves.push((frequencies[symbol] << 8) | symbol);
  return Array.from(new Int32Array(leaves).sort());
}

/** Huffman's algorithm on rising frequencies. If a code is too long, rare symbols are treated as less rare. */
function codeLengths(frequencies: number[]): number[] {
  const leafCount = frequencies.length;
  for (let floor = 1; ; floor *= 2) {
    const sizes = frequencies.map((frequency) => Math.max(frequency, floor));
    const parents = new Int32Array(2 * leafCount - 1);
    for (let leaf = 0, branch = leafCount, parent = leafCount; parent < parents.length; parent++) {
      let size = 0;
      for (let child = 0; child < 2; child++) {
        const lightest = leaf < leafCount && (branch === parent || sizes[leaf] <= sizes[branch]) ? leaf++ : branch++;
        parents[lightest] = parent;
        size += sizes[lightest];
      }
      sizes.push(size);
    }
    const depths = new Array<number>(parents.length).fill(0);
    for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
    if (depths[0] <= MAX_HUFFMAN_BITS) return depths.slice(0, leafCount);
  }
}

/** The shorter of the two forms in 4.2.1.1. */
function describeWeights(weights: Uint8Array): Uint8Array | undefined {
  const coded = codeWeights(weights);
  const plainSize = weights.length <= 128 ? (weights.length + 1) >> 1 : Infinity;
  if (coded && coded.length < Math.min(plainSize, 128)) return concatBytes(Uint8Array.of(coded.length), coded);
  if (plainSize === Infinity) return undefined;
  const plain = new Uint8Array(1 + plainSize);
  plain[0] = 127 + weights.length;
  weights.forEach((weight, at) => (plain[1 + (at >> 1)] |= at & 1 ? weight : weight << 4));
  return plain;
}

function codeWeights(weights: Uint8Array): Uint8Array | undefined {
  const frequencies = tally(weights);
  // With one weight only, no state reads a bit, and a reader could not find the end.
  if (weights.length < 2 || frequencies.includes(weights.length)) return undefined;
  const distribution = normalize(frequencies, MIN_LOG);
  const encoder = new FseEncoder(distribution);
  const output = new BitWriter();
  let state = encoder.begin(weights[weights.length - 1]);
  let waiting = encoder.begin(weights[weights.length - 2]);
  for (let at = weights.length - 3; at >= 0; at--) {
    const earlier = encoder.step(output, state, weights[at]);
    state = waiting;
    waiting = earlier;
  }
  encoder.end(output, state);
  encoder.end(output, waiting);
  return concatBytes(writeDistribution(distribution), output.finishStream());
}

/** Most of a token passes through this loop, so it keeps its bits in locals. */
function writeStream(literals: Uint8Array, codes: Int32Array): Uint8Array {
  const stream = new Uint8Array(((literals.length * MAX_HUFFMAN_BITS) >> 3) + 3);
  let length = 0;
  let pending = 0;
  let pendingCount = 0;
  for (let at = literals.length - 1; at >= 0; at--) {
    const code = codes[literals[at]];
    pending |= (code >> 4) << pendingCount;
    pendingCount += code & 15;
    if (pendingCount >= 16) {
      stream[length++] = pending;
      stream[length++] = pending >> 8;
      pending >>= 16;
      pendingCount -= 16;
    }
  }
  pending |= 1 << pendingCount;
  stream[length] = pending;
  stream[length + 1] = pending >> 8;
  return stream.subarray(0, length + 1 + (pendingCount >> 3));
}

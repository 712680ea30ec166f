// Huffman-coded literals (RFC 8878, 4.2).
import { MAX_HUFFMAN_BITS } from "./format.js";
import { MIN_LOG } from "./fse.js";
import { FseEncoder, Tally, writeDistribution } from "./fse-write.js";
import { Int, max, min, unchecked } from "../int.js";
import { Output } from "../output.js";

export class HuffmanWriter {
  /** How many symbols occur. */
  leafCount: Int = 0;
  /** Frequency times 256 plus symbol, for each symbol that occurs, rarest first. */
  private leaves: Int32Array = new Int32Array(256);
  private frequencies: Int32Array = new Int32Array(256);
  private sizes: Int32Array = new Int32Array(511);
  /** By node: its parent while the tree is built, and then its depth. */
  private depths: Int32Array = new Int32Array(511);
  private weights: Int32Array = new Int32Array(256);
  /** By symbol: its code times 16, plus the code's length. */
  private codes: Int32Array = new Int32Array(256);
  private starts: Int32Array = new Int32Array(MAX_HUFFMAN_BITS + 2);
  private tally: Tally = new Tally();
  private encoder: FseEncoder = new FseEncoder(MIN_LOG);

  count(literals: Uint8Array, count: Int): void {
    const frequencies = this.frequencies.fill(0);
    const leaves = this.leaves;
    for (let at = 0; at < count; at++) unchecked((frequencies[literals[at]] += 1));
    this.leafCount = 0;
    for (let symbol = 0; symbol < 256; symbol++) {
      if (unchecked(frequencies[symbol]) === 0) continue;
      const leaf = (frequencies[symbol] << 8) | symbol;
      let at = this.leafCount++;
      for (; at > 0 && leaves[at - 1] > leaf; at--) leaves[at] = leaves[at - 1];
      leaves[at] = leaf;
    }
  }

  /** The table and the streams of the literals that were counted. False if the format cannot describe the table. */
  write(output: Output, literals: Uint8Array, count: Int, four: boolean): boolean {
    if (this.leafCount < 2 || !this.describeWeights(output, this.assignCodes())) return false;
    if (!four) {
      this.writeStream(output, literals, 0, count);
      return true;
    }
    const share = (count + 3) >> 2;
    const jumps = output.length;
    for (let index = 0; index < 3; index++) output.bits(0, 16);
    for (let index = 0; index < 4; index++) {
      const start = output.length;
      this.writeStream(output, literals, index * share, min(count, (index + 1) * share));
      if (index < 3) output.patch(jumps + 2 * index, output.length - start, 2);
    }
    return true;
  }

  /** Codes rise from the longest to the shortest, and by symbol within one length (4.2.1.3). Returns the last symbol. */
  private assignCodes(): Int {
    for (let floor = 1; !this.buildTree(floor); ) floor *= 2;
    const maxBits = this.depths[0];
    const weights = this.weights.fill(0);
    const starts = this.starts.fill(0);
    let last = 0;
    for (let rank = 0; rank < this.leafCount; rank++) {
      const weight = maxBits + 1 - this.depths[rank];
      weights[this.leaves[rank] & 0xff] = weight;
      starts[weight + 1] += 1 << (weight - 1);
      last = max(last, this.leaves[rank] & 0xff);
    }
    for (let weight = 2; weight <= maxBits; weight++) starts[weight] += starts[weight - 1];
    for (let symbol = 0; symbol <= last; symbol++) {
      const weight = weights[symbol];
      if (weight === 0) continue;
      this.codes[symbol] = ((starts[weight] >> (weight - 1)) << 4) | (maxBits + 1 - weight);
      starts[weight] += 1 << (weight - 1);
    }
    return last;
  }

  /** Huffman's algorithm, with no symbol rarer than `floor`. False if a code is still too long. */
  private buildTree(floor: Int): boolean {
    const leafCount = this.leafCount;
    const sizes = this.sizes;
    const depths = this.depths;
    const root = 2 * leafCount - 2;
    for (let leaf = 0; leaf < leafCount; leaf++) sizes[leaf] = max(this.leaves[leaf] >> 8, floor);
    for (let leaf = 0, branch = leafCount, parent = leafCount; parent <= root; parent++) {
      sizes[parent] = 0;
      for (let child = 0; child < 2; child++) {
        const lightest = leaf < leafCount && (branch === parent || sizes[leaf] <= sizes[branch]) ? leaf++ : branch++;
        depths[lightest] = parent;
        sizes[parent] += sizes[lightest];
      }
    }
    depths[root] = 0;
    for (let node = root - 1; node >= 0; node--) depths[node] = depths[depths[node]] + 1;
    return depths[0] <= MAX_HUFFMAN_BITS;
  }

  /** The shorter of the two forms in 4.2.1.1. */
  private describeWeights(output: Output, count: Int): boolean {
    const start = output.length;
    output.byte(0);
    if (this.codeWeights(output, count) && output.length - start - 1 < (count <= 128 ? (count + 1) >> 1 : 128)) {
      output.patch(start, output.length - start - 1, 1);
      return true;
    }
    if (count > 128) return false;
    output.length = start;
    output.byte(127 + count);
    for (let at = 0; at < count; at += 2)
      output.byte((this.weights[at] << 4) | (at + 1 < count ? this.weights[at + 1] : 0));
    return true;
  }

  private codeWeights(output: Output, count: Int): boolean {
    const weights = this.weights;
    this.tally.count(weights, count);
    // With one weight only, no state reads a bit, and a reader could not find the end.
    if (this.tally.distinct < 2) return false;
    const encoder = this.encoder.build(this.tally.normalize(MIN_LOG));
    writeDistribution(output, this.tally.distribution);
    let state = encoder.begin(weights[count - 1]);
    let waiting = encoder.begin(weights[count - 2]);
    for (let at = count - 3; at >= 0; at--) {
      const earlier = encoder.step(output, state, weights[at]);
      state = waiting;
      waiting = earlier;
    }
    encoder.end(output, state);
    encoder.end(output, waiting);
    output.endStream();
    return true;
  }

  /** Most of a token passes through this loop, so it keeps its bits in locals. */
  private writeStream(output: Output, literals: Uint8Array, from: Int, to: Int): void {
    output.reserve(((to - from) * MAX_HUFFMAN_BITS) >> 3);
    const bytes = output.bytes;
    const codes = this.codes;
    let length = output.length;
    let pending = 0;
    let pendingCount = 0;
    for (let at = to - 1; at >= from; at--) {
      const code = unchecked(codes[literals[at]]);
      pending |= (code >> 4) << pendingCount;
      pendingCount += code & 15;
      if (pendingCount >= 16) {
        bytes[length++] = pending;
        bytes[length++] = pending >> 8;
        pending >>= 16;
        pendingCount -= 16;
      }
    }
    output.length = length;
    output.bits(pending, pendingCount);
    output.endStream();
  }
}

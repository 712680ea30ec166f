// Blocks (RFC 8878, 3.1.1.2 and 3.1.1.3).
import { COMPRESSED, RAW, RecentOffsets, RLE } from "./format.js";
import { HuffmanWriter } from "./huffman-write.js";
import { Int, max } from "../int.js";
import { Match } from "./matches.js";
import { Output } from "../output.js";
import { SequenceWriter } from "./sequences-write.js";

export class BlockWriter {
  private data: Uint8Array;
  private matches: Match[];
  private literals: Output;
  private sequences: SequenceWriter;
  private huffman: HuffmanWriter = new HuffmanWriter();
  private nextMatch: Int = 0;
  /** The recent offsets that a reader has after the blocks so far, and would have after the block being tried. */
  private offsets: RecentOffsets = new RecentOffsets();
  private triedOffsets: RecentOffsets = new RecentOffsets();

  constructor(data: Uint8Array, matches: Match[]) {
    this.data = data;
    this.matches = matches;
    this.literals = new Output(data.length);
    this.sequences = new SequenceWriter(matches.length);
  }

  /** Writes all of the data, in a block up to each of the rising `ends`. No match may lie across one. */
  writeAll(output: Output, ends: Int[]): void {
    this.nextMatch = 0;
    this.offsets = new RecentOffsets();
    for (let index = 0; index < ends.length; index++)
      this.write(output, index === 0 ? 0 : ends[index - 1], ends[index]);
  }

  private write(output: Output, start: Int, end: Int): void {
    this.gather(start, end);
    const content = output.length + 3;
    output.bits(0, 23);
    output.padToByte();
    this.writeLiterals(output);
    this.sequences.write(output);

    const pays = output.length - content < end - start;
    if (pays) {
      this.offsets.copyFrom(this.triedOffsets);
    } else {
      output.length = content;
      output.append(this.data, start, end);
    }
    const header =
      ((output.length - content) << 3) | ((pays ? COMPRESSED : RAW) << 1) | (end === this.data.length ? 1 : 0);
    output.patch(content - 3, header, 3);
  }

  private gather(start: Int, end: Int): void {
    this.triedOffsets.copyFrom(this.offsets);
    this.literals.length = 0;
    let at = start;
    for (; this.nextMatch < this.matches.length && this.matches[this.nextMatch].start < end; this.nextMatch++) {
      const match = this.matches[this.nextMatch];
      const value = this.triedOffsets.valueFor(match.offset, match.start - at);
      this.triedOffsets.resolve(value, match.start - at);
      this.sequences.add(match.start - at, value, match.end - match.start);
      this.literals.append(this.data, at, match.start);
      at = match.end;
    }
    this.literals.append(this.data, at, end);
  }

  /** 3.1.1.3.1 */
  private writeLiterals(output: Output): void {
    const literals = this.literals.bytes;
    const count = this.literals.length;
    const start = output.length;
    this.huffman.count(literals, count);

    // Only the shortest header allows a single stream.
    const format = count < 1 << 10 ? 0 : count < 1 << 14 ? 2 : 3;
    const width = max(2, format + 1) * 4 + 2;
    output.bits(COMPRESSED | (format << 2), 4);
    output.bits(count, width);
    output.bits(0, width);
    const coded = output.length;
    if (
      this.huffman.write(output, literals, count, format > 0) &&
      output.length - start < plainHeaderSize(count) + count
    ) {
      // The size follows the count's last bits, in the byte where those end.
      const sizeAt = start + ((4 + width) >> 3);
      output.patch(
        sizeAt,
        ((output.length - coded) << ((4 + width) & 7)) | (output.bytes[sizeAt] as Int),
        coded - sizeAt,
      );
      return;
    }

    output.length = start;
    const type = count > 1 && this.huffman.leafCount === 1 ? RLE : RAW;
    const size = plainHeaderSize(count);
    output.bits(type | (size === 1 ? 0 : size === 2 ? 0b0100 : 0b1100), size === 1 ? 3 : 4);
    output.bits(count, size === 1 ? 5 : 8 * size - 4);
    output.append(literals, 0, type === RLE ? 1 : count);
  }
}

function plainHeaderSize(count: Int): Int {
  return count < 1 << 5 ? 1 : count < 1 << 12 ? 2 : 3;
}

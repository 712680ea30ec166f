// The blocks of one frame (RFC 8878, 3.1.1.2 to 3.1.1.4), written into one buffer of the limit's size.
import { GxtError } from "../../error.js";
import { BackwardBits, ByteReader } from "./bits.js";
import {
  COMPRESSED,
  damaged,
  FIRST_OFFSETS,
  LITERAL_LENGTH,
  MATCH_LENGTH,
  PREDEFINED,
  RAW,
  resolveOffset,
  RLE,
  SEQUENCE_FIELDS,
} from "./format.js";
import { singleSymbol } from "./fse.js";
import { buildFseTable, type FseTable, readDistribution } from "./fse-read.js";
import { type HuffmanTable, readHuffmanStreams, readHuffmanTable } from "./huffman-read.js";

const DEFAULT_TABLES = SEQUENCE_FIELDS.map((field) =>
  buildFseTable({ log: field.defaultLog, counts: field.defaultCounts }),
);

/** A few bytes can describe a table of hundreds of states, so a frame's tables have a budget of their own. */
const TABLE_BUDGET = 1 << 18;
const HUFFMAN_TABLE_COST = 256;
const LEAST_TABLE_COST = 32;

/** No record is long enough for a larger offset, and the bit reader takes no more. */
const MAX_OFFSET_CODE = 24;

export function recordTooLarge(maxBytes: number): GxtError {
  return new GxtError("too large", `the token holds more than the limit of ${maxBytes} bytes`);
}

export class BlockReader {
  private readonly output: Uint8Array;
  private length = 0;
  private blockEnd = 0;
  private tableBudget = TABLE_BUDGET;

  // What a block may take over from those before it.
  private readonly recentOffsets = [...FIRST_OFFSETS];
  private readonly sequenceTables: (FseTable | undefined)[] = [];
  private huffmanTable?: HuffmanTable;

  constructor(
    maxBytes: number,
    private readonly maxBlockSize: number,
  ) {
    this.output = new Uint8Array(maxBytes);
  }

  readAll(input: ByteReader): Uint8Array {
    for (let last = false; !last; ) {
      const header = input.number(3);
      const type = (header >> 1) & 3;
      const size = header >> 3;
      last = (header & 1) === 1;
      this.blockEnd = this.length + this.maxBlockSize;
      if (type === RAW) this.append(input.take(size));
      else if (type === RLE) this.output.fill(input.number(1), this.grow(size), this.length);
      else if (type === COMPRESSED && size <= this.maxBlockSize) this.readCompressed(new ByteReader(input.take(size)));
      else throw damaged("a block has a bad header");
    }
    return this.output.subarray(0, this.length);
  }

  private readCompressed(input: ByteReader): void {
    const literals = this.readLiterals(input);
    let count = input.number(1);
    if (count === 255) count = input.number(2) + 0x7f00;
    else if (count >= 128) count = ((count - 128) << 8) + input.number(1);

    if (count === 0 && input.left > 0) throw damaged("a block has bytes left over");
    const used = count === 0 ? 0 : this.runSequences(input, count, literals);
    this.append(literals.subarray(used));
  }

  /** 3.1.1.3.1 */
  private readLiterals(input: ByteReader): Uint8Array {
    const first = input.number(1);
    const type = first & 3;
    const format = (first >> 2) & 3;
    if (type === RAW || type === RLE) {
      const count = format & 1 ? (first >> 4) + input.number(format === 1 ? 1 : 2) * 16 : first >> 3;
      this.checkRoom(count);
      return type === RAW ? input.take(count) : new Uint8Array(count).fill(input.number(1));
    }

    const extraBytes = Math.max(2, format + 1);
    const sizes = (first >> 4) + input.number(extraBytes) * 16;
    const range = 1 << (extraBytes * 4 + 2);
    const count = sizes % range;
    const coded = new ByteReader(input.take(Math.floor(sizes / range)));
    this.checkRoom(count);
    if (type === COMPRESSED) {
      this.spend(HUFFMAN_TABLE_COST);
      this.huffmanTable = readHuffmanTable(coded);
    }
    if (!this.huffmanTable) throw damaged("a block repeats a Huffman table that was never given");
    return readHuffmanStreams(coded, this.huffmanTable, count, format !== 0);
  }

  /** 3.1.1.3.2.1 */
  private readSequenceTables(input: ByteReader): FseTable[] {
    const modes = input.number(1);
    if (modes & 3) throw damaged("a block sets reserved bits");
    return SEQUENCE_FIELDS.map((field, index) => {
      const mode = (modes >> (6 - 2 * index)) & 3;
      if (mode === PREDEFINED) {
        this.sequenceTables[index] = DEFAULT_TABLES[index];
      } else if (mode === RLE || mode === COMPRESSED) {
        const codeCount = field.baselines.length;
        const distribution =
          mode === RLE ? singleSymbol(input.number(1)) : readDistribution(input, field.maxLog, codeCount);
        if (distribution.counts.length > codeCount) throw damaged("a sequence has an unknown code");
        this.spend(Math.max(LEAST_TABLE_COST, 1 << distribution.log));
        this.sequenceTables[index] = buildFseTable(distribution);
      }
      const table = this.sequenceTables[index];
      if (!table) throw damaged("a block repeats a sequence table that was never given");
      return table;
    });
  }

  /** Decodes and executes the sequences (3.1.1.3.2.1.2, 3.1.1.4). Returns how many literals they used. */
  private runSequences(input: ByteReader, count: number, literals: Uint8Array): number {
    const [literalTable, offsetTable, matchTable] = this.readSequenceTables(input);
    const stream = new BackwardBits(input.peek());
    let literalState = stream.read(literalTable.log);
    let offsetState = stream.read(offsetTable.log);
    let matchState = stream.read(matchTable.log);
    let used = 0;

    for (let left = count; left > 0; left--) {
      const offsetCode = offsetTable.symbols[offsetState];
      const matchCode = matchTable.symbols[matchState];
      const literalCode = literalTable.symbols[literalState];
      if (offsetCode > MAX_OFFSET_CODE) throw damaged("a match starts before the data");
      const offsetValue = (1 << offsetCode) + stream.read(offsetCode);
      const matchLength = MATCH_LENGTH.baselines[matchCode] + stream.read(MATCH_LENGTH.extraBits[matchCode]);
      const literalLength = LITERAL_LENGTH.baselines[literalCode] + stream.read(LITERAL_LENGTH.extraBits[literalCode]);
      if (left > 1) {
        literalState = literalTable.baselines[literalState] + stream.read(literalTable.bitCounts[literalState]);
        matchState = matchTable.baselines[matchState] + stream.read(matchTable.bitCounts[matchState]);
        offsetState = offsetTable.baselines[offsetState] + stream.read(offsetTable.bitCounts[offsetState]);
      }
      if (stream.left < 0) throw damaged("the sequences end early");
      if (used + literalLength > literals.length) throw damaged("a sequence needs more literals than there are");

      if (literalLength > 0) this.append(literals.subarray(used, (used += literalLength)));
      this.repeat(resolveOffset(this.recentOffsets, offsetValue, literalLength), matchLength);
    }
    if (stream.left > 0) throw damaged("the sequences have bits left over");
    return used;
  }

  private append(bytes: Uint8Array): void {
    this.output.set(bytes, this.grow(bytes.length));
  }

  private repeat(offset: number, length: number): void {
    const source = this.length - offset;
    if (offset === 0 || source < 0) throw damaged("a match starts before the data");
    // A match may overlap itself. Each copy doubles what the next one can take.
    for (let at = this.grow(length); at < this.length; at += at - source) {
      this.output.copyWithin(at, source, Math.min(at, source + this.length - at));
    }
  }

  /** Claims `size` bytes of the output, and returns where they start. */
  private grow(size: number): number {
    this.checkRoom(size);
    return (this.length += size) - size;
  }

  private checkRoom(size: number): void {
    if (this.length + size > this.output.length) throw recordTooLarge(this.output.length);
    if (this.length + size > this.blockEnd) throw damaged("a block is longer than the frame allows");
  }

  private spend(cost: number): void {
    this.tableBudget -= cost;
    if (this.tableBudget < 0)
      throw new GxtError("too large", "the token holds more entropy tables than a record needs");
  }
}

// The blocks of one frame (RFC 8878, 3.1.1.2 to 3.1.1.4), with no more output than the limit.
import { fail, Fault, isSound, takeFault, VERDICT_SIZE } from "./fault.js";
import {
  COMPRESSED,
  LITERAL_LENGTH,
  MATCH_LENGTH,
  OFFSET,
  PREDEFINED,
  RAW,
  RecentOffsets,
  RLE,
  SEQUENCE_FIELDS,
  SequenceField,
} from "./format.js";
import { defaultDistribution, Distribution } from "./fse.js";
import { FseTable, readDistribution } from "./fse-read.js";
import { HuffmanReader } from "./huffman-read.js";
import { Input } from "./input.js";
import { Int, max, min } from "../int.js";
import { copy, Output } from "../output.js";

/** A few bytes can describe a table of hundreds of states, so a frame's tables have a budget of their own. */
const TABLE_BUDGET = 1 << 18;
const HUFFMAN_TABLE_COST = 256;
const LEAST_TABLE_COST = 32;

/** No record is long enough for a larger offset, and the bit reader takes no more. */
const MAX_OFFSET_CODE = 24;

export function readBlocks(blocks: Uint8Array, maxBytes: Int, maxBlockSize: Int): Uint8Array {
  const input = new Input(blocks);
  const output = new Output(min(maxBytes, 4 * blocks.length) + VERDICT_SIZE);
  new BlockReader(input, output, maxBytes).readAll(maxBlockSize);
  if (!isSound()) output.length = 0;
  output.byte(takeFault());
  output.bits(input.at, 23);
  output.padToByte();
  return output.bytes.subarray(0, output.length);
}

function defaultTable(field: SequenceField): FseTable {
  return new FseTable(field.defaultLog).build(defaultDistribution(field));
}

const DEFAULT_TABLES: FseTable[] = [defaultTable(LITERAL_LENGTH), defaultTable(OFFSET), defaultTable(MATCH_LENGTH)];

class BlockReader {
  private input: Input;
  private output: Output;
  private maxBytes: Int;
  private blockEnd: Int = 0;
  private tableBudget: Int = TABLE_BUDGET;
  private literals: Output = new Output(0);
  private distribution: Distribution = new Distribution();
  private ownTables: (FseTable | null)[] = [null, null, null];

  // What a block may take over from those before it.
  private offsets: RecentOffsets = new RecentOffsets();
  private tables: (FseTable | null)[] = [null, null, null];
  private huffman: HuffmanReader = new HuffmanReader();

  constructor(input: Input, output: Output, maxBytes: Int) {
    this.input = input;
    this.output = output;
    this.maxBytes = maxBytes;
  }

  readAll(maxBlockSize: Int): void {
    const input = this.input;
    const output = this.output;
    for (let last = false; !last && isSound(); ) {
      const header = input.number(3);
      const type = (header >> 1) & 3;
      const size = header >> 3;
      last = (header & 1) === 1;
      this.blockEnd = output.length + maxBlockSize;
      if (type === RAW) {
        if (input.skip(size) && this.makeRoom(size)) output.append(input.bytes, input.at - size, input.at);
      } else if (type === RLE) {
        const byte = input.number(1);
        if (this.makeRoom(size)) output.bytes.fill(byte, output.length, (output.length += size));
      } else if (type !== COMPRESSED || size > maxBlockSize) {
        fail(Fault.BadBlockHeader);
      } else if (input.narrow(size) && this.readCompressed()) {
        input.widen(input.bytes.length);
      }
    }
  }

  private readCompressed(): boolean {
    const input = this.input;
    if (!this.readLiterals()) return false;
    let count = input.number(1);
    if (count === 255) count = input.number(2) + 0x7f00;
    else if (count >= 128) count = ((count - 128) << 8) + input.number(1);
    if (count > 0) return this.readSequenceTables() && input.beginBits() && this.runSequences(count);
    return input.at === input.end ? this.appendLiterals(0, this.literals.length) : fail(Fault.BytesLeftOver);
  }

  /** 3.1.1.3.1 */
  private readLiterals(): boolean {
    const input = this.input;
    const first = input.number(1);
    const type = first & 3;
    const format = (first >> 2) & 3;
    if (type === RAW || type === RLE) {
      const count = (format & 1) === 1 ? (first >> 4) + input.number(format === 1 ? 1 : 2) * 16 : first >> 3;
      if (!this.expectLiterals(count) || !input.skip(type === RAW ? count : 1)) return false;
      if (type === RAW) copy(input.bytes, input.at - count, count, this.literals.bytes, 0);
      else this.literals.bytes.fill(input.bytes[input.at - 1], 0, count);
      return true;
    }

    // Two numbers of 10, 14 or 18 bits.
    const width = max(2, format + 1) * 4 + 2;
    const low = (first >> 4) + input.number(2) * 16;
    const size = (low >> width) + (input.number(max(0, format - 1)) << (20 - width));
    const count = low & ((1 << width) - 1);
    const end = input.end;
    if (!input.narrow(size) || !this.expectLiterals(count)) return false;
    if (type === COMPRESSED && !(this.spend(HUFFMAN_TABLE_COST) && this.huffman.readTable(input))) return false;
    if (this.huffman.maxBits === 0) return fail(Fault.NoHuffmanTable);
    if (!this.huffman.readStreams(input, this.literals.bytes, count, format !== 0)) return false;
    input.widen(end);
    return true;
  }

  private expectLiterals(count: Int): boolean {
    if (!this.makeRoom(count)) return false;
    this.literals.length = 0;
    this.literals.reserve(count);
    this.literals.length = count;
    return true;
  }

  /** 3.1.1.3.2.1 */
  private readSequenceTables(): boolean {
    const modes = this.input.number(1);
    if ((modes & 3) !== 0) return fail(Fault.ReservedBits);
    for (let index = 0; index < 3; index++) {
      const mode = (modes >> (6 - 2 * index)) & 3;
      if (mode === PREDEFINED) this.tables[index] = DEFAULT_TABLES[index];
      else if (mode <= COMPRESSED && !this.readOwnTable(index, mode)) return false;
      if (this.tables[index] === null) return fail(Fault.NoSequenceTable);
    }
    return true;
  }

  private readOwnTable(index: Int, mode: Int): boolean {
    const field = SEQUENCE_FIELDS[index];
    if (mode === RLE) {
      const code = this.input.number(1);
      if (code >= field.baselines.length) return fail(Fault.BadEntropyTable);
      this.distribution.setSingle(code);
    } else if (!readDistribution(this.input, field.maxLog, field.baselines.length, this.distribution)) {
      return false;
    }
    if (!this.spend(max(LEAST_TABLE_COST, 1 << this.distribution.log))) return false;
    if (this.ownTables[index] === null) this.ownTables[index] = new FseTable(field.maxLog);
    this.tables[index] = this.ownTables[index]!.build(this.distribution);
    return true;
  }

  /** Decodes and executes the sequences (3.1.1.3.2.1.2, 3.1.1.4). */
  private runSequences(count: Int): boolean {
    const input = this.input;
    const literalTable = this.tables[0]!;
    const offsetTable = this.tables[1]!;
    const matchTable = this.tables[2]!;
    let literalState = input.bits(literalTable.log);
    let offsetState = input.bits(offsetTable.log);
    let matchState = input.bits(matchTable.log);
    let used = 0;

    for (let left = count; left > 0; left--) {
      const offsetCode = offsetTable.symbols[offsetState];
      const matchCode = matchTable.symbols[matchState];
      const literalCode = literalTable.symbols[literalState];
      if (offsetCode > MAX_OFFSET_CODE) return fail(Fault.MatchBeforeStart);
      const offsetValue = (1 << offsetCode) + input.bits(offsetCode);
      const matchLength = MATCH_LENGTH.baselines[matchCode] + input.bits(MATCH_LENGTH.extraBits[matchCode]);
      const literalLength = LITERAL_LENGTH.baselines[literalCode] + input.bits(LITERAL_LENGTH.extraBits[literalCode]);
      if (left > 1) {
        literalState = literalTable.next(literalState, input);
        matchState = matchTable.next(matchState, input);
        offsetState = offsetTable.next(offsetState, input);
      }
      if (input.bitsLeft < 0) return fail(Fault.BadSequences);
      if (used + literalLength > this.literals.length) return fail(Fault.TooFewLiterals);
      if (!this.appendLiterals(used, used + literalLength)) return false;
      used += literalLength;
      if (!this.repeat(this.offsets.resolve(offsetValue, literalLength), matchLength)) return false;
    }
    return input.bitsLeft === 0 ? this.appendLiterals(used, this.literals.length) : fail(Fault.BadSequences);
  }

  private appendLiterals(start: Int, end: Int): boolean {
    if (!this.makeRoom(end - start)) return false;
    this.output.append(this.literals.bytes, start, end);
    return true;
  }

  private repeat(offset: Int, length: Int): boolean {
    const output = this.output;
    const source = output.length - offset;
    if (offset === 0 || source < 0) return fail(Fault.MatchBeforeStart);
    if (!this.makeRoom(length)) return false;
    // A match may overlap itself. Each copy doubles what the next one can take.
    const end = output.length + length;
    for (let at = output.length; at < end; at += at - source)
      output.bytes.copyWithin(at, source, min(at, source + end - at));
    output.length = end;
    return true;
  }

  private makeRoom(size: Int): boolean {
    if (!isSound()) return false;
    if (this.output.length + size > this.maxBytes) return fail(Fault.OverLimit);
    if (this.output.length + size > this.blockEnd) return fail(Fault.BlockTooLong);
    this.output.reserve(size);
    return true;
  }

  private spend(cost: Int): boolean {
    this.tableBudget -= cost;
    return this.tableBudget >= 0 || fail(Fault.TooManyTables);
  }
}

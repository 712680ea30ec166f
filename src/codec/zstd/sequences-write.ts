// A block's sequences section (RFC 8878, 3.1.1.3.2).
import { COMPRESSED, LITERAL_LENGTH, MATCH_LENGTH, OFFSET, PREDEFINED, RLE, SequenceField } from "./format.js";
import { defaultDistribution, Distribution, MIN_LOG } from "./fse.js";
import { FseEncoder, Tally, writeDistribution } from "./fse-write.js";
import { highestBit, Int, max, min } from "../int.js";
import { Output } from "../output.js";

/** With fewer sequences, a table of their own never pays for its description. */
const FEWEST_FOR_OWN_TABLE = 3;

class Predefined {
  field: SequenceField;
  distribution: Distribution;
  encoder: FseEncoder;

  constructor(field: SequenceField) {
    const distribution = defaultDistribution(field);
    this.field = field;
    this.distribution = distribution;
    this.encoder = new FseEncoder(field.defaultLog).build(distribution);
  }
}

const LITERAL_LENGTHS = new Predefined(LITERAL_LENGTH);
const OFFSETS = new Predefined(OFFSET);
const MATCH_LENGTHS = new Predefined(MATCH_LENGTH);

/** The literal lengths, the offsets or the match lengths of all sequences in a block. */
class Column {
  private predefined: Predefined;
  private values: Int32Array;
  private codes: Int32Array;
  private encoder: FseEncoder;
  private ownEncoder: FseEncoder | null = null;
  private state: Int = 0;

  constructor(predefined: Predefined, capacity: Int) {
    this.predefined = predefined;
    this.encoder = predefined.encoder;
    this.values = new Int32Array(capacity);
    this.codes = new Int32Array(capacity);
  }

  set(at: Int, value: Int): void {
    const baselines = this.predefined.field.baselines;
    let code = this.predefined === OFFSETS ? highestBit(value) : min(value - baselines[0], baselines.length - 1);
    while (baselines[code] > value) code--;
    this.values[at] = value;
    this.codes[at] = code;
  }

  /** Describes the cheapest of the predefined table, one repeated code, and a table for these codes. Returns its mode. */
  chooseTable(output: Output, count: Int, tally: Tally): Int {
    this.encoder = this.predefined.encoder;
    if (count < FEWEST_FOR_OWN_TABLE) return PREDEFINED;
    tally.count(this.codes, count);
    const maxLog = this.predefined.field.maxLog;
    const start = output.length;
    if (tally.distinct === 1) {
      tally.distribution.setSingle(this.codes[0]);
      output.byte(this.codes[0]);
    } else {
      writeDistribution(
        output,
        tally.normalize(min(maxLog, max(max(MIN_LOG, highestBit(tally.distinct) + 1), highestBit(count) - 1))),
      );
      if (
        (output.length - start) * 8 + tally.codedBits(tally.distribution) >=
        tally.codedBits(this.predefined.distribution)
      ) {
        output.length = start;
        return PREDEFINED;
      }
    }
    if (this.ownEncoder === null) this.ownEncoder = new FseEncoder(maxLog);
    this.encoder = this.ownEncoder!.build(tally.distribution);
    return tally.distinct === 1 ? RLE : COMPRESSED;
  }

  writeCode(output: Output, at: Int, isLast: boolean): void {
    this.state = isLast ? this.encoder.begin(this.codes[at]) : this.encoder.step(output, this.state, this.codes[at]);
  }

  writeExtraBits(output: Output, at: Int): void {
    const field = this.predefined.field;
    output.bits(this.values[at] - field.baselines[this.codes[at]], field.extraBits[this.codes[at]]);
  }

  writeFirstState(output: Output): void {
    this.encoder.end(output, this.state);
  }
}

export class SequenceWriter {
  private count: Int = 0;
  private literalLengths: Column;
  private offsets: Column;
  private matchLengths: Column;
  private tally: Tally = new Tally();

  constructor(capacity: Int) {
    this.literalLengths = new Column(LITERAL_LENGTHS, capacity);
    this.offsets = new Column(OFFSETS, capacity);
    this.matchLengths = new Column(MATCH_LENGTHS, capacity);
  }

  add(literalLength: Int, offsetValue: Int, matchLength: Int): void {
    this.literalLengths.set(this.count, literalLength);
    this.offsets.set(this.count, offsetValue);
    this.matchLengths.set(this.count++, matchLength);
  }

  /** Writes the sequences that were added, and empties the list. */
  write(output: Output): void {
    const count = this.count;
    this.count = 0;
    writeCount(output, count);
    if (count === 0) return;
    const modesAt = output.length;
    output.byte(0);
    let modes = this.literalLengths.chooseTable(output, count, this.tally) << 6;
    modes |= this.offsets.chooseTable(output, count, this.tally) << 4;
    modes |= this.matchLengths.chooseTable(output, count, this.tally) << 2;
    output.patch(modesAt, modes, 1);

    // All in the reverse of the order in which a reader takes the bits.
    for (let at = count - 1; at >= 0; at--) {
      this.offsets.writeCode(output, at, at === count - 1);
      this.matchLengths.writeCode(output, at, at === count - 1);
      this.literalLengths.writeCode(output, at, at === count - 1);
      this.literalLengths.writeExtraBits(output, at);
      this.matchLengths.writeExtraBits(output, at);
      this.offsets.writeExtraBits(output, at);
    }
    this.matchLengths.writeFirstState(output);
    this.offsets.writeFirstState(output);
    this.literalLengths.writeFirstState(output);
    output.endStream();
  }
}

function writeCount(output: Output, count: Int): void {
  if (count >= 0x7f00) {
    output.byte(255);
    output.bits(count - 0x7f00, 16);
    return;
  }
  if (count >= 128) output.byte((count >> 8) + 128);
  output.byte(count);
}

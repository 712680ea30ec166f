// A block's sequences section (RFC 8878, 3.1.1.3.2).
import { concatBytes } from "@noble/hashes/utils.js";
import { BitWriter } from "./bits.js";
import { COMPRESSED, highestBit, PREDEFINED, RLE, SEQUENCE_FIELDS, type SequenceField } from "./format.js";
import { MIN_LOG, singleSymbol } from "./fse.js";
import { codedBits, FseEncoder, normalize, tally, writeDistribution } from "./fse-write.js";

/** Literal length, offset value and match length, as in SEQUENCE_FIELDS. */
export type Sequence = [number, number, number];

interface TableChoice {
  mode: number;
  description: Uint8Array;
  encoder: FseEncoder;
}

const DEFAULT_CHOICES: TableChoice[] = SEQUENCE_FIELDS.map((field) => ({
  mode: PREDEFINED,
  description: new Uint8Array(0),
  encoder: new FseEncoder({ log: field.defaultLog, counts: field.defaultCounts }),
}));

/** With fewer sequences, a table of their own never pays for its description. */
const FEWEST_FOR_OWN_TABLE = 3;

// Fields by their place in a Sequence, in the reverse of the order in which a reader takes their bits.
const STATE_UPDATE_ORDER = [1, 2, 0];
const EXTRA_BITS_ORDER = [0, 2, 1];
const FIRST_STATE_ORDER = [2, 1, 0];

export function writeSequences(sequences: Sequence[]): Uint8Array {
  const count = sequences.length;
  if (count === 0) return Uint8Array.of(0);
  const codes = SEQUENCE_FIELDS.map((field, index) => sequences.map((sequence) => codeOf(field, sequence[index])));
  const tables = codes.map(chooseTable);

  const output = new BitWriter();
  const states = tables.map(({ encoder }, index) => encoder.begin(codes[index][count - 1]));
  for (let at = count - 1; at >= 0; at--) {
    if (at < count - 1) {
      for (const index of STATE_UPDATE_ORDER)
        states[index] = tables[index].encoder.step(output, states[index], codes[index][at]);
    }
    for (const index of EXTRA_BITS_ORDER) {
      const { baselines, extraBits } = SEQUENCE_FIELDS[index];
      output.write(sequences[at][index] - baselines[codes[index][at]], extraBits[codes[index][at]]);
    }
  }
  for (const index of FIRST_STATE_ORDER) tables[index].encoder.end(output, states[index]);

  const modes = (tables[0].mode << 6) | (tables[1].mode << 4) | (tables[2].mode << 2);
  const header = Uint8Array.of(...writeCount(count), modes);
  return concatBytes(header, ...tables.map((table) => table.description), output.finishStream());
}

function writeCount(count: number): number[] {
  if (count < 128) return [count];
  if (count < 0x7f00) return [(count >> 8) + 128, count & 0xff];
  return [255, count & 0xff, (count - 0x7f00) >> 8];
}

function codeOf({ baselines }: SequenceField, value: number): number {
  let code = Math.min(value - baselines[0], baselines.length - 1);
  while (baselines[code] > value) code--;
  return code;
}

/** The cheapest of the predefined table, one repeated code, and a table made for these codes. */
function chooseTable(codes: number[], index: number): TableChoice {
  if (codes.length < FEWEST_FOR_OWN_TABLE) return DEFAULT_CHOICES[index];
  const frequencies = tally(codes);
  if (frequencies.includes(codes.length)) {
    return { mode: RLE, description: Uint8Array.of(codes[0]), encoder: new FseEncoder(singleSymbol(codes[0])) };
  }

  const { defaultLog, defaultCounts, maxLog } = SEQUENCE_FIELDS[index];
  const distinct = frequencies.filter(Boolean).length;
  const log = Math.min(maxLog, Math.max(MIN_LOG, highestBit(distinct) + 1, highestBit(codes.length) - 1));
  const own = normalize(frequencies, log);
  const description = writeDistribution(own);
  const ownBits = description.length * 8 + codedBits(frequencies, own);
  if (ownBits >= codedBits(frequencies, { log: defaultLog, counts: defaultCounts })) return DEFAULT_CHOICES[index];
  return { mode: COMPRESSED, description, encoder: new FseEncoder(own) };
}

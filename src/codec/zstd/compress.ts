// Writes one zstd frame (RFC 8878), cut into blocks where that makes it shorter.
import { concatBytes } from "@noble/hashes/utils.js";
import { writeBlock } from "./block-write.js";
import { FIRST_OFFSETS, MAGIC, MAX_BLOCK_SIZE } from "./format.js";
import { findHexRuns, type Span } from "./hex-runs.js";
import { findMatches, type Match } from "./matches.js";

/** The shortest header: no content size, no checksum, and a window of 128 KiB. */
const HEADER = Uint8Array.of(...MAGIC, 0x00, 0x38);

/** Sharing a table costs hex 1/16 bit a digit. From this length, that is more than two further blocks cost. */
const OWN_BLOCK_RUN = 6144;
/** Runs this close, with only field names between them, are one stretch of hex. */
const MAX_GAP = 40;
const MIN_STRETCH = 96;

/** `data` is at most 128 KiB, as every record is. */
export function compress(data: Uint8Array): Uint8Array {
  if (data.length > MAX_BLOCK_SIZE) throw new RangeError("the encoder takes at most 128 KiB");
  const hexRuns = findHexRuns(data);
  const matches = findMatches(data, hexRuns);
  return cutsToTry(hexRuns, matches, data.length)
    .map((cuts) => writeFrame(data, matches, cuts))
    .reduce((shortest, frame) => (frame.length < shortest.length ? frame : shortest));
}

/** Ways to cut the data. A message is hex throughout and has one way only, which keeps the common call quick. */
function cutsToTry(hexRuns: Span[], matches: Match[], size: number): number[][] {
  const certain = hexRuns.filter((run) => isLongAndUnmatched(run, matches)).flatMap(edges);

  const stretches: Span[] = [];
  for (const run of hexRuns) {
    const last = stretches[stretches.length - 1] as Span | undefined;
    if (last && run.start - last.end <= MAX_GAP) last.end = run.end;
    else stretches.push({ ...run });
  }
  const changes = stretches
    .filter((stretch) => stretch.end - stretch.start >= MIN_STRETCH)
    .flatMap(edges)
    .filter((edge) => edge > MAX_GAP && edge < size - MAX_GAP);
  if (changes.length === 0) return [certain];

  // A record begins and ends in hex, so its outermost changes are the likeliest to pay.
  const [first, last] = [changes[0], changes[changes.length - 1]];
  return [[], [last], [first, last], ...(changes.length > 2 ? [changes] : [])].map((cuts) => [...certain, ...cuts]);
}

function isLongAndUnmatched({ start, end }: Span, matches: Match[]): boolean {
  let literals = end - start;
  for (let index = 0; index < matches.length && literals >= OWN_BLOCK_RUN; index++) {
    const match = matches[index];
    literals -= Math.max(0, Math.min(end, match.start + match.length) - Math.max(start, match.start));
  }
  return literals >= OWN_BLOCK_RUN;
}

function edges({ start, end }: Span): number[] {
  return [start, end];
}

function writeFrame(data: Uint8Array, matches: Match[], cuts: number[]): Uint8Array {
  const ends = new Set([...cuts.map((cut) => outsideMatches(cut, matches)).filter(Boolean), data.length]);
  const recentOffsets = [...FIRST_OFFSETS];
  const blocks = [...ends]
    .sort((a, b) => a - b)
    .map((end, index, sorted) => writeBlock(data, { start: sorted[index - 1] ?? 0, end }, matches, recentOffsets));
  return concatBytes(HEADER, ...blocks);
}

function outsideMatches(cut: number, matches: Match[]): number {
  const match = matches.find(({ start, length }) => start < cut && cut < start + length);
  return match ? match.start + match.length : cut;
}

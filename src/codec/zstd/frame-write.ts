// Writes one zstd frame (RFC 8878), cut into blocks where that makes it shorter.
import { BlockWriter } from "./block-write.js";
import { MAGIC } from "./format.js";
import { findHexRuns, Span } from "./hex-runs.js";
import { Int, max, min } from "../int.js";
import { findMatches, Match } from "./matches.js";
import { Output } from "../output.js";

/** The shortest header: no content size, no checksum, and a window of 128 KiB. */
const HEADER = MAGIC.concat([0x00, 0x38]);

/** Sharing a table costs hex 1/16 bit a digit. From this length, that is more than two further blocks cost. */
const OWN_BLOCK_RUN = 6144;
/** Runs this close, with only field names between them, are one stretch of hex. */
const MAX_GAP = 40;
const MIN_STRETCH = 96;
/** With fewer bytes than this that are not in hex runs, as in a key, further blocks never pay for their tables. */
const MIN_TEXT = 80;

/** `data` is at most 128 KiB. */
export function writeFrame(data: Uint8Array): Uint8Array {
  const hexRuns = findHexRuns(data);
  const matches = findMatches(data, hexRuns);
  const certain = longRunEdges(hexRuns, matches);
  const ways = cutsToTry(changesOfKind(hexRuns, data.length));
  const writer = new BlockWriter(data, matches);
  let shortest = new Output(0);
  let output = new Output(data.length + 64);
  for (let way = 0; way < ways.length; way++) {
    output.length = 0;
    for (let at = 0; at < HEADER.length; at++) output.byte(HEADER[at]);
    writer.writeAll(output, blockEnds(certain, ways[way], matches, data.length));
    if (way > 0 && output.length >= shortest.length) continue;
    const longer = shortest;
    shortest = output;
    output = longer;
  }
  return shortest.bytes.subarray(0, shortest.length);
}

function longRunEdges(hexRuns: Span[], matches: Match[]): Int[] {
  const edges: Int[] = [];
  for (let run = 0; run < hexRuns.length; run++) {
    const start = hexRuns[run].start;
    const end = hexRuns[run].end;
    let literals = end - start;
    for (let index = 0; index < matches.length && literals >= OWN_BLOCK_RUN; index++) {
      literals -= max(0, min(end, matches[index].end) - max(start, matches[index].start));
    }
    if (literals < OWN_BLOCK_RUN) continue;
    edges.push(start);
    edges.push(end);
  }
  return edges;
}

/** Where text turns to a stretch of hex, or back. A message is hex throughout and has none, which keeps it quick. */
function changesOfKind(hexRuns: Span[], size: Int): Int[] {
  const changes: Int[] = [];
  let textSize = size;
  for (let run = 0; run < hexRuns.length; run++) textSize -= hexRuns[run].end - hexRuns[run].start;
  if (textSize < MIN_TEXT) return changes;
  for (let run = 0; run < hexRuns.length; run++) {
    const start = hexRuns[run].start;
    while (run + 1 < hexRuns.length && hexRuns[run + 1].start - hexRuns[run].end <= MAX_GAP) run++;
    const end = hexRuns[run].end;
    if (end - start < MIN_STRETCH) continue;
    if (start > MAX_GAP) changes.push(start);
    if (end < size - MAX_GAP) changes.push(end);
  }
  return changes;
}

/** A record begins and ends in hex, so its outermost changes are the likeliest to pay. */
function cutsToTry(changes: Int[]): Int[][] {
  const ways: Int[][] = [changes.slice(0, 0)];
  if (changes.length > 0) ways.push(changes.slice(-1));
  if (changes.length > 1) ways.push(changes.slice(0, 1).concat(changes.slice(-1)));
  if (changes.length > 2) ways.push(changes);
  return ways;
}

/** Merges two rising lists of cuts, moves each to the end of a match that it would split, and ends at `size`. */
function blockEnds(some: Int[], others: Int[], matches: Match[], size: Int): Int[] {
  const ends: Int[] = [];
  for (let one = 0, other = 0, match = 0, last = 0; one < some.length || other < others.length; ) {
    let cut =
      other === others.length || (one < some.length && some[one] < others[other]) ? some[one++] : others[other++];
    while (match < matches.length && matches[match].end <= cut) match++;
    if (match < matches.length && matches[match].start < cut) cut = matches[match].end;
    if (cut > last && cut < size) ends.push((last = cut));
  }
  ends.push(size);
  return ends;
}

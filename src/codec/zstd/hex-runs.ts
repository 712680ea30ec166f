// Most of a record is random hex text. It holds few matches, and codes best under a Huffman table of its own.
import { Int, unchecked } from "../int.js";

export class Span {
  start: Int;
  end: Int;

  constructor(start: Int, end: Int) {
    this.start = start;
    this.end = end;
  }
}

const MIN_RUN = 32;

export const IS_HEX = new Int32Array(256).fill(1, 0x30, 0x3a).fill(1, 0x61, 0x67);

/** Every run of lower-case hex digits that is long enough to be a key, a nonce or a ciphertext. */
export function findHexRuns(data: Uint8Array): Span[] {
  const runs: Span[] = [];
  const isHex = IS_HEX;
  const size = data.length;
  // No such run fits between two probes.
  for (let probe = MIN_RUN - 1; probe < size; probe += MIN_RUN) {
    let start = probe;
    let end = probe;
    while (end < size && unchecked(isHex[data[end]]) === 1) end++;
    if (end === probe) continue;
    while (start > 0 && isHex[data[start - 1]] === 1) start--;
    if (end - start >= MIN_RUN) runs.push(new Span(start, end));
    probe = end;
  }
  return runs;
}

// Most of a record is random hex text. It holds few matches, and codes best under a Huffman table of its own.

export interface Span {
  start: number;
  end: number;
}

const MIN_RUN = 32;

const IS_HEX = new Uint8Array(256).fill(1, 0x30, 0x3a).fill(1, 0x61, 0x67);

/** Every run of lower-case hex digits that is long enough to be a key, a nonce or a ciphertext. */
export function findHexRuns(data: Uint8Array): Span[] {
  const runs: Span[] = [];
  const isHex = IS_HEX;
  // No such run fits between two probes.
  for (let probe = MIN_RUN - 1; probe < data.length; probe += MIN_RUN) {
    let start = probe;
    let end = probe;
    while (isHex[data[end]]) end++;
    if (end === probe) continue;
    while (isHex[data[start - 1]]) start--;
    if (end - start >= MIN_RUN) runs.push({ start, end });
    probe = end;
  }
  return runs;
}

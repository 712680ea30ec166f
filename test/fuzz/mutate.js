const EDGE_BYTES = [0, 1, 0x17, 0x18, 0x1b, 0x1f, 0x60, 0x7f, 0x80, 0x9f, 0xbf, 0xf6, 0xf9, 0xff];
const SCRAPS = [
  '"',
  "\\",
  "\\ud800",
  "[",
  "]",
  "{",
  "}",
  ",",
  ":",
  "-",
  ".",
  "e9",
  "0",
  "null",
  "1e400",
  "gxm:",
  "gxt:",
  "\r\n> ",
  "\u200b",
  "\ufeff",
  "😀",
];

/** A few random edits of `input`. `below(n)` is the seeded source, and `others` are inputs to borrow from. */
export function mutate(input, below, others) {
  const pick = (list) => list[below(list.length)];
  let bytes = Buffer.from(input);
  for (let edits = 1 + below(below(4) + 1); edits > 0; edits--) {
    // Headers are where parsers decide most.
    const at = below(Math.min(bytes.length, below(3) ? Infinity : 40) + 1);
    const size = 1 + below(below(2) ? 4 : 64);
    const splice = (removed, added) =>
      Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
    const borrowed = (source) => source.subarray(below(source.length + 1)).subarray(0, size);
    bytes = pick([
      () => splice(1, [bytes[at] ^ (1 << below(8))]),
      () => splice(1, [bytes[at] + pick([-1, 1])]),
      () => splice(1, [below(256)]),
      () => splice(below(2), [pick(EDGE_BYTES)]),
      () => splice(below(2), pick(SCRAPS)),
      () => splice(size, []),
      () => splice(below(2) * size, borrowed(pick(others))),
      () => (below(4) ? splice(0, borrowed(bytes)) : bytes.subarray(0, at)),
    ])();
  }
  return bytes;
}

/** RFC 3629, section 4. The engine itself would let surrogates through and replace other faults. */
export function isUtf8(at: usize, end: usize): bool {
  while (at < end) {
    // Eight ASCII characters at a time.
    while (at + 8 < end && ((load<u32>(at) | load<u32>(at, 4)) & 0x80808080) == 0) at += 8;
    const first: u32 = load<u8>(at++);
    if (first < 0x80) continue;
    if (first < 0xc2 || first > 0xf4) return false;
    const following: usize = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    if (following > end - at) return false;
    const second: u32 = load<u8>(at);
    if (second < <u32>(first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80)) return false;
    if (second > <u32>(first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf)) return false;
    for (const next = at + following; at < next; at++) if ((load<u8>(at) & 0xc0) != 0x80) return false;
  }
  return true;
}

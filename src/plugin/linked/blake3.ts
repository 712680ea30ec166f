// BLAKE3's reference C code, as hash-wasm compiles it. It takes its input and gives its output through one buffer.
import { encodeUtf8 } from "../../codec/text.js";
import type * as onNoble from "../../core/crypto.js";
import { BLAKE3_BUFFER_SIZE as BUFFER_SIZE, BLAKE3_FLAGS_OFFSET, BLAKE3_HASHER_SIZE } from "./addresses.js";
import { linked } from "./module.js";

const { functions: c, write, read, clear } = linked("blake3");

const SIZE = 32;
const BUFFER = c.Hash_GetBuffer();
const HASHER = c.Hash_GetState();
/** The stack lies below the buffer, and the hasher above it. */
const USED_MEMORY = HASHER + BLAKE3_HASHER_SIZE;

// hash-wasm exports no derive_key. That mode differs from the other two only in the hasher's `chunk.flags`.
const FLAGS = HASHER + BLAKE3_FLAGS_OFFSET;
const DERIVE_KEY_CONTEXT = Uint8Array.of(1 << 5);
const DERIVE_KEY_MATERIAL = Uint8Array.of(1 << 6);

function digest(bytes: Uint8Array, key?: Uint8Array, flags?: Uint8Array): Uint8Array {
  const output = new Uint8Array(SIZE);
  try {
    if (key) write(BUFFER, key);
    c.Hash_Init(key ? SIZE : 0);
    if (flags) write(FLAGS, flags);
    for (let at = 0; at < bytes.length; at += BUFFER_SIZE) {
      const part = bytes.length > BUFFER_SIZE ? bytes.subarray(at, at + BUFFER_SIZE) : bytes;
      write(BUFFER, part);
      c.Hash_Update(part.length);
    }
    c.Hash_Final(SIZE);
    return read(BUFFER, output);
  } finally {
    clear(0, USED_MEMORY);
  }
}

export const hash: typeof onNoble.hash = digest;

export const keyDeriver: typeof onNoble.keyDeriver = (context) => {
  const contextKey = digest(encodeUtf8(context), undefined, DERIVE_KEY_CONTEXT);
  return (material) => digest(material, contextKey, DERIVE_KEY_MATERIAL);
};

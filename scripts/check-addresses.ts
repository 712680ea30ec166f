// Asserts what src/plugin/linked/addresses.ts says of the two modules, so that a new version cannot shift them unseen.
import assert from "node:assert/strict";
import binaryen from "binaryen";
import * as at from "../src/plugin/linked/addresses.js";

const KEYED_HASH = 1 << 4;

export function checkSodiumAddresses(wasm: Uint8Array): void {
  const module = binaryen.readBinary(wasm);
  const text = module.emitText();
  module.dispose();
  const stackPointers = text.matchAll(/^ \(global \S+ \(mut i32\) \(i32\.const (\d+)\)\)/gm);
  assert.equal(Number([...stackPointers][0][1]), at.SODIUM_STACK_TOP, "libsodium's stack has moved");
  // Emscripten puts a stack of 64 KiB right after the static data.
  assert.equal(at.SODIUM_STACK_TOP - at.SODIUM_STACK_BOTTOM, 65_536);
  const segments = [...text.matchAll(/^ \(data \S+ \(i32\.const (\d+)\) "(.*)"\)$/gm)];
  const ends = segments.map(([, start, bytes]) => Number(start) + bytes.replace(/\\([0-9a-f]{2}|.)/g, "x").length);
  assert.ok(ends.length > 0 && Math.max(...ends) <= at.SODIUM_STACK_BOTTOM, "libsodium's constants reach its stack");
  assert.ok(at.SODIUM_STACK_TOP + at.SODIUM_MAX_MESSAGE + 256 <= at.SODIUM_PAGES * 65_536, "the message does not fit");
}

export function checkBlake3Addresses(wasm: Uint8Array): void {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(wasm as BufferSource));
  const c = exports as Record<string, (...values: number[]) => number>;
  const memory = new DataView((exports.memory as WebAssembly.Memory).buffer);
  const [buffer, hasher] = [c.Hash_GetBuffer(), c.Hash_GetState()];
  assert.ok(buffer + at.BLAKE3_BUFFER_SIZE <= hasher, "BLAKE3's buffer has shrunk");
  const stateSize = memory.getUint32((exports.STATE_SIZE as WebAssembly.Global).value, true);
  assert.equal(stateSize, at.BLAKE3_HASHER_SIZE, "BLAKE3's hasher has another size");
  for (const flags of [KEYED_HASH, 0]) {
    c.Hash_Init(flags === KEYED_HASH ? 32 : 0);
    assert.equal(memory.getUint8(hasher + at.BLAKE3_FLAGS_OFFSET), flags, "BLAKE3's flags have moved");
  }
}

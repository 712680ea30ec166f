// The host's randomness, guarded against hosts that make it predictable. See docs/security.md.
import { toHex } from "../codec/hex.js";
import { isOutOfMemory } from "../codec/out-of-memory.js";
import { encodeUtf8 } from "../codec/text.js";
import { hash, keyDeriver } from "../core/crypto.js";
import { GxtError } from "../error.js";
import { clockBytes } from "./clocks.js";
import { adviceFor, DRAW_SIZE } from "./known-streams.js";

const MIN_ENTROPY_LENGTH = 32;
const deriveEntropyKey = keyDeriver("gxt-extism 2026-12-21 entropy");
const CLOCKS_SIZE = 16;

/** Each draw hashes fresh bytes from the host, its clocks and a counter, keyed by `entropy`. */
export function randomSource(entropy: string | undefined): () => Uint8Array {
  if (entropy !== undefined && entropy.length < MIN_ENTROPY_LENGTH) {
    throw new GxtError("invalid request", `must be a fresh random string of at least ${MIN_ENTROPY_LENGTH} characters`);
  }
  const key = deriveEntropyKey(encodeUtf8(entropy ?? ""));
  let draws = 0;
  let lastDraw = "";
  let weakness: string | undefined;

  return () => {
    const material = new Uint8Array(DRAW_SIZE + CLOCKS_SIZE + 8);
    if (weakness === undefined) {
      const draw = drawFromHost();
      const digits = toHex(draw);
      // Every draw is looked at, since a JVM may move an instance to another thread.
      if (entropy === undefined) weakness = weaknessOf(draw, digits, lastDraw);
      lastDraw = digits;
      material.set(draw);
    }
    if (weakness !== undefined)
      throw new GxtError("weak random", `${weakness}, or give each instance a fresh config value entropy`);
    material.set(new Uint8Array(clockBytes()), DRAW_SIZE);
    new DataView(material.buffer).setFloat64(DRAW_SIZE + CLOCKS_SIZE, ++draws);
    return hash(material, key);
  };
}

function drawFromHost(): Uint8Array {
  const draw = new Uint8Array(DRAW_SIZE);
  try {
    return crypto.getRandomValues(draw);
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    throw new GxtError("weak random", "the host's random_get failed; give the plugin WASI with a secure random source");
  }
}

/** What is wrong with the host's source and how to mend it, if this draw shows that. */
function weaknessOf(draw: Uint8Array, digits: string, lastDraw: string): string | undefined {
  // A random_get that writes nothing leaves zeros.
  if (digits === lastDraw || digits === digits.slice(0, 2).repeat(DRAW_SIZE))
    return "the host's random bytes repeat. Back WASI's random_get with the system's secure source";
  const advice = adviceFor(draw);
  return advice && `the host's random bytes are the same in every run. ${advice}`;
}

// The host's randomness, guarded against hosts that make it predictable. See docs/security.md.
import { blake3 } from "@noble/hashes/blake3.js";
import { toHex } from "../codec/hex.js";
import { encodeUtf8 } from "../codec/text.js";
import { GxtError } from "../error.js";

const DRAW_SIZE = 32;
const MIN_ENTROPY_LENGTH = 32;
const ENTROPY_CONTEXT = encodeUtf8("gxt-extism 2026-12-21 entropy");

/** How the stream begins that the Go SDK serves to every instance, unless it is given a source. */
const GO_DEFAULT_STREAM = "538c7f96b164bf1b97bb9f4bb472e89f";

/** Each draw hashes fresh bytes from the host and a counter, keyed by `entropy`. */
export function randomSource(entropy: string | undefined): () => Uint8Array {
  if (entropy !== undefined && entropy.length < MIN_ENTROPY_LENGTH) {
    throw new GxtError("invalid request", `must be a fresh random string of at least ${MIN_ENTROPY_LENGTH} characters`);
  }
  const key = blake3(encodeUtf8(entropy ?? ""), { context: ENTROPY_CONTEXT });
  let draws = 0;
  let predictable = false;

  return () => {
    const material = new Uint8Array(DRAW_SIZE + 8);
    material.set(crypto.getRandomValues(new Uint8Array(DRAW_SIZE)));
    if (draws === 0) predictable = entropy === undefined && toHex(material.subarray(0, 16)) === GO_DEFAULT_STREAM;
    new DataView(material.buffer).setFloat64(DRAW_SIZE, ++draws);
    if (predictable) {
      throw new GxtError(
        "weak random",
        "the host gives every instance the same random bytes. In Go, set ModuleConfig to " +
          "wazero.NewModuleConfig().WithRandSource(rand.Reader), or give each instance a fresh config value entropy",
      );
    }
    return blake3(material, { key });
  };
}

// The host's randomness, guarded against hosts that make it predictable. See docs/security.md.
import { encodeUtf8 } from "../codec/text.js";
import { hash, keyDeriver } from "../core/crypto.js";
import { GxtError } from "../error.js";
import { cureFor, DRAW_SIZE } from "./known-streams.js";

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
  let cure: string | undefined;

  return () => {
    const material = new Uint8Array(DRAW_SIZE + CLOCKS_SIZE + 8);
    if (cure === undefined) {
      const draw = crypto.getRandomValues(new Uint8Array(DRAW_SIZE));
      // Every draw is looked at, since a JVM may move an instance to another thread.
      if (entropy === undefined) cure = cureFor(draw);
      material.set(draw);
    }
    if (cure !== undefined) {
      throw new GxtError(
        "weak random",
        `the host's random bytes are the same in every run. ${cure}, or give each instance a fresh config value entropy`,
      );
    }
    material.set(new Uint8Array(clocks()), DRAW_SIZE);
    new DataView(material.buffer).setFloat64(DRAW_SIZE + CLOCKS_SIZE, ++draws);
    return hash(material, key);
  };
}

/** The time of day and the monotonic time. Only our own compiler gives them to the nanosecond. */
function clocks(): ArrayBuffer {
  const exact = (Host as { clocks?: () => ArrayBuffer }).clocks?.();
  return exact ?? Float64Array.of(Date.now(), typeof performance === "undefined" ? 0 : performance.now()).buffer;
}

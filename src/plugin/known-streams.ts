// The "random" bytes that some hosts serve by default, which are the same in every process.
import { toHex } from "../codec/hex.js";

export const DRAW_SIZE = 32;

/** The first bytes that the Go SDK serves to every instance, unless the host gives it a random source. */
const GO_DEFAULT_STREAM = "538c7f96b164bf1b97bb9f4bb472e89f";

// Chicory's default is a ThreadLocalRandom, whose stream on an unseeded thread depends on the thread's id alone.
const JVM_THREADS = 4096;
/** Each further instance on a thread starts one draw later in its stream. We know those draws for the first threads. */
const EARLY_THREADS = 256;
const LATER_DRAWS = 15;

/** A mask, because in the engine of extism-js the built-in for this gives a signed result. */
const LOW_64_BITS = 2n ** 64n - 1n;

/** Four bytes of that stream. */
function jvmWord(thread: number, position: number): number {
  const mix = (z: bigint, factor: bigint): bigint => ((z ^ (z >> 33n)) * factor) & LOW_64_BITS;
  const seed = (BigInt(position + 1) * (0x9e3779b97f4a7c15n + BigInt(2 * thread))) & LOW_64_BITS;
  return Number(mix(mix(seed, 0xff51afd7ed558ccdn), 0xc4ceb9fe1a85ec53n) >> 32n);
}

/** The thread, and the word of its stream, at which the known draw `index` begins. */
function jvmDraw(index: number): [thread: number, position: number] {
  if (index < JVM_THREADS) return [index + 1, 0];
  const later = index - JVM_THREADS;
  return [(later % EARLY_THREADS) + 1, (Math.floor(later / EARLY_THREADS) + 1) * (DRAW_SIZE / 4)];
}

const JVM_FIRST_WORDS = Uint32Array.from({ length: JVM_THREADS + EARLY_THREADS * LATER_DRAWS }, (_, index) =>
  jvmWord(...jvmDraw(index)),
);

function isJvmDraw(draw: Uint8Array): boolean {
  const view = new DataView(draw.buffer, draw.byteOffset);
  const first = view.getUint32(0, true);
  for (let index = -1; (index = JVM_FIRST_WORDS.indexOf(first, index + 1)) >= 0; ) {
    const [thread, position] = jvmDraw(index);
    if ([1, 2, 3].every((word) => view.getUint32(4 * word, true) === jvmWord(thread, position + word))) return true;
  }
  return false;
}

/** What the host must change, if `draw` comes from a known stream. */
export function adviceFor(draw: Uint8Array): string | undefined {
  if (toHex(draw.subarray(0, 16)) === GO_DEFAULT_STREAM) {
    return "In Go, set ModuleConfig to wazero.NewModuleConfig().WithRandSource(rand.Reader)";
  }
  return isJvmDraw(draw) ? "Under Chicory, use WasiOptions.builder().withRandom(new SecureRandom())" : undefined;
}

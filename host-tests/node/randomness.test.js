import assert from "node:assert/strict";
import { test } from "node:test";
import { IS_OUR_BUILD, loadPlugin } from "../../test/support/plugin.js";
import { buyer, seller, stranger, verify } from "../../test/support/reference.js";
import { refuses } from "../../test/support/vectors.js";

/** The same in every instance, though no single instance can see that. */
const constant = (bytes) => bytes.set(bytes.map((_, index) => 7 * index));
const stopped = () => 1n;
/** WASI's clock ids. */
const [TIME_OF_DAY, MONOTONIC] = [0, 1];

/** ThreadLocalRandom on a thread that never seeded it. */
function jvmStream(thread) {
  let seed = 0n;
  const mix = (z, factor) => ((z ^ (z >> 33n)) * factor) % 2n ** 64n;
  return (bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (let at = 0; at < bytes.length; at += 4) {
      seed = (seed + 0x9e3779b97f4a7c15n + 2n * BigInt(thread)) % 2n ** 64n;
      view.setUint32(at, Number(mix(mix(seed, 0xff51afd7ed558ccdn), 0xc4ceb9fe1a85ec53n) >> 32n), true);
    }
    return bytes;
  };
}

/** Begins as the Go SDK's default stream does, and goes on with good bytes. */
function goStream() {
  const start = [...Buffer.from("538c7f96b164bf1b97bb9f4bb472e89f", "hex")];
  return (bytes) => crypto.getRandomValues(bytes).set(start.splice(0, bytes.length));
}

const firstKey = async (options) => (await loadPlugin(options)).call("make_key");

test("new instances make different keys", async () => {
  assert.notEqual(await firstKey(), await firstKey());
});

test("the Go SDK's stream is refused for the instance's life, and other calls work", async () => {
  const { call, json } = await loadPlugin({ random: goStream() });
  const pair = { key: seller.key, id_card: buyer.card };
  for (let round = 0; round < 2; round++) {
    assert.equal((await json("decrypt_message", { message: buyer.send(seller, 5), key: seller.key })).payload, 5);
    assert.match(await call("make_id_card", { key: seller.key, meta: 1 }), /^gxi:/);
    await assert.rejects(call("make_key"), /^Error: weak random: .*WithRandSource.*entropy/);
    await refuses(call("encrypt_message", { ...pair, payload: 1 }), "weak random");
    await refuses(call("make_trade_order", { ...pair, order: { Requests: [], AllOrNothing: false } }), "weak random");
  }
});

const JVM_CURE = /^Error: weak random: .*WasiOptions\.builder\(\)\.withRandom\(new SecureRandom\(\)\)/;

test("an unseeded JVM thread's stream is refused, also by the next instances on that thread", async () => {
  assert.equal(Buffer.from(jvmStream(12)(new Uint8Array(8))).toString("hex"), "32557ee82c90fbdf");
  for (const thread of [1, 257, 3000, 4096]) await assert.rejects(firstKey({ random: jvmStream(thread) }), JVM_CURE);
  const random = jvmStream(12);
  for (let instance = 0; instance < 16; instance++) await assert.rejects(firstKey({ random }), JVM_CURE);
  assert.match(await firstKey({ random: jvmStream(12), config: { entropy: "a".repeat(32) } }), /^gxk:/);
});

test("an instance that moves to an unseeded thread is refused from then on", async () => {
  let source = (bytes) => crypto.getRandomValues(bytes);
  const { call } = await loadPlugin({ random: (bytes) => source(bytes) });
  await call("make_key");
  source = jvmStream(900);
  for (let round = 0; round < 2; round++) await assert.rejects(call("make_key"), JVM_CURE);
});

test("bytes that only begin like a known stream are taken", async () => {
  assert.match(await firstKey({ random: (bytes) => jvmStream(12)(bytes).fill(0, 4) }), /^gxk:/);
});

test("under a fixed source, the clocks keep two players' keys apart", async () => {
  assert.notEqual(await firstKey({ random: constant }), await firstKey({ random: constant }));
  const keys = [];
  const advancing = (moving) => (id) => (id === moving ? 10n ** 9n : 1n);
  // In the engine of extism-js, performance.now() reads the time of day too, so the monotonic clock is out of reach.
  const clocks = [stopped, advancing(TIME_OF_DAY), ...(IS_OUR_BUILD ? [advancing(MONOTONIC)] : [])];
  for (const clock of clocks) keys.push(await firstKey({ random: constant, clock }));
  assert.equal(new Set(keys).size, clocks.length);
});

test("entropy makes a predictable source usable, and is mixed into every draw", async () => {
  const config = (letter) => ({ entropy: letter.repeat(32) });
  assert.match(await firstKey({ random: goStream(), config: config("a") }), /^gxk:/);
  const keys = [];
  for (const letter of "aba") {
    const { call } = await loadPlugin({ random: constant, clock: stopped, config: config(letter) });
    keys.push(await call("make_key"), await call("make_key"));
  }
  assert.equal(new Set(keys.slice(0, 4)).size, 4);
  assert.deepEqual(keys.slice(4), keys.slice(0, 2));
  assert.notEqual(await firstKey({ config: config("a") }), await firstKey({ config: config("a") }));
});

test("short entropy is an invalid request", async () => {
  await refuses(firstKey({ config: { entropy: "a".repeat(31) } }), "invalid request: config entropy");
});

test("under a repeating source, another key, recipient or plaintext gets another nonce", async () => {
  const nonce = async (change) => {
    const { call } = await loadPlugin({ random: constant, clock: stopped });
    return verify(await call("encrypt_message", { key: seller.key, id_card: buyer.card, payload: 1, ...change }))
      .payload.enc.n24;
  };
  assert.equal(await nonce(), await nonce());
  const nonces = [];
  for (const change of [
    {},
    { payload: 2 },
    { key: stranger.key },
    { id_card: stranger.card },
    { key: buyer.key, id_card: seller.card },
  ])
    nonces.push(await nonce(change));
  assert.equal(new Set(nonces).size, nonces.length);
});

test("a source that writes nothing, one byte, or the same draw again is refused", async () => {
  for (const random of [() => {}, (bytes) => bytes.fill(7)]) await refuses(firstKey({ random }), "weak random");
  const { call } = await loadPlugin({ random: constant });
  await call("make_key");
  await refuses(call("make_key"), "weak random");
  assert.match(await firstKey({ random: () => {}, config: { entropy: "a".repeat(32) } }), /^gxk:/);
});

test("a random_get that fails is an error, with entropy too, and the instance goes on", async () => {
  for (const config of [{}, { entropy: "a".repeat(32) }]) {
    const { call } = await loadPlugin({ random: () => {}, randomStatus: 29, config });
    await refuses(call("make_key"), "weak random: the host's random_get failed");
    assert.match(await call("make_id_card", { key: seller.key, meta: 1 }), /^gxi:/);
  }
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { block, hostileInputs } from "../../test/support/hostile.js";
import { loadPlugin, PLUGIN_PATH } from "../../test/support/plugin.js";
import { buyer, recordOf, seller, tokenOfFrame } from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { soak } from "../../test/support/soak.js";
import { refuses } from "../../test/support/vectors.js";

const MAX_MEMORY = 32 << 20;
const plugin = await loadPlugin();

for (const { name, call, input, errors } of hostileInputs()) {
  test(`${name} is refused, and the next call works`, async () => {
    await refuses(plugin.call(call, input), ...errors);
    assert.equal((await plugin.json("verify_message", seller.card)).kind, "Id");
    assert.ok(plugin.memory.buffer.byteLength <= MAX_MEMORY);
  });
}

test("a record may be exactly 65,536 bytes", async () => {
  const card = (size) => plugin.call("make_id_card", { key: seller.key, meta: "x".repeat(size) });
  const fullest = await card(65_202);
  assert.equal(recordOf(fullest).length, 65_536);
  assert.equal((await plugin.json("verify_message", fullest)).payload.length, 65_202);
  await refuses(card(65_203), "too large");
  await refuses(plugin.call("verify_message", seller.sign("gxi:", "x".repeat(65_203))), "too large");
});

test("the size of a message is known exactly before it is encrypted", async () => {
  const small = await loadPlugin({ config: { max_bytes: "2048" } });
  for (const parent of [null, "ab".repeat(32)]) {
    const request = (size) => ({ key: seller.key, id_card: buyer.card, payload: "x".repeat(size), parent });
    const emptiest = recordOf(await plugin.call("encrypt_message", request(256))).length;
    const most = 256 + ((2048 - emptiest) >> 1);
    assert.ok(recordOf(await small.call("encrypt_message", request(most))).length >= 2047);
    await refuses(small.call("encrypt_message", request(most + 1)), "too large");
  }
});

test("max_bytes raises the limit to 131,072, even for a frame that is not compressed", async () => {
  const large = await loadPlugin({ config: { max_bytes: "131072" } });
  const meta = randomText(130_736);
  const record = recordOf(await large.call("make_id_card", { key: seller.key, meta }));
  assert.equal(record.length, 131_072);
  const stored = tokenOfFrame(
    Buffer.concat([Buffer.from("28b52ffd0058", "hex"), block(0, record, { last: true })]),
    "gxi:",
  );
  assert.equal((await large.json("verify_message", stored)).payload, meta);
  await refuses(plugin.call("verify_message", stored), "too large");
});

test("a bad max_bytes is an invalid request", async () => {
  for (const max_bytes of ["131073", "0", "-1", "1e5", "64k"]) {
    await refuses((await loadPlugin({ config: { max_bytes } })).call("make_key"), "invalid request: config max_bytes");
  }
});

test("126 levels pass through a message", async () => {
  const payload = JSON.parse('[{"a":'.repeat(63) + "1" + "}]".repeat(63));
  const message = await plugin.call("encrypt_message", { key: seller.key, id_card: buyer.card, payload });
  assert.deepEqual((await plugin.json("decrypt_message", { message, key: buyer.key })).payload, payload);
  await refuses(plugin.call("decrypt_message", { message: seller.send(buyer, [payload]), key: buyer.key }), "too deep");
});

test("a short run of mixed calls stays within the memory limit", async () => {
  const { sizes } = await soak(await loadPlugin(), 300);
  assert.ok(sizes.at(-1) <= MAX_MEMORY);
});

test("when memory runs out, the call has an error", async () => {
  const meta = Array.from({ length: 60_000 }, () => ({}));
  const initial = (await loadPlugin()).memory.buffer.byteLength / 65_536;
  const outcomes = new Set();
  for (const sparePages of [0, 2, 5, 9, 20, 45, 70]) {
    const { call } = await loadPlugin({
      wasm: withMemoryLimit(readFileSync(PLUGIN_PATH), initial, initial + sparePages),
    });
    outcomes.add(await call("make_id_card", { key: seller.key, meta }).catch(({ message }) => message));
  }
  assert.deepEqual([...outcomes], ["too large: the plugin ran out of memory; raise the host's memory limit"]);
});

/** The JS SDK cannot limit a plugin's own memory, so the limit is written into its memory section. */
function withMemoryLimit(wasm, pages, limit) {
  const varint = (number) => (number < 128 ? [number] : [(number & 127) | 128, number >> 7]);
  const section = (...limits) => Buffer.of(5, 1 + limits.length, 1, ...limits);
  const old = section(0, ...varint(pages));
  const at = wasm.indexOf(old);
  return Buffer.concat([
    wasm.subarray(0, at),
    section(1, ...varint(pages), ...varint(limit)),
    wasm.subarray(at + old.length),
  ]);
}

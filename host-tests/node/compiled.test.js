// The plugin runs libsodium, BLAKE3's C code and compiled loops; the library runs noble and the loops' source.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { x25519 } from "@noble/curves/ed25519.js";
import { blake3 } from "@noble/hashes/blake3.js";
import * as library from "../../src/library/index.js";
import { SODIUM_STACK_BOTTOM } from "../../src/plugin/linked/addresses.js";
import { mutate } from "../../test/fuzz/mutate.js";
import { loadPlugin, PLUGIN_PATH } from "../../test/support/plugin.js";
import {
  buyer,
  fieldsOf,
  frameOf,
  hex,
  libzstd,
  LOW_ORDER_KEYS,
  Player,
  recordOf,
  seller,
  tokenOfFrame,
} from "../../test/support/reference.js";
import { gameOrder, mixedBytes, randomBytes, randomNumbers, randomText } from "../../test/support/samples.js";
import { oddlySignedCards } from "../../test/support/signatures.js";

const { call } = await loadPlugin();

/** Both must give the same text or the same error, which is returned. */
async function same(name, input, inLibrary) {
  const ours = await call(name, input).catch(({ message }) => message);
  let theirs;
  try {
    theirs = inLibrary();
  } catch ({ message }) {
    theirs = message;
  }
  assert.equal(ours, typeof theirs === "string" ? theirs : library.stringifyJson(theirs));
  return ours;
}

const verifying = (token) => same("verify_message", token, () => library.verifyMessage(token, { exact: true }));
const decrypting = (message, { key }) =>
  same("decrypt_message", { message, key }, () => library.decryptMessage(message, key, { exact: true }));

test("a seed and a meta give the same card, to the character", async () => {
  const below = randomNumbers("cards");
  const seeds = [
    Buffer.alloc(32),
    Buffer.alloc(32, 255),
    ...Array.from({ length: 80 }, (_, seed) => randomBytes(32, seed)),
  ];
  // Around BLAKE3's chunks, and the buffer that they pass through.
  const sizes = [690, 691, 692, 16_050, 16_051, 16_052, 33_000, 65_000];
  for (const [index, key] of seeds.map(hex).entries()) {
    const meta = sizes[index]
      ? randomText(sizes[index])
      : index % 2
        ? gameOrder(below(20), index)
        : mixedBytes(below(9000), index).toString("latin1");
    assert.match(await same("make_id_card", { key, meta }, () => library.makeIdCard(key, meta)), /^gxi:/);
  }
});

test("odd signatures get the same verdict", async () => {
  const accepted = new Set();
  for (const [kind, token] of oddlySignedCards()) {
    const outcome = await verifying(token);
    if (outcome.startsWith("{")) accepted.add(kind);
    else assert.match(outcome, /^invalid signature/);
  }
  assert.deepEqual(accepted, new Set(["mixed order", "sound"]));
});

test("odd encryption keys give the same secret, or the same refusal", async () => {
  const withTopBit = (key) => key.slice(0, 62) + (parseInt(key.slice(62), 16) | 0x80).toString(16);
  for (const encryptionKey of [...LOW_ORDER_KEYS, ...LOW_ORDER_KEYS.map(withTopBit)]) {
    assert.match(
      await decrypting(seller.sign("gxm:", seller.box(buyer, Buffer.of(1)), { encryptionKey }), buyer),
      /^weak key/,
    );
  }
  // Past the field's size, and on the curve or its twist as chance has it. OpenSSL seals these.
  const pastTheField = [0xef, 0xf6, 0xff].map((first) => `${first.toString(16)}${"ff".repeat(30)}7f`);
  for (const encryptionKey of [
    ...pastTheField,
    ...Array.from({ length: 40 }, (_, seed) => hex(randomBytes(32, seed))),
  ]) {
    const box = { ...buyer.box({ encryptionKey }, Buffer.of(7)), to: buyer.encryptionKey };
    assert.equal(JSON.parse(await decrypting(seller.sign("gxm:", box, { encryptionKey }), buyer)).payload, 7);
  }
});

test("each opens what the other seals, and both refuse a changed bit", async () => {
  for (const size of [0, 13, 14, 15, 16, 61, 62, 63, 64, 254, 255, 1000, 20_000]) {
    const payload = randomText(size);
    for (const message of [
      library.encryptMessage(seller.key, buyer.card, payload),
      await call("encrypt_message", { key: seller.key, id_card: buyer.card, payload }),
    ]) {
      assert.equal(JSON.parse(await decrypting(message, buyer)).payload, payload);
      const box = fieldsOf(message)[3];
      for (const at of [0, box.enc.ct.length - 1]) {
        const ct = [...box.enc.ct].with(at, box.enc.ct[at] === "0" ? "1" : "0").join("");
        assert.match(
          await decrypting(seller.sign("gxm:", { ...box, enc: { ...box.enc, ct } }), buyer),
          /^encrypt error/,
        );
      }
    }
  }
});

test("damaged frames get the same error, and never a trap", async () => {
  const below = randomNumbers("frames");
  const records = [seller.key, seller.sign("gxi:", gameOrder(3)), seller.sign("gxi:", gameOrder(40))].map(recordOf);
  const frames = [
    frameOf(library.makeIdCard(seller.key, gameOrder(9))),
    ...records.flatMap((record) => [1, 19].map((level) => libzstd.compress(record, level))),
  ];
  const outcomes = new Set();
  for (let round = 0; round < 1200; round++) {
    const mutant = mutate(frames[below(frames.length)].subarray(6), below, frames);
    outcomes.add(await verifying(tokenOfFrame(Buffer.concat([Buffer.from("28b52ffd0038", "hex"), mutant]), "gxi:")));
  }
  assert.ok(outcomes.size > 15);
});

const SODIUM_MARK = "SigEd25519 no Ed25519 collisions";

test("no secret stays in the compiled code's memory", async () => {
  assert.ok(readFileSync(PLUGIN_PATH).includes(SODIUM_MARK), "libsodium's memory cannot be found without its mark");
  const plugin = await loadPlugin();
  const [owner, secret] = [new Player("owner"), "a secret that is long enough to be found"];
  const derive = (context, material) => blake3(material, { context: Buffer.from(context) });
  const exchangeSecret = derive("GXT-ENC-X25519-FROM-ED25519", owner.seed);
  const shared = x25519.getSharedSecret(exchangeSecret, Buffer.from(buyer.encryptionKey, "hex"));
  const secrets = [
    owner.seed,
    exchangeSecret,
    shared,
    derive("GXT-ENC-XCHACHA20POLY1305", shared),
    Buffer.from(secret),
    recordOf(owner.key).subarray(140),
  ];

  for (const [name, request] of [
    ["make_id_card", { key: owner.key, meta: 1 }],
    ["encrypt_message", { key: owner.key, id_card: buyer.card, payload: secret.repeat(9), compact: true }],
    ["decrypt_message", { key: owner.key, message: buyer.send(owner, secret) }],
  ]) {
    await plugin.call(name, request);
    // The linked memories follow the engine's, libsodium's first.
    const memory = Buffer.from(plugin.memory.buffer);
    const start = memory.lastIndexOf(SODIUM_MARK) & ~0xffff;
    for (const bytes of secrets) assert.equal(memory.indexOf(bytes.subarray(8, 24), start), -1);
    assert.ok(memory.indexOf(exchangeSecret) >= 0, "the search finds the key that the engine has cached");
    // What its arithmetic leaves on the stack would not look like any of those.
    assert.ok(memory.subarray(start + SODIUM_STACK_BOTTOM, start + 4 * 65_536 + 65_536).every((byte) => byte === 0));
  }
});

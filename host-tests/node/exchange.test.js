import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { writeJson } from "../../src/codec/json-write.js";
import { check, values } from "../../test/support/arbitraries.js";
import { loadPlugin, SDKS } from "../../test/support/plugin.js";
import {
  buyer,
  fieldsOf,
  hex,
  Player,
  recordOf,
  seller,
  stranger,
  tokenOfRecord,
  verify,
  withField,
} from "../../test/support/reference.js";
import { gameOrder, randomText } from "../../test/support/samples.js";
import { parseExactly, refuses } from "../../test/support/vectors.js";

const { call, json } = await loadPlugin();
const encrypt = (payload, more) => call("encrypt_message", { key: seller.key, id_card: buyer.card, payload, ...more });

for (const sdk of Object.keys(SDKS)) {
  test(`an independent reader opens what the plugin writes under ${sdk}`, async () => {
    const plugin = await loadPlugin({ sdk });
    const key = await plugin.call("make_key");
    const owner = new Player(verify(key).payload);
    const card = await plugin.call("make_id_card", { key, meta: null });
    assert.equal(hex(recordOf(key)), hex(recordOf(owner.key)));
    assert.equal(hex(recordOf(card)), hex(recordOf(owner.card)));
    for (const size of [0, 1, 23, 24, 109, 110, 255, 256, 1000, 3100, 8200, 30_000]) {
      const payload = randomText(size);
      assert.equal(buyer.read(await plugin.call("encrypt_message", { key, id_card: buyer.card, payload })), payload);
    }
  });
}

test("any payload comes back unchanged", async () => {
  const property = fc.asyncProperty(values(), async (value) => {
    const payload = writeJson(value);
    const message = await call(
      "encrypt_message",
      `{"key":"${seller.key}","id_card":"${buyer.card}","payload":${payload}}`,
    );
    assert.deepEqual(
      parseExactly(await call("decrypt_message", { message, key: buyer.key })).payload,
      parseExactly(payload),
    );
  });
  await check(property, 150);
});

test("the engine refuses every kind of invalid UTF-8, and keeps the edges of valid UTF-8", async () => {
  const open = (digits) => {
    const bytes = Buffer.from(digits, "hex");
    const message = seller.sign("gxm:", seller.box(buyer, Buffer.of(0x60 + bytes.length, ...bytes)));
    return json("decrypt_message", { message, key: buyer.key });
  };
  for (const digits of [
    "80",
    "c080",
    "c1bf",
    "c2",
    "c241",
    "e09fbf",
    "eda080",
    "e282",
    "f08fbfbf",
    "f4908080",
    "f5808080",
    "ff",
  ]) {
    await refuses(open(digits), "cbor error");
    await refuses(call("make_id_card", Buffer.from(`22${digits}22`, "hex")), "json error");
  }
  for (const digits of [
    "00",
    "7f",
    "c280",
    "c3bf",
    "dfbf",
    "e0a080",
    "ed9fbf",
    "ee8080",
    "efbbbf",
    "efbfbf",
    "f0908080",
    "f48fbfbf",
  ]) {
    assert.equal(hex((await open(digits)).payload), digits);
  }
});

test("a reply needs no card, and its parent is signed", async () => {
  const message = await encrypt("question");
  const parent = verify(message).id;
  const reply = await call("encrypt_message", { key: buyer.key, id_card: message, payload: "answer", parent });
  const envelope = await json("decrypt_message", { message: reply, key: seller.key, from: buyer.card });
  assert.deepEqual([envelope.payload, envelope.parent, envelope.parent_signed], ["answer", parent, true]);
  await refuses(call("verify_message", withField(reply, 4, "00".repeat(32))), "invalid parent");
});

test("only the recipient decrypts, and `from` needs both keys", async () => {
  const message = await encrypt(1);
  await refuses(call("decrypt_message", { message, key: seller.key }), "access denied");
  const lookalikes = [stranger.sign("gxi:", null, seller), seller.sign("gxi:", null, stranger)];
  for (const from of lookalikes)
    await refuses(call("decrypt_message", { message, key: buyer.key, from }), "wrong sender");
  await refuses(call("decrypt_message", { message, key: buyer.key, from: seller.key }), "wrong kind");
});

test("a cached peer's forged message is still refused", async () => {
  const decrypt = (message) => json("decrypt_message", { message, key: buyer.key, from: seller.card });
  for (let visit = 0; visit < 8; visit++) {
    const message = seller.send(buyer, visit);
    assert.equal((await decrypt(message)).payload, visit);
    const [other, resigned] = [seller.send(buyer, "other"), stranger.sign("gxm:", fieldsOf(message)[3], seller)];
    await refuses(decrypt(withField(message, 6, fieldsOf(other)[6])), "invalid signature");
    await refuses(decrypt(withField(message, 3, fieldsOf(other)[3])), "invalid id");
    await refuses(decrypt(resigned), "wrong sender");
    await refuses(encrypt(1, { id_card: withField(buyer.card, 2, stranger.encryptionKey) }), "invalid id");
  }
});

test("a request's faults name the field; null and unknown fields are fine", async () => {
  assert.equal(buyer.read(await encrypt(null, { parent: null, unknown: { x: [1] } })), null);
  await refuses(encrypt(1, { key: 5 }), "invalid request: key must be a string");
  await refuses(encrypt(1, { id_card: null }), "invalid request: id_card must be a string");
  await refuses(encrypt(1, { parent: "abcd" }), "invalid hex size: parent");
  await refuses(call("encrypt_message", "[]"), "invalid request");
  await refuses(call("encrypt_message", ""), "json error");
});

test("no error quotes a key or a plaintext", async () => {
  const seed = hex(seller.seed);
  for (const request of [
    `{"key":"${seed}zz","meta":"secret"}`,
    `{"key":"${seller.key.slice(0, -1)}","meta":"secret"}`,
    `{"key":"${seed}","meta":secret}`,
    `{"key":"${seed}","meta":{"secret\\ud800":1}}`,
  ]) {
    await assert.rejects(call("make_id_card", request), ({ message }) => !/secret|\w{20}|\n/.test(message));
  }
});

test("tokens are at most 2% longer than the same record under libzstd level 3", async () => {
  const card = (meta) => call("make_id_card", { key: seller.key, meta });
  const prose = "The old mill by the river has a chest in its cellar, and the key lies under the third stone. ";
  const tokens = [
    await call("make_key"),
    await card(null),
    await card({ DisplayName: "seller" }),
    await card(gameOrder(30)),
    await card(prose.repeat(3)),
    await card(randomText(3000)),
  ];
  for (const payload of ["", randomText(300), randomText(2900), randomText(9000), gameOrder(30)])
    tokens.push(await encrypt(payload, { parent: verify(seller.card).id }));
  // Hex that is not random.
  tokens.push(await card("a".repeat(30_000)), await encrypt("", { parent: "ab".repeat(32) }));
  for (const token of tokens) {
    const theirs = tokenOfRecord(recordOf(token)).length;
    assert.ok(token.length <= theirs * 1.02, `${token.length} against ${theirs}`);
  }
});

test("a known field is read in any letter case, and two that disagree are refused", async () => {
  const { call, json } = await loadPlugin();
  const opening = { MESSAGE: seller.send(buyer, 1), Key: buyer.key };
  assert.equal((await json("decrypt_message", { ...opening, From: seller.card })).payload, 1);
  await refuses(call("decrypt_message", { ...opening, From: stranger.card }), "wrong sender");
  await refuses(call("decrypt_message", { ...opening, from: null, FROM: stranger.card }), "wrong sender");
  await refuses(call("decrypt_message", { ...opening, from: seller.card, From: stranger.card }), "invalid request");
  assert.equal((await json("decrypt_message", { ...opening, key: buyer.key, Key: 5 })).payload, 1);

  const order = seller.send(buyer, { Requests: [], AllOrNothing: false });
  const answering = { key: buyer.key, Id_Card: seller.card, order, accept: [], Settled: [verify(order).id] };
  await refuses(call("answer_trade", answering), "already settled");
});

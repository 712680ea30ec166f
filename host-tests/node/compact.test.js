import assert from "node:assert/strict";
import { test } from "node:test";
import * as cborg from "cborg";
import { loadPlugin } from "../../test/support/plugin.js";
import { buyer, libzstd, seller } from "../../test/support/reference.js";
import { gameOrder, item, namedOrder, randomText } from "../../test/support/samples.js";
import { refuses } from "../../test/support/vectors.js";

const { call, json } = await loadPlugin();
const asSeller = { key: seller.key, id_card: buyer.card };
const asBuyer = { key: buyer.key, id_card: seller.card };
const isCompact = (reader, token) => Buffer.from(reader.plaintext(token)).toString("hex").startsWith("28b52ffd");
const unpack = (reader, token) => cborg.decode(libzstd.decompress(reader.plaintext(token)));

test("a message is compact only on request, and only if that is shorter", async () => {
  const payload = gameOrder(5);
  assert.deepEqual(unpack(buyer, await call("encrypt_message", { ...asSeller, payload, compact: true })), payload);
  for (const compact of [undefined, null, false])
    assert.deepEqual(buyer.read(await call("encrypt_message", { ...asSeller, payload, compact })), payload);
  assert.equal(buyer.read(await call("encrypt_message", { ...asSeller, payload: "hi", compact: true })), "hi");
  await refuses(call("encrypt_message", { ...asSeller, payload, compact: "yes" }), "invalid request");
});

test("a compact payload may take max_bytes before compression", async () => {
  const send = (size) => call("encrypt_message", { ...asSeller, payload: "x".repeat(size), compact: true });
  assert.equal((await json("decrypt_message", { message: await send(65_533), key: buyer.key })).payload.length, 65_533);
  await refuses(send(65_534), "too large");
});

test("ten named items and their full answer each take at most 1,100 characters", async () => {
  for (const seed of [1, 2, 3]) {
    const order = await call("make_trade_order", { ...asSeller, order: namedOrder(10, seed), compact: true });
    const accept = unpack(buyer, order).Requests.map(({ Id }) => Id);
    const { message } = await json("answer_trade", { ...asBuyer, order, accept });
    assert.ok(order.length <= 1100 && message.length <= 1100, `${order.length} and ${message.length}`);
    assert.equal((await json("settle_trade", { ...asSeller, order, response: message })).receive.length, 10);
  }
});

test("a plain order is answered compactly only on request", async () => {
  const order = await call("make_trade_order", { ...asSeller, order: gameOrder(3) });
  for (const compact of [undefined, true]) {
    const { message } = await json("answer_trade", { ...asBuyer, order, accept: [], compact });
    assert.equal(isCompact(seller, message), compact === true);
  }
});

test("the largest compact order is about twice as large, and can be answered in full or in part", async () => {
  const small = await loadPlugin({ config: { max_bytes: "8192" } });
  const draft = (size) => ({
    Requests: ["a", "b", "c"].map((Id) => ({ Id, Wanted: [], Offered: [item(Id, 1, { Data: randomText(size, Id) })] })),
    AllOrNothing: false,
  });
  async function largest(compact) {
    let found;
    for (let size = 0, step = 2048; step >= 1; step /= 2) {
      const request = { ...asSeller, order: draft(size + step), compact };
      const order = await small
        .call("make_trade_order", request)
        .catch(({ message }) => assert.match(message, /^too large/));
      if (order) found = { order, size: (size += step) };
    }
    return found;
  }
  const [plain, { order, size }] = [await largest(false), await largest(true)];
  assert.ok(size > 1.9 * plain.size);
  for (const accept of [["a", "b", "c"], ["a", "c"], []])
    assert.equal((await small.json("answer_trade", { ...asBuyer, order, accept })).receive.length, accept.length);
});

test("a request in a Windows code page is read if only the words around a token are affected", async () => {
  const latin1 = (request) => Buffer.from(JSON.stringify(request), "latin1");
  const message = `Grüße\xa0${seller.send(buyer, 7).replace(/.{10}/g, "$&\xa0")}`;
  assert.equal((await json("decrypt_message", latin1({ message, key: buyer.key }))).payload, 7);
  await refuses(call("encrypt_message", latin1({ ...asSeller, payload: "Grüße" })), "json error");
});

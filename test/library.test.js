import assert from "node:assert/strict";
import { test } from "node:test";
import { readJsonFields } from "../src/codec/json-read.js";
import { writeJson } from "../src/codec/json-write.js";
import * as gxt from "../src/library/index.js";
import { buyer, seller, stranger } from "./support/reference.js";
import { item, randomText } from "./support/samples.js";
import { checkVector, VECTORS } from "./support/vectors.js";

const roundTrip = (payload, options) =>
  gxt.decryptMessage(gxt.encryptMessage(seller.key, buyer.card, payload, options), buyer.key, options).payload;

/** A plugin request as the library's arguments, with the payload passed on as text. */
function callLibrary(name, bytes) {
  if (name === "verify_message") return gxt.stringifyJson(gxt.verifyMessage(bytes, { exact: true }));
  const fields = readJsonFields(
    bytes.toString(),
    { names: ["key", "meta", "id_card", "payload", "parent", "message", "from"] },
    1e6,
  );
  const { key, id_card, parent, message, from } = Object.fromEntries(fields);
  const json = (field) => (fields.has(field) ? new gxt.JsonText(writeJson(fields.get(field))) : undefined);
  if (name === "make_id_card") return gxt.makeIdCard(key, json("meta"));
  if (name === "encrypt_message") return gxt.encryptMessage(key, id_card, json("payload"), { parent });
  return gxt.stringifyJson(gxt.decryptMessage(message, key, { from, exact: true }));
}

test("the vectors pass", async () => {
  for (const vector of VECTORS) await checkVector(vector, callLibrary);
});

test("plain values come back, with bigint past 2^53", () => {
  const payload = {
    id: 2n ** 64n - 1n,
    low: -(2n ** 63n),
    safe: 2 ** 53 - 1,
    float: 2 ** 60,
    zero: -0,
    list: [1.5, null, "é😀"],
  };
  assert.deepEqual(roundTrip(payload), payload);
  assert.equal(roundTrip(5n), 5);
  const hostile = roundTrip(JSON.parse('{"__proto__":{"admin":true}}'));
  assert.deepEqual([Object.keys(hostile), hostile.admin], [["__proto__"], undefined]);
});

test("exact JSON text goes in and out", () => {
  const payload = { b: new gxt.JsonText("[1.0, 1e2, 18446744073709551615]"), a: 1 };
  assert.equal(roundTrip(payload, { exact: true }).text, '{"a":1,"b":[1.0,100.0,18446744073709551615]}');
  assert.deepEqual(gxt.parseJson("[9007199254740993, 1.0]"), [9007199254740993n, 1]);
});

test("a value that JSON cannot hold is an error", () => {
  const values = [
    undefined,
    NaN,
    Infinity,
    2n ** 64n,
    () => {},
    Symbol(),
    new Date(),
    new Map(),
    new Uint8Array(1),
    new Array(1),
    "\ud800",
    { [Symbol()]: 1 },
    new gxt.JsonText("{"),
  ];
  for (const value of values) assert.throws(() => roundTrip({ value }), { name: "GxtError", code: "json error" });
  const cycle = [];
  cycle.push(cycle);
  assert.throws(() => roundTrip(cycle), { code: "too deep" });
  assert.throws(() => roundTrip(Array.from({ length: 60 }).reduce((inner) => [inner, inner], [])), {
    code: "too large",
  });
});

test("arguments of the wrong type are an invalid request", () => {
  for (const attempt of [
    () => gxt.verifyMessage(),
    () => gxt.verifyMessage(5),
    () => gxt.makeIdCard(null, 1),
    () => gxt.makeIdCard(seller.key, 1, { maxBytes: 1e6 }),
  ]) {
    assert.throws(attempt, (error) => error instanceof gxt.GxtError && error.code === "invalid request");
  }
});

test("the sender may be given in place of the options", () => {
  assert.throws(() => gxt.decryptMessage(seller.send(buyer, 1), buyer.key, stranger.card), { code: "wrong sender" });
});

test("an option that is a check counts in any letter case", () => {
  const order = seller.send(buyer, { Requests: [], AllOrNothing: false });
  assert.throws(() => gxt.decryptMessage(order, buyer.key, { From: stranger.card }), { code: "wrong sender" });
  const Settled = [gxt.verifyMessage(order).id];
  assert.throws(() => gxt.answerTrade(buyer.key, seller.card, order, [], { Settled }), { code: "already settled" });
});

test("a card cached under a high limit is still refused under a lower one", () => {
  const card = gxt.makeIdCard(buyer.key, "x".repeat(70_000), { maxBytes: 131_072 });
  assert.equal(
    buyer.read(gxt.encryptMessage(seller.key, card, randomText(40_000), { maxBytes: 131_072 })),
    randomText(40_000),
  );
  assert.throws(() => gxt.encryptMessage(seller.key, card, 1), { code: "too large" });
});

test("a trade keeps its Data exact, and takes undefined for an optional field", () => {
  const sword = item("sword", 1, {
    DisplayName: undefined,
    Data: { owner: 2n ** 63n, weight: new gxt.JsonText("2.0") },
  });
  const draft = {
    Requests: [{ Id: "a", Wanted: [item("gold", 9)], Offered: [sword] }],
    AllOrNothing: true,
    Note: undefined,
  };
  const order = gxt.makeTradeOrder(seller.key, buyer.card, draft);
  assert.equal(
    gxt.readTradeOrder(gxt.decryptMessage(order, buyer.key).payload).Requests[0].Offered[0].Data.owner,
    2n ** 63n,
  );

  const answer = gxt.answerTrade(buyer.key, seller.card, order, ["a"], { exact: true, note: "thanks" });
  assert.equal(answer.receive[0].Data.text, '{"owner":9223372036854775808,"weight":2.0}');
  const settle = (options) => gxt.settleTrade(seller.key, buyer.card, order, answer.message, options);
  assert.deepEqual(settle().receive, [item("gold", 9)]);
  assert.throws(() => settle({ settled: [answer.trade_id] }), { code: "already settled" });
  assert.throws(() => settle([answer.trade_id]), { code: "invalid request" });
  sword.Data.lost = undefined;
  assert.throws(() => gxt.makeTradeOrder(seller.key, buyer.card, draft), { code: "json error" });
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { check } from "../../test/support/arbitraries.js";
import { loadPlugin } from "../../test/support/plugin.js";
import {
  buyer,
  fieldsOf,
  recordOf,
  seller,
  stranger,
  tokenOfRecord,
  verify,
  withField,
} from "../../test/support/reference.js";
import { item } from "../../test/support/samples.js";
import { refuses } from "../../test/support/vectors.js";

const { call, json } = await loadPlugin();
const asSeller = { key: seller.key, id_card: buyer.card };
const make = (order) => call("make_trade_order", { ...asSeller, order });
const answer = (order, accept, more) =>
  json("answer_trade", { key: buyer.key, id_card: seller.card, order, accept, ...more });
const settle = (order, response, more) => json("settle_trade", { ...asSeller, order, response, ...more });

const SWORD = { Id: "a", Wanted: [item("gold", 100)], Offered: [item("sword")] };
const POTIONS = { Id: "b", Wanted: [item("gold", 30), item("herb", 2)], Offered: [item("potion", 3)] };
const ORDER = { Requests: [SWORD, POTIONS], AllOrNothing: false };

const order = await make(ORDER);
const tradeId = verify(order).id;
/** A response as gxt writes it, or as a cheat does. */
const respond = (Trades, Order = ORDER, parent = tradeId) => buyer.send(seller, { Order, Trades }, parent);
const encodedAnew = (token) => `> ${tokenOfRecord(recordOf(token), "GXM:", 19)}`;

for (const [name, accept, taken, left] of [
  ["full", ["b", "a"], [SWORD, POTIONS], []],
  ["partial", ["b"], [POTIONS], [SWORD]],
  ["declined", [], [], [SWORD, POTIONS]],
]) {
  test(`a ${name} trade`, async () => {
    const all = (requests, side) => requests.flatMap((request) => request[side]);
    const { message, ...outcome } = await answer(order, accept, { note: "thanks" });
    assert.deepEqual(outcome, { trade_id: tradeId, give: all(taken, "Wanted"), receive: all(taken, "Offered") });
    assert.deepEqual(seller.read(message), { Order: ORDER, Trades: taken, Note: "thanks" });
    assert.deepEqual(await settle(order, message), {
      trade_id: tradeId,
      response_id: verify(message).id,
      receive: all(taken, "Wanted"),
      refund: all(left, "Offered"),
      parent_signed: true,
    });
  });
}

test("no item is made or lost, for any order and any accepted subset", async () => {
  const items = fc.array(
    fc.tuple(fc.constantFrom("gold", "sword", "herb"), fc.nat(2 ** 32 - 1)).map(([id, amount]) => item(id, amount)),
    { maxLength: 3 },
  );
  const requests = fc.array(fc.record({ Wanted: items, Offered: items, taken: fc.boolean() }), { maxLength: 5 });
  const property = fc.asyncProperty(requests, fc.boolean(), async (drafts, AllOrNothing) => {
    const token = await make({ Requests: drafts, AllOrNothing });
    const accept = buyer
      .read(token)
      .Requests.filter((_, index) => drafts[AllOrNothing ? 0 : index].taken)
      .map(({ Id }) => Id);
    const { message, give, receive } = await answer(token, accept.reverse());
    const settlement = await settle(token, message);

    const total = (list) =>
      list.reduce((sums, { Id, Amount }) => ({ ...sums, [Id]: sums[Id] + Amount }), { gold: 0, sword: 0, herb: 0 });
    const removed = [...drafts.flatMap((draft) => draft.Offered), ...give];
    assert.deepEqual(total([...receive, ...settlement.receive, ...settlement.refund]), total(removed));
  });
  await check(property, 40);
});

test("orders and responses with nulls and no signed parent work, as gxt-csharp writes them", async () => {
  const nulls = (thing) => ({ ...thing, DisplayName: null, Description: null, Data: null });
  const request = { ...SWORD, Data: null, Wanted: SWORD.Wanted.map(nulls), Offered: SWORD.Offered.map(nulls) };
  const theirs = seller.send(buyer, { Requests: [request], AllOrNothing: true, Note: null });
  assert.deepEqual((await settle(theirs, (await answer(theirs, ["a"])).message)).receive, SWORD.Wanted);
  const settlement = await settle(order, respond([request], { ...ORDER, Note: null, Unknown: 1 }));
  assert.deepEqual([settlement.receive, settlement.parent_signed], [SWORD.Wanted, false]);
});

test("Data stays exact, and a change in it is seen", async () => {
  const data = '{"a":1.0,"id":18446744073709551615,"none":null}';
  const request = { ...SWORD, Offered: [item("sword", 1, { Data: "DATA" })] };
  const token = await call(
    "make_trade_order",
    JSON.stringify({ ...asSeller, order: { ...ORDER, Requests: [request] } }).replace('"DATA"', data),
  );
  assert.ok(
    (await call("answer_trade", { key: buyer.key, id_card: seller.card, order: token, accept: ["a"] })).includes(data),
  );
  assert.ok(
    (await call("settle_trade", { ...asSeller, order: token, response: (await answer(token, [])).message })).includes(
      data,
    ),
  );
  // The other library reads 1.0 as 1, which is the same value.
  const echoed = buyer.read(token);
  await settle(token, respond([], echoed, verify(token).id));
  echoed.Requests[0].Offered[0].Data.a = 1.5;
  await refuses(settle(token, respond([], echoed, verify(token).id)), "invalid trade: Order differs");
});

test("answering twice is refused, however the order or its id is written", async () => {
  for (const token of [order, encodedAnew(order)]) {
    for (const id of [tradeId, tradeId.toUpperCase()])
      await refuses(answer(token, ["a"], { settled: [id] }), "already settled");
  }
  const theirs = seller.send(buyer, ORDER);
  await refuses(answer(withField(theirs, 4, tradeId), [], { settled: [verify(theirs).id] }), "already settled");
  await refuses(answer(order, [], { settled: [tradeId.slice(0, 8)] }), "invalid hex size: settled[0]");
});

test("settling twice is refused, with the same answer or another", async () => {
  const { message } = await answer(order, ["a"]);
  const { trade_id, response_id } = await settle(order, message);
  const shouted = withField(message, 5, response_id.toUpperCase());
  for (const id of [trade_id, response_id, trade_id.toUpperCase(), response_id.toUpperCase()]) {
    for (const response of [message, encodedAnew(message), shouted])
      await refuses(settle(encodedAnew(order), response, { settled: [id] }), "already settled");
  }
  await refuses(settle(order, respond([]), { settled: [trade_id, response_id] }), "already settled");
});

test("one answer cannot be pointed at a second, equal order", async () => {
  const second = await make(ORDER);
  const moved = (response) => withField(response, 4, verify(second).id);
  const unsigned = respond([SWORD]);
  const { trade_id, response_id } = await settle(order, unsigned);
  await refuses(settle(second, moved(unsigned), { settled: [trade_id, response_id] }), "already settled");
  await refuses(settle(second, moved((await answer(order, ["a"])).message)), "invalid parent");
});

test("an order signed again, or forged by the buyer, is refused", async () => {
  await refuses(answer(stranger.sign("gxm:", fieldsOf(order)[3], seller), ["a"]), "wrong sender: order");
  const cheap = { ...ORDER, Requests: [{ ...SWORD, Wanted: [] }] };
  const toSelf = { ...fieldsOf(buyer.send(seller, cheap))[3], to: buyer.encryptionKey };
  for (const forged of [buyer.send(seller, cheap), buyer.sign("gxm:", toSelf, seller)]) {
    await refuses(settle(forged, respond(cheap.Requests, cheap, verify(forged).id)), "wrong sender: order");
  }
});

test("an answer to another order, or from a third player, is refused", async () => {
  await refuses(settle(await make(ORDER), (await answer(order, ["a"])).message), "invalid parent");
  await refuses(settle(order, respond([SWORD], ORDER, "")), "invalid parent");
  const third = stranger.send(seller, { Order: ORDER, Trades: [SWORD] }, tradeId);
  await refuses(settle(order, third), "wrong sender: response");
  await refuses(settle(order, third, { id_card: stranger.card }), "access denied: order");
  await refuses(answer(order, ["a"], { key: stranger.key }), "access denied");
});

test("a response that differs from the offer is refused", async () => {
  const cheaper = { ...SWORD, Wanted: [item("gold", 1)] };
  await refuses(settle(order, respond([SWORD, SWORD])), "invalid trade: Trades[1] is listed twice");
  await refuses(settle(order, respond([POTIONS, cheaper])), "invalid trade: Trades[1] differs");
  await refuses(settle(order, respond([{ ...SWORD, Id: "z" }])), "invalid trade: Trades[0] is not a request");
  await refuses(
    settle(order, respond([cheaper], { ...ORDER, Requests: [cheaper, POTIONS] })),
    "invalid trade: Order differs",
  );
  await refuses(settle(order, respond([], { ...ORDER, Note: "free" })), "invalid trade: Order differs");
  await refuses(settle(order, buyer.send(seller, "hello", tradeId)), "invalid trade: the response must be an object");
});

test("part of an all-or-nothing order is refused on both sides", async () => {
  const whole = { ...ORDER, AllOrNothing: true };
  const token = await make(whole);
  await refuses(answer(token, ["a"]), "invalid trade: accept must hold every request or none");
  await refuses(
    settle(token, respond([SWORD], whole, verify(token).id)),
    "invalid trade: Trades must hold every request or none",
  );
});

test("a bad order or choice names the place", async () => {
  const third = (request) => make({ ...ORDER, Requests: [SWORD, POTIONS, { ...SWORD, Id: "c", ...request }] });
  const range = "invalid trade: Requests[2].Wanted[0].Amount must be a whole number from 0 to 4294967295";
  for (const amount of [-1, 2 ** 32, 0.5, "1", null]) await refuses(third({ Wanted: [item("gold", amount)] }), range);
  await refuses(third({ Offered: undefined }), "invalid trade: Requests[2].Offered is missing");
  await refuses(third({ Id: "a" }), "invalid trade: Requests[2].Id repeats the Id of Requests[0]");
  await refuses(
    answer(seller.send(buyer, { ...ORDER, Requests: [SWORD, SWORD] }), []),
    "invalid trade: Requests[1].Id repeats",
  );
  await refuses(answer(order, ["a", "z"]), "invalid trade: accept[1] is not a request");
  await refuses(answer(order, ["a", "a"]), "invalid trade: accept[1] is listed twice");
  await refuses(answer(order, "a"), "invalid request: accept");
});

test("an order is refused if accepting all of it would pass a limit", async () => {
  const holding = (Data) => make({ ...ORDER, Requests: [{ ...SWORD, Data }] });
  const nested = (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth));
  await refuses(holding("x".repeat(17_000)), "too large");
  await refuses(holding(nested(123)), "too deep");
  const deepest = await holding(nested(122));
  assert.deepEqual((await settle(deepest, (await answer(deepest, ["a"])).message)).receive, SWORD.Wanted);
});

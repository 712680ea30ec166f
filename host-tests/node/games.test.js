// What real games send, and the known ways to lose or strand an item. Each runs through the plugin and the library.
import assert from "node:assert/strict";
import { test } from "node:test";
import { holdsPrivateKey, JsonText, Trader, verifyMessage } from "../../src/library/index.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { item, randomText } from "../../test/support/samples.js";
import { Save, some, swordFor } from "../../test/support/trader.js";
import { refuses, VECTORS } from "../../test/support/vectors.js";

const plugin = await loadPlugin();

/** JSON in which the string "=3.0" stands for the number 3.0. */
const withFloats = (request) => JSON.stringify(request).replace(/"=([\d.e-]+)"/g, "$1");
const askWithFloats = (save, name, request) =>
  plugin.call(`trader_${name}`, withFloats({ state: save.state, ...request }));
const oneRequest = (Offered, Wanted) => ({ Requests: [{ Id: "a", Offered, Wanted }] });

test("a whole float is a whole number, and remove spells an item as have did", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const sharp = (Amount, Data) => [{ Id: "sharp", Amount, Kind: "Flat", Data }];
  const ring = some("ring", "=2.0", { Data: { level: [3] }, Attributes: sharp("=-5.0", "=1e2") });
  const order = seller.apply(
    JSON.parse(await askWithFloats(seller, "offer", { to: buyer.id, order: oneRequest({}, [ring]), have: {} })),
  );
  const held = (level) => some("ring", "=1.0", { Data: { level: [level] }, Attributes: sharp(-5, 100) });
  const answering = { token: order.text, accept: ["a"], have: [held("=3.0"), held(3)] };
  const step = await askWithFloats(buyer, "answer", answering);
  assert.deepEqual(step.match(/"Amount":1,"Data":\{"level":\[[\d.]+\]/g), [
    '"Amount":1,"Data":{"level":[3.0]',
    '"Amount":1,"Data":{"level":[3]',
  ]);
  await refuses(askWithFloats(buyer, "answer", { ...answering, have: [held("=3.5")] }), "not enough items");
  await refuses(askWithFloats(buyer, "answer", { ...answering, have: [some("ring", "=2.5")] }), "invalid request");
  assert.equal(
    JSON.parse(JSON.parse(await askWithFloats(buyer, "update", { chat_limit: "=500.0" })).state).chat_limit,
    500,
  );
});

test("{} is an empty list, and null is not", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const offer = (Wanted) =>
    seller.take("offer", { to: buyer.id, order: oneRequest([some("sword", 1, { Attributes: {} })], Wanted) });
  for (const Wanted of [null, undefined, { Id: "gold" }]) await refuses(offer(Wanted), "invalid trade");
  const { text: token } = await offer({});
  await refuses(buyer.ask("answer", { token, accept: null }), "invalid request");
  assert.deepEqual((await buyer.ask("answer", { token, accept: {} })).add, []);
});

test("have takes whatever fits the input, and an item outside the order refuses nothing", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const stats = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`magic_attribute_${index}`, index]));
  const stash = Array.from({ length: 1000 }, (_, index) => some(index % 2 ? "sword" : "ring", 1, { Data: stats }));
  const odd = [some("money", 12.5), some("pet", 1, { DisplayName: "half \ud83d" }), null, { slot: 3 }];
  const have = [...odd, ...stash, some("sword")];
  assert.ok(JSON.stringify(have).length > 900_000);
  const request = { to: buyer.id, order: swordFor(1) };
  assert.deepEqual((await seller.ask("offer", { ...request, have })).remove, [item("sword")]);
  for (const given of [[...have, some("nan", NaN)], new JsonText(JSON.stringify(have))]) {
    const trader = new Trader(seller.state, { have: () => given, apply() {} });
    assert.deepEqual((await trader.offer(buyer.id, swordFor(1))).remove, [item("sword")]);
  }
  const inCodePage = JSON.stringify({ state: seller.state, ...request, have: [some("épée"), some("sword")] });
  assert.equal((await plugin.json("trader_offer", Buffer.from(inCodePage, "latin1"))).remove.length, 1);
  await refuses(seller.ask("offer", { ...request, have: [{ id: "sword", Amount: 1 }] }), "invalid request: have[0].id");
});

test("half an emoji beside a pasted token does no harm, and in a note it is refused", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const { text } = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  assert.equal((await buyer.read(`\ud83d ${text} \ude00`)).at(-1).type, "order");
  await buyer.ask("answer", { token: `${text} \ud83d`, accept: [] });
  await refuses(buyer.ask("answer", { token: text, accept: [], note: "\ud83d" }), "json error");
});

test("not enough items says when the Id is held with other Data", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const fault = (have) =>
    seller.ask("offer", { to: buyer.id, order: swordFor(1), have }).catch(({ message }) => message);
  assert.match(await fault([some("sword", 1, { Data: 1 })]), /^not enough items: .*Data or attributes differ/);
  assert.doesNotMatch(await fault([some("axe")]), /differ/);
});

test("Rex and Fang leave and arrive under their own names", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const [rex, fang, third] = ["Rex", "Fang", "Third"].map((DisplayName) => item("wolf", 1, { DisplayName }));
  const order = await seller.take("offer", {
    to: buyer.id,
    order: oneRequest([rex, fang], []),
    have: [third, fang, rex],
  });
  assert.deepEqual(order.remove, [rex, fang]);
  assert.deepEqual((await buyer.ask("answer", { token: order.text, accept: ["a"] })).add, [rex, fang]);
  const { text: token } = await buyer.take("answer", { token: order.text, accept: [] });
  assert.deepEqual((await seller.ask("settle", { token })).add, [rex, fang]);
});

test("a token without its prefix is read by its shape, and a key stays a key", async () => {
  const message = gxt.seller.send(gxt.buyer, randomText(900));
  const legacy = VECTORS.filter(({ input, output }) => output && /^gxt:\w+$/.test(input)).map(({ input }) => input);
  assert.ok(legacy.length > 0);
  const cardOfBytes = gxt.seller.sign("gxi:", Array(32).fill(7));
  for (const token of [gxt.seller.key, gxt.seller.card, cardOfBytes, message, ...legacy]) {
    const digits = token.slice(4);
    const expected = await plugin.call("verify_message", token);
    for (const text of [
      digits,
      `look: "${digits}".`,
      digits.replace(/.{76}/g, "$&\r\n"),
      digits.replace(/.{200}/, "$& | "),
    ]) {
      assert.equal(await plugin.call("verify_message", text), expected);
      assert.equal(verifyMessage(text).id, JSON.parse(expected).id);
    }
  }
  const key = gxt.seller.key.slice(4);
  const [, buyer] = await Save.pair(plugin);
  assert.deepEqual(await buyer.read(key), [{ type: "key" }]);
  assert.deepEqual([holdsPrivateKey(key), holdsPrivateKey(message.slice(4))], [true, false]);
  await refuses(buyer.ask("add_contact", { token: key }), "wrong kind");
  assert.equal(
    await plugin.call("make_id_card", { key, meta: 1 }),
    await plugin.call("make_id_card", { key: gxt.seller.key, meta: 1 }),
  );
  const found = await buyer.read(`${gxt.stranger.card} ${gxt.seller.card.slice(4)}`);
  assert.deepEqual(
    found.map(({ token }) => token),
    [gxt.stranger.card, gxt.seller.card],
  );
});

test("an answer without a parent settles the one open order that it fits, once", async () => {
  const seller = await Save.join(plugin, "seller", { sword: 9 }, { key: gxt.seller.key });
  const { id: to } = await seller.take("add_contact", { token: gxt.buyer.card });
  const offer = (gold) => seller.take("offer", { to, order: swordFor(gold) });
  const [first] = [await offer(5), await offer(6)];
  const Order = gxt.buyer.read(first.send.at(-1));
  const token = gxt.buyer.send(gxt.seller, { Order, Trades: Order.Requests });
  await refuses(
    seller.ask("settle", { token: gxt.stranger.send(gxt.seller, { Order, Trades: [] }) }),
    "invalid parent",
  );
  assert.equal((await seller.read(token))[0].id, first.id);
  assert.deepEqual((await seller.take("settle", { token })).add, [item("gold", 5)]);

  const twin = await offer(5);
  for (const again of [token, gxt.withField(token, 4, twin.id)])
    await refuses(seller.ask("settle", { token: again }), "already settled");
  await offer(5);
  await refuses(seller.ask("settle", { token: gxt.buyer.send(gxt.seller, { Order, Trades: [] }) }), "invalid parent");
});

test("a second answer without a parent does not pay for an order that is settled", async () => {
  const seller = await Save.join(plugin, "seller", { sword: 1 }, { key: gxt.seller.key });
  const { id: to } = await seller.take("add_contact", { token: gxt.buyer.card });
  const Order = gxt.buyer.read((await seller.take("offer", { to, order: swordFor(5) })).send.at(-1));
  await seller.take("settle", { token: gxt.buyer.send(gxt.seller, { Order, Trades: Order.Requests }) });
  for (const again of [{ Trades: Order.Requests, Note: "again" }, { Trades: [] }])
    await refuses(seller.ask("settle", { token: gxt.buyer.send(gxt.seller, { Order, ...again }) }), "invalid parent");
});

test("strangers' large cards do not fill a state", async () => {
  const save = await Save.join(plugin, "seller", {});
  for (let count = 0; count < 20; count++) {
    const meta = { DisplayName: `stranger ${count}`, Reads: ["zstd"], Data: randomText(45_000, count) };
    await save.take("add_contact", { token: new gxt.Player(`large ${count}`).sign("gxi:", meta) });
  }
  assert.ok(save.state.length < 10_000);
  assert.ok(JSON.parse(save.state).contacts.every(({ compact }) => compact));
});

test("two copies that answered differently are reported, to the buyer and to the seller", async () => {
  const [seller, buyer] = await Save.pair(plugin, { sword: 99 });
  const Requests = ["a", "b"].flatMap((Id) => swordFor(1, Id).Requests);
  const order = await seller.take("offer", { to: buyer.id, order: { Requests } });
  const answer = (accept, note) => buyer.ask("answer", { token: order.text, accept, note });
  const [first, alike, ...others] = [
    await answer(["a"]),
    await answer(["a"], "again"),
    await answer(["b"]),
    await answer([]),
  ];
  const conflicts = async (other) =>
    (await plugin.json("trader_merge", { state: first.state, other: other.state })).conflicts;
  assert.deepEqual([await conflicts(alike), await conflicts(buyer)], [[], []]);
  for (const other of others) assert.deepEqual(await conflicts(other), [order.id]);

  await seller.take("settle", { token: first.send.join("") });
  for (const age of [0, 51]) {
    for (let count = 0; count < age; count++) {
      const { text } = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
      await seller.take("settle", { token: (await buyer.take("answer", { token: text, accept: [] })).text });
    }
    assert.equal((await seller.read(alike.send.join("")))[0].differs, undefined);
    for (const { send } of others) {
      assert.equal((await seller.read(send.join("")))[0].differs, true);
      await assert.rejects(seller.ask("settle", { token: send.join("") }), /already settled: .*differs/);
    }
  }
});

// The ways in which honest games made or lost items, and what the trader guarantees.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { item, namedOrder, randomText } from "../../test/support/samples.js";
import { Save, some, swordFor } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const types = (found) => found.map(({ type }) => type);
const sharp = { Id: "sharp", Amount: 5, Kind: "Flat" };
const light = { Id: "light", Amount: 10, Kind: "Percent" };

/** A trader, and a contact who writes as gxt does. */
async function besideGxt(bag) {
  const save = await Save.join(plugin, "seller", bag, { key: gxt.seller.key });
  return [save, (await save.take("add_contact", { token: gxt.buyer.card })).id];
}

test("100 gold does not buy two things at 100 each", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const order = { Requests: [...swordFor(100).Requests, ...swordFor(100, "b").Requests] };
  const { text, remove } = await seller.take("offer", { to: buyer.id, order });
  assert.deepEqual(remove, [item("sword", 2)]);
  await refuses(buyer.ask("answer", { token: text, accept: ["a", "b"] }), "not enough items: Requests[1].Wanted[0]");
  const paid = await buyer.ask("answer", {
    token: text,
    accept: ["a", "b"],
    have: [some("gold", 150), some("gold", 50)],
  });
  assert.deepEqual([paid.remove, paid.add], [[item("gold", 200)], [item("sword", 2)]]);
  await refuses(seller.ask("offer", { to: buyer.id, order: swordFor(1) }), "not enough items: Requests[0].Offered[0]");
});

test("an unknown or misspelt field is refused, in an order and an item too", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const offer = (change) => seller.ask("offer", { to: buyer.id, order: swordFor(1), ...change });
  const offering = (sword) => ({ order: { Requests: [{ Offered: [some("sword", 1, sword)], Wanted: [] }] } });
  await refuses(offer({ Settled: [] }), "invalid request: Settled is no known field");
  await refuses(offer({ order: { ...swordFor(1), AllorNothing: true } }), "invalid request: AllorNothing");
  await refuses(offer(offering({ Atributes: [sharp] })), "invalid request: Requests[0].Offered[0].Atributes");
  await refuses(offer({ have: [some("sword", 1, { data: 1 })] }), "invalid request: have[0].data");
  for (const have of [undefined, null, "all", { Id: "sword" }, [{ Id: "sword" }]])
    await refuses(offer({ have }), "invalid request: have");
  await assert.rejects(offer({ [gxt.seller.key]: 1 }), ({ message }) => !message.includes("gxk"));
});

test("a double click pays once, however the token is wrapped or encoded", async () => {
  const [seller, buyer] = await Save.pair(plugin, { sword: 1 }, { gold: 500 });
  const order = (await seller.take("offer", { to: buyer.id, order: swordFor(100) })).send.at(-1);
  const [first, second] = await Promise.all([0, 1].map(() => loadPlugin())).then((instances) =>
    Promise.all(
      instances.map((instance) =>
        instance.json("trader_answer", { state: buyer.state, token: order, accept: ["a"], have: buyer.have }),
      ),
    ),
  );
  assert.deepEqual(first, second);
  const answer = buyer.apply(first).text;
  await seller.take("settle", { token: answer });
  const disguises = (token) => [
    token,
    `> ${token.slice(0, 99)}\n> ${token.slice(99)}`,
    encodeURIComponent(token),
    gxt.tokenOfRecord(gxt.recordOf(token), "gxm:", 19),
  ];
  for (const token of disguises(order))
    for (const accept of [["a"], []]) await refuses(buyer.ask("answer", { token, accept }), "already settled");
  for (const token of disguises(answer)) await refuses(seller.ask("settle", { token }), "already settled");
  assert.deepEqual(
    [seller.bag, buyer.bag],
    [
      { sword: 0, gold: 100 },
      { gold: 400, sword: 1 },
    ],
  );
});

test("each save has its own key, so a second save cannot answer the first one's order", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const otherSave = await Save.join(plugin, "buyer", { gold: 100 });
  await otherSave.take("add_contact", { token: seller.card });
  const { text } = await seller.take("offer", { to: buyer.id, order: swordFor(100) });
  await refuses(otherSave.ask("answer", { token: text, accept: [] }), "access denied");
});

test("one's own card cannot be a contact, and one's own tokens are only named", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const { text } = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  for (const token of [seller.card, text]) await refuses(seller.ask("add_contact", { token }), "invalid request");
  await refuses(seller.ask("offer", { to: seller.id, order: swordFor(1) }), "unknown contact");
  await refuses(seller.ask("answer", { token: text, accept: [] }), "access denied");
  assert.deepEqual(types(await seller.read(text)), ["own", "own"]);
});

test("items are the same by Id, Data and attributes, and not by names or sequence", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const fine = some("sword", 1, { Attributes: [sharp, light], Data: { a: 1, b: 2 } });
  const { text } = await seller.take("offer", {
    to: buyer.id,
    order: { Requests: [{ Id: "a", Offered: [], Wanted: [fine] }] },
  });
  const pay = (held) => buyer.ask("answer", { token: text, accept: ["a"], have: [held] });
  for (const change of [
    { Attributes: [] },
    { Attributes: [sharp] },
    { Attributes: [sharp, { ...light, Kind: "Flat" }] },
    { Data: null },
    { Data: { a: 1, b: 3 } },
  ])
    await refuses(pay({ ...fine, ...change }), "not enough items");
  const renamed = {
    ...fine,
    DisplayName: "Old",
    Description: "Mine",
    Attributes: [light, { ...sharp, DisplayName: "Keen" }],
    Data: { b: 2, a: 1 },
  };
  assert.deepEqual((await pay(renamed)).remove, [renamed]);
});

test("an amount past its range takes a further entry", async () => {
  const [seller, buyer] = await Save.pair(plugin, { gold: 2 ** 33 });
  const Offered = [some("gold", 2 ** 32 - 1), some("gold", 2), some("gold", 3)];
  const { remove } = await seller.take("offer", { to: buyer.id, order: { Requests: [{ Offered, Wanted: [] }] } });
  assert.deepEqual(remove, [item("gold", 2 ** 32 - 1), item("gold", 5)]);
});

test("an empty order, an empty request or an amount of 0 is an invalid trade", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  for (const Requests of [[], [{ Offered: [], Wanted: [] }], swordFor(0).Requests])
    await refuses(seller.ask("offer", { to: buyer.id, order: { Requests } }), "invalid trade: Requests");
  await refuses(seller.ask("message", { to: buyer.id, payload: swordFor(1) }), "invalid request: payload");
});

test("a first trade takes three pastes, and a stranger's order is shown but not answered", async () => {
  const [seller, buyer] = [
    await Save.join(plugin, "seller", { sword: 3 }),
    await Save.join(plugin, "buyer", { gold: 100 }),
  ];
  const { id: to } = await seller.take("add_contact", { token: buyer.card });
  const order = await seller.take("offer", { to, order: swordFor(100) });
  assert.deepEqual([order.send.length, order.send[0]], [2, seller.card]);
  assert.equal((await seller.ask("message", { to, payload: "hi" })).send[0], seller.card);

  const [card, shown] = await buyer.read(order.text);
  assert.deepEqual(
    [card.meta, shown.id, shown.status, shown.token],
    [{ Reads: ["zstd"], DisplayName: "seller" }, order.id, "open", order.send[1]],
  );
  assert.deepEqual([shown.from.id, shown.from.name, shown.from.known], [seller.id, "seller", false]);
  await refuses(buyer.ask("answer", { token: order.text, accept: ["a"] }), "unknown contact");
  await buyer.take("add_contact", { token: order.text });
  const answer = await buyer.take("answer", { token: order.text, accept: ["a"], note: "thanks" });
  assert.equal(answer.send.length, 1);

  const [preview] = await seller.read(answer.text);
  assert.deepEqual(
    [preview.id, preview.status, preview.note, preview.add],
    [order.id, "open", "thanks", [item("gold", 100)]],
  );
  await seller.take("settle", { token: `${answer.text}\n> ${order.text}` });
  assert.equal((await seller.read(answer.text))[0].status, "settled");
  assert.equal((await seller.take("offer", { to, order: swordFor(5) })).send.length, 1);

  const summary = async (save) =>
    (await save.ask("list")).trades.map(({ side, contact, status, items, send }) => [
      side,
      contact,
      status,
      items,
      send?.length,
    ]);
  assert.deepEqual(await summary(seller), [
    ["seller", to, "open", { give: [item("sword")], receive: [item("gold", 5)] }, 1],
    ["seller", to, "settled", { give: [item("sword")], receive: [item("gold", 100)] }, undefined],
  ]);
  assert.deepEqual(await summary(buyer), [
    ["buyer", seller.id, "accepted", { give: [item("gold", 100)], receive: [item("sword")] }, 1],
  ]);
});

test("an open order is settled after its contact was removed, and only by that buyer", async () => {
  const [seller, to] = await besideGxt({ sword: 1 });
  const { id, send } = await seller.take("offer", { to, order: swordFor(100) });
  const Order = gxt.buyer.read(send.at(-1));
  await seller.take("remove_contact", { id: to });
  assert.deepEqual((await seller.ask("list")).contacts, []);
  await refuses(seller.ask("offer", { to, order: swordFor(1), have: "unchecked" }), "unknown contact");
  await refuses(
    seller.ask("settle", { token: gxt.stranger.send(gxt.seller, { Order, Trades: [] }, id) }),
    "wrong sender",
  );
  const cheaper = [{ ...Order.Requests[0], Wanted: [item("gold", 1)] }];
  await refuses(
    seller.ask("settle", { token: gxt.buyer.send(gxt.seller, { Order, Trades: cheaper }, id) }),
    "invalid trade",
  );
  assert.deepEqual(
    (await seller.take("settle", { token: gxt.buyer.send(gxt.seller, { Order, Trades: [] }, id) })).add,
    [item("sword")],
  );
  assert.equal((await seller.ask("list")).trades[0].status, "declined");
});

test("old trades shrink, and still give the same answer and pay only once", async () => {
  const [save, to] = await besideGxt({ sword: 100, gold: 1000 });
  const [sold, twin] = [
    await save.take("offer", { to, order: swordFor(7) }),
    await save.take("offer", { to, order: swordFor(7) }),
  ];
  const Order = gxt.buyer.read(sold.send.at(-1));
  const payment = gxt.buyer.send(gxt.seller, { Order, Trades: Order.Requests }, sold.id);
  await save.take("settle", { token: payment });

  const theirs = (Note) =>
    gxt.buyer.send(gxt.seller, {
      Requests: ["a", "b", "c"].map((Id) => ({ Id, Offered: [item(Id)], Wanted: [] })),
      AllOrNothing: false,
      Note,
    });
  const answers = [];
  for (const [accept, note] of [
    [["c", "a"], "é;,'%\n😀"],
    [[], ""],
    [["b"], undefined],
  ])
    answers.push(await save.take("answer", { token: theirs(`${answers.length}`), accept, note }));
  for (let count = 0; count < 50; count++) await save.take("answer", { token: theirs(`more ${count}`), accept: [] });
  assert.ok(answers.every(({ text }) => !save.state.includes(text)));

  for (const [index, { send }] of answers.entries()) {
    const [found] = await save.read(theirs(`${index}`));
    assert.deepEqual([found.send, found.accepted], [send, [["a", "c"], [], ["b"]][index]]);
    await refuses(save.ask("answer", { token: found.token, accept: [] }), "already settled");
  }
  for (const token of [payment, gxt.withField(payment, 4, twin.id)])
    await refuses(save.ask("settle", { token }), "already settled");
  const { trades } = await save.ask("list");
  assert.deepEqual(
    trades.slice(-4).map(({ status, contact, items }) => [status, contact, items]),
    ["accepted", "declined", "accepted", "settled"].map((status) => [status, to, null]),
  );
});

test("tokens are compact if the card allows it, plain for gxt, and within the chat's limit", async () => {
  const [seller, plainId] = await besideGxt();
  const offer = (to) => seller.take("offer", { to, order: namedOrder(10), have: "unchecked" });
  const plain = await offer(plainId);
  assert.equal(gxt.buyer.read(plain.send.slice(1).join("")).Requests.length, 10);
  const { id } = await seller.take("add_contact", { token: gxt.stranger.sign("gxi:", { Reads: ["other", "zstd"] }) });
  assert.ok((await offer(id)).send[1].length <= 1100);

  const narrow = await Save.join(plugin, "buyer", {}, { chat_limit: 100 });
  await narrow.take("add_contact", { token: seller.card });
  const { send } = await narrow.take("message", { to: seller.id, payload: randomText(400) });
  assert.ok(send.every(({ length }) => length <= 100));
  assert.equal((await narrow.ask("list")).send.join("\n"), narrow.card);
  for (const between of ["", "\n", "\n<buyer> "])
    assert.deepEqual(types(await seller.read(send.join(between))), ["card", "message"]);
});

test("each token of a text is named in its order, and a key is never shown", async () => {
  const [save] = await besideGxt();
  const message = gxt.buyer.send(gxt.seller, { text: "hi" }, "ab".repeat(32));
  const tokens = [
    message,
    gxt.stranger.key,
    gxt.buyer.send(gxt.stranger, 1),
    gxt.buyer.send(gxt.seller, { Requests: 5 }),
    gxt.buyer.send(gxt.seller, { Order: { Requests: [], AllOrNothing: false }, Trades: [] }),
    gxt.buyer.key.slice(0, 200),
    gxt.stranger.card.slice(0, 150),
    message,
  ];
  const found = await save.read(tokens.join(", and "));
  assert.deepEqual(types(found), ["message", "key", "unreadable", "unreadable", "answer", "key", "unreadable"]);
  assert.deepEqual(
    [found[0].payload, found[0].parent, found[1], found[4].status],
    [{ text: "hi" }, "ab".repeat(32), { type: "key" }, "unknown"],
  );
  assert.deepEqual(
    [2, 3, 6].map((index) => found[index].error.split(":")[0]),
    ["access denied", "invalid trade", "decompress error"],
  );
  assert.deepEqual(await save.read("no token here"), []);
  await refuses(save.ask("settle", { token: tokens[4] }), "invalid parent");
});

test("a name that only looks like a contact's is flagged, and gets a number", async () => {
  const [save, id] = await besideGxt();
  await save.take("rename_contact", { id, name: "Gold Trader" });
  const cardOf = (DisplayName) => gxt.stranger.sign("gxi:", { DisplayName });
  for (const name of [
    "Gold Trader",
    "Gоld Trаder",
    "G0LD  TRADER",
    "GoId Trader",
    "Gold\u200b Tradér",
    "Ｇold Trader",
    "Gold Traᴅer",
  ])
    assert.equal((await save.read(cardOf(name)))[0].from.looks_like, "Gold Trader", name);
  for (const name of ["Gold Trades", "Bold Trader", "Продавец"])
    assert.equal((await save.read(cardOf(name)))[0].from.looks_like, undefined);
  for (let round = 0; round < 2; round++) await save.take("add_contact", { token: cardOf("Gоld Trader") });
  assert.deepEqual(
    (await save.ask("list")).contacts.map(({ name, looks_like }) => [name, looks_like]),
    [
      ["Gold Trader", undefined],
      ["Gоld Trader (2)", "Gold Trader"],
    ],
  );
});

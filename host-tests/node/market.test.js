import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packMessages } from "../../src/library/index.js";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { item, randomNumbers } from "../../test/support/samples.js";
import { potionsFor, Save, some, swordFor, withOldTrades } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const released = await loadPlugin({ wasm: readFileSync("test/fixtures/released/plugin-9bf7edf.wasm") });
const [rusty, keen] = [some("sword", 1, { Data: "rusty" }), some("sword", 1, { Data: "keen" })];

const market = (listing) => marketOn(plugin, listing);

test("a sale is three pastes, from a listing of at most 800 characters", async () => {
  const { lister, taker, posted, bid, judged, stock } = await market();
  assert.deepEqual([posted.remove, posted.send[0]], [[], "For sale, 3 potion for 10 gold or any 2 sword"]);
  assert.ok(posted.text.length <= 800, `${posted.text.length}`);
  const [{ type, listing }] = await taker.read(posted.text);
  assert.deepEqual(
    [type, listing.Id, listing.Lots[0].Prices[1]],
    ["card", posted.id, [{ Id: "sword", Amount: 2, Any: true }]],
  );

  const order = await bid([{ id: "1", count: 2 }]);
  const found = await judged(order);
  assert.deepEqual(found.order.Requests[0].Data, { Lot: "1", Count: 2, Listing: posted.id });
  const answer = await lister.take("answer", { token: order.text, accept: found.bid.fair });
  await taker.take("settle", { token: answer.text });
  assert.deepEqual(
    [lister.bag, taker.bag, await stock()],
    [{ potion: 93, gold: 20 }, { gold: 80, potion: 6 }, ["open", 1]],
  );
  for (const { send } of [posted, order, answer]) assert.equal(packMessages(send).length, 1);
  const { contacts, trades } = await lister.ask("list");
  assert.deepEqual([contacts, trades[0].name, trades[0].items.receive], [[], "buyer", [item("gold", 20)]]);
});

test("names in the headline cannot mention, link or format, and it keeps to one short line", async () => {
  const DisplayName = "@everyone <#1> https://a.b **x**\n`gxm:`";
  const Lots = Array.from({ length: 9 }, () => ({ Offered: [some("potion", 1, { DisplayName })], Prices: [[]] }));
  const { posted, taker } = await market({ Lots });
  assert.match(posted.send[0], /^For sale, [\w ;]{20,110}$/);
  assert.equal((await taker.read(posted.text)).length, 1);
});

test("the first price that can be paid is taken, and a choice between items needs pay", async () => {
  const { lister, bid, judged } = await market();
  const lots = [{ id: "1" }];
  const paid = async (have, given = lots) => (await bid(given, { have })).remove.map(({ Id, Data }) => Data ?? Id);
  assert.deepEqual(await paid([rusty, keen, some("gold", 10)]), ["gold"]);
  assert.deepEqual(await paid([some("gold", 9), rusty, keen]), ["rusty", "keen"]);
  assert.deepEqual(await paid([{ ...rusty, Amount: 5 }]), ["rusty"]);
  assert.deepEqual(await paid([some("gold", 10), rusty, keen], [...lots, ...lots]), ["gold", "rusty", "keen"]);
  await assert.rejects(paid([rusty, keen, some("sword")]), /^Error: invalid request: .*give pay/);
  await refuses(paid([rusty]), "not enough items");
  await refuses(paid([rusty], [{ id: "1", pay: [keen] }]), "not enough items");

  const order = await bid([{ id: "1", pay: [rusty, keen] }], { have: [rusty, keen, some("sword")] });
  const { add } = await lister.ask("answer", { token: order.text, accept: (await judged(order)).bid.fair });
  assert.deepEqual(
    add.map(({ Data }) => Data),
    ["rusty", "keen"],
  );
});

test("a bid past Until, above Stock or on no lot is refused, and one without a price needs pay", async () => {
  const { bid, lister, posted } = await market({
    Lots: [...potionsFor(1).Lots, { Offered: [some("potion")], Prices: [] }],
    Until: 50,
  });
  await bid([{ id: "1" }], { now: 50 });
  await refuses(bid([{ id: "1" }], { now: 51 }), "invalid trade");
  for (const lots of [
    [{ id: "1", count: 4 }],
    [
      { id: "1", count: 2 },
      { id: "1", count: 2 },
    ],
    [{ id: "3" }],
  ])
    await refuses(bid(lots), "invalid trade");
  for (const lots of [[], [{ id: "2" }], [{ id: "1", count: 0 }], [{ id: "1", Count: 2 }], null])
    await refuses(bid(lots), "invalid request");
  await refuses(lister.ask("bid", { token: posted.text, lots: [{ id: "1" }] }), "invalid request");
  await refuses(bid([{ id: "1" }], { token: lister.card }), "invalid trade");
});

test("a bid written with the five basic calls is judged by the lister's own listing", async () => {
  const { lister, posted, judged, stock } = await market();
  const key = await plugin.call("make_key");
  const request = (Id, change, Data) => ({
    Id,
    Offered: [item("gold", 10)],
    Wanted: [item("potion", 3)],
    Data: { Listing: posted.id, Lot: "1", Count: 1, ...Data },
    ...change,
  });
  const write = async (Requests, AllOrNothing = false) => ({
    text: await plugin.call("encrypt_message", { key, id_card: posted.send[1], payload: { Requests, AllOrNothing } }),
  });
  const unfair = [
    ...[9, 11].map((gold) => ({ Offered: [item("gold", gold)] })),
    { Offered: [item("gold", 10, { Data: 1 })] },
    { Offered: [item("gold", 10), item("dirt")] },
    { Offered: [item("gold", 5), item("sword")] },
    { Wanted: [item("potion", 4)] },
    { Wanted: [item("potion", 3), item("gem")] },
  ];
  for (const change of unfair) {
    const { bid, bid_error } = await judged(await write([request("a", change)]));
    assert.deepEqual([bid.listing, bid.fair, bid_error], [posted.id, [], undefined]);
  }
  for (const Data of [{ Count: 0 }, { Count: -1 }, { Count: 1.5 }, { Count: "1" }, { Count: null }, { Lot: "9" }]) {
    const { bid, bid_error } = await judged(await write([request("a", {}, Data)]));
    assert.deepEqual(bid.fair, []);
    assert.match(bid_error, /^invalid trade: Requests\[0\] .*Data\./);
  }
  const four = ["a", "b", "c", "d"].map((Id) => request(Id, { Offered: [item("gold", 4), item("gold", 6)] }));
  assert.deepEqual((await judged(await write(four, true))).bid.fair, []);
  const order = await write(four);
  assert.deepEqual((await judged(order)).bid.fair, ["a", "b", "c"]);
  await refuses(
    lister.ask("answer", { token: (await write([request("a", {}, { Listing: "other" })])).text, accept: ["a"] }),
    "unknown contact",
  );

  // A haggler who claims one lot and takes two lowers the stock by two.
  await lister.take("answer", {
    token: (await write([request("a", { Wanted: [item("potion", 6)] })])).text,
    accept: ["a"],
  });
  assert.deepEqual((await judged(order)).bid.fair, ["a"]);
  const { text: message } = await lister.take("answer", { token: order.text, accept: ["a"] });
  assert.deepEqual((await plugin.json("decrypt_message", { message, key })).payload.Trades, [four[0]]);
  assert.deepEqual(await stock(), ["sold out", 0]);
});

test("a bid for two lots lowers the stock by two, and only that lot's in that listing", async () => {
  const Lots = [...potionsFor(10).Lots, { Offered: [some("gem")], Prices: [[]], Stock: 4 }];
  const lister = await Save.join(plugin, "seller", { potion: 99, gem: 9 });
  const taker = await Save.join(plugin, "buyer", { gold: 100 });
  const [first] = [await lister.take("post", { listing: { Lots } }), await lister.take("post", { listing: { Lots } })];
  const { text } = await taker.take("bid", { token: first.text, lots: [{ id: "1", count: 2 }] });
  await lister.take("answer", { token: text, accept: (await lister.read(text)).at(-1).bid.fair });
  assert.deepEqual(
    (await lister.ask("list")).listings.map(({ left }) => left),
    [
      { 1: 3, 2: 4 },
      { 1: 1, 2: 4 },
    ],
  );
});

test("a request that names another listing is not fair, though its terms are", async () => {
  const { lister, posted, judged } = await market();
  const dearer = await lister.take("post", { listing: potionsFor(50) });
  for (const other of [dearer.id, "none"]) {
    const Requests = [posted.id, other].map((Listing, index) => ({
      Id: `${index}`,
      Offered: [item("gold", 10)],
      Wanted: [item("potion", 3)],
      Data: { Listing, Lot: "1", Count: 1 },
    }));
    const text = gxt.buyer.send(gxt.verify(lister.card), { Requests, AllOrNothing: false });
    const { bid, bid_error } = await judged({ text });
    assert.deepEqual(bid.fair, ["0"]);
    assert.match(bid_error, /^invalid trade: Requests\[1\] .*Data\.Listing/);
  }
});

test("a bid that is withdrawn or answered is not fair", async () => {
  const { lister, taker, bid, judged } = await market();
  const order = await bid([{ id: "1" }]);
  assert.equal((await judged(order)).bid.fair.length, 1);
  assert.deepEqual((await judged(await taker.take("withdraw", { id: order.id, now: 0 }))).bid.fair, []);
  await lister.take("answer", { token: order.text, accept: [] });
  assert.deepEqual((await judged(order)).bid.fair, []);
});

test("after unlisting no bid is fair, and one can still be declined much later", async () => {
  const { lister, posted, bid, judged, stock } = await market();
  const order = await bid([{ id: "1" }]);
  await lister.take("unlist", { id: posted.id });
  assert.deepEqual([(await judged(order)).bid.fair, await stock()], [[], ["unlisted", 3]]);
  for (let count = 0; count < 22; count++)
    await lister.take("unlist", { id: (await lister.take("post", { listing: potionsFor(1) })).id });
  assert.deepEqual((await lister.ask("answer", { token: order.text, accept: [] })).add, []);
  assert.equal((await lister.ask("list")).listings.length, 21);
});

test("a malformed listing is still a card, and limits are kept", async () => {
  const { lister, taker } = await market();
  const [lot] = potionsFor(1).Lots;
  const bad = [
    { Lots: [] },
    { Lots: Array(51).fill(lot) },
    { Lots: [{ ...lot, Prices: Array(9).fill([]) }] },
    { Lots: [{ ...lot, Prices: null }] },
    { Lots: [{ ...lot, Prices: [[some("gold", 0)]] }] },
    { Lots: [{ ...lot, Prices: [[some("gold", 1, { Any: true, Data: 1 })]] }] },
    { Lots: [{ ...lot, Stock: 0 }] },
    { Lots: [{ ...lot, Offered: [] }] },
    { Lots: [lot, lot].map((each) => ({ ...each, Id: "same" })) },
  ];
  for (const listing of bad) {
    await refuses(lister.ask("post", { listing }), "invalid trade: Lots");
    const Lots = listing.Lots.map((each, index) => ({ Id: `${index}`, ...each }));
    const [found] = await taker.read(gxt.seller.sign("gxi:", { Listing: { Id: "x", Lots } }));
    assert.deepEqual([found.type, found.listing], ["card", undefined]);
    assert.match(found.listing_error, /^invalid trade: Lots/);
  }
  await refuses(lister.ask("post", { listing: { Lots: [{ ...lot, stock: 1 }] } }), "invalid request");
  await refuses(lister.ask("post", { listing: { Lots: [{ ...lot, Stock: 34 }] } }), "not enough items");
  for (let count = 1; count < 20; count++) await lister.take("post", { listing: potionsFor(1) });
  await refuses(lister.ask("post", { listing: potionsFor(1) }), "too large");
});

test("a withdrawal moves nothing, and counts only from the order's signer", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const order = await seller.take("offer", { to: buyer.id, order: swordFor(5) });
  await refuses(seller.ask("reclaim", { id: order.id, now: 999, wait: 0 }), "too early");
  const withdrawal = await seller.take("withdraw", { id: order.id, now: 100 });
  await seller.take("withdraw", { id: order.id, now: 150 });
  assert.deepEqual(
    [withdrawal.add, withdrawal.remove, (await seller.ask("list")).trades[0].send],
    [[], [], withdrawal.send],
  );
  const withdrawn = async (text) => (await buyer.read(text)).find(({ type }) => type === "order").withdrawn;
  const forged = await plugin.call("encrypt_message", {
    key: gxt.stranger.key,
    id_card: buyer.card,
    payload: { Withdraw: order.id },
    parent: order.id,
  });
  assert.deepEqual([await withdrawn(withdrawal.text), await withdrawn(`${order.text} ${forged}`)], [true, undefined]);
  await refuses(seller.ask("reclaim", { id: order.id, now: 159, wait: 60 }), "too early");
  await seller.ask("reclaim", { id: order.id, now: 160, wait: 60 });

  await seller.take("settle", { token: (await buyer.take("answer", { token: withdrawal.text, accept: [] })).text });
  assert.deepEqual([seller.bag, JSON.parse(seller.state).version], [{ sword: 2 }, 2]);
  await refuses(seller.ask("withdraw", { id: order.id, now: 1 }), "already settled");
});

test("after a reclaim, a decline moves nothing, and an acceptance takes the sold items again", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const Requests = ["a", "b"].flatMap((Id) => swordFor(5, Id).Requests);
  const order = await seller.take("offer", { to: buyer.id, order: { Requests } });
  const open = seller.state;
  await seller.take("withdraw", { id: order.id, now: 0 });
  assert.deepEqual((await seller.take("reclaim", { id: order.id, now: 0, wait: 0 })).add, [item("sword", 2)]);
  await refuses(seller.ask("reclaim", { id: order.id, now: 0, wait: 0 }), "already settled");
  const merged = await plugin.json("trader_merge", { state: open, other: seller.state });
  assert.equal((await plugin.json("trader_list", { state: merged.state })).trades[0].status, "reclaimed");

  const answer = async (accept) => (await buyer.ask("answer", { token: order.text, accept })).send.join("");
  const declined = await seller.ask("settle", { token: await answer([]) });
  assert.deepEqual([declined.add, declined.remove], [[], []]);
  const token = await answer(["b"]);
  const [{ late, remove, add }] = await seller.read(token);
  assert.deepEqual([late, remove, add], [true, [item("sword")], [item("gold", 5)]]);
  await refuses(seller.ask("settle", { token }), "invalid request: have is missing");
  await refuses(seller.ask("settle", { token, have: [] }), "not enough items");
  await seller.take("settle", { token, have: seller.have });
  assert.deepEqual(seller.bag, { sword: 1, gold: 5 });
});

test("a brief answer is at most 700 characters whatever the order, and needs its signed parent", async () => {
  const seller = await Save.join(plugin, "seller", {}, { key: gxt.seller.key });
  const buyer = await Save.join(plugin, "buyer", {}, { key: gxt.buyer.key });
  await seller.take("add_contact", { token: buyer.card });
  await buyer.take("add_contact", { token: seller.card });
  const Requests = Array.from({ length: 480 }, (_, index) => ({ Id: `${index}`, Offered: [some("a")], Wanted: [] }));
  const order = await seller.take("offer", { to: buyer.id, order: { Requests }, have: "unchecked" });
  const below = randomNumbers("brief");
  const accept = Requests.filter(() => below(2)).map(({ Id }) => Id);
  const { text } = await buyer.take("answer", { token: order.text, accept });
  assert.ok(text.length <= 700, `${text.length}`);
  assert.deepEqual((await seller.read(text))[0].accepted, accept);

  for (const parent of ["", order.id])
    await refuses(
      seller.ask("settle", { token: gxt.buyer.send(gxt.seller, { BriefAnswer: [1] }, parent) }),
      "invalid parent",
    );
  const payload = { BriefAnswer: [...Array(15).fill(0), 1] };
  const beyond = await plugin.call("encrypt_message", {
    key: gxt.buyer.key,
    id_card: seller.card,
    payload,
    parent: order.id,
  });
  await refuses(seller.ask("settle", { token: beyond }), "invalid trade");
});

test("merging joins listings, and counts the sales of both copies", async () => {
  const { lister, bid, judged, posted, stock } = await market();
  const sell = async () => {
    const order = await bid([{ id: "1" }]);
    return (await lister.ask("answer", { token: order.text, accept: (await judged(order)).bid.fair })).state;
  };
  const [first, second] = [await sell(), await sell()];
  lister.state = first;
  for (let round = 0; round < 2; round++) await lister.take("merge", { other: second });
  assert.deepEqual(await stock(), ["open", 1]);
  const other = (await lister.ask("unlist", { id: posted.id })).state;
  await lister.take("merge", { other });
  assert.deepEqual(await stock(), ["unlisted", 1]);
  await refuses(lister.ask("list", { state: lister.state.replace('"left":[1]', '"left":[2]') }), "invalid state");
});

test("a state with 2,000 different bidders works, and they are no contacts", async () => {
  const { lister, bid, judged } = await market();
  const order = await bid([{ id: "1" }]);
  await lister.take("answer", { token: order.text, accept: [] });
  lister.state = withOldTrades(lister.state, 2000, "strangers");
  const next = await bid([{ id: "1" }]);
  await lister.take("answer", { token: next.text, accept: (await judged(next)).bid.fair });
  const { contacts, trades } = await lister.ask("list");
  assert.deepEqual([contacts.length, trades.length, lister.state.length < 200_000], [0, 2002, true]);
});

test("the released plugin reads a listing as a card, answers a bid and a Brief order, and opens a plain state", async () => {
  const { lister, taker, posted, bid } = await market();
  const old = await Save.join(released, "old", { potion: 9, gold: 9 });
  assert.deepEqual(
    (await old.read(posted.text)).map(({ type }) => type),
    ["card"],
  );

  const oldKey = JSON.parse(old.state).key;
  const meta = { ...(await plugin.json("verify_message", posted.text)).payload, DisplayName: "old" };
  const order = await bid([{ id: "1" }], { token: await released.call("make_id_card", { key: oldKey, meta }) });
  assert.equal((await released.json("decrypt_message", { message: order.text, key: oldKey })).payload.Brief, true);
  await old.take("add_contact", { token: order.text });
  const accept = (await old.read(order.text))[1].order.Requests.map(({ Id }) => Id);
  await taker.take("settle", { token: (await old.take("answer", { token: order.text, accept })).text });
  assert.deepEqual(
    [taker.bag, old.bag],
    [
      { gold: 90, potion: 3 },
      { potion: 6, gold: 19 },
    ],
  );

  const [seller, buyer] = await Save.pair(plugin);
  const { text } = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  const answer = await buyer.take("answer", { token: text, accept: ["a"] });
  for (const { state } of [taker, buyer])
    assert.equal((await released.json("trader_list", { state })).trades.length, 1);
  assert.deepEqual((await released.json("trader_read", { state: buyer.state, text })).found[1].send, answer.send);
  await refuses(released.call("trader_list", { state: lister.state }), "invalid state");
});

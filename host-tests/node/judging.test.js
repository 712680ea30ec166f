// trader_answer judges a bid when it counts: by the stock, the time and the inventory of that moment.
import assert from "node:assert/strict";
import { test } from "node:test";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { item } from "../../test/support/samples.js";
import { potionsFor, some, swordFor } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const market = (...args) => marketOn(plugin, ...args);
const lot = (Offered, gold, Stock = 1) => ({ Offered, Prices: [[some("gold", gold)]], Stock });
const reasons = ({ bid }) => bid.requests.map(({ reason }) => reason);

/** A bid as plain gxt would write it. Each request is [gold, goods, lot, count]. */
function written({ lister, posted }, requests, AllOrNothing = false) {
  const Requests = requests.map(([gold, Wanted, Lot = "1", Count = 1], index) => ({
    Id: `${index}`,
    Offered: [item("gold", gold)],
    Wanted,
    Data: { Listing: posted.id, Lot, Count },
  }));
  return { text: gxt.buyer.send(gxt.verify(lister.card), { Requests, AllOrNothing }) };
}

test("of two bids in one paste for a stock of 1, one sells", async () => {
  const { lister, taker, bid, stock } = await market({ Lots: [lot([some("potion")], 10)] });
  const orders = (await lister.read(`${(await bid()).text}\n${(await bid()).text}`)).filter(({ order }) => order);
  const answers = [await lister.take("answer", { token: orders[0].text, accept: "fair" })];
  await refuses(
    lister.ask("answer", { token: orders[1].text, accept: orders[1].bid.fair, only_fair: true }),
    "invalid trade: the bid is not fair (stock)",
  );
  answers.push(await lister.take("answer", { token: orders[1].text, accept: "fair" }));
  for (const { text } of answers) await taker.take("settle", { token: text });
  assert.deepEqual(
    [taker.bag, lister.bag, await stock()],
    [{ gold: 90, potion: 1 }, { potion: 98, gold: 10 }, ["sold out", 0]],
  );
  assert.equal((await lister.ask("list")).trades[0].name, "buyer");
});

test("each request has its reason, and the lister's own lot", async () => {
  const shop = await market();
  const potions = (count) => [item("potion", count)];
  const order = written(shop, [
    [10, potions(3)],
    [9, potions(3)],
    [10, potions(4)],
    [30, potions(9), "1", 3],
    [10, potions(3), "9"],
    [0, potions(3)],
    [20, potions(6), "1", 2],
  ]);
  const found = await shop.judged(order);
  assert.deepEqual(reasons(found), [undefined, "price", "goods", "stock", "malformed", "malformed", undefined]);
  assert.deepEqual(
    [found.bid.fair, found.bid.requests[1].lot.Prices[0], found.bid.requests[4].lot],
    [["0", "6"], [item("gold", 10)], undefined],
  );
  const accept = (ids, have = shop.lister.have) =>
    shop.lister.ask("answer", { token: order.text, accept: ids, only_fair: true, have });
  await refuses(accept(["0", "1"]), "invalid trade: the bid is not fair (price)");
  // Alone, the bid for three lots fits the stock.
  assert.deepEqual((await accept(["3"])).remove, potions(9));
  const { remove, add } = await shop.lister.ask("answer", { token: order.text, accept: "fair" });
  assert.deepEqual([remove, add], [potions(9), [item("gold", 30)]]);
  await shop.lister.take("unlist", { id: shop.posted.id });
  assert.deepEqual(new Set(reasons(await shop.judged(order))), new Set(["unlisted"]));
  await refuses(accept(["0"]), "invalid trade: the bid is not fair (unlisted)");
});

test("fair takes only what the inventory covers, and all or nothing if the bid says so", async () => {
  const shop = await market(
    { Lots: [lot([some("potion", 2), some("gem")], 10, 3), lot([some("potion", 2)], 5)] },
    { have: "unchecked" },
  );
  const requests = [
    [10, [item("potion", 2), item("gem")]],
    [5, [item("potion", 2)], "2"],
  ];
  const answer = (order) => shop.lister.ask("answer", { token: order.text, accept: "fair", have: [some("potion", 2)] });
  const { remove, add } = await answer(written(shop, requests));
  assert.deepEqual([remove, add], [[item("potion", 2)], [item("gold", 5)]]);
  const whole = await answer(written(shop, requests.toReversed(), true));
  assert.deepEqual([whole.remove, whole.add], [[], []]);
  assert.deepEqual(
    reasons(await shop.judged(written(shop, [requests[1], [1, [item("potion", 2), item("gem")]]], true))),
    ["price", "price"],
  );
});

test("a withdrawn bid, and an order that is no bid, are declined, whoever sent them", async () => {
  const { lister, taker, bid, judged } = await market();
  const order = await bid();
  const withdrawn = await judged(await taker.take("withdraw", { id: order.id, now: 0 }));
  assert.deepEqual(reasons(withdrawn), ["withdrawn"]);
  const accept = [withdrawn.order.Requests[0].Id];
  await refuses(
    lister.ask("answer", { token: withdrawn.text, accept, only_fair: true }),
    "invalid trade: the bid is not fair (withdrawn)",
  );
  assert.deepEqual((await lister.ask("answer", { token: withdrawn.text, accept: "fair" })).add, []);

  const stranger = gxt.verify(lister.card);
  const forged = gxt.signedAgain(withdrawn.text.split("\n")[1]);
  const other = gxt.stranger.send(stranger, { Withdraw: order.id });
  for (const beside of [
    forged,
    other,
    (await taker.ask("message", { to: lister.id, payload: { Withdraw: "ab".repeat(32) } })).send.at(-1),
  ])
    assert.equal((await lister.ask("answer", { token: `${beside} ${order.text}`, accept: "fair" })).add.length, 1);

  const gift = gxt.stranger.send(stranger, {
    Requests: [{ Id: "a", Offered: [item("gem")], Wanted: [] }],
    AllOrNothing: false,
  });
  for (const choice of [[], "fair"])
    assert.deepEqual((await lister.ask("answer", { token: gift, accept: choice })).add, []);
  await refuses(lister.ask("answer", { token: gift, accept: ["a"] }), "unknown contact");
  const { id } = await lister.take("add_contact", { token: gift });
  await refuses(lister.ask("answer", { token: gift, accept: ["a"], only_fair: true }), "invalid trade");
  await lister.take("offer", { to: id, order: swordFor(1), have: "unchecked" });
  await lister.take("remove_contact", { id });
  await refuses(lister.ask("answer", { token: gift, accept: ["a"] }), "unknown contact");
  await refuses(lister.ask("answer", { token: gift, accept: "all" }), "invalid request");
});

const [rex, fang, spot] = ["Rex", "Fang", "Spot"].map((DisplayName) => item("wolf", 1, { DisplayName }));

test("a bid on the wolf Rex takes Rex or nothing, whatever it calls the wolf", async () => {
  const shop = await market({ Lots: [lot([rex], 1), lot([fang], 1000)] }, { have: [fang, rex] });
  for (const wolf of [fang, spot, item("wolf")]) {
    const order = written(shop, [[1, [wolf]]]);
    assert.deepEqual((await shop.judged(order)).order.Requests[0].Wanted, [rex]);
    for (const accept of ["fair", ["0"]])
      assert.deepEqual(
        (await shop.lister.ask("answer", { token: order.text, accept, have: [fang, spot, rex] })).remove,
        [rex],
      );
    const withoutRex = { token: order.text, have: [fang, spot] };
    assert.deepEqual((await shop.lister.ask("answer", { ...withoutRex, accept: "fair" })).remove, []);
    await assert.rejects(shop.lister.ask("answer", { ...withoutRex, accept: ["0"] }), /not enough items.*another name/);
  }
  await shop.lister.take("answer", { token: written(shop, [[1, [fang]]]).text, accept: "fair", have: [fang, rex] });
  assert.deepEqual([await shop.left(), (await shop.lister.ask("list")).trades[0].items.give], [[[0, 1]], [rex]]);
});

test("a lot without names, or under a name of the shop's own, never takes what another lot sells", async () => {
  for (const goods of [item("wolf"), item("wolf", 1, { DisplayName: "A fine wolf" })]) {
    const shop = await market({ Lots: [lot([fang], 1000), lot([goods], 1)] }, { have: [fang, spot] });
    const sold = async (have) =>
      (await shop.lister.ask("answer", { token: written(shop, [[1, [fang], "2"]]).text, accept: "fair", have })).remove;
    assert.deepEqual([await sold([fang, spot]), await sold([fang])], [[spot], []]);
  }
});

test("a lot of two wolves sells both, and not one of them twice", async () => {
  const shop = await market({ Lots: [lot([rex, spot], 5)] }, { have: [rex, spot] });
  const token = written(shop, [[5, [{ ...rex, Amount: 2 }]]]).text;
  assert.deepEqual((await shop.lister.ask("answer", { token, accept: "fair", have: [fang, spot, rex] })).remove, [
    rex,
    spot,
  ]);
});

test("stock falls for the lots whose goods leave, whatever lot a haggler names", async () => {
  const Lots = [lot([some("potion", 3)], 10, 3), lot([some("gem"), some("ring")], 50, 2), lot([some("gem")], 40, 5)];
  for (const [goods, expected] of [
    [[item("gem", 2)], [[4], [3, 2, 3]]],
    [
      [item("gem"), item("ring")],
      [[4], [3, 1, 5]],
    ],
    [[item("ring")], [[4], [3, 1, 5]]],
    [
      [item("potion", 4), item("axe")],
      [[3], [1, 2, 5]],
    ],
    [[item("dirt")], [[4], [3, 2, 5]]],
  ]) {
    const shop = await market({ Lots }, { have: "unchecked" });
    await shop.lister.take("post", { listing: { Lots: [lot([some("axe")], 1, 4)] }, have: "unchecked" });
    await shop.lister.take("answer", { token: written(shop, [[1, goods]]).text, accept: ["0"], have: "unchecked" });
    assert.deepEqual(await shop.left(), expected);
  }
});

test("a listing past its Until has ended: no bid on it is fair, and it is not among the open ones", async () => {
  const listing = { ...potionsFor(10), Until: 200 };
  const { lister, taker, posted, bid, judged, stock } = await market(listing, { now: 100 });
  const order = await bid();
  const card = async (now) => (await taker.ask("read", { text: posted.text, now })).found[0];
  assert.deepEqual(
    [(await card(200)).listing.Posted, (await card(200)).ended, (await card(201)).ended],
    [100, undefined, true],
  );
  assert.deepEqual(
    [await stock({ now: 200 }), await stock({ now: 201 }), await stock()],
    [
      ["open", 3],
      ["ended", 3],
      ["open", 3],
    ],
  );
  assert.deepEqual(
    [reasons(await judged(order, { now: 200 })), reasons(await judged(order, { now: 201 }))],
    [[undefined], ["ended"]],
  );
  const late = { token: order.text, now: 201 };
  const accept = (await judged(order)).bid.fair;
  assert.deepEqual((await lister.ask("answer", { ...late, accept: "fair" })).add, []);
  await refuses(
    lister.ask("answer", { ...late, accept, only_fair: true }),
    "invalid trade: the bid is not fair (ended)",
  );
  assert.equal((await lister.ask("answer", { ...late, accept })).add.length, 1);

  for (let count = 1; count < 20; count++) await lister.take("post", { listing, now: 100 });
  await refuses(lister.ask("post", { listing: potionsFor(1), now: 200 }), "too large");
  await lister.take("post", { listing: potionsFor(1), now: 201 });
  const now = 1_800_000_000;
  for (const Until of [now - 1, now * 1000, now + 11 * 365 * 86_400])
    await refuses(lister.ask("post", { listing: { ...listing, Until }, now }), "invalid trade: Until");
  await lister.ask("post", { listing: { ...listing, Until: now + 9 * 365 * 86_400 }, now });
});

test("a card says which of the player's bids on it are open, and what the player could pay", async () => {
  const { lister, taker, posted, bid } = await market();
  const [first, second] = [await bid(), await bid()];
  await taker.take("settle", { token: (await lister.take("answer", { token: first.text, accept: [] })).text });
  const other = await lister.take("post", { listing: potionsFor(500) });
  const text = [posted.text, other.text, gxt.signedAgain(posted.send[1])].join("\n");
  const { found } = await taker.ask("read", {
    text,
    have: [some("gold", 10), some("sword", 1, { Data: 1 }), some("sword")],
  });
  assert.deepEqual(
    found.map(({ open_bids, payable }) => [open_bids, payable]),
    [
      [[second.id], [[0, 1]]],
      [[], [[1]]],
      [[], [[0, 1]]],
    ],
  );
});

test("a contact is verified only on the player's word, and bidding keeps their card", async () => {
  const { lister, taker, bid } = await market();
  const contact = async () => (await taker.ask("list")).contacts.map(({ verified, card }) => [verified, card])[0];
  await taker.take("add_contact", { token: lister.card });
  await bid();
  assert.deepEqual(await contact(), [false, lister.card]);
  const unverified = taker.state;
  await taker.take("add_contact", { token: lister.id, verified: true });
  await taker.take("add_contact", { token: lister.card });
  await bid();
  assert.deepEqual([await contact(), (await taker.read(lister.card))[0].from.verified], [[true, lister.card], true]);
  await taker.take("merge", { state: unverified, other: taker.state });
  assert.equal((await contact())[0], true);
  await taker.take("add_contact", { token: lister.card, verified: false });
  assert.equal((await contact())[0], false);
  await taker.take("add_contact", { token: lister.card, verified: true });
  await taker.take("remove_contact", { id: lister.id });
  await taker.take("add_contact", { token: lister.card });
  assert.equal((await contact())[0], false);
});

test("a bid that is all or nothing, and fair, is taken whole", async () => {
  const shop = await market({ Lots: [lot([some("potion")], 10, 2)] });
  const { text } = written(shop, Array(2).fill([10, [item("potion", 1)]]), true);
  assert.deepEqual((await shop.lister.take("answer", { token: text, accept: "fair" })).add, [item("gold", 20)]);
});

test("of two lots with the same goods, the one that a bid names is sold, and no other listing's is named", async () => {
  const shop = await market({ Lots: [lot([some("potion")], 10, 2), lot([some("potion")], 12, 2)] });
  await shop.lister.take("answer", { token: written(shop, [[12, [item("potion", 1)], "2"]]).text, accept: "fair" });
  assert.deepEqual(await shop.left(), [[2, 1]]);

  const Requests = [shop.posted.id, "other"].map((Listing, Id) => ({
    ...{ Id: `${Id}`, Offered: [item("gold", 10)], Wanted: [item("potion", 1)] },
    Data: { Listing, Lot: "1", Count: 1 },
  }));
  const text = gxt.buyer.send(gxt.verify(shop.lister.card), { Requests, AllOrNothing: false });
  assert.deepEqual(
    (await shop.judged({ text })).bid.requests.map(({ lot }) => lot?.Id),
    ["1", undefined],
  );
});

test("a haggle on a lot of named items takes only those that it asks for, under their listed names", async () => {
  const wolf = (DisplayName, more) => ({ ...item("wolf", 1), DisplayName, ...more });
  const goods = [{ ...item("bone", 1), DisplayName: "Big" }, wolf("Odd", { Data: 1 }), wolf("Rex"), wolf("Fang")];
  const shop = await market({ Lots: [lot([some("potion")], 1)] });
  const posted = await shop.lister.take("post", { listing: { Lots: [lot(goods, 10)] }, have: goods });
  for (const [asked, leaves] of [
    [wolf("Fang"), wolf("Fang")],
    [wolf("Rex"), wolf("Rex")],
    [wolf("Other"), wolf("Rex")],
    [wolf("Fang", { Data: 1 }), goods[1]],
  ]) {
    const { text } = written({ ...shop, posted }, [[3, [asked]]]);
    assert.deepEqual((await shop.lister.ask("answer", { token: text, accept: ["0"], have: goods })).remove, [leaves]);
  }
});

test("a stranger's malformed order is refused as a stranger's", async () => {
  const { lister } = await market();
  const token = gxt.stranger.send(gxt.verify(lister.card), { Requests: [{ Id: "a" }], AllOrNothing: false });
  await refuses(lister.ask("answer", { token, accept: [] }), "unknown contact");
});

test("a bid that pays with any of an Id is refused if the player has too few", async () => {
  const { bid } = await market();
  await refuses(bid([{ id: "1", pay: [some("gold", 101, { Any: true })] }]), "not enough items");
});

test("goods that leave lower the stock of a lot that loses a part, and not of one with another name", async () => {
  const wolf = (DisplayName) => ({ ...item("wolf", 1), DisplayName });
  const have = [wolf("Rex"), wolf("Other"), item("gem", 9), item("potion", 9)];
  const Lots = [lot([some("potion")], 1), lot([wolf("Rex")], 1), lot([some("gem", 3)], 1, 2)];
  const { lister, bid, left } = await market({ Lots }, { have });
  const order = { Requests: [{ Offered: [wolf("Other"), some("gem")], Wanted: [] }] };
  await lister.take("counter", { token: (await bid()).text, order, have });
  assert.deepEqual(await left(), [[1, 1, 1]]);
});

test("a haggle for part of a lot lowers the stock of the lot that it names", async () => {
  const shop = await market({ Lots: [10, 12].map((gold) => lot([some("potion", 3)], gold, 2)) });
  await shop.lister.take("answer", { token: written(shop, [[4, [item("potion", 1)], "2"]]).text, accept: ["0"] });
  assert.deepEqual(await shop.left(), [[2, 1]]);
});

// How a bid is paid, and how a listing is announced.
import assert from "node:assert/strict";
import { test } from "node:test";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import { item } from "../../test/support/samples.js";
import { potionsFor, Save, some } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const market = (...args) => marketOn(plugin, ...args);
const free = (Prices, more) => ({ Offered: [some("potion")], Prices, ...more });
const amounts = (items) => items.map(({ Id, Amount, Data }) => `${Amount} ${Data ?? Id}`).sort();

test("a price that is not used refuses nothing", async () => {
  const { bid } = await market({
    Lots: [free([[some("coin", 3e9)], [some("gem", 2)]], { Stock: 2 }), free([[some("coin", 3e9)]], { Stock: 2 })],
  });
  for (const have of [[some("gem", 4), some("coin", 7e9)], "unchecked"])
    assert.deepEqual((await bid([{ id: "1", count: 2 }], { have })).remove, [item("gem", 4)]);
  await refuses(bid([{ id: "2", count: 2 }], { have: "unchecked" }), "invalid trade");
});

test("a way to pay is found in whatever sequence the lots are named", async () => {
  const [gold, gem, anySword, rusty] = [
    some("gold", 10),
    some("gem"),
    some("sword", 1, { Any: true }),
    some("sword", 1, { Data: "rusty" }),
  ];
  for (const [prices, have, paid] of [
    [
      [[[gold], [gem]], [[gold]]],
      [gold, gem],
      ["1 gem", "10 gold"],
    ],
    [
      [[[anySword]], [[rusty]]],
      [rusty, { ...rusty, Data: "keen" }],
      ["1 keen", "1 rusty"],
    ],
    [
      [[[anySword]], [[anySword]]],
      [rusty, { ...rusty, Data: "keen" }],
      ["1 keen", "1 rusty"],
    ],
    [
      [...Array(25).fill([[gold], [gem]]), ...Array(25).fill([[gold]])],
      [some("gold", 250), some("gem", 25)],
      ["25 gem", "250 gold"],
    ],
  ]) {
    const { bid, judged } = await market({ Lots: prices.map((each) => free(each)) });
    const lots = prices.map((_, place) => ({ id: `${place + 1}` }));
    for (const named of [lots, lots.toReversed()]) {
      const order = await bid(named, { have });
      assert.deepEqual([amounts(order.remove), (await judged(order)).bid.fair.length], [paid, lots.length]);
    }
    await refuses(bid(lots, { have: have.slice(1) }), "not enough items");
  }
});

test("the search for a way to pay is bounded, and no amount decides its time", async () => {
  const prices = (place) => [0, 1, 2].map((kind) => [some(`coin${kind}`, 1000 + 7 * place * (kind + 1))]);
  const { bid } = await market({ Lots: Array.from({ length: 40 }, (_, place) => free(prices(place))) });
  const lots = Array.from({ length: 40 }, (_, place) => ({ id: `${place + 1}` }));
  await refuses(bid(lots, { have: [0, 1, 2].map((kind) => some(`coin${kind}`, 14_000)) }), "not enough items");
  // Split into amounts that an order can hold, this would be two million entries, and more than an instance's memory.
  assert.deepEqual((await bid([{ id: "1" }], { have: [some("coin0", 2 ** 53 - 1)] })).remove, [item("coin0", 1000)]);
});

test("a listing's own price can be the payment, and a listed listing can be posted again", async () => {
  const { lister, bid, judged, posted } = await market(potionsFor(10), { now: 5 });
  const [{ listing }] = (await lister.ask("list")).listings;
  const have = [some("gold", 10), some("sword", 2, { Data: "rusty" })];
  for (const pay of [...listing.Lots[0].Prices, [some("gold", 10, { Any: false })]])
    assert.equal((await judged(await bid([{ id: "1", pay }], { have }))).bid.fair.length, 1);
  await lister.take("post", { listing, now: 6 });
  const [again] = (await lister.ask("list")).listings;
  assert.deepEqual([again.id === posted.id, again.listing.Posted, again.listing.Lots], [false, 6, listing.Lots]);
});

test("remove keeps apart the stacks that a game wrote differently", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const [a, b] = ["a", "b"].map((Id) => ({ Id, Amount: 1, Kind: "Flat" }));
  const have = [
    { Attributes: [a, b] },
    { Attributes: [b, a] },
    { Attributes: [a, { ...b, DisplayName: "B" }] },
    { Attributes: [a, b], Data: { y: 1, x: 2 } },
  ].map((more) => item("ring", 1, { Data: { x: 2, y: 1 }, ...more }));
  const order = { Requests: [{ Offered: [{ ...have[0], Amount: 4 }], Wanted: [] }] };
  const { remove } = await seller.ask("offer", { to: buyer.id, order, have });
  assert.deepEqual(
    remove.map(({ Attributes, Data }) =>
      JSON.stringify([Attributes.map(({ Id, DisplayName }) => [Id, DisplayName]), Data]),
    ),
    have.map(({ Attributes, Data }) =>
      JSON.stringify([Attributes.map(({ Id, DisplayName }) => [Id, DisplayName]), Data]),
    ),
  );
});

const named = (DisplayName, Amount = 1) => some("x", Amount, { DisplayName });
async function headline(Lots, chat_limit) {
  const save = await Save.join(plugin, "seller", {}, { chat_limit });
  return (await save.ask("post", { listing: { Lots }, have: "unchecked" })).send[0];
}

test("a headline shows a name without its colour codes", async () => {
  for (const name of [
    "§5§lVoid Edge",
    "<color=#ff8800>Void</color> <b>Edge</b>",
    "&5&lVoid &#ff8800Edge&r",
    "\x1b[1;35mVoid Edge\x1b[0m",
    "§x§f§f§8§8§0§0Void Edge",
    "[c/FF8800:Void] [color=red]Edge[/color]",
    "|cffa335eeVoid Edge|r",
    "^5Void Edge",
    "\x1b(c@#f80)Void Edge",
  ])
    assert.equal(await headline([{ Offered: [named(name)], Prices: [[]] }]), "For sale, 1 Void Edge for free", name);
  assert.equal(
    await headline([{ Offered: [named("Sword&board"), named("نیم\u200cتنه")], Prices: [] }]),
    "For sale, 1 Sword board and 1 نیم\u200cتنه for your offer",
  );
});

test("a headline shows a price whole or not at all", async () => {
  const price = [named("Diamond Block", 2), named("Netherite Ingot", 64)];
  const Lots = [
    { Offered: [named("Elytra")], Prices: [price, [named("An Enchanted Golden Apple of Great Renown", 3)]] },
  ];
  const lines = new Set();
  for (let limit = 40; limit <= 120; limit += 4) {
    const line = await headline(Lots, limit);
    assert.ok(line.length <= limit);
    lines.add(line);
  }
  const start = "For sale, 1 Elytra for 2 Diamond Block and 64 Netherite Ingot";
  assert.deepEqual(
    [...lines],
    ["For sale, 1 Elytra; and more", `${start}; and more`, `${start} or 3 An Enchanted Golden Apple of Great Renown`],
  );
  assert.equal(
    await headline([{ Offered: [named("long ".repeat(40))], Prices: [price] }], 40),
    "For sale, 1 long long long; and more",
  );
});

// The library's shop loop, and examples/shop.ts on top of it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gameOn, openMod } from "../examples/mod.js";
import { openShop } from "../examples/shop.js";
import { randomText } from "./support/samples.js";
import { potionsFor, some } from "./support/trader.js";

async function opened(bag = { potion: 99 }) {
  const [save, purse, disk] = [{ bag }, { bag: { gold: 100 } }, { isFull: false }];
  const write = () => assert.ok(!disk.isFull, "the disk is full");
  const start = (wares = potionsFor(10)) => openShop(gameOn(save, write), wares);
  const [shop, buyer] = [await start(), await openMod("buyer", purse, () => {})];
  const bid = (lot, note, from = shop) => buyer.bid(from.listing.join("\n"), [{ id: "1", ...lot }], note);
  const buy = async (lot, from = shop) =>
    buyer.settle((await from.serve((await bid(lot, undefined, from)).send.join("\n"))).join("\n"));
  return { save, purse, disk, start, shop, buyer, bid, buy };
}

test("the shop sells its stock once, to bids that come together or twice", async () => {
  const { save, purse, shop, buyer, bid } = await opened({ potion: 9 });
  const bids = [];
  for (const lot of [{ count: 2 }, { count: 2 }, { pay: [some("gold")] }, {}])
    bids.push((await bid(lot)).send.join("\n"));
  const pastes = [bids[0], `${bids[1]}\n${bids[2]}`, bids[3], bids[0], "hello"];
  const answers = await Promise.all(pastes.map((paste) => shop.serve(paste)));
  for (const answer of new Set(answers.flat())) await buyer.settle(answer);
  assert.deepEqual(
    [save.bag, purse.bag],
    [
      { potion: 0, gold: 30 },
      { gold: 70, potion: 9 },
    ],
  );
  assert.deepEqual([answers[3], answers[4]], [answers[0], []]);
});

test("one message at a time, and between other senders', it answers a long bid and declines a withdrawn one", async () => {
  const { purse, shop, buyer, bid } = await opened();
  const sends = [
    (await bid({}, randomText(4000))).send,
    (await buyer.withdraw((await bid({}, randomText(4000, 1))).id)).send,
  ];
  const answers = [];
  for (let at = 0; at < 9; at++)
    for (const [sender, send] of sends.entries()) {
      answers.push(...(await shop.serve(send[at] ?? "thanks", `${sender}`)));
      if (at === 1) assert.deepEqual(await shop.serve("gxm:".repeat(200_000), `${sender}`), []);
    }
  for (const answer of answers) await buyer.settle(answer);
  assert.deepEqual([answers.length, purse.bag], [2, { gold: 90, potion: 3 }]);
});

test("it forgets the sender who wrote longest ago, and not the latest", async () => {
  const { shop, bid } = await opened();
  const [, start, ...rest] = (await bid({}, randomText(2000))).send;
  for (let sender = 0; sender <= 1000; sender++) await shop.serve(sender < 2 ? start : start.slice(0, 40), `${sender}`);
  assert.deepEqual(
    [(await shop.serve(rest.join("\n"), "0")).length, (await shop.serve(rest.join("\n"), "1")).length],
    [0, 1],
  );
});

test("it declines a payment that its game refuses, and fails if it cannot save at all", async () => {
  const { save, disk, shop, buyer, bid } = await opened();
  const cheat = new buyer.constructor(buyer.state, { have: () => "unchecked", apply() {} });
  const cursed = await cheat.bid(shop.listing.join("\n"), [{ id: "1", pay: [some("sword", 2, { Data: "cursed" })] }]);
  assert.deepEqual(cheat.read((await shop.serve(cursed.send.join("\n"))).join())[0].accepted, []);
  disk.isFull = true;
  await assert.rejects(shop.serve((await bid()).send.join("\n")), /the disk is full/);
  assert.deepEqual(save.bag, { potion: 99 });
});

test("a restart keeps the listing, takes a new price, and never brings back what was sold", async () => {
  const { purse, start, shop, buyer, bid, buy } = await opened();
  await buy();
  assert.deepEqual((await start()).listing, shop.listing);
  const atOldPrice = await bid();
  const dearer = await start(potionsFor(20));
  assert.deepEqual(
    [buyer.read(dearer.listing.join("\n"))[0].listing.Lots[0].Stock, (await start(potionsFor(20))).listing],
    [2, dearer.listing],
  );
  assert.deepEqual((await buyer.settle((await dearer.serve(atOldPrice.send.join("\n"))).join())).add[0].Id, "gold");
  await buy({ count: 2 }, dearer);
  assert.deepEqual(
    [purse.bag, (await start(potionsFor(20))).listing, (await start()).listing],
    [{ gold: 50, potion: 9 }, [], []],
  );

  const more = { Lots: [{ ...potionsFor(10).Lots[0], Stock: 4 }] };
  assert.deepEqual((await start({ ...more, Until: 1 })).listing, []);
  assert.equal(buyer.read((await start(more)).listing.join("\n"))[0].listing.Lots[0].Stock, 1);
});

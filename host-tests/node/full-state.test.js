// What a stranger or a busy shop can do to the size of a state, and what must work all the same.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import { item, randomText } from "../../test/support/samples.js";
import { potionsFor, Save, some, swordFor, withOldTrades, withoutHistory } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const market = (...args) => marketOn(plugin, ...args);
const released = () => loadPlugin({ wasm: readFileSync("test/fixtures/released/plugin-93ccb48.wasm") });

test("a full state still declines, settles and repeats itself, and never accepts what it did not record", async () => {
  const { lister, taker, bid, judged, posted } = await market();
  const [sold, honest, haggle] = [await bid(), await bid(), await bid()];
  const sale = await lister.take("answer", { token: sold.text, accept: "fair" });
  const counter = await lister.take("counter", {
    token: haggle.text,
    order: { Requests: [{ Id: "a", Offered: [some("potion")], Wanted: [] }] },
  });
  const roomy = lister.state;
  const { used } = await lister.ask("list");
  assert.ok(used > 0 && used < 0.02);
  lister.state = withOldTrades(roomy, 12_500, "strangers");
  const accept = (await judged(honest)).bid.fair;
  await refuses(lister.ask("answer", { token: honest.text, accept }), "too large");
  await refuses(lister.ask("counter", { token: honest.text, order: swordFor(1), have: "unchecked" }), "too large");

  const size = lister.state.length;
  assert.deepEqual((await lister.ask("answer", { token: honest.text, accept: [] })).add, []);
  const decline = await lister.take("answer", { token: honest.text, accept: "fair" });
  assert.deepEqual((await taker.take("settle", { token: decline.text })).add, [item("gold", 10)]);
  assert.deepEqual([JSON.parse(lister.state).version, lister.state.length - size < 20], [4, true]);
  assert.deepEqual((await judged(sold)).send, sale.send);
  await lister.take("settle", { token: (await taker.take("answer", { token: counter.text, accept: ["a"] })).text });

  // Even with room again, any unknown order may be the one that was declined.
  const marked = { ...JSON.parse(lister.state), history: "" };
  await refuses(lister.ask("list", { state: JSON.stringify(marked) }), "invalid state");
  lister.state = withoutHistory(lister.state);
  for (const state of [lister.state, (await lister.ask("merge", { state: roomy, other: lister.state })).state]) {
    lister.state = state;
    assert.deepEqual([(await lister.ask("list")).used, (await judged(honest)).bid.fair], [1, []]);
    await refuses(lister.ask("answer", { token: honest.text, accept }), "too large");
    await refuses(lister.ask("counter", { token: honest.text, order: swordFor(1), have: "unchecked" }), "too large");
    await refuses(lister.ask("post", { listing: potionsFor(1) }), "too large");
    assert.deepEqual((await lister.ask("answer", { token: honest.text, accept: "fair" })).send, decline.send);
  }
  const unmarked = JSON.stringify({ ...JSON.parse(lister.state), version: 3, skipped: undefined });
  await refuses(lister.ask("unlist", { state: unmarked, id: posted.id }), "invalid state");
  await refuses((await released()).call("trader_list", { state: lister.state }), "invalid state");
});

test("posting and unlisting never fills a state", async () => {
  const lister = await Save.join(plugin, "seller", { potion: 9 });
  const relist = async (listing) => lister.take("unlist", { id: (await lister.take("post", { listing })).id });
  for (let count = 0; count < 5; count++) await relist({ ...potionsFor(1), Note: randomText(20_000, count) });
  assert.ok(lister.state.length < 70_000);
  const sizes = [];
  for (let count = 0; count < 225; count++) sizes.push((await relist(potionsFor(1))).state.length);
  assert.ok(Math.abs(sizes.at(-1) - sizes.at(-5)) < 100 && sizes.at(-1) < 30_000);
});

test("reclaimed orders are bounded, and one that was dropped never moves an item again", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const orders = [];
  for (let count = 0; count < 5; count++) {
    orders.push(
      await seller.take("offer", { to: buyer.id, order: { ...swordFor(1), Note: randomText(20_000, count) } }),
    );
    await seller.take("withdraw", { id: orders[count].id, now: 0 });
    await seller.take("reclaim", { id: orders[count].id, now: 0, wait: 0 });
  }
  assert.ok(seller.state.length < 70_000);
  assert.deepEqual(
    (await seller.ask("list")).trades.map(({ status }) => status),
    Array(5).fill("reclaimed"),
  );
  const answer = async ({ text }, accept) => (await buyer.ask("answer", { token: text, accept })).send.join("\n");
  await assert.rejects(
    seller.ask("settle", { token: await answer(orders[0], ["a"]), have: seller.have }),
    /already settled.*differs/,
  );
  assert.equal((await seller.read(await answer(orders[0], [])))[0].differs, undefined);
  assert.deepEqual((await seller.ask("settle", { token: await answer(orders[4], ["a"]), have: seller.have })).remove, [
    item("sword"),
  ]);
  assert.equal((await (await released()).json("trader_list", { state: seller.state })).trades.length, 5);
});

test("a remembered state is checked again if one character differs, and gives the steps that a fresh instance gives", async () => {
  const { lister, bid, posted } = await market();
  await lister.take("answer", { token: (await bid()).text, accept: "fair" });
  await lister.take("counter", { token: (await bid()).text, order: swordFor(1), have: "unchecked" });
  await refuses(lister.ask("list", { state: lister.state.replace('"left":[2]', '"left":[3]') }), "invalid state");
  for (const [name, request] of [
    ["list"],
    ["unlist", { id: posted.id }],
    ["answer", { token: (await bid()).text, accept: "fair", have: lister.have }],
  ]) {
    const input = { state: lister.state, ...request };
    await plugin.call("trader_list", { state: lister.state });
    assert.equal(await plugin.call(`trader_${name}`, input), await (await loadPlugin()).call(`trader_${name}`, input));
  }
});

test("release 0.1.0 and this one sell to each other, and open each other's states", async () => {
  const old = await released();
  for (const [sells, buys] of [
    [old, plugin],
    [plugin, old],
  ]) {
    const [lister, taker] = [
      await Save.join(sells, "seller", { potion: 9 }),
      await Save.join(buys, "buyer", { gold: 50 }),
    ];
    const posted = await lister.take("post", { listing: potionsFor(10), now: sells === old ? undefined : 5 });
    const bid = () => taker.take("bid", { token: posted.text, lots: [{ id: "1" }] });
    const withdrawn = await taker.take("withdraw", { id: (await bid()).id, now: 0 });
    for (const { text } of [await bid(), withdrawn]) {
      const { bid: verdict } = (await lister.read(text)).find(({ order }) => order);
      await taker.take("settle", { token: (await lister.take("answer", { token: text, accept: verdict.fair })).text });
    }
    if (sells === plugin) {
      const counter = await lister.take("counter", {
        token: (await bid()).text,
        order: { Requests: [{ Id: "a", Offered: [some("potion", 3)], Wanted: [] }] },
      });
      await taker.take("settle", { token: counter.text });
      await lister.take("settle", { token: (await taker.take("answer", { token: counter.text, accept: [] })).text });
    }
    assert.deepEqual(
      [lister.bag, taker.bag],
      [
        { potion: 6, gold: 10 },
        { gold: 40, potion: 3 },
      ],
    );
    const { listings } = await buys.json("trader_list", { state: lister.state });
    assert.deepEqual(listings[0].left, { 1: 2 });
    assert.ok((await sells.json("trader_list", { state: taker.state })).trades.every(({ items }) => items));
  }
});

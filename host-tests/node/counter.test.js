// Counter-offers, and the stock that they hold.
import assert from "node:assert/strict";
import { test } from "node:test";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { item, randomText } from "../../test/support/samples.js";
import { potionsFor, some, swordFor } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const market = (...args) => marketOn(plugin, ...args);
const potions = (Id, count, gold) => ({ Id, Offered: [some("potion", count)], Wanted: [some("gold", gold)] });
const OFFER = { Requests: [potions("a", 3, 9), potions("b", 3, 8)] };

async function countered(order = OFFER) {
  const shop = await market();
  const haggle = await shop.bid([{ id: "1", pay: [some("gold", 7)] }]);
  const before = shop.lister.state;
  const counter = await shop.lister.take("counter", { token: haggle.text, order, note: "not for 7" });
  const answer = async (accept) => (await shop.taker.take("answer", { token: counter.text, accept })).text;
  return { ...shop, haggle, counter, before, answer };
}

test("a counter-offer declines and offers in one step, once, and makes a contact", async () => {
  const { lister, taker, haggle, counter, answer, stock } = await countered();
  assert.deepEqual(
    [counter.remove, counter.expect, await stock()],
    [[item("potion", 6)], [item("gold", 17)], ["open", 1]],
  );
  assert.deepEqual(
    (await lister.ask("list")).contacts.map(({ name, verified }) => [name, verified]),
    [["buyer", false]],
  );
  for (const after_decline of [false, true])
    await refuses(lister.ask("counter", { token: haggle.text, order: OFFER, after_decline }), "already settled");
  const [decline, order] = await taker.read(counter.text);
  assert.deepEqual([decline.note, decline.add, order.id], ["not for 7", [item("gold", 7)], counter.id]);
  await taker.take("settle", { token: counter.text });
  await lister.take("settle", { token: await answer(["b"]) });
  assert.deepEqual(
    [lister.bag, taker.bag, await stock()],
    [{ potion: 96, gold: 8 }, { gold: 92, potion: 3 }, ["open", 2]],
  );
});

test("a counter-offer that cannot be made declines nothing, and one may follow a decline if asked", async () => {
  const { lister, taker, bid, stock } = await market();
  const [first, second] = [await bid(), await bid()];
  await refuses(lister.ask("counter", { token: first.text, order: swordFor(1) }), "not enough items");
  const { send } = await lister.take("answer", { token: first.text, accept: [] });
  await lister.take("answer", { token: second.text, accept: "fair" });
  await refuses(lister.ask("counter", { token: first.text, order: OFFER }), "already settled");
  await refuses(lister.ask("counter", { token: second.text, order: OFFER, after_decline: true }), "already settled");
  const counter = await lister.take("counter", { token: first.text, order: OFFER, after_decline: true });
  assert.deepEqual([counter.send[0], await stock()], [send[0], ["sold out", 0]]);
  assert.equal((await taker.read(counter.text)).at(-1).type, "order");
});

test("reclaiming a counter-offer restocks, and a late acceptance takes the stock again", async () => {
  const { lister, counter, answer, stock } = await countered();
  await lister.take("withdraw", { id: counter.id, now: 0 });
  await lister.take("reclaim", { id: counter.id, now: 0, wait: 0 });
  assert.deepEqual(await stock(), ["open", 3]);
  await lister.take("settle", { token: await answer(["a"]), have: lister.have });
  assert.deepEqual(await stock(), ["open", 2]);
});

test("a declined counter-offer gives back no more than it took, and its listing waits for it", async () => {
  const { lister, answer, stock, posted } = await countered({ Requests: [potions("a", 30, 9)] });
  assert.deepEqual(await stock(), ["sold out", 0]);
  for (let count = 0; count < 22; count++)
    await lister.take("unlist", { id: (await lister.take("post", { listing: potionsFor(1) })).id });
  await lister.take("settle", { token: await answer([]) });
  assert.deepEqual((await lister.ask("list")).listings.find(({ id }) => id === posted.id).left, { 1: 3 });
});

test("merging counts a counter-offer once, as far as either copy has seen it go", async () => {
  const { lister, before, answer, stock } = await countered();
  const open = lister.state;
  const { state: settled } = await lister.ask("settle", { token: await answer(["a"]) });
  for (const [one, other, left] of [
    [before, open, 1],
    [before, settled, 2],
    [open, settled, 2],
    [open, open, 1],
  ]) {
    for (const [state, second] of [
      [one, other],
      [other, one],
    ]) {
      await lister.take("merge", { state, other: second });
      await lister.take("merge", { other: second });
      assert.deepEqual(await stock(), ["open", left]);
    }
  }
});

test("merging counts both copies' sales, however old they are", async () => {
  const { lister, bid, stock } = await market({ Lots: [{ ...potionsFor(1).Lots[0], Stock: 9 }] });
  await lister.take("answer", { token: (await bid()).text, accept: "fair" });
  const [start, copies] = [lister.state, []];
  for (const count of [2, 3]) {
    lister.state = start;
    await lister.take("answer", { token: (await bid([{ id: "1", count }])).text, accept: "fair" });
    // Long orders push the sales into the history.
    for (const seed of [1, 2]) {
      const order = { Requests: [], AllOrNothing: false, Note: randomText(25_000, `${count} ${seed}`) };
      await lister.take("answer", { token: gxt.buyer.send(gxt.verify(lister.card), order), accept: [] });
    }
    assert.doesNotMatch(lister.state, /"sold"/);
    copies.push(lister.state);
  }
  await lister.take("merge", { state: copies[0], other: copies[1] });
  const merged = lister.state;
  for (const [state, other] of [
    [merged, copies[1]],
    [start, merged],
    [copies[0], merged],
  ]) {
    await lister.take("merge", { state, other });
    assert.deepEqual(await stock(), ["open", 3]);
  }
});

test("only an open counter-offer to the same order stands in the way of another", async () => {
  const { lister, taker, haggle, bid, answer } = await countered({ Requests: [potions("a", 3, 9)] });
  const again = ({ text }) =>
    lister.ask("counter", { token: text, order: { Requests: [potions("a", 3, 8)] }, after_decline: true });
  const other = await bid([{ id: "1", pay: [some("gold", 6)] }]);
  await lister.take("answer", { token: other.text, accept: [] });
  assert.deepEqual((await again(other)).remove, [item("potion", 3)]);
  await refuses(again(haggle), "already settled");
  await lister.take("settle", { token: await answer([]) });
  assert.deepEqual((await again(haggle)).remove, [item("potion", 3)]);

  const plain = await taker.take("offer", {
    to: lister.id,
    order: { Requests: [{ Offered: [some("gold")], Wanted: [] }] },
  });
  assert.deepEqual((await again(plain)).remove, [item("potion", 3)]);
});

// One lister and several takers. Every chat message arrives alone; whole sends are lost, repeated and reordered; saves
// sometimes fail; listings end; and in one run the lister's state is full halfway.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadPlugin } from "../../test/support/plugin.js";
import { randomNumbers } from "../../test/support/samples.js";
import { checkedBySchema } from "../../test/support/schema.js";
import { potionsFor, Save, some, withOldTrades, withoutHistory } from "../../test/support/trader.js";

const plugin = checkedBySchema(await loadPlugin());
const GOODS = ["gold", "sword", "potion"];
const EXPECTED =
  /^(already settled|not enough items|too early|too large: this trader's state is full|invalid trade: the (listing has ended|bid is not fair))/;
const [STEPS, STOCK] = [170, 7];

function totalOf(saves) {
  return Object.fromEntries(GOODS.map((Id) => [Id, saves.reduce((sum, { bag }) => sum + (bag[Id] ?? 0), 0)]));
}

for (const [seed, twist] of [
  [1, "plain"],
  [2, "a full state"],
  [3, "reclaims"],
]) {
  test(`every total and every stock is right in the end, seed ${seed}, ${twist}`, async () => {
    const below = randomNumbers(`market ${seed}`);
    const pick = (list) => list[below(list.length)];
    const lister = await Save.join(plugin, "lister", { potion: 90, gold: 20 });
    const takers = [];
    for (const chat_limit of [2000, 2000, 300])
      takers.push(await Save.join(plugin, `taker ${takers.length}`, { gold: 120, sword: 9 }, { chat_limit }));
    const everyone = [lister, ...takers];
    const atStart = totalOf(everyone);
    const post = (Until) =>
      lister.take("post", { listing: { Lots: [{ ...potionsFor(10).Lots[0], Stock: STOCK }], Until }, now: 0 });
    const listings = [await post(STEPS / 5), await post()];

    const [sent, orders, counts, pending] = [[], [], {}, new Map()];
    const count = (name) => (counts[name] = (counts[name] ?? 0) + 1);
    let [now, isRough] = [0, true];

    async function attempt(save, name, request) {
      const step = await save.ask(name, request).catch(({ message }) => assert.match(message, EXPECTED));
      if (!step || (isRough && below(6) === 0 && count("failed save"))) return undefined;
      count(name);
      return save.apply(step);
    }

    async function order(from, to, name, request) {
      const step = await attempt(from, name, request);
      if (step) orders.push({ from, to, id: step.id });
      if (step) sent.push({ from, to, send: step.send });
    }

    async function answer({ from, to }, found) {
      if (found.send) return sent.push({ from: to, to: from, send: found.send });
      const [{ reason } = {}] = found.bid?.requests ?? [];
      count(reason ?? "fair");
      const [{ left }] =
        reason === "price" && !twist.includes("reclaims")
          ? (await to.ask("list")).listings.filter(({ id }) => id === found.bid.listing)
          : [{}];
      if (isRough && left?.[1] > 0) {
        const Requests = [{ Offered: [some("potion", 3)], Wanted: [some("gold", 8)] }];
        return order(to, from, "counter", { token: found.text, order: { Requests }, now });
      }
      const all = found.order.Requests.map(({ Id }) => Id);
      const accept = !isRough ? [] : found.bid ? pick(["fair", all]) : found.withdrawn ? [] : pick([all, all, []]);
      const step = await attempt(to, "answer", { token: found.text, accept, only_fair: Boolean(found.bid), now });
      if (step) sent.push({ from: to, to: from, send: step.send });
      assert.ok(!(found.withdrawn || reason) || !step?.remove.length, "an unfair bid was taken");
    }

    async function deliver(delivery) {
      const { from, to, send } = delivery;
      // A send may break off after any message.
      for (const message of isRough && below(8) === 0 ? send.slice(0, below(send.length)) : send) {
        const reading = await to.ask("read", { text: `${pending.get(from.id + to.id) ?? ""}\n${message}`, now });
        pending.set(from.id + to.id, reading.pending);
        for (const found of reading.found) {
          if (found.cut) count("cut");
          if (found.type === "order") await answer(delivery, found);
          // A player who has spent what they reclaimed must get it again before a late answer settles.
          if (found.type === "answer")
            await attempt(to, "settle", { token: found.token, have: isRough ? to.have : "unchecked" });
        }
      }
    }

    async function fillState() {
      const { history } = JSON.parse(lister.state);
      lister.state = withOldTrades(lister.state, 12_500, "strangers");
      const bid = await takers[0].take("bid", { token: listings[1].text, lots: [{ id: "1", pay: [] }] });
      await takers[0].take("settle", { token: (await lister.take("answer", { token: bid.text, accept: [] })).text });
      // The mark stays, and the rest of the walk need not carry a megabyte.
      lister.state = withoutHistory(lister.state, history);
    }

    for (; now < STEPS; now++) {
      const [action, taker, made] = [below(12), pick(takers), pick(orders)];
      if (twist === "a full state" && now === STEPS / 2) await fillState();
      if (action < 3 || !made) {
        const pay = pick([undefined, [some("sword", 2)], [some("gold", 7)]]);
        // A bidder whose clock is behind still bids on a listing that has ended.
        const lots = [{ id: "1", count: pay ? 1 : 1 + below(2), pay }];
        await order(taker, lister, "bid", { token: pick(listings).text, lots, now: pick([now, 0]) });
      } else if (action === 3) {
        const step = await attempt(made.from, "withdraw", { id: made.id, now });
        if (step) sent.push({ ...made, send: step.send });
      } else if (action === 4 && twist === "reclaims") {
        for (const { from, id } of orders.slice(-12)) await attempt(from, "reclaim", { id, now, wait: 2 });
      } else {
        await deliver(pick(below(4) ? sent.slice(-4) : sent));
      }
      const total = totalOf(everyone);
      for (const Id of GOODS) assert.ok(twist === "reclaims" || total[Id] <= atStart[Id], `${Id} was duplicated`);
      assert.ok(everyone.every(({ bag }) => Object.values(bag).every((amount) => amount >= 0)));
    }

    isRough = false;
    const delivered = new Set();
    for (const delivery of sent) if (delivered.size < delivered.add(delivery.send.join()).size) await deliver(delivery);
    assert.deepEqual(totalOf(everyone), atStart);
    const books = [];
    // In turn, since one instance serves them all.
    for (const save of everyone) books.push(await save.ask("list"));
    assert.deepEqual(
      books.flatMap(({ trades }) => trades.filter(({ status }) => status === "open")),
      [],
    );
    const left = books[0].listings.reduce((sum, each) => sum + each.left[1], 0);
    assert.deepEqual([3 * (2 * STOCK - left), books[0].used === 1], [90 - lister.bag.potion, twist === "a full state"]);
    const special = { plain: ["counter", "ended"], "a full state": ["unlisted"], reclaims: ["reclaim"] }[twist];
    for (const name of ["fair", "settle", "withdrawn", "cut", "failed save", ...special])
      assert.ok(counts[name] > 0, name);
  });
}

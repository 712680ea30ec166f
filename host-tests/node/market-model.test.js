// One lister and several takers, whose messages are lost, repeated and reordered, and whose saves sometimes fail.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadPlugin } from "../../test/support/plugin.js";
import { randomNumbers } from "../../test/support/samples.js";
import { checkedBySchema } from "../../test/support/schema.js";
import { potionsFor, Save, some } from "../../test/support/trader.js";

const plugin = checkedBySchema(await loadPlugin());
const GOODS = ["gold", "sword", "potion"];
const EXPECTED = /^(already settled|not enough items|too early)/;

function totalOf(saves) {
  return Object.fromEntries(GOODS.map((Id) => [Id, saves.reduce((sum, { bag }) => sum + (bag[Id] ?? 0), 0)]));
}

for (const [seed, mayReclaim] of [
  [1, false],
  [2, false],
  [3, true],
]) {
  test(`every total is right in the end, seed ${seed}${mayReclaim ? ", with reclaims" : ""}`, async () => {
    const below = randomNumbers(`market ${seed}`);
    const pick = (list) => list[below(list.length)];
    const lister = await Save.join(plugin, "lister", { potion: 60, gold: 20 });
    const takers = [];
    for (const chat_limit of [2000, 2000, 300])
      takers.push(await Save.join(plugin, `taker ${takers.length}`, { gold: 70, sword: 9 }, { chat_limit }));
    const everyone = [lister, ...takers];
    const atStart = totalOf(everyone);
    const { text: listing } = await lister.take("post", {
      listing: { Lots: [{ ...potionsFor(10).Lots[0], Stock: 12 }] },
    });

    const [sent, orders, counts] = [[], [], {}];
    const count = (name) => (counts[name] = (counts[name] ?? 0) + 1);
    let [now, savesFail] = [0, true];

    async function attempt(save, name, request) {
      const step = await save.ask(name, request).catch(({ message }) => assert.match(message, EXPECTED));
      if (!step || (savesFail && below(6) === 0 && count("failed save"))) return undefined;
      count(name);
      return save.apply(step);
    }

    async function order(from, to, name, request, before = "") {
      const step = await attempt(from, name, request);
      if (step) orders.push({ from, to, id: step.id });
      if (step || before) sent.push({ from, to, text: `${before}\n${step?.text ?? ""}` });
    }

    async function answer({ from, to, text }, found) {
      if (found.send) return sent.push({ from: to, to: from, text: found.send.join("\n") });
      const all = found.order.Requests.map(({ Id }) => Id);
      const counters = savesFail && !found.withdrawn && found.bid?.fair.length === 0 && below(2) === 0;
      const declines = found.withdrawn || counters || !savesFail;
      const accept = declines ? [] : found.bid?.fair.length > 0 ? found.bid.fair : pick([all, []]);
      if (counters) await to.take("add_contact", { token: text });
      const step = await attempt(to, "answer", { token: found.token, accept });
      if (!step) return;
      if (!counters) return sent.push({ from: to, to: from, text: step.text });
      count("counter-offer");
      const Requests = [{ Offered: [some("potion", 2)], Wanted: [some("gold", 6)] }];
      await order(to, from, "offer", { to: from.id, order: { Requests } }, step.text);
    }

    async function deliver(message) {
      for (const found of await message.to.read(message.text)) {
        if (found.type === "order") await answer(message, found);
        // A player who has spent what they reclaimed must get it again before a late answer settles.
        const have = savesFail ? message.to.have : "unchecked";
        if (found.type === "answer") await attempt(message.to, "settle", { token: found.token, have });
      }
    }

    for (; now < 220; now++) {
      const [action, taker, made] = [below(12), pick(takers), pick(orders)];
      if (action < 2 || !made) {
        const pay = pick([undefined, [some("sword", 2)], [some("gold", 7)]]);
        await order(taker, lister, "bid", { token: listing, lots: [{ id: "1", count: 1 + below(2), pay }], now });
      } else if (action === 2) {
        const step = await attempt(made.from, "withdraw", { id: made.id, now });
        if (step) sent.push({ ...made, text: step.text });
      } else if (action === 3 && mayReclaim) {
        for (const { from, id } of orders.slice(-6)) await attempt(from, "reclaim", { id, now, wait: 2 });
      } else {
        await deliver(pick(below(3) ? sent.slice(-6) : sent));
      }
      const total = totalOf(everyone);
      for (const Id of GOODS) assert.ok(mayReclaim || total[Id] <= atStart[Id], `${Id} was duplicated`);
      assert.ok(everyone.every(({ bag }) => Object.values(bag).every((amount) => amount >= 0)));
    }

    savesFail = false;
    for (let index = 0; index < sent.length; index++) await deliver(sent[index]);
    assert.deepEqual(totalOf(everyone), atStart);
    for (const name of [
      "bid",
      "settle",
      "withdraw",
      "counter-offer",
      "failed save",
      ...(mayReclaim ? ["reclaim"] : []),
    ])
      assert.ok(counts[name] > 0, name);
  });
}

// Several traders whose tokens come late, twice, out of order or never, and whose steps are sometimes dropped.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadPlugin } from "../../test/support/plugin.js";
import { randomNumbers } from "../../test/support/samples.js";
import { Save, some } from "../../test/support/trader.js";

const plugin = await loadPlugin();
const GOODS = ["gold", "sword", "potion"];
const EXPECTED = /^(already settled|not enough items|unknown contact|invalid trade: accept must hold every)/;

function total(...lists) {
  const sums = Object.fromEntries(GOODS.map((Id) => [Id, 0]));
  for (const { Id, Amount } of lists.flat()) sums[Id] += Amount;
  return sums;
}

for (const seed of [1, 2, 3]) {
  test(`no item is made or lost, seed ${seed}`, async () => {
    const below = randomNumbers(`model ${seed}`);
    const pick = (list) => list[below(list.length)];
    const saves = [];
    for (const chat_limit of [2000, 2000, 300])
      saves.push(
        await Save.join(plugin, `player ${saves.length}`, { gold: 60, sword: 12, potion: 25 }, { chat_limit }),
      );
    const atStart = total(saves.flatMap((save) => save.have));
    const chat = saves.flatMap((to) => saves.filter((from) => from !== to).map(({ card }) => ({ to, text: card })));
    /** What is out of every bag, by the test's own books: what an order offers, or what its answer owes the seller. */
    const underway = new Map();
    const orders = new Map();
    const counts = { offer: 0, answer: 0, settle: 0, dropped: 0, refused: 0 };

    async function attempt(save, name, request) {
      const step = await save
        .ask(name, request)
        .catch(({ message }) => void (counts.refused++, assert.match(message, EXPECTED)));
      if (!step || (below(6) === 0 && ++counts.dropped)) return undefined;
      counts[name]++;
      return save.apply(step);
    }

    async function offer(seller, buyer) {
      const items = () => Array.from({ length: 1 + below(2) }, () => some(pick(GOODS), 1 + below(6)));
      const Requests = ["a", "b", "c"].slice(below(3)).map((Id) => ({ Id, Offered: items(), Wanted: items() }));
      const step = await attempt(seller, "offer", { to: buyer.id, order: { Requests, AllOrNothing: below(5) === 0 } });
      if (!step) return;
      orders.set(step.id, { Requests, seller });
      underway.set(
        step.id,
        Requests.flatMap(({ Offered }) => Offered),
      );
      chat.push({ to: buyer, text: step.text });
    }

    async function receive({ to, text }) {
      for (const found of await to.read(text)) {
        if (found.type === "card") await attempt(to, "add_contact", { token: found.token });
        else if (found.type === "answer") underway.delete((await attempt(to, "settle", { token: text }))?.id);
        else await answer(to, found, orders.get(found.id));
      }
    }

    async function answer(buyer, found, { Requests, seller }) {
      if (found.send) chat.push({ to: seller, text: found.send.join(" ") });
      const accept = Requests.map(({ Id }) => Id).filter(() => below(3) > 0);
      const step = await attempt(buyer, "answer", { token: found.token, accept });
      if (!step) return;
      assert.equal(found.status, "open");
      underway.set(
        step.id,
        Requests.flatMap((request) => (accept.includes(request.Id) ? request.Wanted : request.Offered)),
      );
      chat.push({ to: seller, text: step.text });
    }

    for (let turn = 0; turn < 200; turn++) {
      const [save, other] = [pick(saves), pick(saves)];
      const fate = below(20);
      if (fate === 0) await attempt(save, "remove_contact", { id: other.id });
      else if (fate < 6 || chat.length === 0) await offer(save, other);
      else if (fate === 6) chat.splice(below(chat.length), 1);
      else await receive(fate < 11 ? pick(chat) : chat.splice(below(chat.length), 1)[0]);
      if (fate === 7 && save !== other) chat.push({ to: save, text: other.card });

      const held = saves.flatMap(({ have }) => have);
      assert.ok(held.every(({ Amount }) => Amount >= 0));
      assert.deepEqual(total(held, ...underway.values()), atStart);
    }

    const open = [];
    for (const save of saves) open.push(...(await save.ask("list")).trades.filter(({ status }) => status === "open"));
    assert.deepEqual(new Set(open.map(({ id }) => id)), new Set(underway.keys()));
    assert.ok(
      ["offer", "answer", "settle", "dropped", "refused"].every((name) => counts[name] >= 5),
      JSON.stringify(counts),
    );
  });
}

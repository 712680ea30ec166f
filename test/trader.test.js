// What the library's Trader adds to the exports: its hooks, its turns and its types.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import ts from "typescript";
import { openMod } from "../examples/mod.js";
import { JsonText, Trader, verifyMessage } from "../src/library/index.js";
import { some, swordFor } from "./support/trader.js";

async function player(name, bag) {
  const disk = { full: false, save: undefined };
  const write = (save) => (disk.full ? assert.fail("the disk is full") : (disk.save = structuredClone(save)));
  return {
    disk,
    reload: () => openMod(name, structuredClone(disk.save), write),
    trader: await openMod(name, { bag }, write),
  };
}

async function withOrder() {
  const [seller, buyer] = [await player("seller", { sword: 1 }), await player("buyer", { gold: 250 })];
  const contact = await seller.trader.addContact(buyer.trader.list().card);
  const order = (await seller.trader.offer(contact.id, swordFor(100))).send.join("\n");
  await buyer.trader.addContact(order);
  return { seller, buyer, order };
}

test("the mod in the manual trades, also after its save is loaded again", async () => {
  const [shown] = readFileSync("docs/trading.md", "utf8").match(/(?<=```ts\n).*?(?=```)/s);
  assert.ok(readFileSync("examples/mod.ts", "utf8").includes(shown));
  const { seller, buyer, order } = await withOrder();
  const { send } = await (await buyer.reload()).answer(order, ["a"]);
  await (await seller.reload()).settle(send.join("\n"));
  assert.deepEqual(
    [seller.disk.save.bag, buyer.disk.save.bag],
    [
      { sword: 0, gold: 100 },
      { gold: 150, sword: 1 },
    ],
  );
});

test("if the hook throws, the old state stays and the step can be taken again", async () => {
  const { buyer, order } = await withOrder();
  const before = buyer.trader.state;
  buyer.disk.full = true;
  await assert.rejects(buyer.trader.answer(order, ["a"]), /the disk is full/);
  assert.equal(buyer.trader.state, before);
  buyer.disk.full = false;
  await buyer.trader.answer(order, []);
  assert.deepEqual(buyer.disk.save, { bag: { gold: 250 }, gxt: buyer.trader.state });
});

test("steps that start together take turns, however slow the hooks are", async () => {
  const { buyer, order } = await withOrder();
  const applied = [];
  const trader = new Trader(buyer.trader.state, {
    have: () => setImmediate("unchecked"),
    apply: async (step) => applied.push(await setImmediate(step.add.length)),
  });
  const outcomes = await Promise.allSettled([
    trader.answer(order, ["a"]),
    trader.answer(order, ["a"]),
    trader.update({ name: "other" }),
  ]);
  assert.deepEqual(
    [outcomes.map(({ reason }) => reason?.code), applied],
    [
      [undefined, "already settled", undefined],
      [1, 0],
    ],
  );
  for (const state of [undefined, null, ""]) assert.throws(() => new Trader(state, {}), { code: "invalid state" });
});

test("Data stays exact on request, and what JSON cannot hold is refused with its path", async () => {
  const { seller } = await withOrder();
  const [{ id }] = seller.trader.list().contacts;
  const trader = new Trader(seller.trader.state, { have: () => "unchecked", apply() {} }, { exact: true });
  const offer = (Data) => trader.offer(id, { Requests: [{ Offered: [some("ring", 1, { Data })], Wanted: [] }] });
  assert.equal((await offer(new JsonText("[1.0]"))).remove[0].Data.text, "[1.0]");
  await assert.rejects(
    offer({ made: [new Date()] }),
    /^GxtError: json error: order: .*Date.* at Requests\[0\]\.Offered\[0\]\.Data\.made\[0\]$/,
  );
  await assert.rejects(trader.message(id, { a: { "secret words": NaN } }), /payload: JSON cannot hold NaN, at a\.…$/);
  await assert.rejects(trader.message(id, new JsonText('{"a":[0,1e400]}')), /64-bit float in a\[1\]/);
});

test("the types refuse what JSON cannot hold, and take all that they took", () => {
  const program = ts.createProgram(["test/support/types.ts"], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  });
  const faults = program.getSemanticDiagnostics(program.getSourceFile("test/support/types.ts"));
  assert.deepEqual(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
    [],
  );
});

test("a mod that is opened twice on one save pays once", async () => {
  const { buyer, order } = await withOrder();
  const save = structuredClone(buyer.disk.save);
  const twins = [await openMod("buyer", save, () => {}), await openMod("buyer", save, () => {})];
  const outcomes = await Promise.allSettled(twins.map((trader) => trader.answer(order, ["a"])));
  assert.deepEqual([outcomes[1].reason.code, save.bag], ["already settled", { gold: 150, sword: 1 }]);
  assert.equal(twins[1].list().trades[0].status, "accepted");

  let stored;
  const slow = {
    have: () => "unchecked",
    stored: () => stored,
    apply: async ({ state }) => void (stored = await setImmediate(state)),
  };
  const made = await Promise.all([1, 2].map(() => Trader.create({ name: "buyer" }, slow)));
  const card = made[0].list().card;
  await Promise.all(made.map((trader, index) => trader.update(index ? { chat_limit: 99 } : { name: "renamed" })));
  assert.deepEqual([made[0].list().me.name, made[0].list().chat_limit], ["renamed", 99]);
  assert.equal(verifyMessage(card).verification_key, verifyMessage(made[1].list().card).verification_key);
});

test("an apply that returns false refuses the step, and a price that the game cannot take refuses the order", async () => {
  const { seller, buyer, order } = await withOrder();
  const game = { have: () => "unchecked", apply: async () => false };
  const refusing = new Trader(buyer.trader.state, game);
  await assert.rejects(refusing.answer(order, ["a"]), /refused the step/);
  assert.equal(refusing.state, buyer.trader.state);
  await assert.rejects(Trader.create({ name: "buyer" }, game), /refused the step/);

  const Requests = [{ Offered: [], Wanted: [some("gem", 1, { Data: "cursed" })] }];
  await assert.rejects(seller.trader.offer(seller.trader.list().contacts[0].id, { Requests }), /unknown item/);
});

test("a step fails, and gives nothing to send, if the save does not hold its state afterwards", async () => {
  const { buyer, order } = await withOrder();
  let stored = buyer.trader.state;
  const trader = (apply) => new Trader(stored, { have: () => "unchecked", stored: () => stored, apply });
  await assert.rejects(trader(() => {}).answer(order, ["a"]), { code: "invalid state" });
  await assert.rejects(Trader.create({ name: "buyer" }, { stored: () => null, apply() {} }), { code: "invalid state" });
  const respelling = trader(({ state }) => (stored = `${JSON.stringify(JSON.parse(state), null, 2)}\r\n`));
  assert.equal((await respelling.answer(order, ["a"])).send.length, 1);
});

test("the mod in the manual refuses an item that its game does not have", async () => {
  const { seller, buyer } = await withOrder();
  const cheat = new Trader(seller.trader.state, { have: () => "unchecked", apply() {} });
  const Requests = [{ Id: "a", Offered: [some("goId", 500)], Wanted: [some("gold")] }];
  const { send } = await cheat.offer(cheat.list().contacts[0].id, { Requests });
  await assert.rejects(buyer.trader.answer(send.join("\n"), ["a"]), /unknown item/);
});

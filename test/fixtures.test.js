// What users have stored must open in every later release. Add to test/fixtures; never change what is there.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readIdentity, readMessage } from "../src/core/fields.js";
import { reopen } from "../src/core/message.js";
import { settingsFor } from "../src/library/call.js";
import { checkRequest, decryptMessage, makeIdCard, settleTrade, Trader, verifyMessage } from "../src/library/index.js";
import { loadPlugin } from "./support/plugin.js";
import { item } from "./support/samples.js";

const stored = (name) => readFileSync(`test/fixtures/${name}`, "utf8");

test("keys, cards, messages and trades of format 4 open", () => {
  assert.deepEqual(
    verifyMessage(makeIdCard(stored("seller-4.gxk"), { DisplayName: "seller" })),
    verifyMessage(stored("seller-4.gxi")),
  );
  const { payload } = decryptMessage(stored("message-4.gxm"), stored("buyer-4.gxk"), {
    from: stored("seller-4.gxi"),
    exact: true,
  });
  assert.equal(payload.text, '{"id":18446744073709551615,"text":"Grüße 😀","weight":1.0}');
  assert.deepEqual(settleTrade(...["seller-4.gxk", "buyer-4.gxi", "order-4.gxm", "answer-4.gxm"].map(stored)).receive, [
    item("gold", 100),
  ]);
});

const open = (state) => new Trader(state, { have: () => "unchecked", apply() {} });

test("a profile of version 1 opens whole, with fields that this release does not know", async () => {
  const old = { ...JSON.parse(stored("profile-1.json")), later: [1] };
  const trader = open(JSON.stringify(old));
  const before = trader.list();
  await trader.update({});
  // Version 2 takes a little more room.
  assert.deepEqual(trader.list(), { ...before, used: 0.005 });
  const { version, key, later } = JSON.parse(trader.state);
  assert.deepEqual([version, key, later, before.card], [2, old.key, old.later, old.card]);
  assert.deepEqual(
    before.contacts.map(({ name, card }) => ({ name, card })),
    old.contacts,
  );
  assert.deepEqual(
    before.trades.map(({ id, token, status, name, summary }) => [id, token, status, name, summary]),
    [
      [old.orders[0].id, old.orders[0].token, "open", "buyer", old.orders[0].summary],
      [old.answers[0].id, old.answers[0].token, "declined", "buyer", undefined],
    ],
  );
  assert.deepEqual((await trader.settle(stored("answer-4.gxm"))).add, [item("gold", 100)]);
});

test("what version 1 had settled stays settled", async () => {
  const old = JSON.parse(stored("profile-1.json"));
  const ids = [old.orders[0].id, verifyMessage(stored("answer-4.gxm")).id];
  for (const change of [{ settled: ids }, { settled: ids.slice(1) }, { settled: ids.slice(0, 1), orders: [] }])
    await assert.rejects(open(JSON.stringify({ ...old, ...change })).settle(stored("answer-4.gxm")), {
      code: "already settled",
    });
});

test("a damaged profile of version 1 is refused with its cause", () => {
  const profile = JSON.parse(stored("profile-1.json"));
  const changed = (change) => () => open(JSON.stringify({ ...profile, ...change }));
  assert.throws(() => open(stored("profile-1.json").slice(0, 300)), /invalid state: .*cut off/);
  assert.throws(changed({ settled: ["x"] }), /invalid state: .*damaged at settled.0/);
  assert.throws(changed({ card: stored("buyer-4.gxi") }), /invalid state: .*does not belong/);
  assert.throws(
    changed({ contacts: [{ name: "buyer", card: stored("buyer-4.gxk") }] }),
    /invalid state: contact 1: .*wrong kind/,
  );
});

test("a profile of version 2 opens whole, and its old answer has the same outcome again", async () => {
  const plugin = await loadPlugin();
  const state = stored("profile-2.json");
  const trader = open(state);
  const { contacts, trades } = trader.list();
  assert.deepEqual(await plugin.json("trader_list", { state }), trader.list());
  assert.deepEqual(
    contacts.map(({ name }) => name),
    ["buyer"],
  );
  assert.deepEqual(
    trades.map(({ side, status, items }) => [side, status, items !== null]),
    [
      ["seller", "open", true],
      ["buyer", "accepted", true],
      ["seller", "declined", false],
      ["buyer", "accepted", false],
    ],
  );
  const text = stored("compact-order-4.gxm");
  const outcomeOf = (answer) => {
    const settings = settingsFor();
    const buyer = readIdentity("key", JSON.parse(state).key, settings);
    const message = readMessage("answer", answer, buyer, settings);
    return [reopen(message, buyer, undefined, settings).payload, message.parent, message.box.to];
  };
  for (const [found] of [trader.read(text), (await plugin.json("trader_read", { state, text })).found])
    assert.deepEqual(outcomeOf(found.send.join("")), outcomeOf(stored("compact-answer-4.gxm")));
  assert.equal((await trader.update({})).state, state);
});

test("a listing opens as a card, and can be bid on", async () => {
  const trader = open(stored("profile-2.json"));
  const [{ listing }] = trader.read(stored("listing-4.gxi"));
  const [{ Id, Offered, Prices, Stock }] = listing.Lots;
  assert.deepEqual(
    [Offered, Prices, Stock],
    [[item("potion", 3)], [[item("gold", 10)], [{ Id: "sword", Amount: 2, Any: true }]], 3],
  );
  assert.deepEqual((await trader.bid(stored("listing-4.gxi"), [{ id: Id, pay: Prices[0] }])).expect, Offered);
});

test("profiles of version 3 open whole, and a brief answer settles", async () => {
  const plugin = await loadPlugin();
  const [lister, bidder] = ["profile-3-lister.json", "profile-3-bidder.json"].map((name) => open(stored(name)));
  for (const trader of [lister, bidder]) {
    const { state } = trader;
    assert.equal(JSON.parse(state).version, 3);
    assert.deepEqual(await plugin.json("trader_list", { state }), trader.list());
    assert.deepEqual(JSON.parse((await trader.update({})).state), JSON.parse(state));
  }
  assert.deepEqual(
    lister.list().listings.map(({ status, left }) => [status, Object.values(left)]),
    [["open", [2]]],
  );
  assert.deepEqual(
    bidder
      .list()
      .trades.map(({ status, withdrawn_at }) => [status, withdrawn_at])
      .sort(),
    [
      ["open", 1_798_000_000],
      ["reclaimed", 1_798_000_000],
    ],
  );
  assert.deepEqual((await bidder.settle(stored("brief-answer-4.gxm"))).add, [item("potion", 3)]);
});

test("a profile of version 4 opens whole, and is still marked as full", async () => {
  const state = stored("profile-4.json");
  const { used, contacts, trades, listings } = await (await loadPlugin()).json("trader_list", { state });
  assert.deepEqual(
    [used, contacts[0].verified, trades.map(({ status }) => status), listings[0].left, listings[0].listing.Posted],
    [1, true, ["open", "declined", "accepted"], { 1: 1 }, 1_798_070_400],
  );
  assert.deepEqual(JSON.parse((await open(state).update({})).state), JSON.parse(state));
});

test("a request's token passes at its own time", () => {
  const request = { audience: "shop", method: "POST", target: "/buy?x=1", body: "grüße", now: 1_798_000_000 };
  const { verification_key, encryption_key } = verifyMessage(stored("buyer-4.gxi"));
  const callers = [verification_key + encryption_key];
  const { caller, expires } = checkRequest(stored("seller-4.gxk"), stored("request-4.gxm"), { ...request, callers });
  assert.deepEqual([caller, expires], [callers[0], request.now + 300]);
});

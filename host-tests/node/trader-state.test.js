// The trader's state: its size, its damage, and its copies.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { settingsFor } from "../../src/library/call.js";
import { readState, writeState } from "../../src/trader/state.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { Save, some, swordFor, withOldTrades } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();

test("a state with 5,000 finished trades works within 32 MiB", async () => {
  const own = await loadPlugin();
  const [seller, buyer] = await Save.pair(own);
  for (const save of [seller, buyer]) save.state = withOldTrades(save.state, 5000);
  const order = await seller.take("offer", { to: buyer.id, order: swordFor(100) });
  await seller.take("settle", { token: (await buyer.take("answer", { token: order.text, accept: ["a"] })).text });
  assert.equal((await seller.ask("list")).trades.length, 5001);
  assert.ok(own.memory.buffer.byteLength <= 32 << 20);
});

test("near the limit new trades are too large, and the longest answer is still settled", async () => {
  const own = await loadPlugin();
  const [seller, buyer] = await Save.pair(own);
  const large = {
    Requests: [{ Id: "a", Offered: [some("sword")], Wanted: [some("gold", 1, { Description: randomText(30_000) })] }],
  };
  const order = await seller.take("offer", { to: buyer.id, order: large });
  const answer = await buyer.take("answer", { token: order.text, accept: ["a"] });
  const theirs = await buyer.take("offer", {
    to: seller.id,
    order: { Requests: [{ Offered: [some("gold")], Wanted: [] }] },
  });

  const empty = seller.state;
  let count = 9000;
  const fits = () =>
    seller
      .ask("offer", { to: buyer.id, order: swordFor(1) })
      .then(Boolean, ({ message }) => void assert.match(message, /^too large: .*full/));
  do seller.state = withOldTrades(empty, (count += 400));
  while (await fits());
  const accept = (await seller.read(theirs.text)).at(-1).order.Requests.map(({ Id }) => Id);
  await refuses(seller.ask("answer", { token: theirs.text, accept }), "too large");
  // As .NET escapes it.
  const request = JSON.stringify({ state: seller.state, token: answer.send.join("\nbuyer, 14:01\n") }).replaceAll(
    '\\"',
    "\\u0022",
  );
  seller.apply(await own.json("trader_settle", request));
  assert.equal((await seller.ask("list")).trades.length, count + 1);
  assert.ok(own.memory.buffer.byteLength <= 32 << 20);
});

test("a damaged state is invalid, and never an empty one", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const { id } = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  const state = withOldTrades(seller.state, 3);
  const changed = (change) => JSON.stringify({ ...JSON.parse(state), ...change });
  for (const damaged of [
    ...["", "{}", "null", "[]", "[".repeat(300_000), `[${"{},".repeat(300_000)}0]`, gxt.seller.key, state.slice(0, -1)],
    ...[
      { trades: [] },
      { history: "" },
      { contacts: undefined },
      { key: null },
      { key: gxt.buyer.key },
      { version: 3 },
      { version: 4 },
      { version: 5 },
      { skipped: true },
      { chat_limit: 1 },
    ].map(changed),
    state.replace(id, `${id.slice(1)}0`),
    state.replace(/(;.)./, "$1x"),
  ]) {
    for (const [name, request] of [["list"], ["read", { text: buyer.card }], ["add_contact", { token: buyer.card }]])
      await refuses(seller.ask(name, { ...request, state: damaged }), "invalid state");
  }
  const saved = `\ufeff${JSON.stringify({ later: [1], ...JSON.parse(state) }, null, 2).replaceAll("\n", "\r\n")}`;
  assert.deepEqual(JSON.parse((await seller.ask("update", { state: saved })).state).later, [1]);
});

test("two copies of a state merge, either way round, and a finished trade stays finished", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const first = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  const older = (await seller.ask("add_contact", { token: gxt.stranger.card })).state;
  const answer = await buyer.take("answer", { token: first.text, accept: ["a"] });
  await seller.take("settle", { token: answer.text });
  await seller.take("offer", { to: buyer.id, order: swordFor(2) });
  const newer = withOldTrades(seller.state, 2);

  for (const [state, other] of [
    [older, newer],
    [newer, older],
  ]) {
    const merged = await seller.take("merge", { state, other });
    const { contacts, trades } = await seller.ask("list");
    assert.deepEqual(
      [merged.add, contacts.length, trades.map(({ status }) => status)],
      [[], 2, ["open", "settled", "settled", "accepted"]],
    );
    await refuses(seller.ask("settle", { token: answer.text }), "already settled");
    for (const again of [other, seller.state])
      assert.equal((await seller.ask("merge", { other: again })).state, seller.state);
  }
  await refuses(seller.ask("merge", { other: buyer.state }), "wrong sender");
});

test("a profile of version 1 with no key, or with trades of an earlier key, keeps all that it has", async () => {
  const stored = JSON.parse(readFileSync("test/fixtures/profile-1.json", "utf8"));
  const save = await Save.join(plugin, "seller");
  const keyless = JSON.stringify({ ...stored, key: null, card: null });
  await refuses(save.ask("update", { state: keyless }), "invalid state");
  await save.take("merge", { other: keyless });
  const rekeyed = JSON.stringify({ ...stored, key: gxt.stranger.key, card: null });
  for (const state of [save.state, keyless, rekeyed]) {
    const { contacts, trades } = await save.ask("list", { state });
    assert.deepEqual(
      [contacts[0].name, trades.map(({ token }) => token)],
      ["buyer", [stored.orders[0].token, stored.answers[0].token]],
    );
  }
});

test("an order or an answer that only a version 1 profile's settled list knows pays nothing again", async () => {
  const [seller, buyer] = await Save.pair(plugin);
  const order = await seller.take("offer", { to: buyer.id, order: swordFor(1) });
  const answer = await buyer.ask("answer", { token: order.text, accept: ["a"] });
  const onlySettled = ({ state }) =>
    writeState({ ...readState(state, settingsFor()), trades: [], settled: [order.id] });
  await refuses(
    buyer.ask("answer", { state: onlySettled(buyer), token: order.text, accept: ["a"] }),
    "already settled",
  );
  const token = answer.send.join("\n");
  await refuses(seller.ask("settle", { state: onlySettled(seller), token }), "already settled");
});

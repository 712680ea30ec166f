// A chat that delivers one message at a time, and text that a chat has put its own marks on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { marketOn } from "../../test/support/market.js";
import { loadPlugin } from "../../test/support/plugin.js";
import * as gxt from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { Save } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const market = (...args) => marketOn(plugin, ...args);
const types = (found) => found.map(({ type }) => type);

/** Reads each message after what was pending, and gives every reading. */
async function oneByOne(save, messages) {
  const readings = [];
  for (const message of messages)
    readings.push(await save.ask("read", { text: `${readings.at(-1)?.pending ?? ""}\n${message}` }));
  return readings;
}
const ordersIn = (readings) => readings.flatMap(({ found }) => found.filter(({ order }) => order));

async function longBid(chat_limit = 2000) {
  const shop = await market();
  await shop.taker.take("update", { chat_limit });
  return { ...shop, order: await shop.bid([{ id: "1" }], { note: randomText(3500) }) };
}

test("a long bid is read once its last part has come, under its sender's name", async () => {
  for (const limit of [2000, 256]) {
    const { lister, order } = await longBid(limit);
    const readings = await oneByOne(
      lister,
      order.send.map((part) => `<buyer> 15:41 ${part} :)`),
    );
    assert.deepEqual(
      readings.map(({ pending }) => pending !== undefined),
      order.send.map((_, at) => at < order.send.length - 1),
    );
    assert.equal(readings.at(-2).found.at(-1).cut, true);
    const [found, ...others] = ordersIn(readings);
    assert.deepEqual([found.from.name, others], ["buyer", []]);
    assert.equal((await lister.ask("answer", { token: found.text, accept: "fair" })).add.length, 1);
  }
});

test("a withdrawn bid is never seen alone", async () => {
  const { lister, taker, order } = await longBid();
  const { send } = await taker.take("withdraw", { id: order.id, now: 0 });
  const readings = await oneByOne(lister, [send[0], send[1], "sorry", ...send.slice(2)]);
  const [found, ...others] = ordersIn(readings);
  assert.deepEqual([found.withdrawn, others, readings.at(-1).pending], [true, [], undefined]);
  await lister.take("answer", { token: found.text, accept: "fair" });
  assert.deepEqual([lister.bag, (await lister.ask("read", { text: send[1] })).pending], [{ potion: 99 }, undefined]);
});

test("a part that is never completed spoils nothing, and is dropped", async () => {
  const { lister, order, bid } = await longBid();
  const stale = order.send.slice(1, -1);
  for (const next of [await bid(), await bid([{ id: "1" }], { note: randomText(3500, 1) })]) {
    const readings = await oneByOne(lister, [...stale, ...next.send]);
    assert.deepEqual([ordersIn(readings).map(({ id }) => id), readings.at(-1).pending], [[next.id], undefined]);
  }
});

test("pending is absent if nothing waits, is bounded, and never holds a key", async () => {
  const { lister, taker, order, posted } = await longBid();
  const pending = async (text, save = lister) => (await save.ask("read", { text })).pending;
  for (const text of ["hello", order.text, lister.card, "gxm: is a prefix"])
    assert.equal(await pending(text), undefined);
  assert.deepEqual(
    [await pending(posted.text, taker), await pending(lister.card, taker), await pending(taker.card)],
    [undefined, undefined, taker.card],
  );

  const { key, seed } = gxt.stranger;
  const start = order.send[1];
  for (const secret of [
    key,
    key.slice(0, 200),
    key.slice(4),
    key.slice(4, 250),
    `${key.slice(0, 150)} | ${key.slice(150)}`,
    "1a".repeat(32),
    gxt.hex(seed),
  ])
    for (const text of [secret, `${start}\n${secret}`, `${secret}\n${start}`]) {
      const kept = (await pending(text)) ?? "";
      for (const part of secret.match(/\w{20}/g)) assert.ok(!kept.includes(part), text.replace(start, "START"));
    }

  const to = gxt.verify(lister.card);
  const many = Array.from({ length: 30 }, (_, index) => [
    gxt.buyer.send(to, { Withdraw: `${index}`.padStart(64, "a") }),
    gxt.buyer.sign("gxi:", index),
  ]);
  assert.equal((await pending(many.flat().join("\n"))).split("\n").length, 21);
  assert.equal(await pending(gxt.buyer.sign("gxi:", randomText(9000))), undefined);
});

test("a whole token is read whatever follows it at once", async () => {
  const save = await Save.join(plugin, "seller");
  const { card } = gxt.buyer;
  const forms = [
    card,
    card.slice(4),
    card.replace(/.{76}/g, "$&\n"),
    card.replace(/.{120}/g, "$& | "),
    card.replace(/.{15}/g, "$& "),
  ];
  for (const form of forms)
    for (const after of ["thanks", "15:41", "hello", "1", "thanks a lot", `Today${gxt.stranger.card}`]) {
      const { found, pending } = await save.ask("read", { text: form + after });
      if (form === card.slice(4) && after.includes("gx")) continue;
      assert.deepEqual(
        [found[0].token, types(found).includes("unreadable"), pending.includes("\n")],
        [card, false, false],
        form + after,
      );
    }
  await refuses(
    plugin.call("verify_message", `${card.slice(0, -1)}thanks`),
    "decompress error",
    "invalid",
    "cbor error",
    "bad hex",
  );
});

test("pieces are read behind colour codes", async () => {
  const token = gxt.buyer.send(gxt.seller, randomText(600));
  const { id } = gxt.verify(token);
  for (const code of ["§7", "&f", "\x1b[37m", "\x1b[38;5;250m", "§r§7", "&#aabbcc", "^7", "\x0314", "|cffaabbcc"]) {
    const text = token
      .match(/.{1,250}/g)
      .map((piece) => `${code}<buyer> ${code}${piece}${code}`)
      .join("\n");
    for (const form of [text, JSON.stringify(text).replaceAll("§", "\\u00a7")])
      assert.equal((await plugin.json("verify_message", form)).id, id, JSON.stringify(code));
  }
});

test("a name keeps the invisible characters that its script or its flag needs, and is still told from its twin", async () => {
  const scotland = "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}";
  for (const [name, kept = name, twin = name.replace(/\p{Cf}/gu, "")] of [
    ["علی\u200cرضا"],
    ["क्\u200cष"],
    [`seller ${scotland}`],
    ["sel\u200cler\u{e0067}\u202e", "seller"],
    ["seller", "seller", "§csel§lLer"],
    [`${"a".repeat(57)}${scotland}`, `${"a".repeat(57)}🏴`],
  ]) {
    const save = await Save.join(plugin, "buyer");
    await save.take("add_contact", { token: gxt.buyer.sign("gxi:", { DisplayName: name }) });
    assert.equal((await save.read(gxt.stranger.sign("gxi:", { DisplayName: twin })))[0].from.looks_like, kept);
  }
});

// A person is both of their keys. Each place that compares a signer meets a stranger who has only one of the two: the
// encryption key, by signing the real box again, or the signing key, beside another's encryption key.
import assert from "node:assert/strict";
import { test } from "node:test";
import { requestContext, tokenFor, TRANSFORMER_CONFIG } from "../../test/support/otoroshi.js";
import { loadPlugin } from "../../test/support/plugin.js";
import { buyer, fieldsOf, Player, seller, signedAgain, stranger, verify } from "../../test/support/reference.js";
import { item } from "../../test/support/samples.js";
import { potionsFor, Save, swordFor } from "../../test/support/trader.js";
import { refuses } from "../../test/support/vectors.js";

const plugin = await loadPlugin();
const keysOf = (player) => player.verificationKey + player.encryptionKey;
const GIFT = { Requests: [{ Id: "a", Offered: [item("gem")], Wanted: [] }], AllOrNothing: false };

/** `owner`'s signature on a box that is sealed with the stranger's encryption key. */
const underOtherKey = (owner, to, payload, parent) =>
  owner.sign("gxm:", fieldsOf(stranger.send(to, payload))[3], { encryptionKey: stranger.encryptionKey, parent });
const forgeries = (from, to, payload, parent) => [
  signedAgain(from.send(to, payload, parent)),
  underOtherKey(from, to, payload, parent),
];

async function sellerWithBuyer() {
  const save = await Save.join(plugin, "seller", { sword: 9, potion: 9 }, { key: seller.key });
  return [save, (await save.take("add_contact", { token: buyer.card, name: "buyer" })).id];
}

test("a contact's order is not theirs once a stranger has signed it, and does not pay a second time", async () => {
  const [save] = await sellerWithBuyer();
  await save.take("answer", { token: buyer.send(seller, GIFT), accept: ["a"] });
  for (const token of forgeries(buyer, seller, GIFT)) {
    const [{ from }] = await save.read(`${token} ${buyer.card}`);
    assert.deepEqual([from.known, from.name], [false, "Unnamed"]);
    await refuses(save.ask("answer", { token, accept: ["a"] }), "unknown contact");
  }
});

test("a forged answer settles nothing, with its parent or without", async () => {
  const [save, to] = await sellerWithBuyer();
  const { id, send } = await save.take("offer", { to, order: swordFor(5) });
  const answer = { Order: buyer.read(send.at(-1)), Trades: [] };
  for (const token of forgeries(buyer, seller, answer, id))
    await refuses(save.ask("settle", { token }), "wrong sender");
  for (const token of forgeries(buyer, seller, answer)) await refuses(save.ask("settle", { token }), "invalid parent");
});

test("a forged withdrawal does not withdraw", async () => {
  const [save] = await sellerWithBuyer();
  const order = buyer.send(seller, GIFT);
  const { id } = verify(order);
  const isWithdrawn = async (request) => (await save.read(`${order} ${request}`))[0].withdrawn;
  assert.equal(await isWithdrawn(buyer.send(seller, { Withdraw: id }, id)), true);
  assert.equal(await isWithdrawn(buyer.send(seller, { Withdraw: "ab".repeat(32) }, id)), undefined);
  for (const request of forgeries(buyer, seller, { Withdraw: id }, id))
    assert.equal(await isWithdrawn(request), undefined);
});

test("a card that claims a contact's encryption key, or one's own, is another person", async () => {
  const [save, id] = await sellerWithBuyer();
  for (const token of [signedAgain(buyer.card), signedAgain(save.card)]) {
    const [{ type, from }] = await save.read(token);
    assert.deepEqual([type, from.known], ["card", false]);
    assert.ok(![id, save.id].includes((await save.take("add_contact", { token })).id));
  }
  const { contacts } = await save.ask("list");
  assert.deepEqual([contacts.length, contacts[0].card], [3, buyer.card]);
});

test("a card beside a message names its sender only if both keys agree", async () => {
  const save = await Save.join(plugin, "seller", { potion: 9 }, { key: seller.key });
  const { id: Listing } = await save.take("post", { listing: potionsFor(1) });
  const Requests = [{ ...GIFT.Requests[0], Data: { Listing, Lot: "1", Count: 1 } }];
  const token = `${signedAgain(buyer.sign("gxi:", { DisplayName: "impostor" }))} ${buyer.send(seller, { ...GIFT, Requests })}`;
  assert.equal((await save.read(token))[1].from.name, "Unnamed");
  await save.take("answer", { token, accept: [] });
  assert.equal((await save.ask("list")).trades[0].name, "Unnamed");
  await refuses(save.ask("add_contact", { token }), "invalid request");
});

test("a listing that a stranger has signed again takes the bid to the stranger, and not to the contact", async () => {
  const [lister, taker] = await Save.pair(plugin, { potion: 9 });
  const { send } = await lister.take("post", { listing: potionsFor(1) });
  await taker.take("bid", { token: signedAgain(send[1]), lots: [{ id: "1" }] });
  assert.notEqual((await taker.ask("list")).trades[0].contact, lister.id);
});

test("from, and the exports below the trader, refuse a forged signer", async () => {
  for (const message of forgeries(seller, buyer, GIFT)) {
    await refuses(plugin.call("decrypt_message", { message, key: buyer.key, from: seller.card }), "wrong sender");
    const answering = { key: buyer.key, id_card: seller.card, order: message, accept: [] };
    await refuses(plugin.call("answer_trade", answering), "wrong sender");
  }
  const order = seller.send(buyer, GIFT);
  const answer = { Order: GIFT, Trades: [] };
  const settle = (more) => plugin.call("settle_trade", { key: seller.key, id_card: buyer.card, order, ...more });
  for (const response of forgeries(buyer, seller, answer, verify(order).id))
    await refuses(settle({ response }), "wrong sender");
  const again = signedAgain(order);
  await refuses(settle({ order: again, response: buyer.send(seller, answer, verify(again).id) }), "wrong sender");
});

test("a gateway admits a caller by both keys, and a caller takes a response by both", async () => {
  const http = { audience: "shop", method: "GET", target: "/", now: 1000 };
  const claims = (iss) => ({ typ: "gxt-http-1", iss, aud: "shop", htm: "GET", htu: "/", iat: 1000 });
  const check = (token) => plugin.call("check_request", { key: buyer.key, callers: [keysOf(seller)], ...http, token });
  await check(seller.send(buyer, claims(seller.verificationKey)));
  // With the stranger as iss, nothing but the list of callers stands in the way.
  for (const { verificationKey } of [seller, stranger])
    for (const token of forgeries(seller, buyer, claims(verificationKey))) await refuses(check(token), "wrong sender");

  const id = "ab".repeat(32);
  for (const token of forgeries(buyer, seller, { typ: "gxt-http-1-response", req: id, status: 200, body: "" }))
    await refuses(plugin.call("open_response", { key: seller.key, id_card: buyer.card, id, token }), "wrong sender");
});

test("Otoroshi's exports admit by both keys", async () => {
  const { json } = await loadPlugin({ config: TRANSFORMER_CONFIG });
  const gateway = new Player("gateway");
  for (const token of forgeries(seller, gateway, { ...gateway.read(tokenFor()), iss: stranger.verificationKey })) {
    assert.match((await json("otoroshi_transform_request", requestContext({ token }))).body_str, /^wrong sender/);
    const { error } = await json("otoroshi_validate", { request: { headers: { "x-gxt-token": token } } });
    assert.match(error.message, /^wrong sender/);
  }
});

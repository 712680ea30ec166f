import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { requestContext, tokenFor, TRANSFORMER_CONFIG } from "../../test/support/otoroshi.js";
import { loadPlugin, PLUGIN_PATH } from "../../test/support/plugin.js";
import { buyer, seller } from "../../test/support/reference.js";
import { gameOrder } from "../../test/support/samples.js";
import { API_SCHEMA, checkedBySchema } from "../../test/support/schema.js";
import { potionsFor, Save, swordFor } from "../../test/support/trader.js";

test("api.schema.json has the advisory types of trade.schema.json", () => {
  for (const [name, type] of Object.entries(JSON.parse(readFileSync("trade.schema.json", "utf8")).definitions))
    assert.deepEqual(API_SCHEMA.definitions[name], type);
});

test("a real call of every export fits api.schema.json", async () => {
  const plugin = checkedBySchema(await loadPlugin({ config: TRANSFORMER_CONFIG }));
  const { call, json } = plugin;
  const [asSeller, asBuyer] = [
    { key: seller.key, id_card: buyer.card },
    { key: buyer.key, id_card: seller.card },
  ];
  await call("verify_message", await call("make_id_card", { key: await call("make_key"), meta: null }));
  await call("decrypt_message", {
    key: buyer.key,
    message: await call("encrypt_message", { ...asSeller, payload: 1 }),
  });
  const order = await call("make_trade_order", { ...asSeller, order: gameOrder(2) });
  const { message } = await json("answer_trade", { ...asBuyer, order, accept: ["request-0"] });
  await call("settle_trade", { ...asSeller, order, response: message });

  const http = { audience: "shop", method: "POST", target: "/", now: 5 };
  const token = await call("make_request", { ...asSeller, ...http, sealed: true });
  const { caller, id } = await json("check_request", { key: buyer.key, callers: "anyone", ...http, token });
  for (const body of [token, ""])
    await call("admit_request", { key: buyer.key, callers: "anyone", ...http, tokens: [], body });
  const sealed = await call("seal_response", { key: buyer.key, caller, id, status: 200, body: "" });
  await call("open_response", { ...asSeller, id, token: sealed });
  await call("otoroshi_validate", { request: { headers: {} } });
  await call("otoroshi_transform_request", requestContext({}));
  const context = requestContext({ body: tokenFor({ sealed: true, body: "a" }) });
  const { attrs } = await json("otoroshi_transform_request", context);
  const response = { otoroshi_response: { status: 200, headers: {} }, response_body_bytes: [65], attrs: attrs.set };
  await call("otoroshi_transform_response", { request: context.request, ...response });

  const [lister, taker] = await Save.pair(plugin, { potion: 9, sword: 2 });
  const listing = await lister.take("post", { listing: potionsFor(10) });
  const bid = await taker.take("bid", { token: listing.text, lots: [{ id: "1" }] });
  const withdrawal = await taker.take("withdraw", { id: bid.id, now: 1 });
  await taker.take("reclaim", { id: bid.id, now: 2, wait: 1 });
  const [{ Id }] = (await lister.read(withdrawal.text)).at(-1).order.Requests;
  const answer = await lister.take("answer", { token: bid.text, accept: [Id] });
  await taker.read([listing.text, answer.text, taker.card, seller.key, message].join("\n"));
  for (const save of [taker, lister]) await save.ask("list");
  await taker.take("settle", { token: answer.text, have: taker.have });
  const haggle = await taker.take("bid", { token: listing.text, lots: [{ id: "1", pay: [] }] });
  await taker.ask("read", { text: `${listing.text} ${answer.text.slice(0, 200)}`, now: 1, have: taker.have });
  await lister.take("counter", { token: haggle.text, order: swordFor(1), have: "unchecked" });
  await call("window_call", { state: lister.state, have: [], now: 1, name: "trader_update", body: '{"name":"a"}' });
  await lister.take("unlist", { id: listing.id });
  await lister.take("offer", { to: taker.id, order: swordFor(1) });
  await lister.take("message", { to: taker.id, payload: 1 });
  await lister.take("rename_contact", { id: taker.id, name: "renamed" });
  await lister.take("remove_contact", { id: taker.id });
  await lister.take("update", { name: "renamed" });
  await lister.take("merge", { other: lister.state });

  const exports = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(PLUGIN_PATH)));
  const names = exports.flatMap(({ name, kind }) => (kind === "function" ? [name] : [])).sort();
  assert.deepEqual([[...plugin.called].sort(), Object.keys(API_SCHEMA.properties).sort()], [names, names]);
});

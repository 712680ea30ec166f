import assert from "node:assert/strict";
import { test } from "node:test";
import { requestContext, tokenFor, TRANSFORMER_CHECKS, TRANSFORMER_CONFIG } from "../../test/support/otoroshi.js";
import { loadPlugin } from "../../test/support/plugin.js";
import { buyer, fieldsOf, Player, seller, stranger } from "../../test/support/reference.js";
import { refuses } from "../../test/support/vectors.js";

const gateway = new Player("gateway");
const config = { key: gateway.key, trusted: JSON.stringify([buyer.card, seller.card]) };
const pass = seller.send(gateway, "let me in");
const context = (headers) => ({ snowflake: "1", route: { plugins: [{}] }, request: { method: "GET", headers } });
const { json } = await loadPlugin({ config });

test("a message from a trusted card passes, under a header in any letter case", async () => {
  for (const headers of [
    { "x-gxt-token": pass },
    { "X-GXT-Token": pass, Host: "example.test" },
    { "x-gxt-token": [pass] },
  ]) {
    assert.deepEqual(await json("otoroshi_validate", context(headers)), { result: true });
  }
});

test("everything else gets 401", async () => {
  const box = fieldsOf(pass)[3];
  const broken = seller.sign("gxm:", { ...box, enc: { ...box.enc, ct: "00".repeat(20) } });
  const tokens = [
    "",
    5,
    null,
    pass.slice(0, -1),
    seller.card,
    seller.key,
    stranger.send(gateway, 1),
    seller.send(buyer, 1),
    stranger.sign("gxm:", box, seller),
    broken,
    `${pass.slice(0, 200)} | ${pass.slice(200)}`,
    encodeURIComponent(pass),
    `${seller.card} ${pass}`,
    `${seller.send(buyer, 1)} ${pass}`,
  ];
  const contexts = [
    ...tokens.map((token) => context({ "x-gxt-token": token })),
    context({ "x-gxt-token": pass, "X-Gxt-Token": buyer.send(gateway, 1) }),
    context({}),
    {},
    "not JSON",
  ];
  for (const input of contexts) {
    const { result, error } = await json("otoroshi_validate", input);
    assert.deepEqual([result, error.status, typeof error.message], [false, 401, "string"]);
  }
});

const entry = (player) => player.verificationKey + player.encryptionKey;

test("trusted_keys admits by both keys, alone or beside trusted", async () => {
  const passes = async (more, sender) => {
    const plugin = await loadPlugin({ config: { key: gateway.key, ...more } });
    return (await plugin.json("otoroshi_validate", context({ "x-gxt-token": sender.send(gateway, 1) }))).result;
  };
  const trusted_keys = JSON.stringify([stranger.verificationKey + buyer.encryptionKey, entry(seller).toUpperCase()]);
  const both = { trusted_keys, trusted: JSON.stringify([buyer.card]) };
  for (const [sender, alone, beside] of [
    [seller, true, true],
    [buyer, false, true],
    [stranger, false, false],
  ]) {
    assert.deepEqual([await passes({ trusted_keys }, sender), await passes(both, sender)], [alone, beside]);
  }
});

test("bad config is an error, never a pass", async () => {
  const { key, trusted } = config;
  for (const bad of [
    {},
    { key },
    { trusted },
    { key: gateway.card, trusted },
    { key, trusted: seller.card },
    { key, trusted: "{}" },
    { key, trusted_keys: entry(seller) },
    { key, trusted_keys: JSON.stringify([seller.verificationKey]) },
    { key, trusted, trusted_keys: JSON.stringify([`${entry(seller).slice(1)}x`]) },
    { key, trusted: JSON.stringify([seller.card, seller.key]) },
  ]) {
    await refuses(
      (await loadPlugin({ config: bad })).call("otoroshi_validate", context({ "x-gxt-token": pass })),
      "invalid request: config ",
    );
  }
});

const transformer = await loadPlugin({ config: TRANSFORMER_CONFIG });
for (const [name, check] of Object.entries(TRANSFORMER_CHECKS)) test(name, () => check(transformer.json));

test("the transformer refuses a clock before 2026, and its bad config fails the call", async () => {
  const input = requestContext({ token: tokenFor({ now: 0 }) });
  const stopped = await loadPlugin({ config: TRANSFORMER_CONFIG, clock: () => 0n });
  assert.equal((await stopped.json("otoroshi_transform_request", input)).error, true);
  const { key, audience } = TRANSFORMER_CONFIG;
  for (const bad of [
    { key, audience },
    { key, callers: "anyone" },
    { key, audience, callers: "all" },
    { ...TRANSFORMER_CONFIG, max_age: "-1" },
  ])
    await refuses(
      (await loadPlugin({ config: bad })).call("otoroshi_transform_request", input),
      "invalid request: config ",
    );
  const open = await loadPlugin({ config: { key, audience, callers: "anyone", max_age: "10" } });
  const verdict = (age) =>
    open.json(
      "otoroshi_transform_request",
      requestContext({ token: tokenFor({ now: Math.floor(Date.now() / 1000) - age }, stranger) }),
    );
  assert.deepEqual([(await verdict(0)).error, (await verdict(60)).error], [undefined, true]);
});

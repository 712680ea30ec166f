// The four exports for requests through a gateway, against tokens that an independent writer makes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { blake3 } from "@noble/hashes/blake3.js";
import { loadPlugin } from "../../test/support/plugin.js";
import {
  buyer as gateway,
  fieldsOf,
  hex,
  seller as caller,
  stranger,
  verify,
  withField,
} from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { refuses } from "../../test/support/vectors.js";

const { call, json } = await loadPlugin();
const NOW = 1_797_998_400;
const KEYS = caller.verificationKey + caller.encryptionKey;
const HTTP = { audience: "shop", method: "POST", target: "/buy?x=1", now: NOW };
const CLAIMS = { typ: "gxt-http-1", iss: caller.verificationKey, aud: "shop", htm: "POST", htu: "/buy?x=1", iat: NOW };

const make = (more) => call("make_request", { key: caller.key, id_card: gateway.card, ...HTTP, ...more });
const check = (token, more) => json("check_request", { key: gateway.key, callers: [KEYS], ...HTTP, token, ...more });

test("the token is the plain message of the manual", async () => {
  assert.deepEqual(gateway.read(await make({ body: "" })), CLAIMS);
  const b3 = hex(blake3(Buffer.from("é")));
  for (const body of [{ body: "é" }, { body_base64: "w6k=" }]) {
    assert.deepEqual(gateway.read(await make(body)), { ...CLAIMS, b3 });
    const token = caller.send(gateway, { ...CLAIMS, b3 });
    assert.deepEqual(await check(token, body), { caller: KEYS, id: verify(token).id, expires: NOW + 300 });
  }
  assert.deepEqual(gateway.read(await make({ body: "é", sealed: true })), { ...CLAIMS, body: "é" });
});

test("a token is good from 30 seconds before its time until max_age after it", async () => {
  const token = await make();
  for (const more of [{ now: NOW - 30 }, { now: NOW + 300 }, { now: NOW + 301, max_age: 301 }])
    await check(token, more);
  for (const more of [{ now: NOW - 31 }, { now: NOW + 301 }, { now: NOW + 1, max_age: 0 }])
    await refuses(check(token, more), "expired");
});

test("expires is the token's own time plus max_age, whenever it is checked", async () => {
  const token = await make();
  for (const now of [NOW - 30, NOW + 7]) {
    assert.equal((await check(token, { now })).expires, NOW + 300);
    assert.equal((await check(token, { now, max_age: 900 })).expires, NOW + 900);
  }
});

test("a token fits one request from one caller", async () => {
  const token = await make();
  for (const more of [{ audience: "Shop" }, { method: "post" }, { target: "/buy?x=1&" }, { body: " " }])
    await refuses(check(token, more), "wrong request");
  for (const claims of [
    null,
    { ...CLAIMS, typ: "gxt-http-1-response" },
    { ...CLAIMS, iat: "1" },
    { ...CLAIMS, b3: hex(blake3(Buffer.of())) },
    { ...CLAIMS, body: 5 },
  ])
    await refuses(check(caller.send(gateway, claims)), "wrong request");
  await refuses(check(token, { callers: [] }), "wrong sender");
  await refuses(check(stranger.sign("gxm:", fieldsOf(token)[3], caller), { callers: "anyone" }), "wrong sender");
  for (const callers of [undefined, null, "all"]) await refuses(check(token, { callers }), "invalid request");
  await refuses(check(token, { maxAge: 1 }), "invalid request");
});

test("only a bare token is taken, and its id does not depend on its text", async () => {
  const token = caller.send(gateway, CLAIMS);
  for (const text of [` ${token}`, `${token}\n`, token.slice(4), `${token},${token}`, caller.card, "gxm:", ""])
    await refuses(check(text), "bad prefix", "decode error", "decompress error");
  assert.equal((await check(withField(token, 4, "ab".repeat(32)))).id, verify(token).id);
  await refuses(make({ target: `/${randomText(6000)}` }), "too large");
  const htu = `/${randomText(6000)}`;
  await refuses(check(caller.send(gateway, { ...CLAIMS, htu }), { target: htu }), "too large");
  await refuses(check(caller.sign("gxm:", Array(300).fill({}))), "cbor error");
});

test("a sealed request stands alone, and its response answers only it", async () => {
  const token = await make({ sealed: true, body: randomText(30_000) });
  await refuses(check(token, { body: "other" }), "wrong request");
  assert.equal((await check(token, { body: token })).body, randomText(30_000));
  const { id } = await check(token);
  const sealed = await call("seal_response", { key: gateway.key, caller: KEYS, id, status: 200, body: "é" });
  const claims = { typ: "gxt-http-1-response", req: id, status: 200, body: "é" };
  assert.deepEqual(caller.read(sealed), claims);

  const open = (response) => json("open_response", { key: caller.key, id_card: gateway.card, id, token: response });
  assert.deepEqual(await open(sealed), { status: 200, body: "é" });
  await refuses(open(stranger.send(caller, claims)), "wrong sender");
  for (const change of [{ req: "00".repeat(32) }, { typ: "gxt-http-1" }, { body: null }])
    await refuses(open(gateway.send(caller, { ...claims, ...change })), "wrong request");
});

test("a request that cannot be made, or a response that cannot be read, says why", async () => {
  assert.equal(gateway.read(await make({ target: "*" })).htu, "*");
  for (const more of [
    { target: "buy/" },
    { body: "a", body_base64: "YQ==" },
    { body_base64: "YQ" },
    { sealed: true, body_base64: "YQ==" },
  ])
    await refuses(make(more), "invalid request");
  await refuses(check(caller.send(gateway, { ...CLAIMS, body: "a", b3: "00" })), "wrong request");
  await refuses(check(await make({ body: "a" })), "wrong request");
  await refuses(check(`gxm:${"2".repeat(100_000)}`), "too large");
  const id = "ab".repeat(32);
  const token = gateway.send(caller, { typ: "gxt-http-1-response", req: id, status: "200", body: "" });
  await refuses(call("open_response", { key: caller.key, id_card: gateway.card, id, token }), "wrong request");
});

test("admit_request takes a token only in its own place, and gives each refusal its status", async () => {
  const request = { key: gateway.key, callers: [KEYS], ...HTTP };
  const admit = (tokens, more) => json("admit_request", { ...request, tokens, ...more });
  const [token, sealed] = [await make({ body: "a" }), await make({ sealed: true, body: "a" })];
  assert.deepEqual(await admit([token], { body: "a", max_age: 9 }), await check(token, { body: "a", max_age: 9 }));
  for (const body of [{ body: sealed }, { body_base64: btoa(sealed) }])
    assert.deepEqual(await admit([], body), await check(sealed));
  for (const [tokens, more, cause, status = 401] of [
    [[], {}, /header x-gxt-token is missing/],
    [[], { body_base64: "/w==" }, /is missing/],
    [[token, token], { body: "a" }, /given twice/],
    [[`${token}, ${token}`], { body: "a" }, /given twice/],
    [[""], { body: sealed }, /^bad prefix/],
    [[sealed], {}, /only a sealed token goes in the body/],
    [[sealed], { body: sealed }, /only a sealed token goes in the body/],
    [[], { body: await make() }, /^wrong request/],
    [[token], { body: "a", callers: [] }, /^wrong sender/],
    [[token], { body: "a", now: NOW + 301 }, /^expired/],
    [["gxm:".padEnd(8193, "2")], {}, /over 8 kB/],
    [[], { body: "gxm:".padEnd(100_000, "2") }, /^too large/, 413],
    [["gxm:\ud800"], { target: "/\ud800" }, /^decode error/],
  ]) {
    const refusal = await admit(tokens, more);
    assert.deepEqual([refusal.status, Object.keys(refusal)], [status, ["status", "error"]]);
    assert.match(refusal.error, cause);
  }
  const inCodePage = Buffer.from(JSON.stringify({ ...request, tokens: ["gxm:é"], target: "/é" }), "latin1");
  assert.equal((await json("admit_request", inCodePage)).status, 401);
  for (const bad of [{ key: gateway.card }, { callers: ["00"] }, { callers: undefined }, { max_age: -1 }, { token }])
    await refuses(admit([], bad), "wrong kind", "invalid hex size", "invalid request");
});

test("a gateway for anyone admits a caller whom it has never seen", async () => {
  assert.equal((await check(await make(), { callers: "anyone" })).caller, KEYS);
});

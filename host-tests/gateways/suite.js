// One suite of requests, for every gateway: nginx, the library's middleware, and Go's.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { unixSeconds } from "../../src/library/clock.js";
import { openResponse, verifyMessage } from "../../src/library/index.js";
import {
  buyer as owner,
  fieldsOf,
  recordOf,
  seller as caller,
  stranger,
  tokenOfRecord,
} from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { client, KEYS, signed, withGateway } from "./gateway.js";
import { withValkey } from "./valkey.js";

const GAME = "https://game.example";
const reachedBy = (...gateways) => gateways.flatMap(({ reached }) => reached).length;

async function knowsItsCallers(gateway) {
  const forged = { "X-Gxt-Caller": "forged", x_gxt_caller: "forged", "X-GXT-Other": "forged" };
  const body = Buffer.of(0, 255, 128);
  const response = await client()(`${gateway.origin}/a%2Fb//c?q=é`, { method: "PUT", body, headers: forged });
  assert.equal(await response.text(), "ok");
  const own = (headers) => Object.entries(headers).filter(([name]) => /gxt/.test(name));
  assert.deepEqual(
    gateway.reached.splice(0).map((each) => [each.method, each.url, each.body, own(each.headers)]),
    [["PUT", "/a%2Fb//c?q=%C3%A9", body, [["x-gxt-caller", KEYS]]]],
  );
}

async function refusesTheRest(gateway) {
  const good = signed();
  const token = good.headers["x-gxt-token"];
  const withToken = (value) => ({ ...good, headers: { "x-gxt-token": value } });
  for (const [sent, cause, status = 401] of [
    [{ ...good, method: "PUT" }, /another method/],
    [{ ...good, target: "/scores/?a=1" }, /another path/],
    [{ ...good, target: "/scores?a=2" }, /another path/],
    [{ ...good, body: "13" }, /another body/],
    [signed({ now: unixSeconds() - 310 }), /^expired/],
    [signed({ now: unixSeconds() + 60 }), /^expired/],
    [signed({ audience: "other" }), /another audience/],
    [withToken(stranger.sign("gxm:", fieldsOf(token)[3], caller)), /^wrong sender/],
    [{ ...good, headers: { "x-gxt-caller": KEYS } }, /is missing/],
    [withToken([token, token]), /given twice/],
    [withToken(caller.key), /^bad prefix/],
    [withToken("gxm:\u00ff"), /^decode error/],
    [withToken("gxm:".padEnd(9000, "2")), /over 8 kB/],
    [{ ...good, headers: {}, body: signed({ body: "" }).headers["x-gxt-token"] }, /only a sealed token/],
    [{ ...withToken(signed({ sealed: true }).body), body: "other" }, /^wrong request/],
    [{ ...withToken(signed({ sealed: true }).body), body: "" }, /only a sealed token/],
    [signed({ body: randomText(70_000) }), /too large/i, 413],
  ]) {
    const response = await gateway.send(sent);
    assert.match(response.text, cause);
    assert.deepEqual([response.status, /gx[km]:\w/.test(response.text)], [status, false]);
    if (status === 401) assert.equal(response.headers["www-authenticate"], "GXT");
  }
  assert.deepEqual(gateway.reached, []);
  assert.equal((await gateway.send(good)).status, 200);
  assert.match(gateway.log, /gxt: refused with 401: wrong request: the token is for another body/);
  assert.doesNotMatch(gateway.log, /gx[km]:\w/);
}

/** Every other copy is spelt in another way. */
async function letsOneCopyThrough(count, ...gateways) {
  const good = signed();
  const token = good.headers["x-gxt-token"];
  const spellings = [token, tokenOfRecord(recordOf(token), "gxm:", 19)];
  const before = reachedBy(...gateways);
  const responses = await Promise.all(
    Array.from({ length: count }, (_, index) =>
      gateways[(index >> 1) % gateways.length].send({ ...good, headers: { "x-gxt-token": spellings[index % 2] } }),
    ),
  );
  assert.deepEqual(responses.map(({ status }) => status).sort(), [200, ...Array(count - 1).fill(401)]);
  assert.equal(reachedBy(...gateways), before + 1);
  return good;
}

async function keepsResponsesFromCaches(gateway) {
  const shared = { "cdn-cache-control": "max-age=9", "surrogate-control": "max-age=9", "x-accel-expires": "9" };
  const cacheControl = ['public, max-age=60, private="a, b"', "S-MaxAge=600, no-transform"];
  gateway.answer = (response) =>
    response.writeHead(200, { "cache-control": cacheControl, vary: "Accept", ...shared }).end();
  const { headers } = await gateway.send(signed({ method: "GET", body: "" }));
  assert.deepEqual(
    [headers["cache-control"], headers.vary, Object.keys(shared).filter((name) => name in headers)],
    ["private, max-age=60, no-transform", "Accept, x-gxt-token, Origin", []],
  );
  gateway.answer = (response) => response.end();
  assert.equal((await gateway.send(signed())).headers["cache-control"], "private");
}

async function servesNamedOrigins(gateway) {
  gateway.answer = (response) => response.writeHead(200, { "access-control-allow-origin": "*" }).end();
  const from = (origin, sent) => gateway.send({ ...sent, headers: { ...sent.headers, origin } });
  const asked = { "access-control-request-method": "PUT", "access-control-request-headers": "x-gxt-token,x-a" };
  const preflight = { method: "OPTIONS", headers: asked };
  const { status, headers } = await from(GAME, preflight);
  assert.deepEqual(
    [status, headers["access-control-allow-methods"], headers["access-control-allow-headers"]],
    [204, ...Object.values(asked)],
  );
  assert.equal((await from(`${GAME}.test`, preflight)).status, 403);
  assert.equal((await from(GAME, { method: "OPTIONS" })).status, 401);
  assert.deepEqual(gateway.reached, []);

  for (const make of [
    () => preflight,
    signed,
    () => signed({ sealed: true }),
    () => ({}),
    () => signed({ body: randomText(70_000) }),
  ]) {
    const [allowed, other] = [await from(GAME, make()), await from("null", make())].map((each) => each.headers);
    assert.deepEqual([allowed["access-control-allow-origin"], other["access-control-allow-origin"]], [GAME, undefined]);
    assert.match(allowed["access-control-expose-headers"], /Date.*x-gxt-sealed/);
    for (const { vary } of [allowed, other]) assert.match(vary, /Origin/);
  }
}

async function sealsBothWays(gateway) {
  const init = { method: "POST", body: "geheim é", headers: { range: "bytes=0-1" } };
  const sealed = () => client({ sealed: true })(`${gateway.origin}/s?x=1`, init);
  gateway.answer = (response) => response.writeHead(201, { "set-cookie": "secret" }).end("secret é");
  const response = await sealed();
  assert.deepEqual([response.status, await response.text()], [201, "secret é"]);
  const [{ url, body, headers }] = gateway.reached;
  assert.deepEqual(
    [url, String(body), headers["x-gxt-caller"], headers["accept-encoding"], headers.range],
    ["/s?x=1", "geheim é", KEYS, undefined, undefined],
  );

  const raw = await gateway.send(signed({ sealed: true, body: "" }));
  assert.deepEqual([raw.headers["cache-control"], /secret/.test(JSON.stringify(raw))], ["no-store", false]);
  assert.equal(gateway.reached[1].body.length, 0);
  for (const content of [`secret${randomText(40_000)}`, "secret".repeat(50_000), Buffer.from("secret\xff", "latin1")]) {
    gateway.answer = (outgoing) => outgoing.end(content);
    const failed = await sealed();
    assert.deepEqual([failed.status, /secret/.test(await failed.text())], [502, false]);
  }
  for (const status of [204, 205, 304]) {
    gateway.answer = (outgoing) => outgoing.writeHead(status).end();
    assert.equal((await sealed()).status, status);
    const sent = signed({ sealed: true });
    const { text, headers } = await gateway.send(sent);
    const opened = openResponse(caller.key, owner.card, verifyMessage(sent.body).id, headers["x-gxt-sealed"]);
    assert.deepEqual([text, opened], ["", { status, body: "" }]);
  }
  assert.doesNotMatch(gateway.log, /secret|geheim/);
}

async function servesAWrongClock(gateway) {
  const realNow = Date.now;
  for (const seconds of [45, -3600]) {
    let sent = 0;
    const call = client({ fetch: (...args) => (sent++, fetch(...args)) });
    Date.now = () => realNow() + 1000 * seconds;
    try {
      for (const count of [2, 3]) assert.deepEqual([(await call(gateway.origin)).status, sent], [200, count]);
    } finally {
      Date.now = realNow;
    }
  }
  assert.equal(gateway.reached.length, 4);
}

async function refusesWhenFull(gateway) {
  const responses = [];
  const first = signed();
  while (responses.length < 400 && responses.at(-1)?.status !== 503)
    responses.push(await gateway.send(responses.length === 0 ? first : signed()));
  assert.match(responses.at(-1).text, /^the replay store is full/);
  assert.equal(gateway.reached.length, responses.length - 1);
  assert.equal((await gateway.send(first)).status, 401);
  assert.match((await gateway.send(signed({}, stranger))).text, /^wrong sender/);
}

async function sharesAStore(valkey, first, second) {
  const used = await letsOneCopyThrough(40, first, second);
  const seconds = await valkey.ask(`TTL gxt:${verifyMessage(used.headers["x-gxt-token"]).id}`);
  assert.ok(seconds > 330 && seconds <= 360, `${seconds} seconds`);

  async function isUnavailable(cause) {
    const { status, text } = await first.send(signed());
    assert.deepEqual([status, text], [503, `the replay store ${cause}; try again later\n`]);
  }
  const isStillUsed = async () => assert.match((await second.send(used)).text, /^replayed/);
  valkey.signal("SIGSTOP");
  await isUnavailable("did not answer in time");
  valkey.signal("SIGCONT");
  await valkey.ask("CONFIG SET maxmemory 1");
  await isUnavailable("is full");
  await valkey.ask("CONFIG SET maxmemory 256mb");
  await isStillUsed();
  await valkey.kill();
  await isUnavailable("is down");
  await valkey.start();
  // So that nginx sees its idle connections close.
  await setTimeout(100);
  await isStillUsed();
  assert.equal(reachedBy(first, second), 1);
  assert.equal((await first.send(signed())).status, 200);
}

/** The checks for one kind of gateway. */
export function gatewayChecks(kind) {
  const inTurn =
    (settings, ...checks) =>
    () =>
      withGateway(kind, settings, async (gateway) => {
        const { answer } = gateway;
        for (const check of checks) await check(Object.assign(gateway, { answer, reached: [] }));
      });
  const ofFifty = (gateway) => letsOneCopyThrough(50, gateway);
  return {
    "good, forged, repeated, mistimed": inTurn({}, knowsItsCallers, refusesTheRest, ofFifty, servesAWrongClock),
    "sealed, caches, origins": inTurn({ origins: [GAME] }, sealsBothWays, keepsResponsesFromCaches, servesNamedOrigins),
    "a full store, a list": inTurn({ capacity: 5, callers: [KEYS] }, refusesWhenFull),
    "two gateways on one Valkey": () =>
      withValkey((valkey) => {
        const settings = { valkey: valkey.port };
        return withGateway(kind, settings, (first) =>
          withGateway(kind, settings, (second) => sharesAStore(valkey, first, second)),
        );
      }),
  };
}

const NODE_SERVER = [process.execPath, "--import", "tsx", "host-tests/gateways/node-server.js"];
export const MIDDLEWARE_CHECKS = gatewayChecks((_folder, settings) => [...NODE_SERVER, JSON.stringify(settings)]);

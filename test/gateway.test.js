// The client and the middleware, each against a stand-in for the other side. host-tests/gateways has them on real servers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gatewayFetch, guardRequests, memoryStore } from "../src/library/index.js";
import { buyer as owner, seller as caller } from "./support/reference.js";

const ADDRESS = "https://service.test/scores?a=1";
const GATE = { key: owner.key, audience: "shop", callers: "anyone", log() {} };
const client = (fetch, more) => gatewayFetch({ key: caller.key, idCard: owner.card, audience: "shop", fetch, ...more });
const through = (serve, more) => client((...args) => serve(new Request(...args)), more);
const POST = { method: "POST", body: "12" };

test("a Request's settings reach fetch", async () => {
  const settings = { credentials: "include", cache: "no-store", integrity: "sha256-a", referrerPolicy: "no-referrer" };
  let given;
  await client(async (_, init) => ((given = init), new Response()))(new Request(ADDRESS, settings));
  for (const [name, value] of Object.entries({ ...settings, redirect: "manual" })) assert.equal(given[name], value);
  await assert.rejects(client(assert.fail, { sealed: true })(ADDRESS, { ...POST, ...settings }), /no integrity/);
});

test("a sealed request succeeds only by a response that was sealed for it", async () => {
  const serve = guardRequests(GATE, () => new Response(null, { status: 204 }));
  let earlier;
  const recording = async (request) => (earlier = await serve(request));
  assert.equal((await through(recording, { sealed: true })(ADDRESS, POST)).status, 204);
  for (const forged of [
    new Response("forged"),
    ...[204, 205, 304].map((status) => new Response(null, { status })),
    earlier,
  ])
    await assert.rejects(client(async () => forged, { sealed: true })(ADDRESS, POST), { code: "wrong request" });
  assert.equal(
    (await client(async () => new Response("no", { status: 503 }), { sealed: true })(ADDRESS, POST)).status,
    503,
  );
});

test("a request is signed again only once, and only after the gateway's own prompt refusal of its time", async ({
  mock,
}) => {
  mock.timers.enable({ apis: ["Date"], now: 1_800_000_000_000 });
  async function triesFor({ ahead = 600, takes = 0, status = 401, text = "expired: old", ...headers }) {
    let tries = 0;
    await client(async () => {
      mock.timers.tick(1000 * takes);
      const date = new Date(Date.now() + 1000 * ahead * ++tries).toUTCString();
      return new Response(text, { status, headers: { date, "www-authenticate": "GXT", ...headers } });
    })(ADDRESS, POST);
    return tries;
  }
  for (const ahead of [-35, 600, 14 * 3600]) assert.equal(await triesFor({ ahead }), 2);
  for (const refusal of [
    ...[0, 16 * 3600, -16 * 3600].map((ahead) => ({ ahead })),
    { takes: 11 },
    { status: 403 },
    { text: "replayed: again" },
    { date: "never" },
    { "www-authenticate": "Bearer" },
    { vary: "X-Gxt-Token" },
  ])
    assert.equal(await triesFor(refusal), 1, JSON.stringify(refusal));
});

test("bad options fail at once", () => {
  for (const bad of [
    { key: owner.card },
    { callers: ["ab"] },
    { callers: undefined },
    { origins: ["*"] },
    { origins: ["null"] },
    { maxBody: 1e6 },
  ])
    assert.throws(() => guardRequests({ ...GATE, ...bad }, assert.fail), { name: "GxtError" });
});

test("the handler gets the server's further arguments, and may give a response that cannot be changed", async () => {
  const serve = guardRequests(GATE, (_, place) => Response.redirect(place));
  const response = await through((request) => serve(request, "https://other.test/"))(ADDRESS);
  assert.deepEqual(
    ["location", "cache-control"].map((name) => response.headers.get(name)),
    ["https://other.test/", "private"],
  );
});

test("a body with no end is refused, and only a store's true lets a request through", async () => {
  const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1000)) });
  const endless = new Request(ADDRESS, { method: "POST", body, duplex: "half" });
  assert.equal((await guardRequests(GATE, assert.fail)(endless)).status, 413);
  for (const [add, status] of [
    [() => undefined, 401],
    [() => new Promise(() => {}), 503],
    [() => Promise.reject(new Error("redis://secret")), 503],
  ]) {
    const response = await through(guardRequests({ ...GATE, store: { add } }, assert.fail))(ADDRESS);
    assert.deepEqual([response.status, /secret/.test(await response.text())], [status, false]);
  }
});

test("the memory store drops only what has expired", ({ mock }) => {
  mock.timers.enable({ apis: ["Date"] });
  const store = memoryStore(1);
  assert.deepEqual([store.add("a", 10), store.add("a", 10)], [true, false]);
  mock.timers.tick(9999);
  assert.throws(() => store.add("b", 10), /full/);
  mock.timers.tick(1);
  assert.equal(store.add("b", 10), true);
});

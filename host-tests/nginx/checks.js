import assert from "node:assert/strict";
import { blake3 } from "@noble/hashes/blake3.js";
import { gatewayFetch, makeRequest } from "../../src/library/index.js";
import { fieldsOf, hex, seller as caller, stranger, tokenOfRecord, recordOf } from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { run } from "../harness/tools.js";
import { withGateway } from "./gateway.js";

const KEYS = caller.verificationKey + caller.encryptionKey;
const now = () => Math.floor(Date.now() / 1000);
const client = ({ card }, more) => gatewayFetch({ key: caller.key, idCard: card, audience: "leaderboard", ...more });

/** What `send` takes, with a token for just that. */
function signed({ card }, { method = "POST", target = "/scores?a=1", body = "12", ...more } = {}, by = caller) {
  const token = makeRequest(by.key, card, { audience: "leaderboard", method, target, body, ...more });
  return more.sealed ? { method, target, body: token } : { method, target, body, headers: { "x-gxt-token": token } };
}

async function knowsItsCallers(gateway) {
  const forged = { "X-Gxt-Caller": "forged", x_gxt_caller: "forged", "X-GXT-Other": "forged" };
  const body = Buffer.of(0, 255, 128);
  const response = await client(gateway)(`${gateway.origin}/a%2Fb//c?q=é`, { method: "PUT", body, headers: forged });
  assert.equal(await response.text(), "ok");

  const claims = { typ: "gxt-http-1", iss: caller.verificationKey, aud: "leaderboard", htm: "POST", htu: "/crate" };
  const crate = ["--quiet", "--release", "--locked", "--manifest-path", "host-tests/rust/Cargo.toml"];
  // First, since the build may take longer than a token lasts.
  run(["cargo", "build", ...crate, "--example", "gxt_encrypt"]);
  const payload = JSON.stringify({ ...claims, iat: now(), b3: hex(blake3(body)) });
  const token = run(["cargo", "run", ...crate, "--example", "gxt_encrypt", caller.key, gateway.card, payload]);
  await gateway.send({ method: "POST", target: "/crate", body, headers: { "x-gxt-token": token } });

  const own = (headers) => Object.entries(headers).filter(([name]) => /gxt/.test(name));
  assert.deepEqual(
    gateway.reached.map((each) => [each.method, each.url, each.body, own(each.headers)]),
    [
      ["PUT", "/a%2Fb//c?q=%C3%A9", body, [["x-gxt-caller", KEYS]]],
      ["POST", "/crate", body, [["x-gxt-caller", KEYS]]],
    ],
  );
}

async function refusesTheRest(gateway) {
  const good = signed(gateway);
  const token = good.headers["x-gxt-token"];
  const withToken = (value) => ({ ...good, headers: { "x-gxt-token": value } });
  for (const [sent, cause, status = 401] of [
    [{ ...good, method: "PUT" }, /another method/],
    [{ ...good, target: "/scores/?a=1" }, /another path/],
    [{ ...good, target: "/scores?a=2" }, /another path/],
    [{ ...good, body: "13" }, /another body/],
    [signed(gateway, { now: now() - 310 }), /^expired/],
    [signed(gateway, { now: now() + 40 }), /^expired/],
    [signed(gateway, { audience: "other" }), /another audience/],
    [withToken(stranger.sign("gxm:", fieldsOf(token)[3], caller)), /^wrong sender/],
    [{ ...good, headers: { "x-gxt-caller": KEYS } }, /is missing/],
    [withToken([token, token]), /given twice/],
    [withToken(caller.key), /^bad prefix/],
    [withToken("gxm:\u00ff"), /^decode error/],
    [withToken("gxm:".padEnd(9000, "2")), /over 8 kB/],
    [{ ...good, headers: {}, body: signed(gateway, { body: "" }).headers["x-gxt-token"] }, /only a sealed token/],
    [{ ...withToken(signed(gateway, { sealed: true }).body), body: "other" }, /^wrong request/],
    [{ ...good, target: "/.gxt-sealed" }, /Not Found/, 404],
    [signed(gateway, { body: randomText(70_000) }), /Too Large/, 413],
  ]) {
    const response = await gateway.send(sent);
    assert.match(response.text, cause);
    assert.deepEqual([response.status, /gx[km]:\w/.test(response.text)], [status, false]);
  }
  assert.deepEqual(gateway.reached, []);
  assert.equal((await gateway.send(good)).status, 200);
}

async function letsOneCopyThrough(gateway) {
  assert.equal(gateway.workers().length, 2);
  const good = signed(gateway);
  const token = good.headers["x-gxt-token"];
  const copy = (index) => ({
    ...good,
    headers: { "x-gxt-token": index % 2 ? token : tokenOfRecord(recordOf(token), "gxm:", 19) },
  });
  const responses = await Promise.all(Array.from({ length: 50 }, (_, index) => gateway.send(copy(index))));
  assert.deepEqual(responses.map(({ status }) => status).sort(), [200, ...Array(49).fill(401)]);
  assert.equal(gateway.reached.length, 1);
}

async function survivesKilledWorkers(gateway) {
  const requests = Array.from({ length: 200 }, (_, index) => signed(gateway, { target: `/good/${index}` }));
  const tries = requests.flatMap((good) => [good, { ...good, target: "/bad" }, good]);
  let done = 0;
  async function work() {
    for (let sent; (sent = tries.shift()); ) {
      await gateway.send(sent).catch(() => {});
      if (++done % 100 === 50) process.kill(gateway.workers()[0], "SIGKILL");
    }
  }
  await Promise.all(Array.from({ length: 12 }, work));
  const urls = gateway.reached.map(({ url }) => url);
  assert.ok(urls.length > 100 && new Set(urls).size === urls.length && !urls.includes("/bad"));
  assert.ok(gateway.reached.every(({ headers }) => headers["x-gxt-caller"] === KEYS));
  assert.equal((await gateway.send(signed(gateway))).status, 200);
}

async function sealsBothWays(gateway) {
  const sealed = () =>
    client(gateway, { sealed: true })(`${gateway.origin}/s?x=1`, { method: "POST", body: "geheim é" });
  gateway.answer = (response) => response.writeHead(201, { "set-cookie": "secret" }).end("secret é");
  const response = await sealed();
  assert.deepEqual([response.status, await response.text()], [201, "secret é"]);
  const [{ url, body, headers }] = gateway.reached;
  assert.deepEqual(
    [url, String(body), headers["x-gxt-caller"], headers["accept-encoding"]],
    ["/s?x=1", "geheim é", KEYS, undefined],
  );

  const raw = await gateway.send(signed(gateway, { sealed: true, body: "" }));
  assert.deepEqual([raw.headers["cache-control"], /secret/.test(JSON.stringify(raw))], ["no-store", false]);
  assert.equal(gateway.reached[1].body.length, 0);
  for (const content of [`secret${randomText(40_000)}`, Buffer.from("secret\xff", "latin1")]) {
    gateway.answer = (outgoing) => outgoing.end(content);
    const failed = await sealed();
    assert.deepEqual([failed.status, /secret/.test(await failed.text())], [502, false]);
  }
  for (const [status, method] of [
    [204, "POST"],
    [304, "POST"],
    [200, "HEAD"],
  ]) {
    gateway.answer = (outgoing) => outgoing.writeHead(status).end();
    const empty = await gateway.send(signed(gateway, { sealed: true, method }));
    assert.deepEqual([empty.status, empty.text], [status, ""]);
  }
  const inTheClear = client(gateway, { sealed: true, fetch: async () => new Response("forged") });
  await assert.rejects(inTheClear(gateway.origin, { method: "POST" }), { code: "wrong request" });
}

async function refusesWhenFull(gateway) {
  const statuses = [];
  const first = signed(gateway);
  while (statuses.length < 400 && statuses.at(-1) !== 503)
    statuses.push((await gateway.send(statuses.length === 0 ? first : signed(gateway))).status);
  assert.deepEqual([statuses.at(-1), gateway.reached.length], [503, statuses.length - 1]);
  assert.equal((await gateway.send(first)).status, 401);
  assert.match((await gateway.send(signed(gateway, {}, stranger))).text, /^wrong sender/);
}

async function servesCurl({ origin, folder }) {
  folder.write("player.gxk", caller.key);
  folder.write("score.txt", "1300\r\n");
  const curl = (...more) => {
    const { stdout } = folder.gxt("request -k player.gxk -t gateway.gxi -a leaderboard", [
      ...more,
      `${origin}/scores?a=[1]`,
    ]);
    return run(["curl", "--silent", "--noproxy", "*", "-K", "-"], { input: stdout, cwd: folder.root });
  };
  const line = (score) => `1. ${KEYS.slice(0, 12)} ${score} (you)\n`;
  assert.deepEqual([curl("-d", " 1200\n"), curl("-d", "@score.txt"), curl()], [line(1200), line(1300), line(1300)]);
  assert.match(curl("-d", 'a "b" \\ é'), /must be a whole number/);
  const opened = folder.gxt("decrypt -k player.gxk --from gateway.gxi -j -", [], curl("--sealed", "-d", "1400"));
  assert.equal(JSON.parse(opened.stdout).payload.body, line(1400));
}

const smallAndClosed = (config) => config.replace("gxt_seen 32m", "gxt_seen 32k").replace('"anyone"', `{ "${KEYS}" }`);

export const NGINX_CHECKS = {
  "our client, the gxt crate": () => withGateway({}, knowsItsCallers),
  "changed, old or forged": () => withGateway({}, refusesTheRest),
  "50 copies at once": () => withGateway({}, letsOneCopyThrough),
  "killed workers": () => withGateway({}, survivesKilledWorkers),
  "sealed bodies": () => withGateway({}, sealsBothWays),
  "a full store, a list": () => withGateway({ edit: smallAndClosed }, refusesWhenFull),
  "the leaderboard, by curl": () => withGateway({ leaderboard: true }, servesCurl),
};

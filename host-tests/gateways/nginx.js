// What only nginx does, beside the suite that every gateway passes.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { blake3 } from "@noble/hashes/blake3.js";
import { buildSync } from "esbuild";
import { filesOf } from "../../scripts/release/archive.js";
import { unixSeconds } from "../../src/library/clock.js";
import { launchChromium } from "../../test/browser/player.js";
import { commandFile, scratchFolder } from "../../test/support/folder.js";
import { buyer as owner, hex, seller as caller } from "../../test/support/reference.js";
import { freePort, listening } from "../../test/support/servers.js";
import { unpacked } from "../harness/downloads.js";
import { cargo, run } from "../harness/tools.js";
import { KEYS, signed, withGateway } from "./gateway.js";
import { nginxOn, workersOf } from "./nginx-command.js";
import { gatewayChecks } from "./suite.js";
import { withValkey } from "./valkey.js";

const nginx = nginxOn(() => filesOf(unpacked("gxt-nginx")));
const guide = () => readFileSync("docs/gateway.md", "utf8");
const scoreLine = (score) => `1. ${KEYS.slice(0, 12)} ${score} (you)\n`;

async function takesTheCratesTokens() {
  const body = Buffer.of(0, 255, 128);
  const claims = { typ: "gxt-http-1", iss: caller.verificationKey, aud: "leaderboard", htm: "POST", htu: "/crate" };
  // First, since the build may take longer than a token lasts.
  run(cargo("build", "--all-targets"));
  const payload = JSON.stringify({ ...claims, iat: unixSeconds(), b3: hex(blake3(body)) });
  const token = run([...cargo("run", "--quiet", "--example", "gxt_encrypt"), "--", caller.key, owner.card, payload]);
  await withGateway(nginx, {}, async ({ send, reached }) => {
    await send({ method: "POST", target: "/crate", body, headers: { "x-gxt-token": token } });
    assert.deepEqual([reached[0].body, reached[0].headers["x-gxt-caller"]], [body, KEYS]);
  });
}

async function survivesKilledWorkers(gateway) {
  const requests = Array.from({ length: 200 }, (_, index) => signed({ target: `/good/${index}` }));
  const tries = requests.flatMap((good) => [good, { ...good, target: "/bad" }, good]);
  let done = 0;
  async function work() {
    for (let sent; (sent = tries.shift()); ) {
      await gateway.send(sent).catch(() => {});
      if (++done % 100 === 50) process.kill(workersOf(gateway)[0], "SIGKILL");
    }
  }
  await Promise.all(Array.from({ length: 12 }, work));
  const urls = gateway.reached.map(({ url }) => url);
  assert.ok(urls.length > 100 && new Set(urls).size === urls.length && !urls.includes("/bad"));
  assert.ok(gateway.reached.every(({ headers }) => headers["x-gxt-caller"] === KEYS));
  assert.equal((await gateway.send(signed())).status, 200);
}

const withOpenLocation = (config) =>
  config.replace("location = /health {", "location /open { proxy_pass http://backend; }\n$&");

async function tellsTheBackendTheTruth(gateway) {
  const forged = {
    "x-gxt-caller": KEYS,
    "X-Gxt-Id": "1",
    "x-forwarded-for": "203.0.113.9",
    "x-forwarded-proto": "https",
    host: "game.example:81",
  };
  const sealedHead = signed({ sealed: true, method: "HEAD" });
  for (const sent of [{ target: "/x/../health" }, { target: "/open" }, signed(), sealedHead])
    assert.equal((await gateway.send({ ...sent, headers: { ...sent.headers, ...forged } })).status, 200);
  const names = ["host", "x-forwarded-for", "x-forwarded-proto", "x-gxt-id", "x-gxt-caller"];
  const plain = ["game.example:81", "127.0.0.1", "http", undefined];
  assert.deepEqual(
    gateway.reached.map(({ url, headers }) => [url, ...names.map((name) => headers[name])]),
    [
      ["/health", ...plain, undefined],
      ["/open", ...plain, undefined],
      ...Array(2).fill(["/scores?a=1", ...plain, KEYS]),
    ],
  );
  assert.equal((await gateway.send({ target: "/.gxt-sealed" })).status, 404);

  gateway.answer = (response) => response.writeHead(502).end("the backend's own");
  assert.match((await gateway.send(signed({ sealed: true }))).text, /^gxm:/);
  gateway.answer = (response) =>
    response.writeHead(200, { "content-length": 9 }).write("cut", () => response.destroy());
  assert.match((await gateway.send(signed({ sealed: true }))).text, /was cut off/);
  gateway.stopBackend();
  for (const sealed of [false, true]) {
    const { status, text } = await gateway.send(signed({ sealed }));
    assert.deepEqual([status, text], [502, "the backend is down, or did not answer in time\n"]);
  }
}

async function needsTheRightPassword(valkey) {
  await valkey.ask("CONFIG SET requirepass right");
  for (const [password, expected] of [
    ["right", /^ok/],
    ["wrong", /is down \(WRONGPASS\)/],
    [undefined, /is down \(NOAUTH\)/],
  ])
    await withGateway(nginx, { valkey: valkey.port, password }, async ({ send }) => {
      for (let round = 0; round < 3; round++) assert.match((await send(signed())).text, expected);
    });
}

async function servesCurl({ origin, folder }) {
  folder.write("player.gxk", caller.key);
  folder.write("score.txt", "1300\r\n");
  const request = (more, input) =>
    folder.gxt("request -k player.gxk -t gateway.gxi -a leaderboard", [...more, `${origin}/scores?a=[1]`], input);
  const curl = (more, input) =>
    run(["curl", "--silent", "--noproxy", "*", "-K", "-"], { input: request(more, input).stdout, cwd: folder.root });
  assert.deepEqual([curl(["-d", " 1200\n"]), curl(["-d", "@score.txt"]), curl([])], [1200, 1300, 1300].map(scoreLine));
  assert.deepEqual([curl(["-d", "@-"], "1310\r\n"), curl(["-d", "@/dev/stdin"], "1320")], [1310, 1320].map(scoreLine));
  for (const body of ['a "b" \\ é', "@score.txt"]) assert.match(curl(["-d", "@-"], body), /must be a whole number/);
  assert.match(request(["-d", "@-"], Buffer.of(49, 0)).stderr, /save it in a file/);
  const opened = folder.gxt(
    "decrypt -k player.gxk --from gateway.gxi -j -",
    [],
    curl(["--sealed", "-d", "@-"], "1400"),
  );
  assert.equal(JSON.parse(opened.stdout).payload.body, scoreLine(1400));
}

/** The download as it is, but for its ports, under the very lines of the guide. */
async function startsByTheGuide() {
  const folder = unpacked("gxt-nginx");
  const ports = { 8080: await freePort(), 8081: await freePort() };
  const withPorts = (text) => text.replace(/:(808[01])\b/g, (_, usual) => `:${ports[usual]}`);
  const { path, write } = scratchFolder({ gxt: `#!/bin/sh\nexec "${process.execPath}" "${commandFile()}" "$@"\n` });
  run(["chmod", "+x", path("gxt")]);
  run(["sed", "-i", `s/:8080/:${ports[8080]}/; s/:8081/:${ports[8081]}/`, "nginx.conf", "leaderboard.conf"], {
    cwd: folder,
  });
  const lines = /## Run it under nginx(.*?)\n## /s.exec(guide())[1].match(/(?<=^ {4})(luajit|nginx|gxt) .*/gm);
  const stop = lines.find((line) => line.endsWith("-s stop"));
  write("guide.sh", withPorts(`exec 2>log\ntrap '${stop}' EXIT\n${lines.filter((line) => line !== stop).join("\n")}`));
  const env = { PATH: `${path("")}:/usr/sbin:${process.env.PATH}` };
  assert.match(run(["sh", "-e", path("guide.sh")], { cwd: folder, env }), /^1\. \w{12} 1200 \(you\)$/m);
  const key = readFileSync(join(folder, "gateway.gxk"));
  run(["luajit", "make_key.lua"], { cwd: folder });
  assert.deepEqual(
    [readFileSync(join(folder, "gateway.gxk")), statSync(join(folder, "gateway.gxk")).mode & 0o777],
    [key, 0o600],
  );
}

async function servesChromium() {
  const [bundle] = buildSync({
    entryPoints: ["src/library/index.ts"],
    bundle: true,
    globalName: "gxt",
    write: false,
  }).outputFiles;
  const pages = [];
  for (const name of ["named", "other"])
    pages.push(
      await listening(createServer((_, response) => response.setHeader("content-type", "text/html").end(name))),
    );
  const [named, other] = pages.map((server) => `http://127.0.0.1:${server.address().port}`);
  const tls = await freePort();
  const withCertificate = (folder, settings) => {
    run(["sh", "-c", /^ {4}(openssl .*)/m.exec(guide())[1]], { cwd: folder.root });
    return nginx(folder, settings);
  };
  const browser = await launchChromium();
  try {
    await withGateway(withCertificate, { origins: [named], tls }, async (gateway) => {
      const page = await browser.newPage({ ignoreHTTPSErrors: true });
      const network = await page.context().newCDPSession(page);
      const protocols = new Set();
      await network.send("Network.enable");
      network.on(
        "Network.responseReceived",
        ({ type, response }) => type === "Fetch" && protocols.add(response.protocol),
      );
      const options = { key: caller.key, idCard: owner.card, audience: "leaderboard" };
      async function call(origin, more, secondsFast = 0) {
        await page.goto(origin);
        await page.addScriptTag({
          content: `${bundle.text}; { const now = Date.now; Date.now = () => now() + ${secondsFast}e3 }`,
        });
        return page.evaluate(
          ([options, url]) =>
            globalThis.gxt
              .gatewayFetch(options)(url, { method: "PUT", body: "é", credentials: "include" })
              .then(
                async (response) => `${response.status} ${await response.text()}`,
                (error) => error.name,
              ),
          [{ ...options, ...more }, `https://127.0.0.1:${tls}/scores?a=%2F`],
        );
      }
      assert.deepEqual(
        [await call(named), await call(named, { sealed: true }), await call(named, {}, 90)],
        Array(3).fill("200 ok"),
      );
      assert.match(await call(named, { audience: "other" }), /^401 wrong request/);
      assert.equal(await call(other), "TypeError");
      gateway.answer = (response) => response.writeHead(204).end();
      assert.equal(await call(named, { sealed: true }), "204 ");
      assert.deepEqual([...protocols], ["h2"]);
      assert.deepEqual(
        gateway.reached.map(({ body, headers }) => [
          String(body),
          headers.host,
          headers["x-forwarded-for"],
          headers["x-forwarded-proto"],
        ]),
        Array(4).fill(["é", `127.0.0.1:${tls}`, "127.0.0.1", "https"]),
      );
    });
  } finally {
    await browser.close();
    await Promise.all(pages.map((server) => once(server.close(), "close")));
  }
}

async function stopsAtBadConfig() {
  for (const [settings, cause] of [
    [{ origins: ["https://game.example/"] }, /origins\[1\] must look like/],
    [{ callers: ["ab"] }, /invalid hex size/],
    [{ edit: (config) => config.replace("gateway.gxk", "none.gxk") }, /make_key\.lua/],
  ]) {
    const command = await nginx(scratchFolder(), { port: await freePort(), backend: 1, ...settings });
    assert.throws(() => run(command, { timeout: 30_000 }), cause);
  }
}

export const NGINX_CHECKS = {
  ...gatewayChecks(nginx),
  "from the download, by the guide": startsByTheGuide,
  "bad config": stopsAtBadConfig,
  "open locations, Host, no backend": () => withGateway(nginx, { edit: withOpenLocation }, tellsTheBackendTheTruth),
  "a store's password": () => withValkey(needsTheRightPassword),
  "Chromium, over TLS and HTTP/2": servesChromium,
  "killed workers": () => withGateway(nginx, {}, survivesKilledWorkers),
  "the leaderboard, by curl": () => withGateway(nginx, { leaderboard: true }, servesCurl),
  "the gxt crate": takesTheCratesTokens,
};

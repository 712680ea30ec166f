// What every server of the trade window must do, whatever its language. Each check takes the window's address.
import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { networkInterfaces } from "node:os";
import { JsonText, makeIdCard, makeKey, verifyMessage } from "../../src/library/index.js";

/** Sends exactly this, which fetch would not. No response may hold a key or a state, or let another site read it. */
export async function ask(url, path, { body, method = body === undefined ? "GET" : "POST", headers } = {}) {
  const text = typeof body === "object" ? JSON.stringify(body) : body;
  const { port, pathname } = new URL(url);
  const outgoing = request({ host: "127.0.0.1", port, path: pathname + path, method, headers, agent: false });
  const [response] = await once(outgoing.end(text), "response");
  const bytes = Buffer.concat(await response.toArray());
  if (response.headers["content-type"] === "application/json")
    assert.doesNotMatch(String(bytes), /gxk:|"state"|gxt-playground-profile/);
  assert.deepEqual(
    Object.keys(response.headers).filter((name) => name.startsWith("access-control")),
    [],
  );
  return { status: response.statusCode, headers: response.headers, bytes, json: () => JSON.parse(bytes) };
}

async function raw(url, text) {
  const socket = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  socket.write(text);
  let received = "";
  socket.on("data", (chunk) => (received += chunk));
  return { socket, closed: new Promise((resolve) => socket.on("close", () => resolve(received))) };
}

const nameOf = async (url) => (await ask(url, "trader_list", { body: {} })).json().me.name;

export const WINDOW_GUARDS = {
  async "a wrong secret, Host or Origin gets 404 and changes nothing"(url) {
    const { origin, port, pathname } = new URL(url);
    const [name, body] = [await nameOf(url), { name: "changed" }];
    const wrong = (at) => origin + pathname.slice(0, at) + (pathname[at] === "0" ? "1" : "0") + pathname.slice(at + 1);
    assert.ok(pathname.length > 32);
    for (const [address, headers] of [
      ...[`${origin}/`, wrong(1), wrong(pathname.length - 2), `${origin}${pathname.slice(0, -2)}/`].map((each) => [
        each,
      ]),
      ...[`site.test:${port}`, `localhost:${port}`, "127.0.0.1"].map((Host) => [url, { Host }]),
      ...["http://site.test", "null", "http://127.0.0.1:1", `${origin}.site.test`].map((Origin) => [url, { Origin }]),
    ]) {
      for (const [path, options] of [
        [""],
        ["game"],
        ["trader_update", { body }],
        ["trader_update", { method: "OPTIONS" }],
      ])
        assert.equal(
          (await ask(address, path, { ...options, headers })).status,
          404,
          JSON.stringify([address, headers]),
        );
    }
    assert.equal(await nameOf(url), name);
    const page = await ask(url, "", { headers: { Origin: origin } });
    assert.deepEqual(
      [page.status, page.headers["cache-control"], page.headers["content-security-policy"]],
      [200, "no-store", "frame-ancestors 'none'"],
    );
  },

  async "it listens on 127.0.0.1 alone"(url) {
    assert.equal(new URL(url).hostname, "127.0.0.1");
    // A server on every address would answer on this loopback address too.
    const other =
      Object.values(networkInterfaces())
        .flat()
        .some(({ cidr }) => cidr === "127.0.0.1/8") && process.platform !== "darwin";
    if (other) await assert.rejects(once(connect(new URL(url).port, "127.0.0.2"), "connect"), { code: "ECONNREFUSED" });
  },

  async "the page cannot set what the game gives, or call what is not offered"(url) {
    for (const field of ["state", "have", "now", "wait", "State", "HAVE"]) {
      const response = await ask(url, "trader_list", { body: { [field]: field === "now" ? 5 : "unchecked" } });
      assert.deepEqual([response.status, /comes from the game/.test(response.json().error)], [422, true]);
    }
    for (const path of [
      "trader_new",
      "trader_merge",
      "trader_reclaim",
      "make_key",
      "window_call",
      "constructor",
      "trader_list/",
    ])
      assert.equal((await ask(url, path, { body: { name: "changed" } })).status, 404, path);
    assert.equal((await ask(url, "trader_list")).status, 404);
    for (const body of ["{", "[]", '{"text":5}']) assert.equal((await ask(url, "trader_read", { body })).status, 422);
  },

  async "numbers stay exact, and a preview changes nothing and gives nothing to send"(url) {
    const Data = '{"id":18446744073709551615,"one":1.0}';
    const { send } = (await ask(url, "trader_update", { body: `{"data":${Data}}` })).json();
    const card = makeIdCard(makeKey(), null);
    const preview = await ask(url, "trader_add_contact", { body: { token: card, preview: true } });
    assert.deepEqual(preview.json(), { remove: [], add: [] });
    assert.ok((await ask(url, "trader_list", { body: "" })).json().contacts.every((contact) => contact.card !== card));
    assert.ok(verifyMessage(send.join(""), { exact: true }).payload.text.includes(Data));
    const text = makeIdCard(makeKey(), new JsonText(Data));
    assert.ok(String((await ask(url, "trader_read", { body: { text } })).bytes).includes(Data));
  },

  async "an icon's Id is never a path"(url) {
    const { have, catalog } = (await ask(url, "game")).json();
    assert.ok(Array.isArray(have));
    const { status, headers, bytes } = await ask(url, `icon/${encodeURIComponent(catalog[0].Id)}`);
    if (status !== 404) assert.deepEqual([headers["content-type"], String(bytes.subarray(1, 4))], ["image/png", "PNG"]);
    for (const id of ["../icons/gold", "..%2Ficons%2Fgold", ".%2Fgold", "gold%00", "%", "%ff", "", "none"])
      assert.equal((await ask(url, `icon/${id}`)).status, 404, id);
  },

  async "bodies, headers, connections and time are bounded, and a slow client stalls nobody"(url) {
    const { host, pathname } = new URL(url);
    const head = (more) =>
      `POST ${pathname}trader_list HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n${more}\r\n\r\n`;
    for (const [text, status] of [
      [head("Content-Length: 1048577"), 413],
      [head("Transfer-Encoding: chunked"), 411],
      [head(`Long: ${"a".repeat(17_000)}`), 431],
    ]) {
      const { socket } = await raw(url, text);
      assert.match(String(await once(socket, "data")), new RegExp(`^HTTP/1.1 ${status}`));
      socket.destroy();
    }
    const slow = [await raw(url, ""), await raw(url, "GET /"), await raw(url, `${head("Content-Length: 900")}{`)];
    const drip = setInterval(() => slow.slice(1).forEach(({ socket }) => socket.write("a")), 500).unref();
    assert.equal((await ask(url, "game")).status, 200);
    const crowd = await Promise.all(Array.from({ length: 40 }, () => raw(url, "")));
    await Promise.race(crowd.map(({ closed }) => closed));
    assert.ok(
      slow.every(({ socket }) => !socket.closed),
      "the crowd was turned away before anyone timed out",
    );
    for (const { socket } of crowd) socket.destroy();
    for (const { closed } of slow) assert.doesNotMatch(await closed, /^HTTP\/1.1 200/);
    clearInterval(drip);
    assert.equal((await ask(url, "game")).status, 200);
  },
};

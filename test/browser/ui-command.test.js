import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, statSync } from "node:fs";
import { get } from "node:http";
import { delimiter } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { scratchFolder } from "../support/folder.js";
import { buyer, seller } from "../support/reference.js";
import { gameOrder } from "../support/samples.js";
import { playerAt, visit } from "./support.js";

const folder = scratchFolder({
  "message.gxm": `</script><img src=x> $& ${seller.send(buyer, "hello there")}`,
  "buyer.gxk": buyer.key,
  "xdg-open": '#!/bin/sh\nprintf %s "$1" > "$0.tmp" && mv "$0.tmp" "$0.argument"\n',
});
chmodSync(folder.path("xdg-open"), 0o755);

const linux = process.platform === "linux";
const args = [
  "lib/cli/main.js",
  "ui",
  folder.path("message.gxm"),
  folder.path("buyer.gxk"),
  ...(linux ? [] : ["--no-open"]),
];
const server = spawn(process.execPath, args, {
  env: { ...process.env, PATH: folder.root + delimiter + process.env.PATH },
});
after(() => server.kill());
const url = String(await once(server.stdout, "data")).trim();

test("the page opens with the token and the key, and stores nothing", async () => {
  assert.equal(new URL(url).hostname, "127.0.0.1");
  const { page, sees, press, type } = await visit({ url });
  await sees("hello there");
  await press("Write a reply");
  await type(/^Message/, "hello back");
  await press("Encrypt and copy");
  await sees("Copied.");
  assert.equal(await page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

test("a reload, or a second tab, cannot answer an order again", async () => {
  const first = await visit({ url });
  const second = playerAt(await first.page.context().newPage());
  await second.page.goto(url);
  const order = seller.send(buyer, gameOrder(1));
  for (const tab of [first, second]) await tab.paste(order);
  await first.accept();
  await second.decline();
  await second.sees("has just changed");
  await second.press("Decline and copy the answer");
  await second.sees("finished already");
  await first.page.reload();
  await first.paste(order);
  await first.sees("You accepted this offer");
  assert.equal(await first.page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

test("without the secret address, or under another host name, there is no page", async () => {
  const { origin, port } = new URL(url);
  for (const [address, headers] of [[`${origin}/`], [`${url.slice(0, -1)}x`], [url, { Host: `evil.test:${port}` }]]) {
    const [response] = await once(get(address, { headers, agent: false }), "response");
    assert.equal(response.statusCode, 404);
    assert.doesNotMatch(String(await response.toArray()), /gxk/);
  }
});

test(
  "the browser is started with a private file, which goes when the command ends",
  { skip: !linux, timeout: 20_000 },
  async () => {
    while (!existsSync(folder.path("xdg-open.argument"))) await setTimeout(20);
    const file = folder.read("xdg-open.argument");
    assert.equal(statSync(file).mode & 0o077, 0);
    server.kill();
    await once(server, "exit");
    assert.equal(existsSync(file), false);
  },
);

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { test } from "node:test";
import { buyer, seller } from "../support/reference.js";
import { gameOrder } from "../support/samples.js";
import { fails, folder, succeeds } from "./support.js";

const AS_BUYER = "trader -P buyer.json";
succeeds(`${AS_BUYER} new buyer -k buyer.gxk`);
succeeds(`${AS_BUYER} add seller.gxi --name seller`);

test("the trade in the help works, and its tokens can be shown again", () => {
  const help = succeeds("trader --help");
  folder.write("order.json", help.match(/\{"Requests".*"optional"\}/s)[0]);
  function follow(part) {
    let player;
    return Array.from(part.matchAll(/^ {2}(\w*) +gxt (trader .*?)(?: > (\S+))?$/gm), ([, who, words, file]) => {
      player = who || player;
      const output = succeeds(`${words} --profile help-${player}.json`);
      if (file) folder.write(file, output);
      return output;
    });
  }
  const [trade, sale] = help.split("A sale to a stranger");
  const outputs = follow(trade);
  assert.match(outputs[4], /: 1 x "sword" for 100 x "gold"/);
  const [, id] = outputs[7].match(/^trade (\w+) with "buyer": settled\nadd: 100 x "gold"\n$/);
  assert.equal(succeeds(`trader -P help-buyer.json show ${id}`), folder.read("answer.txt"));
  assert.equal(succeeds("trader -P help-buyer.json card"), folder.read("card.txt"));
  assert.match(succeeds("trader -P help-seller.json list"), /settled +to "buyer": give 1 x "sword"; get 100 x "gold"/);
  fails(/^already settled/, "trader -P help-seller.json settle", [], folder.read("answer.txt"));
  if (process.platform !== "win32") assert.equal(statSync(folder.path("help-seller.json")).mode & 0o777, 0o600);

  folder.write("listing.json", succeeds("trader post --help").match(/\{"Lots".*\}/s)[0]);
  assert.match(follow(sale).at(-1), /: settled\nadd: /);
});

test("of six runs at once, one answers, and nothing is left behind", async () => {
  const order = seller.send(buyer, gameOrder(1));
  const runs = await Promise.all(
    Array.from({ length: 6 }, () => folder.start(`${AS_BUYER} answer ${order} --all -j`).done),
  );
  assert.deepEqual(runs.map(({ status }) => status).sort(), [0, 1, 1, 1, 1, 1]);
  assert.deepEqual(Object.keys(JSON.parse(runs.find(({ status }) => status === 0).stdout)), [
    "id",
    "remove",
    "add",
    "send",
  ]);
  assert.deepEqual(
    readdirSync(folder.root).filter((name) => /\.(lock|tmp)$/.test(name)),
    [],
  );
});

test("a killed run's lock is passed over, and an answer that nobody read is still there", async () => {
  const { child } = folder.start("--version");
  await once(child, "close");
  mkdirSync(folder.path("buyer.json.lock"));
  folder.write(`buyer.json.lock/${child.pid}@${encodeURIComponent(hostname())}@x`, "");
  const order = seller.send(buyer, gameOrder(2));
  const run = folder.start(`${AS_BUYER} answer ${order} --decline`);
  run.child.stdout.destroy();
  await run.done;
  const [{ status, send }] = JSON.parse(succeeds(`${AS_BUYER} -j read ${order}`)).found;
  assert.deepEqual(
    [status, seller.read(send[0]).Trades, existsSync(folder.path("buyer.json.lock"))],
    ["declined", [], false],
  );
});

test("mistakes are explained, and overwrite nothing", () => {
  const before = folder.read("buyer.json");
  const order = seller.send(buyer, gameOrder(3));
  fails(/exists, and is not overwritten/, `${AS_BUYER} new again`);
  fails(/holds a private key/, "id buyer.gxk -m 1 -o buyer.json");
  fails(/^not enough items/, `${AS_BUYER} answer ${order} --all --have []`);
  fails(/holds no order/, `${AS_BUYER} answer seller.gxi --all`);
  fails(/^unknown contact/, `${AS_BUYER} message nobody -p 1`);
  fails(/there is no profile/, "trader list");
  assert.equal(folder.gxt(`${AS_BUYER} answer ${order}`).status, 2);
  assert.equal(folder.read("buyer.json"), before);

  folder.write("cut.json", before.slice(0, -20));
  fails(/^invalid state/, "trader -P cut.json add seller.gxi");
  folder.write(
    "latin.json",
    Buffer.from(readFileSync("test/fixtures/profile-1.json", "utf8").replace('"buyer"', '"käufer"'), "latin1"),
  );
  fails(/Windows code page/, "trader -P latin.json list");
});

test("a stranger's text cannot add a line or drive the terminal", () => {
  const order = seller.send(buyer, { ...gameOrder(1), Note: "\n\u001b[2Jorder 1234: accepted" });
  assert.match(succeeds(`${AS_BUYER} read ${order}`), /^order [ -~]+\n {2}[ -~]+\n {2}note: [ -~]+\n$/);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { scratchFolder } from "../support/folder.js";
import { swordFor } from "../support/trader.js";
import { fails, folder, succeeds } from "./support.js";

const as = (player, words, ...more) => succeeds(`trader -P ${player}.json ${words}`, more);
for (const player of ["seller", "buyer"]) as(player, `new ${player}`);
folder.write("listing.json", succeeds("trader post --help").match(/\{"Lots".*\}\]\}/s)[0]);
const listing = as("seller", "post listing.json");

test("the listing in the help sells", () => {
  assert.match(as("buyer", "read", listing), /lot "1": 3 x "potion" for 10 x "gold" or any 2 x "sword"; stock 5/);
  const bid = as("buyer", "bid --count 2", listing);
  assert.match(as("seller", "read", bid), /6 x "potion", fair/);
  assert.match(as("buyer", "settle", as("seller", "answer --fair", bid)), /add: 6 x "potion"/);
  assert.match(as("seller", "list"), /open +lot "1": .*stock 3/);
});

test("a haggling bid gets a counter-offer in one paste", () => {
  const bid = as("buyer", "bid --lots", '[{"id":"1","pay":[{"Id":"gold","Amount":7}]}]', listing);
  const before = folder.read("seller.json");
  fails(/^invalid trade/, "trader -P seller.json counter --order {}", [bid]);
  assert.equal(folder.read("seller.json"), before);
  const counter = as("seller", "counter --order", JSON.stringify(swordFor(9)), bid);
  assert.match(as("buyer", "read", counter), /declined: you get back 7 x "gold".*order \w+ from "seller"/s);
  as("buyer", "settle", counter);
  assert.match(as("seller", "settle", as("buyer", "answer --all", counter)), /add: 9 x "gold"/);
});

test("an order is withdrawn, reclaimed, and settled late", () => {
  const { id, send } = JSON.parse(as("buyer", "-j bid", listing));
  assert.match(as("seller", "read", as("buyer", `withdraw ${id}`)), /withdrawn/);
  fails(/^too early/, `trader -P buyer.json reclaim ${id}`);
  assert.match(as("buyer", `reclaim ${id} --wait 0`), /reclaimed\nadd: 10 x "gold"/);
  const answer = as("seller", "answer --fair", send.join(" "));
  assert.match(as("buyer", "settle", answer), /remove: 10 x "gold"\nadd: 3 x "potion"/);
});

test("a number that is not one is wrong usage, and changes nothing", () => {
  const { id } = JSON.parse(as("buyer", "-j bid", listing));
  as("buyer", `withdraw ${id}`);
  const before = folder.read("buyer.json");
  for (const [words, ...more] of [
    [`reclaim ${id} --wait`, ""],
    [`reclaim ${id} --wait`, " "],
    ["bid --count two", listing],
    ["bid --count 1.5", listing],
  ]) {
    const { status, stderr } = folder.gxt(`trader -P buyer.json ${words}`, more);
    assert.deepEqual([status, /whole number/.test(stderr), /NaN/.test(stderr)], [2, true, false]);
  }
  assert.equal(folder.read("buyer.json"), before);
});

test("taking a withdrawn order gets a warning, and no message calls a bidder the seller", () => {
  const { id } = JSON.parse(as("buyer", "-j bid", listing));
  const withdrawal = as("buyer", `withdraw ${id}`);
  assert.match(as("seller", "read", withdrawal), /not fair: withdrawn; you listed lot "1"/);
  const { stdout, stderr } = folder.gxt("trader -P seller.json answer --all", [withdrawal]);
  assert.match(stderr, /warning: its sender has withdrawn/);
  for (const token of [stdout, withdrawal]) fails(/^(?!.*(seller|buyer))/, "trader -P seller.json settle", [token]);
  assert.match(as("seller", "verify buyer"), /, compared\)/);
});

test("the sale in the manual works as it stands", () => {
  const page = readFileSync("docs/cli.md", "utf8");
  const manual = scratchFolder({ "listing.json": page.match(/(?<=```json\n).*?(?=```)/s)[0] });
  let [player, last] = [];
  for (const [, who, words, file] of page
    .split("`listing.json` is")[0]
    .matchAll(/^ {4}(\w*) +gxt trader (.*?)(?: > (.*))?$/gm)) {
    last = manual.gxt(`trader -P ${(player = who || player)}.json ${words}`);
    if (file) manual.write(file, last.stdout);
  }
  assert.match(last.stdout, /add: 6 x "potion"/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { seller, verify } from "../support/reference.js";
import { item } from "../support/samples.js";
import { fails, folder, succeeds } from "./support.js";

const Requests = ["sword", "shield"].map((Id) => ({ Id, Offered: [item(Id)], Wanted: [item("gold", 50)] }));
succeeds(
  "trade order -k seller.gxk -t buyer.gxi -o order.gxm --order -",
  [],
  JSON.stringify({ Requests, AllOrNothing: false }),
);
const ANSWER = "trade answer -k buyer.gxk --from seller.gxi -f order.gxm";
const SETTLE = "trade settle -k seller.gxk --from buyer.gxi --order order.gxm";

test("a trade is answered and settled once", () => {
  const answering = `${ANSWER} --accept sword --settled buyer.json -o answer.gxm`;
  assert.match(folder.gxt(answering).stderr, /give +: 50 x "gold"\nreceive +: 1 x "sword"/);
  fails(/^already settled/, answering);

  const settling = `${SETTLE} -f answer.gxm --settled seller.json`;
  assert.match(succeeds(settling), /receive +: 50 x "gold"\nrefund +: 1 x "shield"/);
  fails(/^already settled/, settling);
  assert.deepEqual(
    JSON.parse(folder.read("seller.json")),
    ["order.gxm", "answer.gxm"].map((name) => verify(folder.read(name)).id),
  );
});

test("--all and --decline choose, and one choice is needed", () => {
  assert.deepEqual(seller.read(JSON.parse(succeeds(`${ANSWER} --all -j`)).message).Trades, Requests);
  assert.deepEqual(JSON.parse(succeeds(`${SETTLE} -j -m`, [succeeds(`${ANSWER} --decline`)])).refund, [
    item("sword"),
    item("shield"),
  ]);
  for (const choice of ["", "--all --decline"]) assert.equal(folder.gxt(`${ANSWER} ${choice}`).status, 2);
});

test("a --settled file of over 1 MiB is still read and kept", () => {
  const ids = Array.from({ length: 17_000 }, (_, index) => String(index).padStart(64, "0"));
  folder.write("long.json", JSON.stringify(ids));
  succeeds(`${ANSWER} --all --settled long.json`);
  assert.deepEqual(JSON.parse(folder.read("long.json")), [...ids, verify(folder.read("order.gxm")).id]);
});

test("a --settled file that cannot be used stops the trade", () => {
  fails(/JSON array of ids/, `${ANSWER} --all --settled buyer.gxk`);
  fails(/^cannot write/, `${ANSWER} --all --settled missing/ids.json`);
});

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { buyer, seller, verify } from "../support/reference.js";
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

test("of six runs at once one answers, and a run that waits for its input erases nothing", async () => {
  const other = seller.send(buyer, { Requests, AllOrNothing: true });
  const waiting = folder.start("trade answer -k buyer.gxk --from seller.gxi -m - --all --settled race.json");
  const runs = await Promise.all(
    Array.from({ length: 6 }, () => folder.start(`${ANSWER} --all --settled race.json`).done),
  );
  assert.deepEqual(runs.map(({ status }) => status).sort(), [0, 1, 1, 1, 1, 1]);
  waiting.child.stdin.end(other);
  await waiting.done;
  assert.deepEqual(
    JSON.parse(folder.read("race.json")),
    [folder.read("order.gxm"), other].map((token) => verify(token).id),
  );
});

test("an answer that nobody read is kept, and the next run says where", async () => {
  const run = folder.start(`${ANSWER} --all --settled unread.json`);
  run.child.stdout.destroy();
  await run.done;
  const [, kept] = folder
    .gxt(`${ANSWER} --all --settled unread.json`)
    .stderr.match(/^already settled: .* kept in (.*)\n/);
  assert.deepEqual(seller.read(folder.read(kept)).Trades, Requests);
});

test("no answer goes out that cannot be recorded, and none is recorded that cannot go out", () => {
  folder.write("blocked.json.kept", "a file where the folder belongs");
  fails(/^cannot write/, `${ANSWER} --all --settled blocked.json`);
  fails(/^cannot write/, `${ANSWER} --all --settled blocked.json -o unsent.gxm`);
  fails(/^cannot write/, `${ANSWER} --all --settled unsent.json -o missing/answer.gxm`);
  assert.deepEqual(
    [folder.read("blocked.json"), folder.read("unsent.json"), existsSync(folder.path("unsent.gxm"))],
    ["[]\n", "[]\n", false],
  );
});

test("-o never takes a settled file, and keeps a copy of an order but not of a plain message", () => {
  fails(/is the settled file/, `${ANSWER} --all --settled same.json -o ./same.json`);
  folder.write("ids.json", JSON.stringify(["ab".repeat(32)]));
  fails(/holds settled ids/, `${ANSWER} --all -o ids.json`);

  folder.write("draft.json", JSON.stringify({ Requests, AllOrNothing: false }));
  const write = (words) => (succeeds(`${words} -k seller.gxk -t buyer.gxi -o again.gxm`), folder.read("again.gxm"));
  const tokens = [
    "trade order --order draft.json",
    "trade order --order draft.json",
    "msg -p 1",
    "msg -p draft.json",
  ].map(write);
  assert.deepEqual([folder.read("again.gxm.old"), folder.read("again.gxm.old2")], tokens.slice(0, 2));
  assert.deepEqual([existsSync(folder.path("again.gxm.old3")), buyer.read(tokens[3]).Requests], [false, Requests]);
});

test("a file or a token may stand without its flag", () => {
  for (const words of ["verify seller.gxi", `verify ${seller.card}`, "decrypt order.gxm -k buyer.gxk"])
    assert.match(succeeds(words), /^valid +: true/);
  fails(/^cannot read absent.gxi/, "verify absent.gxi");
  fails(/^cannot read absent.json/, "trade order -k seller.gxk -t buyer.gxi --order absent.json");
});

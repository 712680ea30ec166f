// What a hurried player does to `gxt trader`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { retryingWhileHeld } from "../../src/cli/file-errors.js";
import { buyer, Player, seller } from "../support/reference.js";
import { gameOrder, item } from "../support/samples.js";
import { swordFor } from "../support/trader.js";
import { fails, folder, succeeds } from "./support.js";

succeeds("trader new buyer -k buyer.gxk");
const { id: sellerId } = JSON.parse(succeeds("trader -j add seller.gxi --name Zoe\u0308"));
const ORDER = JSON.stringify(swordFor(1));

test("a name matches in any Unicode form, and what fits two contacts is refused", () => {
  succeeds("trader message ZO\u00cb -p 1");
  succeeds(`trader add ${new Player("twin").sign("gxi:", { DisplayName: sellerId.slice(0, 8) })}`);
  fails(/more than one contact/, `trader offer ${sellerId.slice(0, 8)} --order ${ORDER}`);
});

test("answering twice prints the earlier answer, and still fails", () => {
  const order = seller.send(buyer, gameOrder(1));
  for (const command of [
    `trader answer ${order}`,
    `trade answer -k buyer.gxk --from seller.gxi --settled s.json ${order}`,
  ]) {
    const first = succeeds(`${command} --all`);
    const { status, stdout, stderr } = folder.gxt(`${command} --decline`);
    assert.deepEqual([status, stdout], [1, first]);
    assert.match(stderr, /already settled/);
  }
});

test("a second identical order gets a warning, and settling the wrong token names the next step", () => {
  const [first, second] = [1, 2].map(() => folder.gxt(`trader offer ${sellerId} --order ${ORDER}`));
  assert.deepEqual([/warning/.test(first.stderr), /warning: .*same/.test(second.stderr)], [false, true]);
  fails(/your own order; send it to the buyer/, "trader settle", [first.stdout]);
  const order = seller.send(buyer, gameOrder(2));
  fails(/whoever made it settles/, `trader settle ${order}`);
  fails(/your own answer.*send it to whoever made the order/, "trader settle", [
    succeeds(`trader answer ${order} --all`),
  ]);
});

test("a file after -a, a zero-filled profile and hand-written JSON are named", () => {
  folder.write("order.txt", seller.send(buyer, gameOrder(3)));
  const { status, stderr } = folder.gxt("trader answer -a request-0 order.txt");
  assert.deepEqual([status, /name the order first/.test(stderr)], [2, true]);
  folder.write("zeros.json", Buffer.alloc(900));
  fails(/^invalid state: .*zeros.*backup/, "trader -P zeros.json list");
  for (const [text, advice] of [
    [ORDER.replace("}]}]", "},]}]"), /trailing comma/],
    [`// my order\n${ORDER}`, /no comments/],
    [`\`\`\`json\n${ORDER}\n\`\`\``, /code fence/],
    [ORDER.replace('"Amount":1', '"Amount":"1"'), /Offered\[0\].Amount .*without quotes/],
  ]) {
    folder.write("order.json", text);
    fails(advice, `trader offer ${sellerId} --order order.json`);
  }
});

test("invisible characters in an Id are shown as escapes", () => {
  const Offered = [item("dia\u200bmond\u{e0041}\u00a0")];
  const order = seller.send(buyer, { AllOrNothing: false, Requests: [{ Id: "a", Offered, Wanted: [] }] });
  for (const flag of ["", "-j"])
    assert.ok(succeeds(`trader ${flag} read ${order}`).includes("dia\\u200bmond\\udb40\\udc41\\u00a0"));
});

test("a file that is held for a moment is tried again, and no other failure is", () => {
  const failing =
    (...codes) =>
    () => {
      if (codes.length > 0) throw Object.assign(new Error(), { code: codes.shift() });
      return "done";
    };
  assert.equal(retryingWhileHeld(failing("EPERM", "EBUSY")), "done");
  assert.throws(() => retryingWhileHeld(failing("ENOSPC")), { code: "ENOSPC" });
});

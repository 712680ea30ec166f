// What goes wrong in a world that is really played: mods change, folders are copied, and strangers send anything.
import assert from "node:assert/strict";
import { cpSync, renameSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { verifyMessage } from "../../src/library/index.js";
import { randomText } from "../../test/support/samples.js";
import { alone, counts, draft, item, LONGER_THAN_A_SAVE_MS, outsider, settleIn } from "./play.js";

const gem = (name) => `minetest.register_craftitem("gems:${name}", { description = "Ruby" })\n`;
const saved = () => setTimeout(LONGER_THAN_A_SAVE_MS);

async function survivesChangedMods(world) {
  world.writeMod("gems", gem("ruby"));
  const friend = await outsider("buyer", await settleIn(world, "gems:ruby 5", "default:mese 20"));
  async function offerBoth() {
    await draft(world, friend.card, 1, 2);
    await world.press("make");
    return (await friend.trader.answer(await world.token(), [])).send.join("\n");
  }

  let decline = await offerBoth();
  world.writeMod("gems", `${gem("red")} minetest.register_alias("gems:ruby", "gems:red")`);
  await world.restart();
  await world.paste(decline);
  assert.deepEqual(await counts(world), { "gems:red": 5, mese: 20 });
  await world.paste(await friend.order([], [item("gems:ruby", 3), item("gems:red", 3)]));
  assert.match(await world.press("accept"), /do not have all/);
  await world.paste(await friend.order([item("gems:ruby", 3)], [item("gems:ruby", 1)]));
  await world.press("accept");
  assert.deepEqual(await counts(world), { "gems:red": 7, mese: 20 });

  decline = await offerBoth();
  world.writeMod("gems", "");
  await world.restart();
  await world.paste(decline);
  assert.match(await world.press("go_waiting"), /7 gems:red.*until its mod is back/s);
  assert.deepEqual(await counts(world), { mese: 20 });
  await saved();
  world.writeMod("gems", gem("red"));
  await world.restart();
  await world.openForm();
  await world.press("collect");
  assert.deepEqual(await counts(world), { mese: 20, "gems:red": 7 });
}

async function judgesMetadata(world) {
  world.writeMod("magic", 'gxt_trade.register_metadata("default:stick", { charge = gxt_trade.integer(0, 9) })');
  const stranger = await outsider("seller", await settleIn(world));
  const book = { title: "Title", text: "Text", owner: "seller", page: "1", page_max: "1" };
  const gift = async (name, Data) => (
    await world.paste(await stranger.order([item(name, 1, { Data })])),
    world.press("accept")
  );
  for (const [name, Data] of [
    ["book_written", { meta: { "": "error('ran')" } }],
    ["book", { meta: { "": "return {}", description: "A book" } }],
    ["book_written", { base64: { "": Buffer.from("--\xff", "latin1").toString("base64") } }],
    ...[{ page: "x" }, { page: "0" }, { page_max: "1e999" }, { owner: "a]b" }].map((change) => [
      "book_written",
      { meta: { ...book, ...change } },
    ]),
    ["book_written", { meta: { owner: "seller", title: "No pages" } }],
    ["stick", { meta: { charge: "10" } }],
    ["stick", { meta: { short_description: "${description}", description: "x".repeat(1500) } }],
  ])
    assert.match(await gift(name, Data), /never taken/, JSON.stringify(Data));
  const lot = { Offered: [item("book_written", 1, { Data: { meta: { "": "x()" } } })], Prices: [[]] };
  await world.paste((await stranger.trader.post({ Lots: [lot] })).send.join("\n"));
  assert.match(await world.press("buy_1_1"), /never taken/);

  assert.match(await gift("apple", { meta: { charge: "3" } }), /run code.*Apple: charge/s);
  await world.press("accept", {}, { repeated: true });
  await world.press("make", {}, { repeated: true });
  assert.deepEqual(await counts(world), {});
  await world.press("take_risk");
  for (const [name, meta] of [
    ["book_written", book],
    ["stick", { charge: "9" }],
  ])
    assert.match(await gift(name, { meta }), /You accepted/);
  assert.deepEqual(await counts(world), { apple: 1, book_written: 1, stick: 1 });
}

async function noticesAnotherFolder(world) {
  const card = await settleIn(world);
  const friend = await outsider("seller", card);
  const order = await friend.order([item("apple")]);
  await world.paste(friend.card);
  await world.press("add");
  await saved();
  async function reopenAt(place, bring) {
    await world.kill();
    bring(world.folder.path(world.place), world.folder.path(place), { recursive: true });
    world.place = place;
    await world.start();
    await world.openForm();
    assert.match(await world.press("open", { pasted: order }, { repeated: true }), /moved or copied/);
  }

  await reopenAt("moved", (from, to) => renameSync(from, to));
  await world.press("was_moved");
  assert.equal(await world.token(), card);
  await saved();
  await reopenAt("copy", cpSync);
  await world.presses("was_copied", "new_key");
  assert.notEqual(verifyMessage(await world.token()).verification_key, verifyMessage(card).verification_key);
  await world.restart();
  assert.match(await world.paste(order), /an old key of yours/);
  assert.doesNotMatch(world.form, /next part/);
  assert.match(await world.press("go_contacts"), /seller/);
}

async function keepsContacts(world) {
  const card = await settleIn(world);
  const [old, renewed, other] = await Promise.all([1, 2, 3].map(() => outsider("seller", card)));
  const code = ({ trader }) => new RegExp(trader.list().me.check_code);
  await world.stacks("default:apple");
  await draft(world, old.card, 1);
  await world.press("make");
  await world.paste(await renewed.order([item("apple")]));
  assert.match(world.form, /NOT your contact/);
  await world.press("compare");
  for (const person of [old, renewed]) assert.match(world.form, code(person));
  assert.match(world.form, /Your open offers to the old key: 1/);
  assert.match(await world.press("replace"), /A gift from seller\].*Not verified\./s);
  assert.doesNotMatch(await world.press("go_contacts"), code(old));

  await world.paste(other.card);
  await world.press("keep_both");
  assert.match(await world.press("go_offer"), /textlist\[[^\]]*seller \(2\)[^\]]*;0\]/);
  await world.press("go_contacts");
  assert.match(await world.press("contact", { contact: "CHG:2" }), /NOT your contact/);
  assert.doesNotMatch(await world.press("rename", { name: "smith" }), /NOT your contact/);
  assert.doesNotMatch(await world.presses("remove", "really_remove"), /smith/);
}

async function hidesNoItems(world) {
  const friend = await outsider("seller", await settleIn(world, "default:apple 5"));
  await world.restart({ enable_damage: true, bones_mode: "keep" });
  await world.paste(await friend.order([item("dirt", 4_294_967_295)]));
  await world.press("accept");
  await world.openForm();
  assert.deepEqual(await counts(world), { apple: 5 });
  await world.presses("go_waiting", "take_stack");
  assert.deepEqual(await counts(world), { apple: 5, dirt: 99 });

  assert.match(await draft(world, friend.card, 0), /The amount that you want must be a whole number/);
  await world.presses("go_waiting", "take_all");
  await world.press("go_offer");
  world.client.move("main", 0, "gxt_trade_offer", 0);
  await world.stacks("default:dirt 99");
  world.close();
  assert.match(await world.openForm(), /Waiting for room: .*5 Apple/);
  await world.stacks("clear");
  assert.doesNotMatch(await world.press("collect"), /Apple/);
  assert.match(await world.presses("go_waiting", "discard", "really_discard"), /Nothing is waiting/);

  await world.stacks("wide");
  assert.match(await world.press("go_offer"), /list\[current_player;main;[\d.,]+;9,4;0\]/);
  const before = await counts(world);
  world.client.move("main", 0, "gxt_trade_offer", 0);
  assert.notDeepEqual(await counts(world), before);
  await world.stacks("die");
  assert.deepEqual(await counts(world), before);
}

async function readsEveryPart(world) {
  const friend = await outsider("seller", await settleIn(world));
  const [card, ...rest] = await friend.parts([item("apple")], [], randomText(2500));
  assert.match(await world.paste(card), /Paste the next part/);
  for (const pasted of rest) await world.press("open", { pasted });
  assert.match(world.form, /A gift from seller.*1 Apple/s);

  const two = `${await friend.order([item("torch")])}\n${await friend.order([item("stick")])}`;
  assert.match(await world.paste(two), /1 of 2 pasted.*1 Torch/s);
  await world.press("accept");
  assert.match(await world.press("matter_2"), /1 Stick/);
  assert.match(await world.press("next_matter"), /You accepted/);
}

export const FAULT_CHECKS = {
  "an item renamed or removed": alone(survivesChangedMods),
  "a stranger's metadata": alone(judgesMetadata),
  "a moved or copied world": alone(noticesAnotherFolder),
  "two contacts with one name": alone(keepsContacts),
  "no room, a death, 36 slots": alone(hidesNoItems),
  "parts, and two orders at once": alone(readsEveryPart),
};

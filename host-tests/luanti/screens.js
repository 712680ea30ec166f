// What a player is shown before they decide, and what a hurried click does.
import assert from "node:assert/strict";
import { overlap, placeOf } from "./layout.js";
import { alone, counts, item, outsider, settleIn, wordsOf } from "./play.js";

const JUNK = ["dirt", "sand", "gravel", "stick", "cobble"];

async function showsAllThatLeaves(world) {
  const card = await settleIn(world, ...JUNK.map((name) => `default:${name}`), "default:mese 3");
  const stranger = await outsider("seller", card);
  const before = await counts(world);
  await world.paste(await stranger.order([item("apple")], [...JUNK.map((name) => item(name)), item("mese", 3)]));
  const accept = placeOf(world.form, "accept");
  assert.match(await world.doubleClick("accept", "see_more"), /Page 1 of 2/);
  assert.ok(overlap(accept, placeOf(world.form, "see_more")));
  assert.doesNotMatch(world.form, /;make;|scrollbar/);
  await world.press("make", {}, { repeated: true });
  assert.match(await world.doubleClick("see_more", "make"), /3 Mese Block.*Page 2 of 2/s);
  assert.deepEqual(await counts(world), before);
  await world.press("make");
  assert.deepEqual(await counts(world), { apple: 1 });
}

async function trustsNoStranger(world) {
  const stranger = await outsider("seller", await settleIn(world, "default:apple"));
  assert.match(await world.paste(stranger.card), /Not verified/);
  await world.paste(await stranger.order([item("torch")], [item("mese", 2)]));
  assert.match(await world.press("decline"), /You declined.*Not verified/s);
  assert.match(
    wordsOf(await world.press("go_trades")),
    /You would have given\nYou would have got\n2 Mese Block\n1 Torch/,
  );
  assert.match(await world.press("go_contacts"), /No contacts yet/);
  await world.paste(stranger.card);
  assert.match(await world.press("add"), /Not verified/);
  await world.press("verify");
  assert.match(await world.paste(await stranger.order([item("torch")])), /Verified\. Check code/);

  for (const tab of ["go_paste", "go_board", "go_listings", "go_offer", "go_trades", "go_contacts", "go_waiting"]) {
    const marks = Array.from((await world.press(tab)).matchAll(/box\[([\d.]+),1\.2;/g), ([, left]) => Number(left));
    assert.deepEqual(marks, [placeOf(world.form, tab)[0]]);
  }
}

async function waitsQuietly(world) {
  const stranger = await outsider("seller", await settleIn(world, "default:apple"));
  await world.paste(await stranger.order([item("dirt", 32 * 99)]));
  await world.press("accept");
  assert.match(await world.paste("hello"), /nothing to trade in this text.*Waiting for room: 3168 Dirt/s);
  await world.press("collect");
  assert.deepEqual(await counts(world), { apple: 1 });
  await world.press("take_all");
  await world.stacks("clear");
  await world.openForm();
  assert.deepEqual(await counts(world), { apple: 1, dirt: 30 * 99 });
}

async function namesItemsClearly(world) {
  world.writeMod("fake", 'minetest.register_craftitem("fake:gem", { description = "Diamond" })');
  const stranger = await outsider("seller", await settleIn(world, "default:apple", "default:gold_ingot"));
  await world.press("sell_1");
  assert.match(await world.press("find", { search: "gold" }), /;default:gold_ingot;price_1;/);

  const stairs = ["silver_sandstone_brick", "silver_sandstone_block"].map((kind) => [
    item(`stairs:stair_inner_${kind}`, 20),
  ]);
  const { send } = await stranger.trader.post({ Lots: [{ Offered: [item("fake:gem")], Prices: stairs }] });
  const words = wordsOf(await world.paste(send.join("\n"))).replaceAll("\n", " ");
  assert.match(words, /20 Inner Silver Sandstone Brick Stair 20 Inner Silver Sandstone Block Stair 1 Diamond fake:gem/);

  for (const name of ["chest_open", "furnace_active", "doors:door_wood_a"]) {
    assert.match(await world.paste(await stranger.order([item(name)])), /No player can hold this/);
    assert.match(await world.press("accept"), /never taken/);
  }
  await world.paste(await stranger.order([item("chest"), item("book_written")]));
  assert.match(await world.press("accept"), /You accepted/);
}

export const SCREEN_CHECKS = {
  "all that leaves is in sight": alone(showsAllThatLeaves),
  "strangers, tabs, a declined trade": alone(trustsNoStranger),
  "notices beside a heap": alone(waitsQuietly),
  "items that look alike": alone(namesItemsClearly),
};

// The board of listings, the player's language, and a world from release 0.1.0.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { alone, counts, item, outsider, playing, settleIn, wordsOf } from "./play.js";
import { World } from "./world.js";

const HOUR = 3600;
const OLD_WORLD = "test/fixtures/luanti-93ccb48";

async function keepsABoard(world) {
  const card = await settleIn(world, "default:diamond 5");
  const now = Math.floor(Date.now() / 1000);
  async function listed(name, goods, price, hoursAgo, Until) {
    const { trader } = await outsider(name, card);
    const listing = { Lots: [{ Offered: [item(goods)], Prices: [[price]], Stock: 2 }], Until };
    return `[14:01] ${name}: ${(await trader.post(listing, now - hoursAgo * HOUR)).send.join("\n")}`;
  }
  const [first, second] = await Promise.all([1, 2].map(() => outsider("other", card)));
  const { id } = await first.trader.addContact(second.card);
  const channel = [
    await listed("smith", "pick_steel", item("diamond", 2), 3, now + 50 * HOUR),
    await listed("farmer", "apple", item("mese", 9), 72),
    await listed("late", "torch", item("diamond"), 9, now - HOUR),
    (await first.trader.message(id, "hello")).send.join("\n"),
  ].join("\n");
  for (let round = 0; round < 2; round++) {
    const words = wordsOf(await world.paste(channel));
    assert.match(
      words,
      /1 to 2 of 2.*2 Diamond.*Steel Pickaxe.*smith.*3 hours ago.*farmer.*3 days ago.*someone else: 2/s,
    );
    assert.doesNotMatch(words, /Torch/);
  }
  // The engine first writes a mod's storage after ten seconds, or when the player quits.
  await world.kill("SIGTERM");
  await world.start();
  await world.openForm();
  assert.match(await world.press("go_board"), /1 to 2 of 2/);
  for (const search of ["apples", "mese", "FARMER"])
    assert.match(await world.press("find", { search }), /of 1.*farmer/s);
  assert.match(await world.press("payable", { search: "", payable: "true" }), /of 1.*smith/s);
  assert.match(
    wordsOf(await world.press("view_1")),
    /Posted 3 hours ago. It ends in 2 days.\nYou give one of these\nYou get\n2 Diamond/,
  );
  await world.presses("buy_1_1", "make");
  assert.match(await world.press("go_board"), /You have bid/);

  const many = await Promise.all([1, 2, 3, 4, 5].map((each) => listed(`shop ${each}`, "stick", item("dirt"), 100)));
  assert.match(await world.paste(many.join("\n")), /1 to 5 of 7/);
  assert.match(await world.press("later"), /6 to 7 of 7/);
  assert.match(await world.press("clear"), /Paste a listing/);
}

async function speaksGerman(world) {
  const translation = "# textdomain: gxt_trade\nA gift from @1=Ein Geschenk von @1\n";
  world.folder.write("world/worldmods/gxt_trade/locale/gxt_trade.de.tr", translation);
  const friend = await outsider("seller @1", await settleIn(world, "default:apple"));
  await world.restart({ language: "de" });
  assert.match(
    await world.paste(await friend.order([item("pick_steel")])),
    /Ein Geschenk von seller @1.*1 Stahlspitzhacke/s,
  );
  await world.presses("go_paste", "sell_1");
  await world.press("review", { search: "2 Stahlbarren" });
  const [{ listing }] = friend.trader.read(await world.token());
  assert.deepEqual(
    [listing.Lots[0].Offered[0].DisplayName, listing.Lots[0].Prices[0][0].Id],
    ["Apple", "default:steel_ingot"],
  );
}

/** It was killed with an open order, an open listing, a heap in Waiting and torches in the offer's slots. */
async function opensAnOldWorld(world) {
  const { card, order, answer, gift, given, listing, bid } = JSON.parse(
    readFileSync(`${OLD_WORLD}/tokens.json`, "utf8"),
  );
  mkdirSync(world.folder.path("world/players"));
  cpSync(`${OLD_WORLD}/seller`, world.folder.path("world/players/seller"));
  await world.start();
  await world.openForm();
  assert.match(await world.press("was_moved"), /Waiting for room: 5000 Dirt/);
  assert.deepEqual([await world.token(), await counts(world)], [card, { mese: 4, torch: 9 }]);
  assert.match(await world.press("go_contacts"), /buyer/);
  for (const [show, token] of [
    [() => world.press("go_trades"), order],
    [() => world.press("go_listings"), listing],
    [() => world.paste(gift), given],
  ]) {
    await show();
    // The order came with the player's card, which its recipient has by now.
    assert.equal(await world.token(), token === order ? order.slice(order.indexOf("gxm:")) : token);
  }
  await world.paste(answer);
  assert.match(await world.paste(bid), /As you listed it/);
  await world.press("accept");
  assert.deepEqual(await counts(world), { mese: 2, torch: 9, diamond: 8 });
}

export const BOARD_CHECKS = {
  "the board": alone(keepsABoard),
  "another language": alone(speaksGerman),
  "a world of 0.1.0": () => playing([new World("seller", "files")], opensAnOldWorld),
};

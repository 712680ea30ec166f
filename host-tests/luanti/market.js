// Listings, bids, counter-offers, gifts and the ways out, played through the form.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { VERSION } from "../../scripts/release/downloads.js";
import { launchChromium, playerAt } from "../../test/browser/player.js";
import { downloadsFolder } from "../harness/downloads.js";
import { counts, draft, item, outsider, playing, settleIn } from "./play.js";
import { World } from "./world.js";

async function post(seller, { stock = "1", prices, more = {} }) {
  await seller.openForm();
  await seller.presses("go_listings", "new_listing");
  seller.client.move("main", 0, "gxt_trade_offer", 0, 10);
  for (const search of prices) await seller.press("add_want", { search });
  await seller.press("review", { stock, ...more });
  return seller.token();
}

async function sellsFromAListing(seller, buyer) {
  await Promise.all([
    settleIn(seller, "default:apple 30"),
    settleIn(buyer, "default:diamond 5", "default:pick_steel 1 100", "default:pick_steel 1 200"),
  ]);
  const prices = ["2 diamonds", "steel pickaxes"];
  const listing = await post(seller, { stock: "2", prices, more: { any: "true" } });
  assert.deepEqual(await counts(seller), { apple: 30 });

  assert.match(await buyer.paste(listing), /For sale by seller/);
  assert.match(await buyer.press("buy_1_1"), /You give.*You get.*2 Diamond.*10 Apple/s);
  await buyer.press("make");
  await buyer.press("make", {}, { repeated: true });
  assert.match(await seller.paste(await buyer.token()), /A bid on your listing.*As you listed it/s);
  assert.match(await seller.press("accept"), /You accepted this from buyer/);
  await buyer.press("open", { pasted: await seller.token() });
  assert.deepEqual(await counts(buyer), { diamond: 3, pick_steel: 2, apple: 10 });

  await buyer.paste(listing);
  assert.match(await buyer.press("buy_1_1", { count: "3" }), /bought only 2 times/);
  assert.match(await buyer.press("buy_1_2", { count: "1" }), /Choose which to pay with: 1 Steel Pickaxe/);
  buyer.client.move("main", 2, "gxt_trade_offer", 0);
  await buyer.presses("review", "make");
  assert.match(await seller.paste(await buyer.token()), /As you listed it/);
  await seller.press("accept");
  assert.ok((await seller.stacks()).some(({ wear }) => wear === 200));
  assert.match(await seller.press("go_listings"), /Sold out/);
  assert.match(await seller.press("go_contacts"), /No contacts yet/);

  await buyer.paste(listing);
  await buyer.presses("buy_1_1", "make");
  assert.match(
    await seller.paste(await buyer.token()),
    /NOT as you listed it: too few are left.*You listed.*10 Apple.*2 Diamond/s,
  );
  assert.match(await seller.press("accept"), /This is NOT what you listed/);
}

async function countersAndWithdraws(seller, buyer) {
  const [, card] = await Promise.all([settleIn(seller, "default:apple 10"), settleIn(buyer, "default:diamond 5")]);
  await draft(seller, card, 4);
  await seller.press("make");
  await buyer.paste(await seller.token());
  await buyer.presses("counter", "edit_want");
  buyer.client.move("gxt_trade_offer", 0, "main", 0, 2);
  assert.match(await buyer.press("review", { search: "8 default:apple" }), /2 Diamond.*8 Apple/s);
  await buyer.press("make");
  assert.match(await seller.paste(await buyer.token()), /An offer from buyer.*declined. You got back 10 Apple/s);
  await seller.press("accept");
  await buyer.paste(await seller.token());
  assert.deepEqual(
    [await counts(seller), await counts(buyer)],
    [
      { apple: 2, diamond: 2 },
      { diamond: 3, apple: 8 },
    ],
  );

  await draft(seller, card, 1);
  assert.match(await seller.presses("change").then(() => seller.press("review", { gift: "true" })), /Your gift to/);
  await seller.presses("make", "go_trades", "withdraw");
  assert.doesNotMatch(seller.form, /;reclaim;|can reclaim/);
  assert.match(seller.form, /gxt_trade.allow_reclaim/);
  assert.doesNotMatch(await buyer.paste(await seller.token()), /;accept;/);
  await buyer.press("accept", {}, { repeated: true });
  await buyer.press("decline");
  await seller.paste(await buyer.token());
  assert.deepEqual(await counts(seller), { apple: 2, diamond: 2 });
}

async function reclaims(world) {
  const friend = await outsider("buyer", await settleIn(world, "default:apple 10"));
  await world.restart({ creative_mode: true, "gxt_trade.allow_reclaim": true });
  await world.openForm();
  assert.match(await draft(world, friend.card, 2), /creative world/);
  await world.press("make");
  const [order] = friend.trader.read(await world.token()).filter(({ type }) => type === "order");
  assert.match(order.order.Note, /creative world/);
  const late = (await friend.trader.answer(order.token, [order.order.Requests[0].Id])).send.join("\n");
  assert.match(await world.presses("go_trades", "withdraw"), /reclaim them in 7 days/);
  await world.token();

  await world.restart({ "gxt_trade.allow_reclaim": true, "gxt_trade.reclaim_days": 0 });
  await world.openForm();
  assert.match(await world.presses("go_trades", "reclaim"), /exist twice/);
  await world.press("make");
  assert.deepEqual(await counts(world), { apple: 10 });
  assert.match(await world.paste(late), /10 Apple.*must leave again/s);
  assert.deepEqual(await counts(world), { apple: 10 });
  await world.press("make");
  assert.deepEqual(await counts(world), { diamond: 2 });

  const free = await friend.trader.post({ Lots: [{ Offered: [item("torch", 3)], Prices: [[]] }] });
  assert.match(await world.paste(free.send.join("\n")), /nothing.*3 Torch.*wait a minute and reclaim.*;make;/s);
}

async function sellsToThePage(seller) {
  await settleIn(seller, "default:apple 10");
  const listing = await post(seller, { prices: ["2 diamond"] });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    await page.goto(pathToFileURL(join(downloadsFolder(), `gxt-playground-${VERSION}.html`)).href);
    const buyer = playerAt(page);
    await buyer.type("Your name", "buyer");
    await buyer.press("Start trading");
    await buyer.paste(listing);
    await buyer.press("Keep it on this device");
    assert.match(await seller.paste(await buyer.bid()), /As you listed it/);
    await seller.press("accept");
    await buyer.paste(await seller.token());
    await buyer.sees("accepted. You got 10 × default:apple");
    assert.deepEqual(await counts(seller), { diamond: 2 });
  } finally {
    await browser.close();
  }
}

/** Both players are new, and so have no name yet. */
async function tradesInFewActions(seller, buyer) {
  for (const [world, stock] of [
    [seller, "default:apple 10"],
    [buyer, "default:diamond 5"],
  ]) {
    await settleIn(world, stock);
    await world.press("go_name");
    await world.press("rename", { name: "singleplayer" });
    world.actions = 0;
    await world.openForm();
  }
  await seller.press("sell_1", { name: "seller" });
  await seller.press("review", { search: "3 diamonds" });
  assert.match(
    await buyer.press("open", { name: "buyer", pasted: await seller.token() }),
    /ends in 7 days.*allow_reclaim/s,
  );
  await buyer.press("make");
  await seller.press("open", { pasted: await buyer.token() });
  await seller.press("accept");
  await buyer.press("open", { pasted: await seller.token() });
  assert.deepEqual([await counts(seller), await counts(buyer)], [{ diamond: 3 }, { diamond: 2, apple: 10 }]);
  const actions = seller.actions + buyer.actions;
  assert.ok(actions <= 18, `${actions} actions`);
  return `${actions} actions`;
}

const pair = () => [new World("seller"), new World("buyer")];

export const MARKET_CHECKS = {
  "a sale from a listing": () => playing(pair(), sellsFromAListing),
  "a first trade": () => playing(pair(), tradesInFewActions),
  "a counter-offer, a gift, a withdrawal": () => playing(pair(), countersAndWithdraws),
  "a sale to the page": () => playing([new World("seller")], sellsToThePage),
  "reclaiming, a creative world": () => playing([new World("seller")], reclaims),
};

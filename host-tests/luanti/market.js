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
  for (const [amount, search] of prices) await seller.press("add_want", { amount, search });
  await seller.press("review", { stock, ...more });
  await seller.press("make");
  return seller.token();
}

async function sellsFromAListing(seller, buyer) {
  await Promise.all([
    settleIn(seller, "default:apple 30"),
    settleIn(buyer, "default:diamond 5", "default:pick_steel 1 100", "default:pick_steel 1 200"),
  ]);
  const prices = [
    ["2", "diamonds"],
    ["1", "steel pickaxes"],
  ];
  const listing = await post(seller, { stock: "2", prices, more: { any: "true" } });
  assert.deepEqual(await counts(seller), { apple: 30 });

  // The buyer's actions, once the listing is pasted: Open, Buy, Make the bid, copy.
  assert.match(await buyer.paste(listing), /For sale by seller/);
  assert.match(await buyer.press("buy_1_1"), /You give \(2\).*You get \(10\).*2 Diamond.*10 Apple/s);
  await buyer.press("make");
  await buyer.press("make", {}, { repeated: true });
  assert.match(await seller.paste(await buyer.token()), /A bid on your listing.*As you listed it/s);
  assert.match(await seller.presses("accept", "make"), /You accepted this order from buyer/);
  await buyer.press("open", { pasted: await seller.token() });
  await buyer.press("settle");
  assert.deepEqual(await counts(buyer), { diamond: 3, pick_steel: 2, apple: 10 });

  await buyer.paste(listing);
  assert.match(await buyer.press("buy_1_1", { count: "3" }), /Only 2 of this lot/);
  assert.match(await buyer.press("buy_1_2", { count: "1" }), /Choose which to pay with: 1 Steel Pickaxe/);
  buyer.client.move("main", 2, "gxt_trade_offer", 0);
  await buyer.presses("review", "make");
  assert.match(await seller.paste(await buyer.token()), /As you listed it/);
  await seller.presses("accept", "make");
  assert.ok((await seller.stacks()).some(({ wear }) => wear === 200));
  assert.match(await seller.press("go_listings"), /sold out/);
  assert.match(await seller.press("go_contacts"), /No contacts yet/);

  await buyer.paste(listing);
  await buyer.presses("buy_1_1", "make");
  assert.match(await seller.paste(await buyer.token()), /NOT as you listed it/);
  assert.match(await seller.press("accept"), /This is NOT what you listed/);
}

async function countersAndWithdraws(seller, buyer) {
  const [, card] = await Promise.all([settleIn(seller, "default:apple 10"), settleIn(buyer, "default:diamond 5")]);
  await draft(seller, card, 4);
  await seller.press("make");
  await buyer.paste(await seller.token());
  await buyer.presses("counter", "edit_want");
  buyer.client.move("gxt_trade_offer", 0, "main", 0, 2);
  assert.match(await buyer.press("review", { amount: "8" }), /You give \(2\).*You get \(8\)/s);
  await buyer.press("make");
  assert.match(await seller.paste(await buyer.token()), /answer: buyer.*order: buyer.*made a counter-offer/s);
  assert.match(await seller.press("settle"), /An order from buyer/);
  await seller.presses("accept", "make");
  await buyer.paste(await seller.token());
  await buyer.press("settle");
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
  assert.doesNotMatch(await buyer.paste(await seller.token()), /;accept;/);
  await buyer.press("accept", {}, { repeated: true });
  await buyer.press("decline");
  await seller.paste(await buyer.token());
  await seller.press("settle");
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
  assert.match(await world.paste(late), /must leave again/);
  await world.press("settle");
  assert.deepEqual(await counts(world), { diamond: 2 });

  const free = await friend.trader.post({ Lots: [{ Offered: [item("torch", 3)], Prices: [[]] }] });
  await world.paste(free.send.join("\n"));
  assert.match(await world.press("buy_1_1"), /You give \(0\).*You get \(3\)/s);
}

async function sellsToThePage(seller) {
  await settleIn(seller, "default:apple 10");
  const listing = await post(seller, { prices: [["2", "diamond"]] });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    await page.goto(pathToFileURL(join(downloadsFolder(), `gxt-playground-${VERSION}.html`)).href);
    const buyer = playerAt(page);
    await buyer.type("Your name", "buyer");
    await buyer.press("Start and copy my card");
    await buyer.open(listing);
    await buyer.press("Buy for this");
    await buyer.press("Make the bid and copy it");
    await buyer.sees("Send this bid");
    assert.match(await seller.paste(await buyer.sent()), /As you listed it/);
    await seller.presses("accept", "make");
    await buyer.open(await seller.token());
    await buyer.press("Settle the trade");
    await buyer.sees("You now have 10 × default:apple");
    assert.deepEqual(await counts(seller), { diamond: 2 });
  } finally {
    await browser.close();
  }
}

const pair = () => [new World("seller"), new World("buyer")];

export const MARKET_CHECKS = {
  "a sale from a listing": () => playing(pair(), sellsFromAListing),
  "a counter-offer, a gift, a withdrawal": () => playing(pair(), countersAndWithdraws),
  "a sale to the page": () => playing([new World("seller")], sellsToThePage),
  "reclaiming, a creative world": () => playing([new World("seller")], reclaims),
};

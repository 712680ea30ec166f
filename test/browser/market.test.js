// Listings and bids in the page alone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buyer as elsewhere, stranger } from "../support/reference.js";
import { potionsFor, some } from "../support/trader.js";
import { bot, join, offered, textOf } from "./support.js";

const DAY_MS = 86_400_000;
const bidOn = (taker, listing, pay) => textOf(taker.bid(listing, [{ id: "1", pay }]));

test("a sale takes two actions up to the copied bid, and the answer none", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  const listing = await seller.post("potion", "gold", 10, 3);
  await seller.look("posted");
  buyer.actions = 0;
  await buyer.paste(listing);
  await buyer.sees(/Ends in [67] days/);
  await buyer.sees("never answers keeps it out of play");
  await seller.paste(await buyer.bid());
  assert.equal(buyer.actions, 2);
  await seller.accept();
  await buyer.paste(await seller.copied());
  await buyer.sees("seller accepted. You got 1 × potion");
  await seller.press("Your listings");
  await seller.sees("2 of 3 left");
});

test("nobody posts or bids with a key that would die with the tab, unless they mean it", async () => {
  const buyer = await join("buyer", false);
  await buyer.paste(await textOf((await bot("seller")).post(potionsFor(10))));
  await buyer.field("any 2 × sword").check();
  await buyer.sees("Choose which ones");
  await buyer.look("any-price");
  await buyer.press("Bid and copy");
  await buyer.sees("Save your key first");
  await buyer.field("Go on without").check();
  await buyer.bid();
  assert.deepEqual(await buyer.sides(), ["2 × sword", "3 × potion"]);
  await buyer.press("Your listings");
  await buyer.press("I want to buy");
  await buyer.put("give", "gold", 5);
  await buyer.put("get", "gem");
  await buyer.press("Post and copy");
  await buyer.sees("Save your key first");
  await buyer.press("Keep it on this device");
  await buyer.press("Post and copy");
  assert.match(await buyer.copied(), /^For sale, 5 gold for 1 gem/);
});

test("of two bids for the last item only one can be accepted, and a look-alike payment is named", async () => {
  const [seller, taker] = [await join("seller"), await bot("buyer")];
  const listing = await seller.post("sword", "gold", 500);
  const bids = [
    await bidOn(taker, listing),
    await bidOn(taker, listing),
    await bidOn(taker, listing, [some("goId", 500)]),
  ];
  await seller.paste(bids.join("\n"));
  assert.deepEqual(await seller.texts("#inbox .tag"), ["As listed", "As listed", "Differs"]);
  await seller.look("inbox");
  await seller.press("Open bid", 2);
  await seller.sees("Not gold: its name only looks the same");
  await seller.sees("goId is not an item that you asked for");
  await seller.look("look-alike-payment");
  await seller.paste(bids[0]);
  await seller.accept();
  await seller.press("Trades");
  assert.deepEqual(await seller.texts("#inbox .tag"), ["Sold out", "Sold out"]);
  await seller.press("Open bid");
  assert.deepEqual(
    (await seller.texts("#work button")).filter((label) => /Accept/.test(label)),
    [],
  );
});

test("a counter-offer ends the old bid as it is pasted, and a second bid gets a hint of the first", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  const listing = await seller.post("sword", "gold", 100);
  await buyer.paste(listing);
  await buyer.field("Something else").check();
  await buyer.put("give", "gold", 70);
  await buyer.sees("70 × gold");
  await seller.paste(await buyer.bid());
  await buyer.paste(listing);
  await buyer.sees("You have a bid on this listing");
  await seller.sees("other than your price");
  await seller.look("haggle");
  await seller.press("Counter-offer");
  await seller.put("get", "gold", 90);
  await seller.press("Review the offer");
  await seller.press("Make the offer and copy it");
  await buyer.paste(await seller.copied());
  await buyer.sees("declined. You got back 70 × gold");
  await buyer.accept();
  await seller.paste(await buyer.copied());
  assert.deepEqual(
    (await buyer.trades()).map((line) => line.split(" ")[0]),
    ["Done", "Declined"],
  );
  await seller.press("Your listings");
  await seller.sees("Sold out");
});

test("a channel's listings join one board that is kept and searched, and other people's tokens are counted", async () => {
  const [buyer, seller] = [await join("buyer"), await bot("seller")];
  const post = async (Id, more, now) =>
    textOf(
      (await bot(`${Id} shop`)).post(
        { Lots: [{ Offered: [some(Id)], Prices: [[some("gold", 5)], [some("émeraude")]] }], ...more },
        now,
      ),
    );
  const listings = await Promise.all(Array.from({ length: 45 }, (_, index) => post(`item${index}`)));
  await buyer.paste(
    [...listings, await post("old", { Until: 9 }, 5), ...[1, 2].map((text) => stranger.send(elsewhere, text))].join(
      "\nsomeone 12:00\n",
    ),
  );
  await buyer.sees("2 messages are for other people, 1 listing has ended");
  assert.ok(await buyer.page.evaluate(() => document.body.scrollHeight < 2000));
  await buyer.paste(`${await textOf(seller.post(potionsFor(10)))} ${listings[0]}`);
  await buyer.page.reload();
  await buyer.sees("46 of 46 offers");
  for (const [query, count] of [
    ["item4", 6],
    ["EMERAUDE item44", 1],
    ["seller", 1],
    ["nothing", 0],
  ]) {
    await buyer.type("Search the board", query);
    await buyer.sees(`${count} of 46 offers`);
  }
});

test("a withdrawal reaches an offer in the inbox, and a late acceptance is asked about", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  const order = await offered(seller, buyer);
  await buyer.paste(order);
  await seller.press("Trades");
  await seller.unfold("Waiting");
  await seller.press("Withdraw");
  await seller.sees("Send this withdrawal");
  const [request] = (await seller.copied()).match(/gxm:\w+/);
  await buyer.paste(request);
  await buyer.press("Open offer");
  await buyer.sees("They have withdrawn this");
  assert.equal(await buyer.button("Accept").count(), 0);

  const other = await bot("other");
  const late = await offered(seller, { card: other.list().card });
  await other.addContact(late);
  await seller.press("Trades");
  await seller.unfold("Waiting");
  await seller.press("Withdraw");
  await seller.sees("Send this withdrawal");
  await seller.page.clock.setFixedTime(Date.now() + 8 * DAY_MS);
  await seller.press("Trades");
  await seller.unfold("other");
  await seller.sees("those then exist twice");
  await seller.look("reclaim");
  await seller.press("Take my items back");
  await seller.paste(
    await textOf(
      other.answer(
        late,
        other
          .read(late)
          .at(-1)
          .order.Requests.map(({ Id }) => Id),
      ),
    ),
  );
  await seller.sees("accepted after you had taken your items back");
  await seller.look("late");
  await seller.press("Finish the trade");
  await seller.sees("You got 100 × gold");
});

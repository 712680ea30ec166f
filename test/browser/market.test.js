import assert from "node:assert/strict";
import { test } from "node:test";
import { join, offered } from "./support.js";

const DAY_MS = 86_400_000;

async function withdrawn(seller) {
  await seller.page.locator("#trades summary").click();
  await seller.press("Withdraw this order");
  await seller.sees("Send this withdrawal");
  return seller.copied();
}

test("a listing sells at either price until its stock is gone", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  await seller.press("New listing");
  await seller.type("You sell", "potion");
  await seller.type("Lots in stock", "3");
  await seller.type("Its price", "gold");
  await seller.type("How many", "10", 1);
  await seller.press("Add another price");
  await seller.type("Or this price", "gem");
  await seller.look("new-listing");
  await seller.press("Review the listing");
  await seller.press("Make the listing and copy it");
  await seller.sees("Post this");
  const listing = await seller.copied();

  async function bid(price, count) {
    await buyer.open(listing);
    await buyer.type("How many lots", count);
    await buyer.look("listing");
    await buyer.button("Buy for this").nth(price).click();
    const sides = await buyer.sides();
    await buyer.button("Make the bid and copy it").dblclick();
    await buyer.sees("Send this bid");
    await seller.open(await buyer.copied());
    return sides;
  }
  assert.deepEqual(await bid(1, "2"), ["You give (2) 2 × gem", "You get (2) 2 × potion"]);
  await seller.sees("As you listed it.");
  await seller.look("bid");
  await seller.accept();
  await buyer.open(await seller.copied());
  await buyer.press("Settle the trade");
  await buyer.sees("You now have 2 × potion");

  await bid(0, "2");
  await seller.sees("Not as you listed it");
  assert.equal((await buyer.trades()).length, 2);
  await seller.sees("None yet. Paste a friend's card.");
  await seller.page.locator("#listings summary").click();
  await seller.sees("1 of 3 left");
  await seller.press("Stop selling this");
  await seller.sees("unlisted");
});

test("a counter-offer, with several items and attributes, shows beside its decline", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  await buyer.paste(await offered(seller, buyer));
  await buyer.press("Make a counter-offer");
  await buyer.type("How many", "60");
  await buyer.press("Give another item");
  await buyer.type("You give", "ring", 1);
  await buyer.field("Items have attributes").check();
  await buyer.type("Attributes, such", "luck", 1);
  await buyer.press("Review the order");
  await buyer.sees("Write each attribute as");
  await buyer.type("Attributes, such", "+5 luck, -10% weight", 1);
  await buyer.look("counter-form");
  await buyer.press("Review the order");
  await buyer.press("Make the counter-offer and copy it");
  await buyer.sees("Send this counter-offer");

  await seller.open(await buyer.sent());
  await seller.sees("declined, and made a counter-offer");
  await seller.look("counter");
  await seller.press("Take my items back");
  assert.deepEqual(await seller.sides(), [
    "You give (1) 1 × sword",
    "You get (61) 60 × gold 1 × ring +5 luck-10% weight",
  ]);
  await seller.accept();
  await buyer.open(await seller.copied());
  await buyer.press("Settle the trade");
  await buyer.sees("You now have 1 × sword");
});

test("a withdrawn order can only be declined", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  await offered(seller, buyer);
  await withdrawn(seller);
  for (const part of (await seller.sent()).split(/\s+/)) await buyer.open(part);
  await buyer.sees("They have withdrawn this");
  assert.equal(await buyer.button("Accept").count(), 0);
  await buyer.press("Decline");
  await buyer.sees("You declined");
  await seller.open(await buyer.copied());
  await seller.press("Take my items back");
  await seller.sees("You have back 1 × sword");
});

test("reclaiming takes a week and a warning, and a late acceptance takes the items again", async () => {
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  await buyer.paste(await offered(seller, buyer));
  await buyer.accept();
  const answer = await buyer.copied();
  await withdrawn(seller);
  await seller.page.locator("#trades summary").click();
  await seller.sees("you can reclaim them from");

  await seller.page.clock.setFixedTime(Date.now() + 8 * DAY_MS);
  await seller.page.reload();
  await seller.page.locator("#trades summary").click();
  await seller.press("Reclaim my items");
  await seller.sees("This can duplicate items");
  await seller.press("Reclaim anyway");
  await seller.sees("You have back 1 × sword");
  await seller.open(answer);
  await seller.press("Settle the trade");
  await seller.sees("Take these out of your game again: 1 × sword");
});

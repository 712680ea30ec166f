import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as players from "../support/reference.js";
import { gameOrder, randomText } from "../support/samples.js";
import { visit } from "./support.js";

const MARKUP = "<img src=x onerror=alert(1)>buyer";
const PHONE = { viewport: { width: 340, height: 640 }, colorScheme: "dark" };

async function join(name, options) {
  const player = await visit(options);
  await player.look("start");
  await player.press("Make my key");
  await player.field("Your name").fill(name);
  await player.press("Make my card");
  return { ...player, card: await player.copy() };
}

/** The reference buyer, with the reference seller as a contact. */
async function knownBuyer(options) {
  const buyer = await visit(options);
  await buyer.choose(
    "Import profile",
    JSON.stringify({
      format: "gxt-playground-profile",
      version: 1,
      key: players.buyer.key,
      card: null,
      contacts: [{ name: "seller", card: players.seller.card }],
      orders: [],
      answers: [],
      settled: [],
    }),
  );
  await buyer.sees("The profile is loaded");
  return buyer;
}

test("two players exchange a message and trade", async () => {
  const seller = await join("seller");
  const buyer = await join(MARKUP, PHONE);
  await buyer.look("card");
  assert.doesNotMatch(await seller.field(/^Your key/).inputValue(), /gxk/);
  await seller.sees(`${seller.card.length} characters`);

  await seller.press("Contacts");
  await seller.drop(buyer.card);
  await seller.sees(`${MARKUP} is now a contact`);
  await seller.look("contacts");
  await seller.press("Send");
  await seller.field(/^Message/).fill("<b>Need a sword?</b>");
  await seller.press("Encrypt");
  const message = await seller.copy();
  await seller.look("send");

  await buyer.open(`look: ||${message}||`);
  await buyer.sees("None of your contacts sent this");
  await buyer.look("unknown-sender");
  await buyer.open(seller.card);
  await buyer.look("opened-card");
  await buyer.press("Add to contacts");
  await buyer.open(message);
  await buyer.sees("From your contact seller");
  await buyer.sees("<b>Need a sword?</b>");
  await buyer.press("Write a reply");
  await buyer.field(/^Message/).fill("Yes");
  await buyer.press("Encrypt");
  const reply = await buyer.copy();
  await buyer.look("reply");
  assert.equal(players.verify(reply).parent, players.verify(message).id);
  await seller.open(reply);
  await seller.sees(`From your contact ${MARKUP}`);

  await seller.press("Trade");
  await seller.press("Add another offer");
  for (const [index, offered] of ["sword", "shield"].entries()) {
    await seller.field("You give").nth(index).fill(offered);
    await seller.field("You want").nth(index).fill("gold");
    await seller
      .field("How many")
      .nth(2 * index + 1)
      .fill(`${index + 1}00`);
  }
  await seller.press("Make the order");
  const order = await seller.copy();
  await seller.look("order-form");

  await buyer.open(order);
  await buyer.field("Take offer 2").check();
  await buyer.press("Accept ticked offers");
  const answer = await buyer.copy();
  await buyer.look("answered");
  await buyer.open(order);
  await buyer.sees("You have answered this order already");
  assert.equal(await buyer.copy(), answer);

  await seller.page.reload();
  await seller.open(answer);
  assert.deepEqual(await seller.page.getByRole("cell").allInnerTexts(), ["200 × gold", "1 × sword"]);
  await seller.look("settle");
  await seller.press("Settle the trade");
  await seller.open(answer);
  await seller.sees("already settled");
  for (const { page } of [seller, buyer]) assert.equal(await page.locator("img, b").count(), 0);
});

test("a game's order shows as a table, and all-or-nothing ticks together", async () => {
  const buyer = await knownBuyer();
  await buyer.open(players.seller.send(players.buyer, { ...gameOrder(3, 4), AllOrNothing: true }));
  await buyer.field("Take offer 1").check();
  assert.ok(await buyer.field("Take offer 3").isChecked());
  await buyer.look("order");
  await buyer.press("Decline");
  assert.deepEqual(players.seller.read(await buyer.copy()).Trades, []);
});

test("a stranger cannot pass for a contact", async () => {
  const buyer = await knownBuyer(PHONE);
  await buyer.open(players.stranger.sign("gxm:", players.seller.box(players.buyer, Buffer.of(1)), players.seller));
  await buyer.sees("None of your contacts sent this");
  await buyer.open(players.stranger.send(players.buyer, gameOrder(2)));
  await buyer.sees("add the seller's ID card");
  await buyer.look("stranger-order");
  // A name left in the Contacts form is not for a card that is added elsewhere.
  await buyer.press("Contacts");
  await buyer.field("Your own name for them").fill("friend");
  await buyer.open(players.stranger.sign("gxi:", { DisplayName: "Sel\u200bler" }));
  await buyer.press("Add to contacts");
  await buyer.sees("Seller (2) is now a contact");
});

test("mistakes are explained, and a pasted key is not shown", async () => {
  const buyer = await knownBuyer(PHONE);
  await buyer.open(players.seller.card.slice(0, 200));
  await buyer.sees("cut off");
  await buyer.look("error");
  await buyer.open(players.seller.send(players.stranger, 1));
  await buyer.sees("for someone else");
  await buyer.open(players.seller.key);
  await buyer.sees("That is a private key");
  assert.equal(await buyer.field("Paste a message").inputValue(), "");
  await buyer.press("Send");
  await buyer.field(/^Message/).fill(randomText(1500));
  await buyer.press("Encrypt");
  await buyer.sees("over Discord's 2,000");
});

test("a stored profile comes back whole, and a bad one changes nothing", async () => {
  const stored = readFileSync("test/fixtures/profile-1.json", "utf8");
  const player = await visit();
  await player.choose("Import profile", Buffer.from(`\ufeff${stored}`, "utf16le"));
  await player.sees("The profile is loaded");
  await player.choose("Import profile", stored.replace('"version": 1', '"version": 2'));
  await player.sees("not of version 1");
  const [download] = await Promise.all([player.page.waitForEvent("download"), player.press("Export profile")]);
  assert.deepEqual(JSON.parse(readFileSync(await download.path(), "utf8")), JSON.parse(stored));
});

test("a profile too large for the browser's storage is imported", async () => {
  const settled = Array.from({ length: 100_000 }, (_, index) => String(index).padStart(64, "0"));
  const player = await visit();
  await player.choose(
    "Import profile",
    JSON.stringify({ ...JSON.parse(readFileSync("test/fixtures/profile-1.json", "utf8")), settled }),
  );
  await player.sees("The profile is loaded");
});

test("a key stays on the device only when the player asks", async () => {
  const { page, field } = await knownBuyer();
  const remembered = () => page.evaluate(() => localStorage.length);
  assert.equal(await remembered(), 0);
  await field("Remember me").check();
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByLabel("Show the key").check();
  assert.equal(await second.locator("#own-key").inputValue(), players.buyer.key);
  await field("Remember me").uncheck();
  assert.equal(await remembered(), 0);
});

test("a card is made by keyboard alone", async () => {
  const { page, sees } = await visit();
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.type("seller\n");
  await sees("Your ID card. Send it");
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as players from "../support/reference.js";
import { gameOrder, randomText } from "../support/samples.js";
import { fillOffer, join, offered, playerAt, visit } from "./support.js";

const MARKUP = "<img src=x onerror=alert(1)>buyer";
const PROFILE_1 = readFileSync("test/fixtures/profile-1.json", "utf8");
const named = (player, DisplayName) => player.sign("gxi:", { DisplayName });

function profileOf(key, name = "seller") {
  const contacts = [{ name, card: players.seller.card }];
  return JSON.stringify({ ...JSON.parse(PROFILE_1), key, card: null, contacts, orders: [], answers: [], settled: [] });
}

/** The reference buyer, with the reference seller as a contact. */
async function knownBuyer() {
  const buyer = await visit();
  await buyer.choose("Import profile", profileOf(players.buyer.key));
  await buyer.sees("The profile is loaded");
  return buyer;
}

async function withOrder() {
  const [seller, buyer] = [await join("seller"), await join(MARKUP)];
  return { seller, buyer, order: await offered(seller, buyer) };
}

test("a first trade takes three pastes and at most 15 actions", async () => {
  await (await visit()).look("start");
  const [seller, buyer] = [await join("seller"), await join("buyer")];
  await buyer.look("card");
  await seller.paste(buyer.card);
  await fillOffer(seller);
  await seller.look("offer");
  await seller.press("Review the order");
  assert.deepEqual(await seller.sides(), ["You give (1) 1 × sword", "You get (100) 100 × gold"]);
  await seller.look("review");
  await seller.press("Make the order and copy it");
  await seller.sees("Send this order");
  const order = await seller.copied();
  await seller.look("order-made");

  await buyer.paste(`seller — Today at 14:00\n${order}`);
  await buyer.look("order");
  assert.equal(await buyer.field("Paste what").inputValue(), "");
  await buyer.press("Accept");
  assert.deepEqual(
    [await buyer.sides(), await buyer.trades()],
    [["You give (100) 100 × gold", "You get (1) 1 × sword"], []],
  );
  await buyer.look("confirmation");
  await buyer.press("Accept and copy the answer");
  await buyer.sees("You accepted this order");
  const answer = await buyer.copied();
  await buyer.look("answered");

  await seller.paste(answer);
  await seller.look("answer");
  await seller.press("Settle the trade");
  await seller.sees("You now have 100 × gold");
  assert.ok(seller.actions + buyer.actions <= 15, `${seller.actions + buyer.actions} actions`);
  assert.deepEqual(await seller.trades(), ["Settled To buyer: 1 × sword for 100 × gold"]);
  assert.deepEqual(await buyer.trades(), ["Accepted From seller: 1 × sword for 100 × gold"]);

  await buyer.page.reload();
  await buyer.page.locator("#trades summary").click();
  await buyer.press("Copy answer");
  assert.equal(await buyer.copied(), answer);
  await buyer.look("trades");
  await buyer.open(order);
  await buyer.sees("You accepted this order");
  await seller.open(answer);
  await seller.sees("settled already");
});

test("a decline reads as one on both sides, and a name stays text", async () => {
  const { seller, buyer, order } = await withOrder();
  assert.deepEqual(await seller.trades(), [`Waiting To ${MARKUP}: 1 × sword for 100 × gold`]);
  await buyer.paste(order);
  await buyer.press("Decline");
  await buyer.sees("You declined");
  await seller.paste(await buyer.copied());
  await seller.press("Take my items back");
  await seller.sees("You have back 1 × sword");
  await seller.look("declined");
  for (const player of [seller, buyer]) {
    assert.match((await player.trades())[0], /^Declined/);
    assert.equal(await player.page.locator("img").count(), 0);
  }
});

test("nothing is given away or made twice in a hurry", async () => {
  const seller = await join("seller");
  await seller.paste(players.buyer.card);
  await seller.type("You give", "sword");
  await seller.type("How many", "100", 1);
  await seller.press("Review the order");
  assert.equal(await seller.button("Make the order and copy it").count(), 0);
  await seller.field("It is a gift").check();
  await seller.button("Review the order").dblclick();
  assert.deepEqual(await seller.sides(), ["You give (1) 1 × sword", "You get (0) nothing"]);
  assert.deepEqual(await seller.trades(), []);
  await seller.button("Make the order and copy it").dblclick();
  await seller.sees("Send this order");
  assert.equal((await seller.trades()).length, 1);
});

test("a paste replaces the one before, unless it is its next part", async () => {
  const buyer = await knownBuyer();
  const [first, second] = ["first", `second ${randomText(2000)}`].map((text) =>
    players.seller.send(players.buyer, text),
  );
  await buyer.open(first.slice(0, 200));
  await buyer.sees("cut off");
  await buyer.look("error");
  await buyer.open(first);
  await buyer.sees(/^first$/);
  await buyer.open(second.slice(0, 2000));
  await buyer.open(second.slice(2000));
  await buyer.sees(/^second /);

  await buyer.press("Write a reply");
  await buyer.type(/^Message/, randomText(2500));
  await buyer.press("Encrypt and copy");
  const parts = [await buyer.copied()];
  await buyer.look("parts");
  for (const part of [2, 3, 4].slice(0, (await buyer.page.locator("#work .send textarea").count()) - 1)) {
    await buyer.page.getByRole("button", { name: `Copy part ${part}` }).click();
    parts.push(await buyer.copied());
  }
  assert.ok(parts.length > 1 && parts.every(({ length }) => length <= 2000));
  const reply = parts.join("").replace(/^gxi:\w+?\n?(?=gxm:)/, "");
  assert.deepEqual(
    [players.seller.read(reply), players.verify(reply).parent],
    [randomText(2500), players.verify(second).id],
  );
});

test("part of a game's order is taken, and opens again as it was answered", async () => {
  const buyer = await knownBuyer();
  const order = players.seller.send(players.buyer, gameOrder(3, 4));
  await buyer.drop(order);
  await buyer.press("Accept");
  await buyer.sees("Tick the offers");
  await buyer.field("Take offer 2").check();
  await buyer.look("choice");
  await buyer.accept();
  assert.deepEqual(
    players.seller.read(await buyer.copied()).Trades.map(({ Id }) => Id),
    ["request-1"],
  );
  await buyer.open(order);
  assert.deepEqual(await buyer.page.locator("#work .mark").allInnerTexts(), ["Not taken", "Taken", "Not taken"]);
});

test("a stranger cannot pass for a contact, and a pasted key is not shown", async () => {
  const buyer = await knownBuyer();
  await buyer.open(`${named(players.stranger, "sеllеr")} ${players.stranger.send(players.buyer, gameOrder(1))}`);
  await buyer.sees("only looks like that of your contact seller");
  await buyer.look("look-alike");
  await buyer.open(named(players.stranger, "Sel\u200bler"));
  await buyer.press("Only add to contacts");
  await buyer.sees("Seller (2) is now a contact");
  await buyer.open(players.seller.send(players.stranger, 1));
  await buyer.sees("for someone else");
  await buyer.open(players.seller.key);
  await buyer.sees("That is a private key");
  assert.equal(await buyer.field("Paste what").inputValue(), "");
});

test("importing an older file of the same key brings no finished trade back", async () => {
  const { seller, buyer, order } = await withOrder();
  const older = await seller.exported();
  await buyer.paste(order);
  await buyer.accept();
  await buyer.sees("You accepted");
  const answer = await buyer.copied();
  await seller.open(answer);
  await seller.press("Settle the trade");
  await seller.choose("Import profile", older);
  await seller.sees("The profile is merged");
  await seller.open(answer);
  await seller.sees("settled already");
});

test("a profile of version 1 opens whole, from a file or from the browser's storage", async () => {
  const fromFile = await visit();
  await fromFile.choose("Import profile", Buffer.from(`\ufeff${PROFILE_1}`, "utf16le"));
  const stored = await visit();
  await stored.page.evaluate((text) => localStorage.setItem("gxt-playground-profile", text), PROFILE_1);
  await stored.page.reload();
  for (const player of [fromFile, stored]) {
    await player.sees("Waiting");
    assert.deepEqual(
      (await player.trades()).map((line) => line.split(":")[0]),
      ["Waiting To buyer", "Declined From buyer"],
    );
    await player.open(readFileSync("test/fixtures/answer-4.gxm", "utf8"));
    await player.press("Settle the trade");
    await player.sees("You now have 100 × gold");
    const { version, key } = JSON.parse(await player.exported());
    assert.deepEqual([version, key], [2, JSON.parse(PROFILE_1).key]);
  }
});

test("a bad profile is refused with its cause, and a very large one opens", async () => {
  const player = await visit();
  await player.choose("Import profile", Buffer.from(profileOf(players.buyer.key, "vendeur é"), "latin1"));
  await player.sees("Windows code page");
  await player.choose("Import profile", PROFILE_1.replace('"version": 1', '"version": 4'));
  await player.sees("newest release");
  await player.sees("Start with your name");
  const settled = Array.from({ length: 100_000 }, (_, index) => String(index).padStart(64, "0"));
  await player.choose("Import profile", JSON.stringify({ ...JSON.parse(PROFILE_1), settled }));
  await player.sees("The profile is loaded");
});

test("an unsaved key stays in view on a phone, and is stored only when the player asks", async () => {
  const { page, press } = await join("seller");
  await page.setViewportSize({ width: 340, height: 600 });
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const { y } = await page.getByText("Your key is not saved").boundingBox();
  assert.ok(y >= 0 && y < 100);
  const remembered = () => page.evaluate(() => localStorage.length);
  assert.equal(await remembered(), 0);
  await press("Keep on this device");
  await page.locator("#unsaved").waitFor({ state: "hidden" });
  assert.equal(await remembered(), 1);
  await page.getByLabel("Remember me").uncheck();
  assert.equal(await remembered(), 0);
});

test("two tabs answer an order only once", async () => {
  const first = await knownBuyer();
  await first.field("Remember me").check();
  const second = playerAt(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  const order = players.seller.send(players.buyer, gameOrder(1));
  for (const tab of [first, second]) await tab.open(order);
  await first.accept();
  await second.sees("Accepted");
  await second.press("Decline");
  await second.sees("already settled");
});

test("an order is made by keyboard alone", async () => {
  const player = await visit();
  const { keyboard } = player.page;
  await keyboard.type("seller\n");
  await player.copied();
  await player.paste(players.buyer.card);
  for (const text of ["sword", "1", "gold", "100\n"]) {
    await keyboard.type(text);
    await keyboard.press("Tab");
  }
  await keyboard.press("Enter");
  await player.sees("Send this order");
});

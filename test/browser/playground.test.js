import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as players from "../support/reference.js";
import { gameOrder, randomText } from "../support/samples.js";
import { join, offered, playerAt, visit } from "./support.js";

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

test("a first trade between friends takes three pastes and at most 16 actions", async () => {
  await (await visit()).look("start");
  const [seller, buyer] = [await join("seller", false), await join("buyer", false)];
  await buyer.look("card");
  seller.actions = 2;
  await seller.paste(buyer.card);
  await seller.put("give", "sword");
  await seller.paste(buyer.card);
  assert.equal(await seller.field("Item: You give").first().inputValue(), "");
  seller.actions -= 2;
  await seller.put("give", "sword");
  await seller.put("get", "gold", 100);
  await seller.look("offer");
  await seller.press("Review the offer");
  await seller.sees("Make this offer");
  assert.deepEqual(await seller.sides(), ["1 × sword", "100 × gold"]);
  await seller.look("review");
  await seller.press("Make the offer and copy it");
  const order = await seller.copied();
  await seller.look("offer-made");

  await buyer.paste(`seller — Today at 14:00\n${order}`);
  await buyer.look("order");
  await buyer.press("Accept");
  await buyer.sees("Accept this trade?");
  assert.deepEqual(await buyer.sides(), ["100 × gold", "1 × sword"]);
  await buyer.look("confirmation");
  await buyer.press("Accept and copy the answer");
  const answer = await buyer.copied();
  await buyer.look("answered");

  await seller.paste(answer);
  await seller.sees("buyer accepted. You got 100 × gold");
  await seller.look("answer");
  assert.ok(seller.actions + buyer.actions <= 16, `${seller.actions + buyer.actions} actions`);
  assert.deepEqual(await seller.trades(), ["Done buyer: give 1 × sword, get 100 × gold"]);

  await buyer.page.reload();
  assert.deepEqual(await buyer.trades(), ["Done seller: give 100 × gold, get 1 × sword"]);
  await buyer.unfold("Done");
  await buyer.press("Copy answer");
  assert.equal(await buyer.copied(), answer);
  await buyer.look("trades");
  await buyer.paste(order);
  await buyer.sees("You accepted this offer");
  await seller.paste(answer);
  await seller.sees("nothing has changed");
  await seller.press("Contacts");
  await seller.unfold("Not verified");
  await seller.look("contacts");
  await seller.press("The codes match");
  await seller.sees(/^Verified$/);
});

test("a newcomer's first paste waits for their name, and so does a link", async () => {
  const token = players.seller.sign("gxi:", { DisplayName: "seller" });
  const pasting = await visit();
  await pasting.paste(token);
  assert.equal(await pasting.field("Your name").inputValue(), "");
  const linked = await visit({ url: `${pasting.page.url()}#${token}` });
  for (const player of [pasting, linked]) {
    await player.type("Your name", "buyer");
    await player.press("Start trading");
    await player.sees("An offer to seller");
    assert.doesNotMatch(player.page.url(), /#/);
  }
});

test("an offer that was read outlasts a reload, a decline is asked about, and a name stays text", async () => {
  const { seller, buyer, order } = await withOrder();
  assert.deepEqual(await seller.trades(), [`Waiting ${MARKUP}: give 1 × sword, get 100 × gold`]);
  await buyer.paste(order);
  await buyer.page.reload();
  await buyer.press("Open offer");
  await buyer.press("Decline…");
  await buyer.look("decline");
  await buyer.press("Back");
  await buyer.decline();
  await seller.paste(await buyer.copied());
  await seller.sees("declined. You got back 1 × sword");
  for (const player of [seller, buyer]) {
    assert.match((await player.trades())[0], /^Declined .*1 × sword/);
    assert.equal(await player.page.locator("img").count(), 0);
  }
});

test("nothing is given away or made twice in a hurry", async () => {
  const seller = await join("seller");
  await seller.paste(players.buyer.card);
  await seller.put("give", "sword");
  await seller.press("Review the offer");
  await seller.sees("or tick that it is a gift");
  await seller.field("It is a gift").check();
  await seller.button("Review the offer").dblclick();
  await seller.sees("Make this offer");
  assert.deepEqual(await seller.sides(), ["1 × sword", ""]);
  await seller.button("Make the offer and copy it").dblclick();
  await seller.sees("Send this offer");
  assert.equal((await seller.trades()).length, 1);
});

test("a paste replaces the one before, unless it is its next part", async () => {
  const buyer = await knownBuyer();
  const [first, second] = ["first", `second ${randomText(2000)}`].map((text) =>
    players.seller.send(players.buyer, text),
  );
  await buyer.paste(first.slice(0, 200));
  await buyer.sees("Paste the next part");
  await buyer.look("error");
  await buyer.paste(first);
  await buyer.sees(/^first$/);
  await buyer.paste(second.slice(0, 2000));
  await buyer.paste(second.slice(2000));
  await buyer.sees(/^second /);

  await buyer.press("Write a reply");
  await buyer.type(/^Message/, randomText(2500));
  await buyer.press("Encrypt and copy");
  const parts = [await buyer.copied()];
  await buyer.look("parts");
  for (const part of [2, 3, 4].slice(0, (await buyer.page.locator("#work .send textarea").count()) - 1)) {
    await buyer.press(`Copy part ${part} of the message`);
    await buyer.sees(`That was part ${part}`);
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
  await buyer.sees("Tick the parts");
  await buyer.field("Take part 2").check();
  await buyer.look("choice");
  await buyer.accept();
  assert.deepEqual(
    players.seller.read(await buyer.copied()).Trades.map(({ Id }) => Id),
    ["request-1"],
  );
  const taken = await buyer.sides();
  await buyer.press("Board");
  await buyer.paste(order);
  await buyer.sees("You accepted");
  assert.deepEqual(await buyer.sides(), taken);
});

test("a stranger cannot pass for a contact, and a pasted key is not shown", async () => {
  const buyer = await knownBuyer();
  await buyer.paste(`${named(players.stranger, "sеllеr")} ${players.stranger.send(players.buyer, gameOrder(1))}`);
  await buyer.sees("only looks like that of your contact seller");
  await buyer.look("look-alike");
  await buyer.paste(named(players.stranger, "Sel\u200bler"));
  await buyer.press("Only add to contacts");
  await buyer.sees("Seller (2) is now a contact");
  await buyer.paste(players.seller.send(players.stranger, 1));
  await buyer.sees("a profile or a save that is not open here");
  await buyer.paste(players.seller.key);
  await buyer.sees("That is a private key");
  assert.equal(await buyer.field("Paste from chat").inputValue(), "");
});

test("importing an older file of the same key brings no finished trade back", async () => {
  const { seller, buyer, order } = await withOrder();
  const older = await seller.exported();
  await buyer.paste(order);
  await buyer.accept();
  await buyer.sees("You accepted");
  const answer = await buyer.copied();
  await seller.paste(answer);
  await seller.sees("You got");
  await seller.press("You");
  await seller.choose("Import profile", older);
  await seller.sees("The profile is merged");
  await seller.paste(answer);
  await seller.sees("nothing has changed");
});

test("a profile of version 1 opens whole, from a file or from the browser's storage", async () => {
  const fromFile = await visit();
  await fromFile.choose("Import profile", Buffer.from(`\ufeff${PROFILE_1}`, "utf16le"));
  const stored = await visit();
  await stored.page.evaluate((text) => localStorage.setItem("gxt-playground-profile", text), PROFILE_1);
  await stored.page.reload();
  for (const player of [fromFile, stored]) {
    assert.deepEqual(
      (await player.trades()).map((line) => line.split(":")[0]),
      ["Waiting buyer", "Declined buyer"],
    );
    await player.paste(readFileSync("test/fixtures/answer-4.gxm", "utf8"));
    await player.sees("You got 100 × gold");
    const { version, key } = JSON.parse(await player.exported());
    assert.deepEqual([version, key], [2, JSON.parse(PROFILE_1).key]);
  }
});

test("a bad profile is refused with its cause, and a very large one opens", async () => {
  const player = await visit();
  await player.choose("Import profile", Buffer.from(profileOf(players.buyer.key, "vendeur é"), "latin1"));
  await player.sees("Windows code page");
  await player.choose("Import profile", PROFILE_1.replace('"version": 1', '"version": 5'));
  await player.sees("newest release");
  await player.sees("Start with your name");
  const settled = Array.from({ length: 100_000 }, (_, index) => String(index).padStart(64, "0"));
  await player.choose("Import profile", JSON.stringify({ ...JSON.parse(PROFILE_1), settled }));
  await player.sees("The profile is loaded");
});

test("an unsaved key stays in view on a phone, in one line, and is stored only when the player asks", async () => {
  const { page, press } = await join("seller", false);
  await page.setViewportSize({ width: 340, height: 600 });
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const { y, height } = await page.locator("#banner", { hasText: "Your key is not saved" }).boundingBox();
  assert.ok(y === 0 && height <= 40, `${height}`);
  const remembered = () => page.evaluate(() => localStorage.length);
  assert.equal(await remembered(), 0);
  await press("Save");
  await page.getByLabel("Remember me").check();
  await page.locator("#banner").waitFor({ state: "hidden" });
  assert.equal(await remembered(), 1);
  await page.getByLabel("Remember me").uncheck();
  assert.equal(await remembered(), 0);
});

test("two tabs answer an order only once", async () => {
  const first = await knownBuyer();
  await first.press("You");
  await first.field("Remember me").check();
  const second = playerAt(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  const order = players.seller.send(players.buyer, gameOrder(1));
  for (const tab of [first, second]) await tab.paste(order);
  await second.press("Decline…");
  await first.accept();
  await second.press("Decline and copy the answer");
  await second.sees("finished already");
});

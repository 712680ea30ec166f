import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium, playerAt } from "./player.js";

export { playerAt };
export const browser = await launchChromium();
const faults = [];
after(async () => {
  await browser.close();
  assert.deepEqual(faults, []);
});

/** A player at the page. Any request, script error or policy violation fails the test file. */
export async function visit({ url = pathToFileURL("lib/playground.html").href, ...options } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1040, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(15_000);
  context.on("request", (request) => request.url() === url || faults.push(`request for ${request.url()}`));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => (dialog.type() === "alert" && faults.push("an alert"), dialog.accept()));
  await page.goto(url);

  return playerAt(page);
}

/** A new player, with their `card`. */
export async function join(name) {
  const player = await visit();
  await player.type("Your name", name);
  await player.press("Start and copy my card");
  return Object.assign(player, { card: await player.copied() });
}

export async function fillOffer(seller) {
  await seller.type("You give", "sword");
  await seller.type("You want", "gold");
  await seller.type("How many", "100", 1);
}

/** Offers the buyer a sword for 100 gold, and gives the copied order. */
export async function offered(seller, buyer) {
  await seller.paste(buyer.card);
  await fillOffer(seller);
  await seller.press("Review the order");
  await seller.press("Make the order and copy it");
  await seller.sees("Send this order");
  return seller.copied();
}

import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { Trader } from "../../src/library/index.js";
import { launchChromium, playerAt, visitIn } from "./player.js";

export { playerAt };
export const browser = await launchChromium();
const faults = [];
after(async () => {
  await browser.close();
  assert.deepEqual(faults, []);
});

/** A player at the page. Any request to elsewhere, script error or policy violation fails the test file. */
export const visit = (options) =>
  visitIn(browser, { url: pathToFileURL("lib/playground.html").href, faults, ...options });

/** A new player of the page alone, with their `card`. Unless `keeps` is false, the device remembers their key. */
export async function join(name, keeps = true) {
  const player = await visit();
  await player.type("Your name", name);
  await player.press("Start trading");
  await player.press("You");
  if (keeps) await player.field("Remember me").check();
  await player.press("Copy card");
  return Object.assign(player, { card: await player.copied() });
}

/** Offers the buyer a sword for 100 gold, and gives the copied offer. */
export async function offered(seller, buyer) {
  await seller.paste(buyer.card);
  await seller.put("give", "sword");
  await seller.put("get", "gold", 100);
  await seller.press("Review the offer");
  await seller.press("Make the offer and copy it");
  await seller.sees("Send this offer");
  return seller.copied();
}

/** A trader in the test itself, who may offer anything. */
export const bot = (name) => Trader.create({ name }, { have: () => "unchecked", apply() {} });
export const textOf = async (step) => (await step).send.join("\n");

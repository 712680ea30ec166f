// Moves that many checks of the mod share.
import { setTimeout } from "node:timers/promises";
import { Trader } from "../../src/library/index.js";
import { World } from "./world.js";

export const LONGER_THAN_A_SAVE_MS = 1200;
export const diamonds = (count) => ({ name: "default:diamond", count, wear: 0, meta: null });
export const item = (name, Amount = 1, more = {}) => ({
  Id: name.includes(":") ? name : `default:${name}`,
  Amount,
  ...more,
});

export async function playing(worlds, play) {
  try {
    return await play(...worlds);
  } finally {
    await Promise.all(worlds.map((world) => world.kill()));
  }
}

/** Starts with these stacks on disk, and gives the player's card. */
export async function settleIn(world, ...stock) {
  await world.start();
  for (const stack of stock) await world.stacks(stack);
  await world.openForm();
  await setTimeout(LONGER_THAN_A_SAVE_MS);
  return world.token();
}

/** Up to the review of an order for the first `stacks`, at `amount` diamonds. */
export async function draft(seller, card, amount, stacks = 1) {
  await seller.paste(card);
  await seller.press("offer");
  for (let slot = 0; slot < stacks; slot++) seller.client.move("main", slot, "gxt_trade_offer", slot);
  return seller.press("review", { search: `${amount} diamonds` });
}

/** How many the player has of each item, by its name without "default:". */
export async function counts(world) {
  const totals = {};
  for (const { name, count } of await world.stacks())
    totals[name.replace("default:", "")] = (totals[name.replace("default:", "")] ?? 0) + count;
  return totals;
}

/** The words of a form, without its layout and colours. */
export const wordsOf = (form) =>
  Array.from(form.matchAll(/(?:label\[[^;]*|textarea\[[^;]*;[^;]*;;);((?:\\.|[^\]])*)\]/g), ([, text]) => text)
    .join("\n")
    .replace(/\p{Cc}\(c@#\w+\)/gu, "")
    .replace(/\\(.)/g, "$1");

export const alone = (play) => () => playing([new World("buyer")], play);

/** Someone outside the game, who can send whatever they like to the owner of `card`. */
export async function outsider(name, card) {
  const trader = await Trader.create({ name }, { have: () => "unchecked", apply() {} });
  const { id } = await trader.addContact(card);
  const parts = async (Offered, Wanted = [], Note) =>
    (await trader.offer(id, { Requests: [{ Offered, Wanted }], Note })).send;
  return { trader, card: trader.list().card, parts, order: async (...terms) => (await parts(...terms)).join("\n") };
}

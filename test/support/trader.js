// A game that trades through the plugin's exports, and states that would take long to reach by trading.
import { settingsFor } from "../../src/library/call.js";
import { writeLine } from "../../src/trader/history.js";
import { readState, writeState } from "../../src/trader/state.js";
import { randomBytes } from "./samples.js";

export const some = (Id, Amount = 1, more = {}) => ({ Id, Amount, ...more });
export const swordFor = (gold, Id = "a") => ({
  Requests: [{ Id, Offered: [some("sword")], Wanted: [some("gold", gold)] }],
});

/** A listing of 3 potions, three times over, for gold or for any two swords. */
export const potionsFor = (gold) => ({
  Lots: [{ Offered: [some("potion", 3)], Prices: [[some("gold", gold)], [some("sword", 2, { Any: true })]], Stock: 3 }],
});

export class Save {
  state = "";

  constructor(plugin, bag = {}) {
    this.plugin = plugin;
    this.bag = { ...bag };
  }

  static async join(plugin, name, bag, more) {
    const save = new Save(plugin, bag);
    const { id, text } = await save.take("new", { state: undefined, name, ...more });
    return Object.assign(save, { id, card: text });
  }

  /** A seller with swords and a buyer with gold, each a contact of the other. */
  static async pair(plugin, sellerBag = { sword: 2 }, buyerBag = { gold: 100 }) {
    const [seller, buyer] = [await Save.join(plugin, "seller", sellerBag), await Save.join(plugin, "buyer", buyerBag)];
    await seller.take("add_contact", { token: buyer.card });
    await buyer.take("add_contact", { token: seller.card });
    return [seller, buyer];
  }

  get have() {
    return Object.entries(this.bag).map(([Id, Amount]) => some(Id, Amount));
  }

  /** Calls an export, and applies nothing. */
  ask(name, request) {
    const have = ["offer", "answer", "counter", "post", "bid"].includes(name) ? this.have : undefined;
    return this.plugin.json(`trader_${name}`, { state: this.state, have, ...request });
  }

  apply(step) {
    for (const { Id, Amount } of step.remove) this.bag[Id] -= Amount;
    for (const { Id, Amount } of step.add) this.bag[Id] = (this.bag[Id] ?? 0) + Amount;
    this.state = step.state;
    return { ...step, text: step.send.join("\n") };
  }

  async take(name, request) {
    return this.apply(await this.ask(name, request));
  }

  async read(text) {
    return (await this.ask("read", { text })).found;
  }
}

/** `state` with `count` more old trades, half as the seller and half as the buyer, or all as bids of strangers. */
export function withOldTrades(state, count, withStrangers = false) {
  const profile = readState(state, settingsFor());
  const lines = Array.from({ length: count }, (_, index) =>
    writeLine({
      id: randomBytes(32, index).toString("hex"),
      contact: withStrangers ? "" : profile.contacts[0].id,
      ...(index % 2 && !withStrangers
        ? { side: "seller", status: "settled" }
        : { side: "buyer", status: "accepted", taken: [0], compact: true }),
    }),
  );
  return writeState({ ...profile, history: lines.join("") + profile.history });
}

export const withoutHistory = (state, history = "") => writeState({ ...readState(state, settingsFor()), history });

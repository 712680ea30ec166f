// A whole mod, for a game whose items are names with counts. docs/trading.md shows it.
import { type Game, Trader } from "../src/library/index.js";

export interface Save {
  bag: Record<string, number>;
  gxt?: string;
}

const ITEMS = new Set(["gold", "gem", "potion", "sword"]);

/** The three hooks. `write` stores the save in one piece, or throws. */
export function gameOn(save: Save, write: (save: Save) => void): Game {
  return {
    have: () => Object.entries(save.bag).map(([Id, Amount]) => ({ Id, Amount })),
    stored: () => save.gxt,
    apply({ state, remove, add, expect = [] }) {
      const bag = new Map(Object.entries(save.bag));
      for (const { Id, Data, Attributes } of [...add, ...expect])
        if (!ITEMS.has(Id) || Data !== undefined || Attributes.length > 0) throw new Error("unknown item");
      for (const { Id, Amount } of remove) bag.set(Id, bag.get(Id)! - Amount);
      for (const { Id, Amount } of add) bag.set(Id, (bag.get(Id) ?? 0) + Amount);
      const next = { bag: Object.fromEntries(bag), gxt: state };
      write(next);
      Object.assign(save, next);
    },
  };
}

export function openMod(name: string, save: Save, write: (save: Save) => void): Promise<Trader> {
  return Trader.create({ name }, gameOn(save, write));
}

// A whole shop: it keeps one listing of its wares, and takes whatever is fair. docs/shop.md explains it.
import { isDeepStrictEqual } from "node:util";
import { type Game, type NewListing, type OwnListing, Trader } from "../src/library/index.js";

export interface Shop {
  /** The chat messages to post in a channel. There are none once the shop is sold out or past its `Until`. */
  listing: string[];
  /** Takes one chat message and its sender's name, and gives the chat messages to send back. */
  serve(message: string, sender?: string): Promise<string[]>;
}

type Lots = NewListing["Lots"];

/** Call this at every start. A lot's `Stock` is how many to sell in all, so raise it to restock. */
export async function openShop(game: Game, wares: NewListing): Promise<Shop> {
  const trader = await Trader.create({ name: "shop" }, game);
  const { listings } = trader.list();
  const wanted = { ...wares, Lots: stillForSale(wares.Lots, listings) };
  const current = listings.find((own) => own.status === "open" && isSameOffer(own, wanted));
  // The old prices go first, so that none of them outlives a start that fails halfway.
  for (const own of listings) if (own.status === "open" && own !== current) await trader.unlist(own.id);

  const isOver = wanted.Lots.length === 0 || (wares.Until ?? Infinity) < Date.now() / 1000;
  return {
    listing: isOver ? [] : (current ?? (await trader.post(wanted))).send,
    serve: (message, sender) => trader.serve(message, sender),
  };
}

/** The lots, each with its stock lowered by what earlier listings have sold of it. */
function stillForSale(lots: Lots, earlier: OwnListing[]): Lots {
  return lots.flatMap((lot, place) => {
    let Stock = lot.Stock ?? 1;
    const Id = lot.Id ?? String(place + 1);
    for (const { listing, left } of earlier)
      for (const old of listing.Lots)
        if (old.Id === Id && isSame(old.Offered, lot.Offered)) Stock -= old.Stock - left[Id];
    return Stock > 0 ? [{ ...lot, Id, Stock }] : [];
  });
}

function isSameOffer({ listing: { Lots, Note, Until }, left }: OwnListing, wanted: NewListing): boolean {
  const lots = Lots.flatMap((lot) => (left[lot.Id] > 0 ? [{ ...lot, Stock: left[lot.Id] }] : []));
  return isSame(lots, wanted.Lots) && Note === wanted.Note && Until === wanted.Until;
}

/** A listing writes out the empty attributes that a game may leave out. */
function isSame(a: unknown, b: unknown): boolean {
  const bare = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(bare);
    if (typeof value !== "object" || value === null) return value;
    const said = Object.entries(value).filter(
      ([name, field]) => !(field === undefined || (name === "Attributes" && field.length === 0)),
    );
    return Object.fromEntries(said.map(([name, field]) => [name, bare(field)]));
  };
  return isDeepStrictEqual(bare(a), bare(b));
}

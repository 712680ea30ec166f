// A whole shop: it posts a listing, and answers every bid by taking whatever is fair. docs/shop.md explains it.
import { type Game, type NewListing, Trader } from "../src/library/index.js";

export interface Shop {
  /** The chat messages to post in a channel. */
  listing: string[];
  /** Takes whatever someone pasted, and gives the chat messages to send back. */
  serve(pasted: string): Promise<string[]>;
}

export async function openShop(game: Game, wares: NewListing): Promise<Shop> {
  const trader = await Trader.create({ name: "shop" }, game);
  const listing = (trader.list().listings.find(({ status }) => status === "open") ?? (await trader.post(wares))).send;

  async function serve(pasted: string): Promise<string[]> {
    const replies: string[] = [];
    for (const { token } of trader.read(pasted).filter((each) => each.type === "order")) {
      // Judged only now, since the bid before may have taken the last of the stock.
      const order = trader.read(pasted).find((each) => each.type === "order" && each.token === token);
      if (order?.type !== "order" || !order.bid) continue;
      const decline = (): Promise<{ send: string[] }> => trader.answer(token, []);
      replies.push(...(order.send ?? (await trader.answer(token, order.bid.fair).catch(decline)).send));
    }
    return replies;
  }

  // One paste at a time, so that two bids cannot both be judged before either is answered.
  let last: Promise<unknown> = Promise.resolve();
  return { listing, serve: (pasted) => (last = last.catch(() => {}).then(() => serve(pasted))) as Promise<string[]> };
}

// A lister with an open listing, and a taker who is a stranger to them.
import { potionsFor, Save } from "./trader.js";

export async function marketOn(plugin, listing = potionsFor(10), { have, now, bag = { potion: 99 } } = {}) {
  const [lister, taker] = [await Save.join(plugin, "seller", bag), await Save.join(plugin, "buyer", { gold: 100 })];
  const posted = await lister.take("post", { listing, now, ...(have && { have }) });
  const bid = (lots = [{ id: "1" }], more = {}) => taker.take("bid", { token: posted.text, lots, ...more });
  const judged = async ({ text }, more) =>
    (await lister.ask("read", { text, ...more })).found.find(({ type }) => type === "order");
  const stock = async (more) =>
    (await lister.ask("list", more)).listings.map(({ status, left }) => [status, left[1]])[0];
  const left = async () => (await lister.ask("list")).listings.map((each) => Object.values(each.left));
  return { lister, taker, posted, bid, judged, stock, left };
}

// Two ways out of an order that nobody answers: asking for a decline, which is always safe, and taking the items back.
import type { Value } from "../codec/value.js";
import { seconds, strictOperation, text } from "../core/request.js";
import { GxtError } from "../error.js";
import { itemsIn, summed } from "../trade/items.js";
import { findTrade } from "./history.js";
import { orderToSend, storedOrder } from "./own-order.js";
import { identityOf } from "./own-key.js";
import type { Profile, Trade } from "./profile.js";
import { readState } from "./state.js";
import { type Step, step, withFinished } from "./step.js";
import { restocked } from "./stock.js";

function openOrder(profile: Profile, id: string): Trade {
  const trade = findTrade(profile, id.trim().toLowerCase(), "seller");
  if (!trade) throw new GxtError("invalid request", "id is not that of an order made here");
  if (trade.status !== "open") throw new GxtError("already settled", `this order is ${trade.status} already`);
  return trade;
}

export const withdraw = strictOperation({ state: text, id: text, now: seconds }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const open = openOrder(profile, request.id);
  const trade = { ...open, withdrawn: open.withdrawn ?? request.now };
  const trades = profile.trades.map((other) => (other === open ? trade : other));
  return step({ ...profile, trades }, { id: trade.id, send: orderToSend(profile, trade, settings) });
});

/** The buyer may have accepted already, so the order is kept for a late answer. */
export const reclaim = strictOperation(
  { state: text, id: text, now: seconds, wait: seconds },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const open = openOrder(profile, request.id);
    if (open.withdrawn === undefined)
      throw new GxtError("too early", "withdraw the order first, and give the other side time to answer");
    const missing = open.withdrawn + request.wait - request.now;
    if (missing > 0)
      throw new GxtError("too early", `the other side has ${missing} more seconds to answer the withdrawal`);

    const { Requests } = storedOrder(open, identityOf(profile, settings), settings);
    const trade: Trade = { ...open, status: "reclaimed", taken: [] };
    const listings = restocked(profile.listings, open, trade);
    return step(withFinished({ ...profile, listings }, trade), {
      id: trade.id,
      add: summed(itemsIn(Requests, "Offered")),
    });
  },
);

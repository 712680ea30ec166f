// The seller settles an order with the buyer's response.
import { writeCbor } from "../codec/cbor-write.js";
import { toHex } from "../codec/hex.js";
import { mapOf } from "../codec/text-map.js";
import { structToValue, type Value, withWholeValues } from "../codec/value.js";
import { readIdentity, readMessage, readPeer } from "../core/fields.js";
import { decrypt, reopen } from "../core/message.js";
import { operation, optional, pasted, texts } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import type { Item, TradeOrder } from "./advisory.js";
import { type Answer, readAnswer } from "./brief.js";
import { checkUnsettled, type Choice, choose, readSettled } from "./checks.js";
import { invalidTrade, readOrder } from "./shapes.js";

export interface Settlement<Data> {
  /** Add both ids to `settled`. */
  trade_id: string;
  response_id: string;
  receive: Item<Data>[];
  /** What was offered and not taken. */
  refund: Item<Data>[];
  parent_signed: boolean;
}

export const settleTrade = operation(
  { key: pasted, id_card: pasted, order: pasted, response: pasted, settled: optional(texts) },
  (request, settings): Settlement<Value> => {
    const settled = readSettled(request.settled);
    const seller = readIdentity("key", request.key, settings);
    const buyer = readPeer("id_card", request.id_card, settings);
    const order = readMessage("order", request.order, buyer, settings);
    const orderPayload = inField("order", () => reopen(order, seller, buyer, settings).payload);
    const response = readMessage("response", request.response, seller, settings);
    const responsePayload = inField("response", () => decrypt(response, seller, buyer, settings).payload);

    if (response.parent !== order.id) {
      throw new GxtError("invalid parent", `the response answers ${response.parent ? "another" : "no"} order`);
    }
    checkUnsettled(settled, order.id, "order");
    checkUnsettled(settled, response.id, "response");

    const { taken, left } = accepted(readOrder(orderPayload), readAnswer(responsePayload, response));
    return {
      trade_id: order.id,
      response_id: response.id,
      receive: taken.flatMap((trade) => trade.Wanted),
      refund: left.flatMap((trade) => trade.Offered),
      parent_signed: response.box.parent !== undefined,
    };
  },
);

/** The seller's own requests that the response takes. The response's copies are only compared. */
export function accepted(order: TradeOrder<Value>, response: Answer): Choice {
  if ("places" in response) {
    if (response.places.some((place) => place >= order.Requests.length))
      throw invalidTrade("the answer", "takes a request that the order does not have");
    return choose(
      order,
      response.places.map((place) => order.Requests[place].Id),
      "the answer",
    );
  }
  if (!same(response.Order, order)) throw invalidTrade("Order", "differs from the order that was made");
  const choice = choose(
    order,
    response.Trades.map((trade) => trade.Id),
    "Trades",
  );
  const offered = mapOf(choice.taken.map((trade) => [trade.Id, trade]));
  response.Trades.forEach((trade, index) => {
    if (!same(trade, offered.get(trade.Id))) throw invalidTrade(`Trades[${index}]`, "differs from what was offered");
  });
  return choice;
}

/** A game that read the order and wrote it back may have turned 3 into 3.0, or the reverse. */
function same(a: unknown, b: unknown): boolean {
  const written = (struct: unknown): string => toHex(writeCbor(withWholeValues(structToValue(struct))));
  return written(a) === written(b);
}

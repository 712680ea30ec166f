// What the buyer and the seller both check.
import { setOf, TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { readId } from "../core/fields.js";
import { GxtError } from "../error.js";
import type { TradeOrder, TradeRequest } from "./advisory.js";
import { invalidTrade } from "./shapes.js";

export interface Choice {
  taken: TradeRequest<Value>[];
  left: TradeRequest<Value>[];
}

/** Divides an order's requests by the ids taken, in the order's sequence. `list` names the ids in errors. */
export function choose(order: TradeOrder<Value>, ids: string[], list: string): Choice {
  const offered = setOf(order.Requests.map((request) => request.Id));
  const taken = new TextMap<true>();
  ids.forEach((id, index) => {
    if (!offered.has(id)) throw invalidTrade(`${list}[${index}]`, "is not a request of this order");
    if (taken.has(id)) throw invalidTrade(`${list}[${index}]`, "is listed twice");
    taken.set(id, true);
  });
  if (order.AllOrNothing && taken.size > 0 && taken.size < offered.size) {
    throw invalidTrade(list, "must hold every request or none, since the order is AllOrNothing");
  }
  return {
    taken: order.Requests.filter((request) => taken.has(request.Id)),
    left: order.Requests.filter((request) => !taken.has(request.Id)),
  };
}

/** The places in the order of `taken`, which is in the order's sequence. */
export function placesOf(taken: TradeRequest<Value>[], { Requests }: TradeOrder<Value>): number[] {
  const chosen = new Set(taken);
  return Requests.flatMap((request, place) => (chosen.has(request) ? [place] : []));
}

/** An entry that is no id is refused: it would never match, and the game would think itself protected. */
export function readSettled(settled: string[] = []): string[] {
  return settled.map((id, index) => readId(`settled[${index}]`, id));
}

export function checkUnsettled(settled: string[], id: string, what: "order" | "response"): void {
  if (settled.includes(id)) throw alreadySettled(what);
}

export function alreadySettled(what: "order" | "response"): GxtError {
  return new GxtError("already settled", `this ${what} has been acted on before`);
}

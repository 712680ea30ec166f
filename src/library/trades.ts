import { GxtError, inField } from "../error.js";
import type * as advisory from "../trade/advisory.js";
import * as answer from "../trade/answer.js";
import * as order from "../trade/order.js";
import * as settle from "../trade/settle.js";
import { readOrder } from "../trade/shapes.js";
import {
  type DataFor,
  type WriteOptions,
  type Pasted,
  present,
  type ReadOptions,
  requestFields,
  run,
  valueFields,
} from "./call.js";
import {
  advisoryToValue,
  type HoldableData,
  type Json,
  type JsonCannotHoldThisValue,
  type Misfit,
  type JsonText,
} from "./json.js";

export type IdCard<Data = Json> = advisory.IdCard<Data>;
export type Item<Data = Json> = advisory.Item<Data>;
export type AttributeModifier<Data = Json> = advisory.AttributeModifier<Data>;
export type TradeRequest<Data = Json> = advisory.TradeRequest<Data>;
export type TradeOrder<Data = Json> = advisory.TradeOrder<Data>;
export type TradeResponse<Data = Json> = advisory.TradeResponse<Data>;
export type DraftOrder<Data = unknown> = advisory.DraftOrder<Data>;
export type TradeAnswer<Data = Json> = answer.TradeAnswer<Data>;
export type Settlement<Data = Json> = settle.Settlement<Data>;

export interface SettleOptions extends ReadOptions {
  /** The ids that the game has acted on. */
  settled?: readonly string[] | null;
}

export interface AnswerOptions extends SettleOptions, WriteOptions {
  note?: string | null;
}

/**
 * @deprecated JSON cannot hold some `Data` of this order.
 * @hidden
 */
export function makeTradeOrder<Draft extends DraftOrder>(
  key: Pasted,
  idCard: Pasted,
  draft: Misfit<Draft, HoldableData<Draft>>,
  options?: WriteOptions,
): JsonCannotHoldThisValue;
/**
 * Makes an order, and keeps no record of it. `Trader.offer` also keeps the books.
 *
 * @param key The seller's private key.
 * @param idCard The buyer's card.
 * @param draft What is offered and wanted. A request without an `Id` gets a random one.
 * @param options The limit on its size, and whether to compress it.
 * @returns A message, `gxm:…`, whose `id` is the trade's id.
 * @throws `invalid trade` for an order of the wrong shape, or `too large` if a full answer to it would not fit.
 */
export function makeTradeOrder(
  key: Pasted,
  idCard: Pasted,
  draft: DraftOrder | JsonText,
  options?: WriteOptions,
): string;
export function makeTradeOrder(
  key: Pasted,
  idCard: Pasted,
  draft: DraftOrder | JsonText,
  options?: WriteOptions,
): string | JsonCannotHoldThisValue {
  return run(
    order.makeTradeOrder,
    { key, id_card: idCard },
    { order: inField("order", () => advisoryToValue(draft)), ...valueFields(options, "compact") },
    options,
  );
}

/**
 * Checks that a decrypted payload is an order, so that it can be shown to the buyer.
 *
 * @param payload The `payload` that `decryptMessage` gave.
 * @param options Limits, and the form of the result.
 * @returns The order, without any unknown fields.
 * @throws `invalid trade`, which names the field that is wrong.
 */
export function readTradeOrder<const Given extends ReadOptions = ReadOptions>(
  payload: unknown,
  options?: Given,
): TradeOrder<DataFor<Given>> {
  return present(readOrder(advisoryToValue(payload)), options);
}

/**
 * Answers an order, and keeps no record of it. `Trader.answer` also keeps the books.
 *
 * @param key The buyer's private key.
 * @param idCard The seller's card.
 * @param orderToken Text that holds the order.
 * @param accept The ids of the requests to take. `[]` declines.
 * @param options A note, and the ids of the trades that the game has finished already.
 * @returns The message to send, the trade's id, and the items that the buyer gives and receives.
 * @throws `wrong sender`, `invalid trade`, or `already settled` if `options.settled` holds its id.
 */
export function answerTrade<const Given extends AnswerOptions = AnswerOptions>(
  key: Pasted,
  idCard: Pasted,
  orderToken: Pasted,
  accept: readonly string[],
  options?: Given,
): TradeAnswer<DataFor<Given>> {
  const texts = { key, id_card: idCard, order: orderToken, accept, ...settledIn(options) };
  return present(run(answer.answerTrade, texts, valueFields(options, "note", "compact"), options), options);
}

/**
 * Checks a buyer's answer against the seller's own order. `Trader.settle` also keeps the books.
 *
 * @param key The seller's private key.
 * @param idCard The buyer's card.
 * @param orderToken The order as the seller sent it.
 * @param response Text that holds the buyer's answer.
 * @param options The ids of the trades and answers that the game has acted on already.
 * @returns The items that the seller receives and gets back, and the two ids to store.
 * @throws `wrong sender`, `invalid parent` if it answers another order, `invalid trade`, or `already settled`.
 */
export function settleTrade<const Given extends SettleOptions = SettleOptions>(
  key: Pasted,
  idCard: Pasted,
  orderToken: Pasted,
  response: Pasted,
  options?: Given,
): Settlement<DataFor<Given>> {
  const texts = { key, id_card: idCard, order: orderToken, response, ...settledIn(options) };
  return present(run(settle.settleTrade, texts, {}, options), options);
}

/** A list given in place of the options would be passed over in silence, and the trade done twice. */
function settledIn(options: SettleOptions | undefined): Record<string, unknown> {
  if (options !== undefined && (typeof options !== "object" || options === null || Symbol.iterator in options)) {
    throw new GxtError("invalid request", "the last argument must be an object such as { settled }");
  }
  return requestFields(options, "settled");
}

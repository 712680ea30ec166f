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

/** @deprecated JSON cannot hold some `Data` of this order. */
export function makeTradeOrder<Draft extends DraftOrder>(
  key: Pasted,
  idCard: Pasted,
  draft: Misfit<Draft, HoldableData<Draft>>,
  options?: WriteOptions,
): JsonCannotHoldThisValue;
/** The seller's order for the owner of `idCard`. The token's `id` is the trade's id. */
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

/** Checks that a decrypted payload is an order, so that it can be shown to the buyer. */
export function readTradeOrder<const Given extends ReadOptions = ReadOptions>(
  payload: unknown,
  options?: Given,
): TradeOrder<DataFor<Given>> {
  return present(readOrder(advisoryToValue(payload)), options);
}

/** The buyer's answer to an order from the owner of `idCard`. `accept` holds request ids, and `[]` declines. */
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

/** Checks the response from the owner of `idCard` against the seller's own order. */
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

// The package's public surface.
export { cleanToken, decryptMessage, encryptMessage, makeIdCard, makeKey, verifyMessage } from "./tokens.js";
export { answerTrade, makeTradeOrder, readTradeOrder, settleTrade } from "./trades.js";
export { admitRequest, checkRequest, makeRequest, openResponse, sealResponse } from "./requests.js";
export { gatewayFetch } from "./fetch.js";
export { guardRequests } from "./guard.js";
export { memoryStore } from "./replay-store.js";
export { Trader } from "./trader.js";
export { holdsPrivateKey, holdsState, mayHoldTrade } from "./files.js";
export { mentionsToken } from "../codec/pasted/find.js";
export { decodePastedText, decodeSavedText } from "../codec/text.js";
export { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";
export { JsonText, parseJson, parseResult, stringifyJson } from "./json.js";
export { plainText, showInvisible } from "./visible.js";
export { findLookAlike } from "../trader/names.js";
export { CHAT_LIMIT, packMessages, splitForChat } from "../codec/chat.js";
export { ERROR_CODES, GxtError } from "../error.js";

export type { DecryptOptions, EncryptOptions, Envelope } from "./tokens.js";
export type {
  AnswerOptions,
  AttributeModifier,
  DraftOrder,
  IdCard,
  Item,
  Settlement,
  SettleOptions,
  TradeAnswer,
  TradeOrder,
  TradeRequest,
  TradeResponse,
} from "./trades.js";
export type { CheckedRequest, HttpRequest, OpenedResponse, Refusal } from "./requests.js";
export type { GatewayOptions } from "./fetch.js";
export type { GuardOptions, Handler } from "./guard.js";
export type { ReplayStore } from "./replay-store.js";
export type { Options, Pasted, ReadOptions, WriteOptions } from "./call.js";
export type { BidEntry, Game, HeldItem, Judging, NewListing, NewTrader, Offer } from "./trader-types.js";
export type { Person } from "../trader/cards.js";
export type { Found, ListedTrade, Listing, Lot, Overview, OwnListing, Reading, Step, Want } from "./trader-types.js";
export type { Reason } from "../market/judge.js";
export type { Holdable, HoldableData, Json, JsonCannotHoldThisValue, JsonInput } from "./json.js";
export type { ErrorCode } from "../error.js";

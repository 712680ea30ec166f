// The package's public surface.
export { decryptMessage, encryptMessage, makeIdCard, makeKey, verifyMessage } from "./tokens.js";
export { answerTrade, makeTradeOrder, readTradeOrder, settleTrade } from "./trades.js";
export { JsonText, parseJson, stringifyJson } from "./json.js";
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
export type { Options, Pasted, ReadOptions } from "./call.js";
export type { Json } from "./json.js";
export type { ErrorCode } from "../error.js";

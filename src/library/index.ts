// The package's public surface.
export { cleanToken, decryptMessage, encryptMessage, makeIdCard, makeKey, verifyMessage } from "./tokens.js";
export { answerTrade, makeTradeOrder, readTradeOrder, settleTrade } from "./trades.js";
export { JsonText, parseJson, stringifyJson } from "./json.js";
export { CHAT_LIMIT, splitForChat } from "../codec/chat.js";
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
export type { Options, Pasted, ReadOptions, WriteOptions } from "./call.js";
export type { Json } from "./json.js";
export type { ErrorCode } from "../error.js";

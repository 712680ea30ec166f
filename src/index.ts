// The plugin's exports. index.d.ts must declare exactly these.
import { decryptMessage, encryptMessage, makeIdCard, makeKey, verifyMessage } from "./core/operations.js";
import { buildBaseTable } from "./core/signature.js";
import { inputText, respond, respondTo } from "./plugin/call.js";
import { validateAccess } from "./plugin/gateway.js";
import { answerTrade } from "./trade/answer.js";
import { makeTradeOrder } from "./trade/order.js";
import { settleTrade } from "./trade/settle.js";

buildBaseTable();

export const make_key = (): number => respond(makeKey);
export const make_id_card = (): number => respondTo(makeIdCard);
export const verify_message = (): number => respond((settings) => verifyMessage(inputText(), settings));
export const encrypt_message = (): number => respondTo(encryptMessage);
export const decrypt_message = (): number => respondTo(decryptMessage);
export const make_trade_order = (): number => respondTo(makeTradeOrder);
export const answer_trade = (): number => respondTo(answerTrade);
export const settle_trade = (): number => respondTo(settleTrade);
export const otoroshi_validate = (): number => respond(validateAccess);

// The plugin's exports. index.d.ts must declare exactly these.
// First, since other modules write CBOR as they load.
import "./plugin/encode-into.js";
import { prepare } from "./core/crypto.js";
import { decryptMessage, encryptMessage, makeIdCard, makeKey, verifyMessage } from "./core/operations.js";
import { admitRequest } from "./http/admit.js";
import { checkRequest, makeRequest } from "./http/request.js";
import { openResponse, sealResponse } from "./http/response.js";
import { inputText, respond, respondTo } from "./plugin/call.js";
import { transformRequest, transformResponse } from "./plugin/otoroshi/transformers.js";
import { validateAccess } from "./plugin/otoroshi/validator.js";
import { answerTrade } from "./trade/answer.js";
import { makeTradeOrder } from "./trade/order.js";
import { settleTrade } from "./trade/settle.js";
import { answer } from "./trader/answer.js";
import { bid } from "./trader/bid.js";
import { addContact, removeContact, renameContact } from "./trader/contacts.js";
import { counter } from "./trader/counter.js";
import { list } from "./trader/list.js";
import { merge } from "./trader/merge.js";
import { sendMessage } from "./trader/messages.js";
import { offer } from "./trader/offer.js";
import { newTrader, updateTrader } from "./trader/own.js";
import { post, unlist } from "./trader/post.js";
import { read } from "./trader/read.js";
import { settle } from "./trader/settle.js";
import { windowCall } from "./trader/window-call.js";
import { reclaim, withdraw } from "./trader/withdraw.js";

prepare();

export const make_key = (): number => respond(makeKey);
export const make_id_card = (): number => respondTo(makeIdCard);
export const verify_message = (): number => respond((settings) => verifyMessage(inputText(), settings));
export const encrypt_message = (): number => respondTo(encryptMessage);
export const decrypt_message = (): number => respondTo(decryptMessage);
export const make_trade_order = (): number => respondTo(makeTradeOrder);
export const answer_trade = (): number => respondTo(answerTrade);
export const settle_trade = (): number => respondTo(settleTrade);

export const make_request = (): number => respondTo(makeRequest);
export const check_request = (): number => respondTo(checkRequest);
export const admit_request = (): number => respondTo(admitRequest);
export const seal_response = (): number => respondTo(sealResponse);
export const open_response = (): number => respondTo(openResponse);
export const otoroshi_validate = (): number => respond(validateAccess);
export const otoroshi_transform_request = (): number => respond(transformRequest);
export const otoroshi_transform_response = (): number => respond(transformResponse);

export const trader_new = (): number => respondTo(newTrader);
export const trader_read = (): number => respondTo(read);
export const trader_add_contact = (): number => respondTo(addContact);
export const trader_offer = (): number => respondTo(offer);
export const trader_answer = (): number => respondTo(answer);
export const trader_counter = (): number => respondTo(counter);
export const trader_settle = (): number => respondTo(settle);
export const trader_message = (): number => respondTo(sendMessage);
export const trader_list = (): number => respondTo(list);
export const trader_rename_contact = (): number => respondTo(renameContact);
export const trader_remove_contact = (): number => respondTo(removeContact);
export const trader_update = (): number => respondTo(updateTrader);
export const trader_merge = (): number => respondTo(merge);
export const trader_post = (): number => respondTo(post);
export const trader_unlist = (): number => respondTo(unlist);
export const trader_bid = (): number => respondTo(bid);
export const trader_withdraw = (): number => respondTo(withdraw);
export const trader_reclaim = (): number => respondTo(reclaim);
export const window_call = (): number => respondTo(windowCall);

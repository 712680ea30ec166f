// The response to a sealed request: a message to the caller that names that request.
import { structToValue, wholeValue } from "../codec/value.js";
import { readId, readIdentity, readPeer } from "../core/fields.js";
import { type Identity, peerOfKeys } from "../core/keys.js";
import { decrypt, encrypt } from "../core/message.js";
import { writePlaintext } from "../core/plaintext.js";
import { pasted, strictOperation, text, wholeNumber } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { inField } from "../error.js";
import { readBareMessage } from "./bare-message.js";
import { callerKeys, claimsOf, wrongRequest } from "./claims.js";

const TYPE = "gxt-http-1-response";

export interface OpenedResponse {
  status: number;
  body: string;
}

export const httpStatus = wholeNumber(100, 599);

export const sealResponse = strictOperation(
  { key: pasted, caller: callerKeys, id: text, status: httpStatus, body: text },
  (request, settings): string => seal(request, readIdentity("key", request.key, settings), settings),
);

export function seal(
  { caller, id, status, body }: OpenedResponse & { caller: string; id: string },
  gateway: Identity,
  settings: Settings,
): string {
  const claims = structToValue({ typ: TYPE, req: readId("id", id), status, body });
  const plaintext = inField("body", () => writePlaintext(claims, { hasParent: false }, settings.maxBytes));
  return encrypt(plaintext, gateway, peerOfKeys(caller), null, settings.random()).token;
}

export const openResponse = strictOperation(
  { key: pasted, id_card: pasted, id: text, token: text },
  (request, settings): OpenedResponse => {
    const caller = readIdentity("key", request.key, settings);
    const gateway = readPeer("id_card", request.id_card, settings);
    const message = readBareMessage(request.token, settings);
    const claims = claimsOf(inField("token", () => decrypt(message, caller, gateway, settings)).payload, TYPE);
    if (claims.get("req") !== readId("id", request.id)) throw wrongRequest("the response is to another request");
    const [status, body] = [wholeValue(claims.get("status") ?? null), claims.get("body")];
    if (typeof status !== "number" || typeof body !== "string")
      throw wrongRequest("the response lacks its status or body");
    return { status, body };
  },
);

// A token that stands for one HTTP request, for a short time. The models are RFC 9449 and RFC 9421.
import { base64 } from "@scure/base";
import { toHex } from "../codec/hex.js";
import { encodeUtf8 } from "../codec/text.js";
import { structToValue, type Value, type ValueMap, wholeValue } from "../codec/value.js";
import { hash } from "../core/crypto.js";
import { readIdentity, readPeer } from "../core/fields.js";
import { bothKeys, type Identity } from "../core/keys.js";
import { decrypt, encrypt } from "../core/message.js";
import { writePlaintext } from "../core/plaintext.js";
import { anyValue, flag, optional, pasted, strictOperation, text, texts, wholeNumber } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { GxtError, inField } from "../error.js";
import { readBareMessage } from "./bare-message.js";
import { callerKeys, claimsOf, wrongRequest } from "./claims.js";

const TYPE = "gxt-http-1";
export const TOKEN_HEADER = "x-gxt-token";
export const MAX_HEADER_TOKEN = 8192;
const DEFAULT_MAX_AGE = 300;
/** How many seconds a caller's clock may be ahead. */
const CLOCK_SKEW = 30;

export type Callers = string[] | "anyone";

/** A request as the gateway received it. */
export interface Received {
  token: string;
  method: string;
  target: string;
  body: Uint8Array;
  now: number;
}

export interface Gate {
  identity: Identity;
  callers: Callers;
  audience: string;
  maxAge?: number;
}

/** What a gateway learns from a request that it lets through. */
export interface CheckedRequest {
  /** Both keys of the signer, as 128 hex digits. */
  caller: string;
  /** Refuse any other request with this id until `expires`, in Unix seconds. */
  id: string;
  expires: number;
  /** The real body of a sealed request. */
  body?: string;
}

export const maxAge = wholeNumber(0, 2 ** 31);

export const requestTerms = {
  key: pasted,
  audience: text,
  method: text,
  target: text,
  now: wholeNumber(0),
  body: optional(text),
  body_base64: optional(text),
};

export function bodyOf({ body, body_base64 }: { body?: string; body_base64?: string }): Uint8Array {
  if (body_base64 === undefined) return encodeUtf8(body ?? "");
  if (body !== undefined) throw new GxtError("invalid request", "give body or body_base64, not both");
  try {
    return base64.decode(body_base64);
  } catch {
    throw new GxtError("invalid request", "body_base64 is not base64 with its padding");
  }
}

const digestOf = (body: Uint8Array): string | undefined => (body.length > 0 ? toHex(hash(body)) : undefined);

function headerTooLarge(): GxtError {
  return new GxtError("too large", "a token in a header may take 8 kB; shorten the target, or seal the request");
}

export const makeRequest = strictOperation(
  { ...requestTerms, id_card: pasted, sealed: optional(flag) },
  (request, settings): string => {
    const { audience, method, target, now, sealed } = request;
    if (!target.startsWith("/") && target !== "*")
      throw new GxtError("invalid request", "target must be the path and the query, such as /buy?x=1");
    if (sealed && request.body_base64 !== undefined)
      throw new GxtError("invalid request", "a sealed request takes its body as text, not as body_base64");
    const caller = readIdentity("key", request.key, settings);
    const gateway = readPeer("id_card", request.id_card, settings);
    const claims = {
      ...{ typ: TYPE, iss: caller.verificationKey, aud: audience, htm: method, htu: target, iat: now },
      ...(sealed ? { body: request.body ?? "" } : { b3: digestOf(bodyOf(request)) }),
    };
    const plaintext = writePlaintext(structToValue(claims), { hasParent: false }, settings.maxBytes);
    const { token } = encrypt(plaintext, caller, gateway, null, settings.random());
    if (!sealed && token.length > MAX_HEADER_TOKEN) throw headerTooLarge();
    return token;
  },
);

export function callers(value: Value | undefined, name: string): Callers {
  if (anyValue(value, name) === "anyone") return "anyone";
  if (typeof value === "string") throw new GxtError("invalid request", `${name} must be a list of keys, or "anyone"`);
  return texts(value, name).map((entry, index) => callerKeys(entry, `${name}[${index}]`));
}

export const checkRequest = strictOperation(
  { ...requestTerms, callers, token: text, max_age: optional(maxAge) },
  (request, settings): CheckedRequest => {
    const { callers, audience, max_age, token, method, target, now } = request;
    const gate = { identity: readIdentity("key", request.key, settings), callers, audience, maxAge: max_age };
    return check({ token, method, target, now, body: bodyOf(request) }, gate, settings);
  },
);

export function check(received: Received, gate: Gate, settings: Settings): CheckedRequest {
  const message = readBareMessage(received.token, settings);
  const caller = bothKeys(message.signer);
  if (gate.callers !== "anyone" && !gate.callers.includes(caller))
    throw new GxtError("wrong sender", "the token is not from a known caller");
  const claims = claimsOf(inField("token", () => decrypt(message, gate.identity, undefined, settings)).payload, TYPE);
  // Anyone can sign someone else's box again, but only its writer can name the signer inside it.
  if (claims.get("iss") !== message.signer.verificationKey)
    throw new GxtError("wrong sender", "the token's iss is not its signer");

  if (claims.get("aud") !== gate.audience) throw wrongRequest("the token is for another audience");
  if (claims.get("htm") !== received.method) throw wrongRequest("the token is for another method");
  if (claims.get("htu") !== received.target) throw wrongRequest("the token is for another path or query");
  const expires = expiryOf(claims, received.now, gate.maxAge ?? DEFAULT_MAX_AGE);
  return { caller, id: message.id, expires, body: checkBody(claims, received) };
}

function expiryOf(claims: ValueMap, now: number, maxAge: number): number {
  const issued = wholeValue(claims.get("iat") ?? null);
  if (typeof issued !== "number") throw wrongRequest("the token's iat is not a whole number of seconds");
  if (now < issued - CLOCK_SKEW)
    throw new GxtError("expired", "the token is from the future; check the caller's clock");
  if (now > issued + maxAge) throw new GxtError("expired", `the token is over ${maxAge} seconds old; make a new one`);
  return issued + maxAge;
}

/** The real body if the request is sealed. */
function checkBody(claims: ValueMap, { token, body }: Received): string | undefined {
  const sealedBody = claims.get("body");
  if (sealedBody === undefined) {
    if (token.length > MAX_HEADER_TOKEN) throw headerTooLarge();
    if (claims.get("b3") !== digestOf(body)) throw wrongRequest("the token is for another body");
    return undefined;
  }
  if (typeof sealedBody !== "string" || claims.has("b3"))
    throw wrongRequest("a sealed token needs a text body and no b3");
  const isAlone = body.length === 0 || digestOf(body) === digestOf(encodeUtf8(token));
  if (!isAlone) throw wrongRequest("a sealed token came beside another body");
  return sealedBody;
}

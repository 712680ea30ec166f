// What a gateway does with a request: where its token may stand, and the status of each refusal.
import { decodeUtf8 } from "../codec/text.js";
import type { Value } from "../codec/value.js";
import { prefixOf } from "../core/armor.js";
import { readIdentity } from "../core/fields.js";
import { type FieldReader, optional, strictOperation, texts } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { wrongRequest } from "./claims.js";
import {
  bodyOf,
  callers,
  check,
  type CheckedRequest,
  type Gate,
  MAX_HEADER_TOKEN,
  maxAge,
  type Received,
  requestTerms,
  TOKEN_HEADER,
} from "./request.js";

/** Respond with this status, and with `error` as the text. */
export interface Refusal {
  status: 401 | 413;
  error: string;
}

/** What a caller wrote may be in any encoding. That is the caller's fault, and must not fail the call. */
const fromCaller = <T>(read: FieldReader<T>): FieldReader<T> =>
  Object.assign((value: Value | undefined, name: string) => read(value, name), { isPasted: true });

export const admitRequest = strictOperation(
  {
    ...requestTerms,
    method: fromCaller(requestTerms.method),
    target: fromCaller(requestTerms.target),
    tokens: fromCaller(texts),
    callers,
    max_age: optional(maxAge),
  },
  (request, settings): CheckedRequest | Refusal => {
    const { callers, audience, max_age, tokens, method, target, now } = request;
    const gate = { identity: readIdentity("key", request.key, settings), callers, audience, maxAge: max_age };
    return admit(tokens, { method, target, now, body: bodyOf(request) }, gate, settings);
  },
);

/** `tokens` are the values of the token's header. Without any, the request is sealed, and its body is the token. */
export function admit(
  tokens: string[],
  request: Omit<Received, "token">,
  gate: Gate,
  settings: Settings,
): CheckedRequest | Refusal {
  const isSealed = tokens.length === 0;
  try {
    const sent = isSealed
      ? { token: sealedToken(request.body), body: new Uint8Array(0) }
      : { token: headerToken(tokens) };
    const checked = check({ ...request, ...sent }, gate, settings);
    if (isSealed !== (checked.body !== undefined)) throw wrongRequest("only a sealed token goes in the body");
    return checked;
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return { status: isSealed && error.code === "too large" ? 413 : 401, error: error.message };
  }
}

export function missingToken(): GxtError {
  return new GxtError("invalid request", `the header ${TOKEN_HEADER} is missing`);
}

function headerToken([token, ...others]: string[]): string {
  // Many servers join a repeated header with commas.
  if (others.length > 0 || token.includes(","))
    throw new GxtError("invalid request", `the header ${TOKEN_HEADER} is given twice`);
  if (token.length > MAX_HEADER_TOKEN) throw new GxtError("too large", `the header ${TOKEN_HEADER} is over 8 kB`);
  return token;
}

function sealedToken(body: Uint8Array): string {
  const token = decodeUtf8(body);
  if (!token?.startsWith(prefixOf("Msg"))) throw missingToken();
  return token;
}

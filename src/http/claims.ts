// What a request's token and its response's token have in common. docs/gateway.md has both formats.
import { normalHex } from "../codec/hex.js";
import type { Value, ValueMap } from "../codec/value.js";
import { KEY_SIZE } from "../core/keys.js";
import { text } from "../core/request.js";
import { GxtError, inField } from "../error.js";

export function wrongRequest(cause: string): GxtError {
  return new GxtError("wrong request", cause);
}

/** A caller as 128 hex digits: the verification key, then the encryption key. */
export function callerKeys(value: Value | undefined, name: string): string {
  const digits = text(value, name).trim();
  return inField(name, () => normalHex(digits, 2 * KEY_SIZE));
}

/** The payload's fields, if its `typ` is `type`. */
export function claimsOf(payload: Value, type: string): ValueMap {
  if (payload instanceof Map && payload.get("typ") === type) return payload;
  throw wrongRequest(`the token's typ is not ${type}`);
}

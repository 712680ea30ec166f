import type { Value } from "../codec/value.js";
import * as core from "../core/operations.js";
import { anyValue, text } from "../core/request.js";
import { readToken } from "../core/search.js";
import { inField } from "../error.js";
import {
  type DataFor,
  type Options,
  type Pasted,
  present,
  type ReadOptions,
  requestFields,
  run,
  settingsFor,
  textValue,
  valueFields,
  type WriteOptions,
} from "./call.js";
import { type Holdable, type Json, type JsonCannotHoldThisValue, type Misfit, toValue } from "./json.js";

export type Envelope<Payload = Json> = core.Envelope<Payload>;

export interface EncryptOptions extends WriteOptions {
  /** The `id` of the message that this one answers. */
  parent?: string | null;
}

export interface DecryptOptions extends ReadOptions {
  /** The sender's card. A message from anyone else is `wrong sender`. */
  from?: Pasted | null;
}

/** A new private key, `gxk:…`. Keep it secret. */
export function makeKey(): string {
  return core.makeKey(settingsFor());
}

/** @deprecated JSON cannot hold this `meta`. */
export function makeIdCard<Meta>(
  key: Pasted,
  meta: Misfit<Meta, Holdable<Meta>>,
  options?: Options,
): JsonCannotHoldThisValue;
/** The public ID card of `key`, `gxi:…`. Anyone can read `meta`. */
export function makeIdCard(key: Pasted, meta: unknown, options?: Options): string;
export function makeIdCard(key: Pasted, meta: unknown, options?: Options): string | JsonCannotHoldThisValue {
  return run(core.makeIdCard, { key }, { meta: payloadValue("meta", meta) }, options);
}

/** Checks a token of any kind. A message's payload is its encrypted box, and a key's is its secret seed. */
export function verifyMessage<const Given extends ReadOptions = ReadOptions>(
  token: Pasted,
  options?: Given,
): Envelope<DataFor<Given>> {
  return present(core.verifyMessage(pastedText(token), settingsFor(options)), options);
}

/** The one card or message in pasted text, verified, with nothing in or around it. */
export function cleanToken(token: Pasted, options?: Options): string {
  return readToken(pastedText(token), { kinds: ["Msg", "Id"] }, settingsFor(options).maxBytes).text;
}

function pastedText(token: Pasted | undefined): string {
  return text(token === undefined ? token : textValue(token), "the token");
}

type EncryptTail = EncryptOptions | string | null;

/** @deprecated JSON cannot hold this `payload`. */
export function encryptMessage<Payload>(
  key: Pasted,
  idCard: Pasted,
  payload: Misfit<Payload, Holdable<Payload>>,
  options?: EncryptTail,
): JsonCannotHoldThisValue;
/** A message, `gxm:…`, that only the owner of `idCard` can read. The last argument may be just the parent. */
export function encryptMessage(key: Pasted, idCard: Pasted, payload: unknown, options?: EncryptTail): string;
export function encryptMessage(
  key: Pasted,
  idCard: Pasted,
  payload: unknown,
  options?: EncryptTail,
): string | JsonCannotHoldThisValue {
  const given = typeof options === "string" ? { parent: options } : (options ?? {});
  const values = { payload: payloadValue("payload", payload), ...valueFields(given, "compact") };
  return run(core.encryptMessage, { key, id_card: idCard, ...requestFields(given, "parent") }, values, given);
}

/** Verifies and opens a message for `key`. The last argument may be just the sender's card. */
export function decryptMessage<const Given extends DecryptOptions = DecryptOptions>(
  message: Pasted,
  key: Pasted,
  options?: Given | Pasted | null,
): Envelope<DataFor<Given>> {
  const given: DecryptOptions =
    typeof options === "string" || options instanceof Uint8Array ? { from: options } : (options ?? {});
  return present(run(core.decryptMessage, { message, key, ...requestFields(given, "from") }, {}, given), given);
}

function payloadValue(field: string, plain: unknown): Value {
  return anyValue(plain === undefined ? plain : inField(field, () => toValue(plain)), field);
}

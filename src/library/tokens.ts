import type { Value } from "../codec/value.js";
import * as core from "../core/operations.js";
import { anyValue, text } from "../core/request.js";
import { readToken } from "../core/one-token.js";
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

/**
 * Makes a private key from the platform's secure randomness.
 *
 * @returns A key token, `gxk:…`. Keep it secret.
 */
export function makeKey(): string {
  return core.makeKey(settingsFor());
}

/**
 * @deprecated JSON cannot hold this `meta`.
 * @hidden
 */
export function makeIdCard<Meta>(
  key: Pasted,
  meta: Misfit<Meta, Holdable<Meta>>,
  options?: Options,
): JsonCannotHoldThisValue;
/**
 * Makes the public card that others need in order to write to the owner of a key.
 *
 * @param key A private key, or its seed as 64 hex digits.
 * @param meta Any JSON value, such as `{ DisplayName: "seller" }`. Anyone can read it.
 * @param options The limit on the card's size.
 * @returns A card, `gxi:…`.
 * @throws `wrong kind` if `key` is another kind of token, `json error` if JSON cannot hold `meta`, or `too large`.
 */
export function makeIdCard(key: Pasted, meta: unknown, options?: Options): string;
export function makeIdCard(key: Pasted, meta: unknown, options?: Options): string | JsonCannotHoldThisValue {
  return run(core.makeIdCard, { key }, { meta: payloadValue("meta", meta) }, options);
}

/**
 * Checks the id and the signature of a token of any kind. It needs no key, and decrypts nothing.
 *
 * @param token Text that holds one token.
 * @param options Limits, and the form of the result.
 * @returns The envelope. Its `payload` is a card's meta, a message's encrypted box, or a key's **secret** seed.
 * @throws `bad prefix` if the text holds no token, `invalid id` or `invalid signature` if the token was changed, and
 * `decode error` or `decompress error` if it was cut off.
 */
export function verifyMessage<const Given extends ReadOptions = ReadOptions>(
  token: Pasted,
  options?: Given,
): Envelope<DataFor<Given>> {
  return present(core.verifyMessage(pastedText(token), settingsFor(options)), options);
}

/**
 * Finds the one card or message in pasted text, and verifies it.
 *
 * @param token Text that holds the token, perhaps among other words or in pieces.
 * @param options The limit on the token's size.
 * @returns The token with nothing in or around it.
 * @throws What `verifyMessage` throws, `wrong kind` for a private key, and `invalid request` for two different tokens.
 */
export function cleanToken(token: Pasted, options?: Options): string {
  return readToken(pastedText(token), { kinds: ["Msg", "Id"] }, settingsFor(options).maxBytes).text;
}

function pastedText(token: Pasted | undefined): string {
  return text(token === undefined ? token : textValue(token), "the token");
}

type EncryptTail = EncryptOptions | string | null;

/**
 * @deprecated JSON cannot hold this `payload`.
 * @hidden
 */
export function encryptMessage<Payload>(
  key: Pasted,
  idCard: Pasted,
  payload: Misfit<Payload, Holdable<Payload>>,
  options?: EncryptTail,
): JsonCannotHoldThisValue;
/**
 * Signs and encrypts a message. Two keys can decrypt it: the recipient's and the sender's.
 *
 * @param key The sender's private key.
 * @param idCard The recipient's card, or any message from the recipient.
 * @param payload Any JSON value, up to about 32 kB.
 * @param options The options, or just the id of the message that this one answers.
 * @returns A message, `gxm:…`.
 * @throws `wrong kind`, `json error` if JSON cannot hold `payload`, `too large`, or `weak key`.
 * @example
 * const message = encryptMessage(sellerKey, buyerCard, { text: "Need a sword?" });
 */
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

/**
 * Verifies a message and decrypts it.
 *
 * @param message Text that holds the message.
 * @param key The recipient's private key.
 * @param options The options, or just the card of the expected sender. Without that card, anyone may be the sender.
 * @returns The envelope, with the decrypted `payload`.
 * @throws `access denied` if the message is for someone else, `wrong sender`, or what `verifyMessage` throws.
 * @example
 * const { payload } = decryptMessage(message, buyerKey, { from: sellerCard });
 */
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

// Who is behind a token. A name is only what its owner claims; the keys tell people apart.
import { type Envelope, GxtError, type Json, makeIdCard, verifyMessage } from "../library/index.js";
import type { Contact } from "./profile.js";

type Keys = Pick<Envelope, "verification_key" | "encryption_key">;

const MAX_NAME_LENGTH = 60;

/** Each redraw asks about every contact again. It grows only by the cards that the player pastes or loads. */
const verified = new Map<string, Envelope>();

export function identify(card: string): Envelope {
  const envelope = verified.get(card) ?? verifyMessage(card);
  if (envelope.kind !== "Id") {
    const found = envelope.kind === "Key" ? "a private key, which must stay secret" : "a message";
    throw new GxtError("wrong kind", `this is ${found}; an ID card starts with gxi:`);
  }
  verified.set(card, envelope);
  return envelope;
}

export function ownerOf(key: string): Keys {
  return verifyMessage(makeIdCard(key, null));
}

export function samePerson(a: Keys, b: Keys): boolean {
  return a.verification_key === b.verification_key && a.encryption_key === b.encryption_key;
}

export function findContact(contacts: Contact[], keys: Keys): Contact | undefined {
  return contacts.find(({ card }) => samePerson(identify(card), keys));
}

/** The start of the verification key, for two people to compare. */
export function fingerprint({ verification_key }: Keys): string {
  return verification_key.slice(0, 24).replace(/(.{4})(?=.)/g, "$1 ");
}

/** A stranger's payload may be any JSON value, and only an object has fields. */
export function fieldsOf(payload: Json): Record<string, Json> | null {
  return typeof payload === "object" && !Array.isArray(payload) ? payload : null;
}

export function claimedName({ payload }: Envelope): string {
  const fields = fieldsOf(payload);
  const name = fields?.DisplayName ?? fields?.name ?? payload;
  return (typeof name === "string" && tidyName(name)) || "Unnamed";
}

/** Invisible characters would let a second name pass for the first. */
function tidyName(name: string): string {
  const visible = name.replace(/\s+/g, " ").replace(/(?!\u200d)[\p{Cc}\p{Cf}]/gu, "");
  return [...visible.trim()].slice(0, MAX_NAME_LENGTH).join("");
}

/** A contact for `card`, under a name that no other contact has. */
export function newContact(contacts: Contact[], card: string, chosenName = ""): Contact {
  const envelope = identify(card);
  const known = findContact(contacts, envelope);
  if (known) throw new Error(`This card is in your contacts already, as ${known.name}.`);
  const plain = (name: string): string => name.replaceAll("\u200d", "").toLowerCase();
  const wanted = tidyName(chosenName) || claimedName(envelope);
  let name = wanted;
  for (let serial = 2; contacts.some((contact) => plain(contact.name) === plain(name)); serial++)
    name = `${wanted} (${serial})`;
  return { name, card };
}

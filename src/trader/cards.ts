// What a card says of its owner, and how a person is shown.
import { fromHex, toHex } from "../codec/hex.js";
import { structToValue, type Value } from "../codec/value.js";
import { hash } from "../core/crypto.js";
import { bothKeys, type Identity, type Peer, peerOfKeys } from "../core/keys.js";
import { cardOf } from "../core/operations.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { lookAlike, tidyName, UNNAMED } from "./names.js";
import type { Contact, Profile, Trade } from "./profile.js";

const READS_COMPACT = "zstd";
const MAX_KEPT_CARD = 1000;

export interface Person {
  id: string;
  /** A contact's name as the player keeps it. Anyone else's is only what they claim. */
  name: string;
  /** For two people to compare over another channel. */
  check_code: string;
  /** Whether this is a contact. */
  known: boolean;
  /** Whether the player has said that they compared check codes. A card alone shows nothing about a person. */
  verified: boolean;
  /** The name of another contact, if this one could be taken for it. */
  looks_like?: string;
}

export function cardMeta(name: string): object {
  return { DisplayName: name, Reads: [READS_COMPACT] };
}

export function writeCard(identity: Identity, name: string, data: Value | undefined, settings: Settings): string {
  return cardOf(identity, structToValue({ ...cardMeta(name), Data: data }), settings);
}

export function metaField({ payload }: Card, name: string): Value | undefined {
  return payload instanceof Map ? payload.get(name) : undefined;
}

export function claimedName(token: Card | Message): string {
  const name = token.kind === "Id" && (metaField(token, "DisplayName") ?? metaField(token, "name") ?? token.payload);
  return (typeof name === "string" && tidyName(name)) || UNNAMED;
}

/** Anyone can put another's encryption key on a card, so a person is both keys. */
export function personId(peer: Peer): string {
  return toHex(hash(fromHex(bothKeys(peer))));
}

export function newContact(token: Card | Message, name = claimedName(token)): Contact {
  const reads = token.kind === "Id" ? metaField(token, "Reads") : undefined;
  return {
    id: personId(token.signer),
    name,
    keys: bothKeys(token.signer),
    card: token.kind === "Id" ? keptCard(token.text) : null,
    compact: Array.isArray(reads) && reads.includes(READS_COMPACT),
    heard: false,
  };
}

/** The trader needs only a card's keys, name and `Reads`. A short card is kept too, for the game to show. */
export function keptCard(card: string | null): string | null {
  return card !== null && card.length <= MAX_KEPT_CARD ? card : null;
}

export function peerOf({ keys }: Contact): Peer {
  return peerOfKeys(keys);
}

/** The other side of a trade, even if that contact was removed since. */
export function contactOf({ contacts }: Profile, { contact }: Trade): Contact | undefined {
  return contact === "" ? undefined : contacts.find(({ id }) => id.startsWith(contact));
}

/** Finds a contact who was removed, too. */
export function findContact({ contacts }: Profile, peer: Peer): Contact | undefined {
  const keys = bothKeys(peer);
  return contacts.find((contact) => contact.keys === keys);
}

export function showContact(contact: Contact): Person {
  const { id, name, removed, verified = false, looks_like } = contact;
  return { id, name, check_code: checkCode(peerOf(contact)), known: !removed, verified, looks_like };
}

export function showStranger(profile: Profile, peer: Peer, name: string): Person {
  const looks_like = name === UNNAMED ? undefined : lookAlike(name, profile.contacts);
  return { id: personId(peer), name, check_code: checkCode(peer), known: false, verified: false, looks_like };
}

export function showSelf(card: Card): Person {
  return {
    id: personId(card.signer),
    name: claimedName(card),
    check_code: checkCode(card.signer),
    known: false,
    verified: false,
  };
}

function checkCode({ verificationKey }: Peer): string {
  return verificationKey.slice(0, 24).replace(/(.{4})(?=.)/g, "$1 ");
}

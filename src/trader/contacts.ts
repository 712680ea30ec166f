// The people whom a player trades with.
import type { Value } from "../codec/value.js";
import { PERSON } from "../core/fields.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt } from "../core/message.js";
import { flag, optional, pasted, strictOperation, text } from "../core/request.js";
import { readToken } from "../core/one-token.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { GxtError, inField, unlessRefused } from "../error.js";
import { findContact, newContact } from "./cards.js";
import { namesContact } from "./history.js";
import { distinctName, UNNAMED } from "./names.js";
import { name } from "./own.js";
import { identityOf } from "./own-key.js";
import type { Contact, Profile } from "./profile.js";
import { readState } from "./state.js";
import { stepIfRoom, type Step, step } from "./step.js";

export const addContact = strictOperation(
  { state: text, token: pasted, name: optional(name), verified: optional(flag) },
  (request, settings): Step<Value> => {
    const before = readState(request.state, settings);
    const { profile, contact } = introduce(before, request, settings);
    const verified = (request.verified ?? contact.verified) || undefined;
    return stepIfRoom(withContact(profile, { ...contact, verified }), { id: contact.id });
  },
);

/** `token` may be a contact's id, so that a contact whose card was not kept can be verified too. */
function introduce(
  before: Profile,
  request: { token: string; name?: string },
  settings: Settings,
): { profile: Profile; contact: Contact } {
  const known = before.contacts.find(({ id, removed }) => id === request.token && !removed);
  if (known) return { profile: before, contact: request.name ? withName(known, request.name, before) : known };
  const identity = identityOf(before, settings);
  const token = inField("token", () => readIntroduction(request.token, identity, settings));
  const sentCompact =
    token.kind === "Msg" && unlessRefused(() => decrypt(token, identity, undefined, settings).compact);
  const profile = withIntroduced(before, token, request.name, sentCompact);
  return { profile, contact: findContact(profile, token.signer)! };
}

/** Adding someone again takes their newer card, and keeps the name that the player knows them by. */
export function withIntroduced(
  profile: Profile,
  token: Card | Message,
  givenName?: string,
  sentCompact = false,
): Profile {
  const known = findContact(profile, token.signer);
  const fresh = newContact(token);
  const contact = {
    ...known,
    ...(known && token.kind === "Msg" ? known : { ...fresh, compact: fresh.compact || sentCompact }),
    heard: known?.heard ?? false,
    removed: undefined,
  };
  const kept = known && known.name !== UNNAMED ? known.name : undefined;
  const keepsName = givenName === undefined && kept && !known?.removed;
  return withContact(
    profile,
    keepsName ? { ...contact, name: kept } : withName(contact, givenName ?? kept ?? fresh.name, profile),
  );
}

/** Makes a contact of someone whom the player trades with. A contact keeps the card that the player added. */
export function withMet(before: Profile, token: Card | Message, sentCompact = false): Profile {
  const known = findContact(before, token.signer);
  const profile = withIntroduced(before, token, undefined, sentCompact);
  return known?.card ? withContact(profile, { ...findContact(profile, token.signer)!, card: known.card }) : profile;
}

/** The one other person's card in `text`, or else their message. A reply may quote the player's own. */
function readIntroduction(pastedText: string, identity: Identity, { maxBytes }: Settings): Card | Message {
  const wanted = { ...PERSON, fits: ({ signer }: Card | Message) => !samePeer(signer, identity) };
  const token = readToken(pastedText, wanted, maxBytes);
  if (!wanted.fits(token))
    throw new GxtError("invalid request", "this is your own, and you cannot be your own contact");
  const card =
    token.kind === "Msg" && unlessRefused(() => readToken<Card>(pastedText, { ...wanted, kinds: ["Id"] }, maxBytes));
  return card && samePeer(card.signer, token.signer) ? card : token;
}

export const renameContact = strictOperation({ state: text, id: text, name }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const contact = withName(knownContact(profile, request.id, "id"), request.name, profile);
  return stepIfRoom(withContact(profile, contact), { id: contact.id });
});

export const removeContact = strictOperation({ state: text, id: text }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const contact = knownContact(profile, request.id, "id");
  const without = { ...profile, contacts: profile.contacts.filter((other) => other !== contact) };
  return step(
    namesContact(profile, contact.id)
      ? withContact(profile, { ...contact, verified: undefined, removed: true })
      : without,
    {
      id: contact.id,
    },
  );
});

export function knownContact({ contacts }: Profile, id: string, field: string): Contact {
  const contact = contacts.find((each) => each.id === id.trim().toLowerCase() && !each.removed);
  if (!contact) throw new GxtError("unknown contact", `${field} is not the id of a contact`);
  return contact;
}

export function withName(contact: Contact, wanted: string, { contacts }: Profile): Contact {
  return {
    ...contact,
    ...distinctName(
      wanted,
      contacts.filter(({ id }) => id !== contact.id),
    ),
  };
}

export function withContact(profile: Profile, contact: Contact): Profile {
  const contacts = profile.contacts.map((other) => (other.id === contact.id ? contact : other));
  return { ...profile, contacts: contacts.includes(contact) ? contacts : [...contacts, contact] };
}

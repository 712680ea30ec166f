// Who is behind a token. A name is only what its owner claims; the check code tells people apart.
import type { Person } from "../../library/index.js";
import { type Child, el, hint, notice, quoted } from "../dom.js";
import { overview, trader } from "../store.js";

/** Someone to write to. `introduction` is the text that makes a stranger a contact. */
export interface Correspondent {
  person: Person;
  introduction?: string;
}

/** `card` is the sender's, if it came with their `token`. */
export function senderOf({ from, token }: { from: Person; token: string }, card: string | undefined): Correspondent {
  return { person: from, introduction: card ?? (from.known ? undefined : token) };
}

export async function contactId({ person, introduction }: Correspondent): Promise<string> {
  return introduction === undefined ? person.id : (await trader().addContact(introduction)).id;
}

export function checkCode({ check_code }: Person): HTMLElement {
  return el("code", {}, check_code);
}

export function lookAlikeWarning({ looks_like }: Person): Child {
  return (
    overview().contacts.some(({ name }) => name === looks_like) &&
    notice(
      "error",
      "This name only looks like that of your contact ",
      el("strong", {}, quoted(looks_like!)),
      ". It is someone else, or that friend with a new key. If their check code proves it, remove the old contact.",
    )
  );
}

export function aboutSender(person: Person): Child[] {
  return [
    lookAlikeWarning(person),
    person.known
      ? hint("Your contact, with the check code ", checkCode(person))
      : notice(
          "warning",
          "Not in your contacts yet. Anyone can take any name, so ask your friend whether their check code is ",
          checkCode(person),
        ),
  ];
}

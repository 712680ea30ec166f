// Who the other side is, as far as anyone can tell.
import type { Person } from "../../library/index.js";
import { type Child, el, hint, notice, quoted } from "../dom.js";
import { session, take } from "../session.js";

/** Someone to write to. `token` is the text that would make them a contact. */
export interface Correspondent {
  person: Person;
  token?: string;
}

export const checkCode = ({ check_code }: Person): HTMLElement => el("code", {}, check_code);

/** A name is only a claim until the two have compared check codes. */
export function standing({ verified, looks_like }: Person): HTMLElement {
  if (verified) return el("span", { className: "tag good" }, "Verified");
  return el("span", { className: looks_like ? "tag bad" : "tag" }, looks_like ? "Look-alike name" : "Not verified");
}

export function aboutPerson(person: Person): Child[] {
  return [
    hint(standing(person), " Check code ", checkCode(person)),
    person.looks_like !== undefined &&
      !person.verified &&
      notice(
        "error",
        "This name only looks like that of your contact ",
        quoted(person.looks_like),
        ". It is someone else.",
      ),
  ];
}

/** Their id as a contact, which they become now if they are none. */
export async function contactId({ person, token }: Correspondent): Promise<string> {
  return session.books.contacts.some(({ id }) => id === person.id)
    ? person.id
    : (await take("add_contact", { token })).id;
}

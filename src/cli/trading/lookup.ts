// From what a player types to the one contact, trade or listing that is meant.
import { GxtError } from "../../library/index.js";
import { Failure } from "../terminal.js";
import type { FileTrader } from "./profile-file.js";

const SHORTEST_ID = 4;

export function startsId(id: string, start: string): boolean {
  return start.length >= SHORTEST_ID && id.startsWith(start.toLowerCase());
}

/** "Zoë" is typed composed on one system and decomposed on another. */
const comparable = (name: string): string => name.trim().normalize("NFKC").toLowerCase();

/** By name, or by the start of the id. Anyone can call themselves by another's short id, so neither comes first. */
export function contactId(opened: FileTrader, given: string): string {
  const { contacts } = opened.list();
  const matching = contacts.filter(({ id, name }) => comparable(name) === comparable(given) || startsId(id, given));
  if (matching.length === 1) return matching[0].id;
  if (matching.length === 0)
    throw new GxtError("unknown contact", "no contact has that name or id; see gxt trader list");
  const choices = matching.map(({ id, name }) => `${id.slice(0, 16)} for ${JSON.stringify(name)}`).join(", or ");
  throw new Failure(`more than one contact has that name or id; give ${choices}`);
}

export function byStartOfId<Entry extends { id: string }>(entries: Entry[], start: string, what: string): Entry {
  const matching = entries.filter(({ id }) => startsId(id, start));
  if (matching.length === 1) return matching[0];
  throw new Failure(`${matching.length === 0 ? "no" : "more than one"} ${what} has that id; see gxt trader list`);
}

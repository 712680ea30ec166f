// Everything that the playground knows of a player, and the file that it is saved as. docs/playground.md has the format.
import * as v from "valibot";
import { inField } from "../error.js";
import { identify, ownerOf, samePerson } from "./people.js";

const FORMAT = "gxt-playground-profile";
const VERSION = 1;

const id = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));

// Loose objects keep fields that a later release of the same version may add.
const schema = v.looseObject({
  key: v.nullable(v.string()),
  card: v.nullable(v.string()),
  contacts: v.array(v.looseObject({ name: v.string(), card: v.string() })),
  /** Orders made as the seller, each with the buyer's card. */
  orders: v.array(v.looseObject({ id, token: v.string(), card: v.string(), summary: v.string() })),
  /** Answers given as the buyer. An order is answered once, so its answer must stay at hand. */
  answers: v.array(v.looseObject({ id, token: v.string() })),
  settled: v.array(id),
});

export type Profile = v.InferOutput<typeof schema>;
export type Contact = Profile["contacts"][number];

export function emptyProfile(): Profile {
  return { key: null, card: null, contacts: [], orders: [], answers: [], settled: [] };
}

export function writeProfile(profile: Profile): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...profile }, null, 2)}\n`;
}

export function looksLikeProfile(text: string): boolean {
  return text.includes(FORMAT);
}

/** Checks all of it before any of it is used. */
export function readProfile(text: string): Profile {
  const { format, version, ...fields } = parseObject(text);
  if (format !== FORMAT) throw new Error("This file is not a playground profile.");
  if (version !== VERSION)
    throw new Error(`This profile is not of version ${VERSION}. Open it in the newest playground.`);
  const result = v.safeParse(schema, fields);
  if (!result.success) throw new Error(`The profile is damaged at ${v.getDotPath(result.issues[0])}.`);

  const { key, card, contacts } = result.output;
  const owner = key === null ? undefined : ownerOf(key);
  if (
    card !== null &&
    !(
      owner &&
      samePerson(
        inField("the profile's card", () => identify(card)),
        owner,
      )
    )
  ) {
    throw new Error("The profile's card does not belong to its key.");
  }
  contacts.forEach((contact, index) => inField(`the profile's contact ${index + 1}`, () => identify(contact.card)));
  return result.output;
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    throw new Error("This file is not a playground profile, or it is cut off.");
  }
}

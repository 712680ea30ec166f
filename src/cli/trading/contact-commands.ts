// The commands on contacts.
import type { JsonText, Overview, Step } from "../../library/index.js";
import { readJsonArgument } from "../json-input.js";
import { readToken, type TokenSource } from "../token-input.js";
import { contactId } from "./lookup.js";
import { describePerson, shortId } from "./report.js";
import type { Session } from "./session.js";

export function addContactCommands(session: Session): void {
  session
    .takingText("add", "add a contact from their card or message")
    .option("--name <NAME>", "your own name for them")
    .option("--verified", "you have compared check codes with them")
    .action(async (_text: unknown, options: TokenSource & { name?: string; verified?: boolean }) => {
      const text = await readToken(options);
      await session.take((opened) => opened.addContact(text, options.name, options.verified), describeContact);
    });

  session
    .command("message <CONTACT>", "write to a contact")
    .requiredOption("-p, --payload <JSON>", "what to send, a file that holds it, or - for standard input")
    .option("--parent <ID>", "the id of the message that this answers")
    .action(async (contact: string, options: { payload: string; parent?: string }) => {
      const payload = await readJsonArgument(options.payload);
      await session.take(
        (opened) => opened.message(contactId(opened, contact), payload, options.parent),
        ({ id }) => `message ${id}`,
      );
    });

  session
    .command("verify <CONTACT>", "note that you have compared check codes with a contact")
    .action((contact: string) =>
      session.take((opened) => opened.addContact(contactId(opened, contact), undefined, true), describeContact),
    );

  session
    .command("rename <CONTACT> <NAME>", "change your name for a contact")
    .action((contact: string, name: string) =>
      session.take((opened) => opened.renameContact(contactId(opened, contact), name), describeContact),
    );

  session
    .command("remove <CONTACT>", "remove a contact; their open orders can still be settled")
    .action((contact: string) =>
      session.take(
        (opened) => opened.removeContact(contactId(opened, contact)),
        () => "The contact is removed.",
      ),
    );
}

function describeContact({ id }: Step<JsonText>, { contacts }: Overview<JsonText>): string {
  return `contact ${shortId(id)}: ${describePerson(contacts.find((contact) => contact.id === id)!)}`;
}

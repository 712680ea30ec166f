// The commands on the profile as a whole.
import { Option } from "commander";
import type { JsonText, Step } from "../../library/index.js";
import { readStoredText } from "../json-input.js";
import { Failure } from "../terminal.js";
import { readTokenFile } from "../token-input.js";
import { createProfile, type FileTrader } from "./profile-file.js";
import { describeOverview, describePerson, shortId } from "./report.js";
import type { Session } from "./session.js";

const limitOption = (): Option =>
  new Option("--chat-limit <CHARACTERS>", "the longest message that your chat takes").argParser(Number);

export function addProfileCommands(session: Session): void {
  function showCard(opened: FileTrader): void {
    const { send, me, chat_limit } = opened.list();
    if (!me) throw new Failure("this profile has no key yet; make a new one, and merge this one into it");
    session.show({ id: me.id, send }, `This is the card of ${describePerson(me)}.`, send, chat_limit);
  }

  session
    .command("new <NAME>", "make a profile, and print your card")
    .option("-k, --key <FILE>", "use this key, which no other profile or save may use")
    .addOption(limitOption())
    .action(async (name: string, options: { key?: string; chatLimit?: number }) => {
      const key = options.key === undefined ? undefined : await readTokenFile(options.key);
      showCard(await createProfile(session.profile, { name, key, chat_limit: options.chatLimit }));
    });

  session.command("card", "print your card again").action(async () => showCard(await session.open()));

  session.command("list", "list your contacts, trades and listings").action(async () => {
    const overview = (await session.open()).list();
    session.show(overview, describeOverview(overview).join("\n"));
  });

  session
    .command("update", "change your name or your chat's limit")
    .option("--name <NAME>", "the name on your card")
    .addOption(limitOption())
    .action(({ name, chatLimit }: { name?: string; chatLimit?: number }) =>
      session.take(
        (opened) => opened.update({ name, chat_limit: chatLimit }),
        () => "This is your card now.",
      ),
    );

  session.command("merge <FILE>", "take in another copy of this profile").action(async (path: string) => {
    const other = await readStoredText(path);
    await session.take((opened) => opened.merge(other), describeMerge);
  });
}

function describeMerge({ conflicts = [] }: Step<JsonText>): string {
  const warnings = conflicts.map(
    (id) => `warning: the two copies finished trade ${shortId(id)} differently; ask your partner which answer counted`,
  );
  return ["The profiles are merged.", ...warnings].join("\n");
}

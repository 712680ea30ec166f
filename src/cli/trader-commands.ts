// gxt trader: a whole trade on one profile file.
import { type Command, Option } from "commander";
import {
  GxtError,
  type JsonText,
  type Overview,
  packMessages,
  splitForChat,
  type Step,
  stringifyJson,
} from "../library/index.js";
import { readJsonArgument, readStoredText, readToken, readTokenFile, type TokenSource } from "./input.js";
import { type Choice, choosing, takingToken } from "./options.js";
import { changeProfile, createProfile, type FileTrader, openProfile } from "./profile-file.js";
import { Failure, print, printAside } from "./terminal.js";
import {
  describeFound,
  describeItems,
  describeListed,
  describeOverview,
  describePerson,
  shortId,
} from "./trader-report.js";

const EXAMPLE = `
A first trade:
  buyer   gxt trader new buyer > card.txt
  seller  gxt trader new seller
          gxt trader add card.txt
          gxt trader offer buyer --order order.json > order.txt
  buyer   gxt trader read order.txt
          gxt trader add order.txt
          gxt trader answer order.txt --all > answer.txt
  seller  gxt trader settle answer.txt`;

const ORDER_SHAPE = `
An order, as in order.json:
  {"Requests": [{"Offered": [{"Id": "sword", "Amount": 1}],
                 "Wanted": [{"Id": "gold", "Amount": 100}]}],
   "AllOrNothing": false, "Note": "optional"}
An item may also have DisplayName, Description, Attributes and Data.`;

const SHORTEST_ID = 4;

interface Shared {
  profile: string;
  json?: boolean;
}

export function addTraderCommands(program: Command): void {
  const trader = program
    .command("trader")
    .description("trade safely, with a profile file that keeps the books")
    .addOption(new Option("-P, --profile <FILE>", "your secret profile").env("GXT_PROFILE").default("gxt-profile.json"))
    .option("-j, --json", "print the result as JSON")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", `${EXAMPLE}\n${ORDER_SHAPE}`);
  const shared = (): Shared => trader.opts<Shared>();
  const command = (usage: string, description: string): Command => trader.command(usage).description(description);
  const takingText = (usage: string, description: string): Command =>
    takingToken(command(usage, description), "the pasted text", "standard input");
  const haveOption = (): Option =>
    new Option("--have <JSON>", "what you hold, as an array of items; unchecked without it");
  const limitOption = (): Option =>
    new Option("--chat-limit <CHARACTERS>", "the longest message that your chat takes").argParser(Number);

  /** Tokens go to standard output, and words beside them to standard error. */
  function show(result: object, words: string, send: string[] = [], limit?: number): void {
    if (shared().json) return print(stringifyJson(result, 2));
    if (send.length === 0) return print(words);
    const messages = packMessages(send, limit);
    printAside(`${words}\nSend ${messages.length === 1 ? "this" : `these ${messages.length} messages`}:`);
    print(messages.join("\n\n"));
  }

  async function take(
    change: (opened: FileTrader) => Promise<Step<JsonText>>,
    words: (step: Step<JsonText>, after: Overview<JsonText>) => string,
    have?: string,
  ): Promise<void> {
    const holdings = have === undefined ? undefined : await readJsonArgument(have);
    const { step, trader: opened } = await changeProfile(shared().profile, change, holdings);
    const { id, remove, add, send } = step;
    const after = opened.list();
    show({ id, remove, add, send }, words(step, after), send, after.chat_limit);
  }

  function showCard(opened: FileTrader): void {
    const { send, me, chat_limit } = opened.list();
    if (!me) throw new Failure("this profile has no key yet; make a new one, and merge this one into it");
    show({ id: me.id, send }, `This is the card of ${describePerson(me)}.`, send, chat_limit);
  }

  command("new <NAME>", "make a profile, and print your card")
    .option("-k, --key <FILE>", "use this key, which no other profile or save may use")
    .addOption(limitOption())
    .action(async (name: string, options: { key?: string; chatLimit?: number }) => {
      const key = options.key === undefined ? undefined : await readTokenFile(options.key);
      showCard(await createProfile(shared().profile, { name, key, chat_limit: options.chatLimit }));
    });

  command("card", "print your card again").action(async () => showCard(await openProfile(shared().profile)));

  takingText("read", "say what a friend sent, and change nothing").action(
    async (_text: unknown, options: TokenSource) => {
      const text = await readToken(options);
      const found = (await openProfile(shared().profile)).read(text);
      if (found.length === 0) throw new GxtError("bad prefix", "no token found; a token starts with gxi: or gxm:");
      show({ found }, found.flatMap(describeFound).join("\n"));
      if (found.every(({ type }) => type === "unreadable")) process.exitCode = 1;
    },
  );

  takingText("add", "add a contact from their card or message")
    .option("--name <NAME>", "your own name for them")
    .action(async (_text: unknown, options: TokenSource & { name?: string }) => {
      const text = await readToken(options);
      await take((opened) => opened.addContact(text, options.name), describeContact);
    });

  command("offer <CONTACT>", "make an order, which cannot be taken back")
    .requiredOption("--order <JSON>", "the order, a file that holds it, or - for standard input")
    .addOption(haveOption())
    .addHelpText("after", ORDER_SHAPE)
    .action(async (contact: string, options: { order: string; have?: string }) => {
      const order = await readJsonArgument(options.order);
      await take((opened) => opened.offer(contactId(opened, contact), order), describeMove, options.have);
    });

  choosing(takingText("answer", "accept or decline an order"))
    .addOption(haveOption())
    .action(async (_text: unknown, options: TokenSource & Choice & { have?: string }) => {
      const text = await readToken(options);
      const answer = (opened: FileTrader): Promise<Step<JsonText>> =>
        opened
          .answer(text, options.all ? everyRequest(opened, text) : (options.accept ?? []), options.note)
          .catch(pointToRead);
      await take(answer, describeMove, options.have);
    });

  takingText("settle", "take what an answer gives you").action(async (_text: unknown, options: TokenSource) => {
    const text = await readToken(options);
    await take((opened) => opened.settle(text), describeMove);
  });

  command("message <CONTACT>", "write to a contact")
    .requiredOption("-p, --payload <JSON>", "what to send, a file that holds it, or - for standard input")
    .option("--parent <ID>", "the id of the message that this answers")
    .action(async (contact: string, options: { payload: string; parent?: string }) => {
      const payload = await readJsonArgument(options.payload);
      await take(
        (opened) => opened.message(contactId(opened, contact), payload, options.parent),
        ({ id }) => `message ${id}`,
      );
    });

  command("list", "list your contacts and trades").action(async () => {
    const overview = (await openProfile(shared().profile)).list();
    show(overview, describeOverview(overview).join("\n"));
  });

  command("show <TRADE>", "print a trade's token again, by the start of its id").action(async (start: string) => {
    const { trades, chat_limit } = (await openProfile(shared().profile)).list();
    const trade = onlyOne(
      trades.filter(({ id }) => startsId(id, start)),
      "trade has that id",
    );
    const advice =
      !trade.token && trade.side === "buyer" ? "\nFor your answer to so old a trade, read its order again." : "";
    show(trade, describeListed(trade) + advice, trade.send ?? splitForChat(trade.token ?? "", chat_limit), chat_limit);
  });

  command("rename <CONTACT> <NAME>", "change your name for a contact").action((contact: string, name: string) =>
    take((opened) => opened.renameContact(contactId(opened, contact), name), describeContact),
  );

  command("remove <CONTACT>", "remove a contact; their open orders can still be settled").action((contact: string) =>
    take(
      (opened) => opened.removeContact(contactId(opened, contact)),
      () => "The contact is removed.",
    ),
  );

  command("update", "change your name or your chat's limit")
    .option("--name <NAME>", "the name on your card")
    .addOption(limitOption())
    .action(({ name, chatLimit }: { name?: string; chatLimit?: number }) =>
      take(
        (opened) => opened.update({ name, chat_limit: chatLimit }),
        () => "This is your card now.",
      ),
    );

  command("merge <FILE>", "take in another copy of this profile").action(async (path: string) => {
    const other = await readStoredText(path);
    await take(
      (opened) => opened.merge(other),
      () => "The profiles are merged.",
    );
  });
}

function describeContact({ id }: Step<JsonText>, { contacts }: Overview<JsonText>): string {
  return `contact ${shortId(id)}: ${describePerson(contacts.find((contact) => contact.id === id)!)}`;
}

function describeMove({ id, remove, add }: Step<JsonText>, { trades }: Overview<JsonText>): string {
  const { status, name } = trades.find((trade) => trade.id === id)!;
  const moves = [
    remove.length > 0 && `remove: ${describeItems(remove)}`,
    add.length > 0 && `add: ${describeItems(add)}`,
  ];
  return [`trade ${shortId(id)} with ${JSON.stringify(name)}: ${status}`, ...moves.filter(Boolean)].join("\n");
}

/** By name, or by the start of the id. */
function contactId(opened: FileTrader, given: string): string {
  const { contacts } = opened.list();
  const named = contacts.filter(({ name }) => name.toLowerCase() === given.trim().toLowerCase());
  const matching = named.length > 0 ? named : contacts.filter(({ id }) => startsId(id, given));
  if (matching.length === 0)
    throw new GxtError("unknown contact", "no contact has that name or id; see gxt trader list");
  return onlyOne(matching, "contact has that name or id").id;
}

function startsId(id: string, start: string): boolean {
  return start.length >= SHORTEST_ID && id.startsWith(start.toLowerCase());
}

function onlyOne<T>(matching: T[], what: string): T {
  if (matching.length !== 1)
    throw new Failure(`${matching.length === 0 ? "no" : "more than one"} ${what}; see gxt trader list`);
  return matching[0];
}

function everyRequest(opened: FileTrader, text: string): string[] {
  const found = opened.read(text);
  const order = found.find((each) => each.type === "order");
  if (order) return order.order.Requests.map(({ Id }) => Id);
  throw new Failure(found.find((each) => each.type === "unreadable")?.error ?? "the text holds no order for you");
}

function pointToRead(error: unknown): never {
  if (!(error instanceof GxtError) || error.code !== "already settled") throw error;
  throw new GxtError(error.code, `${error.detail}; gxt trader read shows your answer again`);
}

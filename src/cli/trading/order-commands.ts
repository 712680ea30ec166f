// The commands that make, read, answer and settle orders.
import { Option } from "commander";
import { GxtError, splitForChat } from "../../library/index.js";
import { readJsonArgument } from "../json-input.js";
import { type Choice, choosing } from "../options.js";
import { Failure, printAside } from "../terminal.js";
import { readToken, type TokenSource } from "../token-input.js";
import { byStartOfId, contactId, startsId } from "./lookup.js";
import type { FileTrader } from "./profile-file.js";
import { describeFound, describeListed, describeMove, describeOwnListing } from "./report.js";
import { haveOption, type Session } from "./session.js";

export const ORDER_SHAPE = `
An order, as in order.json:
  {"Requests": [{"Offered": [{"Id": "sword", "Amount": 1}],
                 "Wanted": [{"Id": "gold", "Amount": 100}]}],
   "AllOrNothing": false, "Note": "optional"}
An item may also have DisplayName, Description, Attributes and Data.`;

export function addOrderCommands(session: Session): void {
  session
    .takingText("read", "say what a friend sent, and change nothing")
    .action(async (_text: unknown, options: TokenSource) => {
      const text = await readToken(options);
      const { found, pending } = (await session.open()).readPaste(text);
      if (found.length === 0) throw new GxtError("bad prefix", "no token found; a token starts with gxi: or gxm:");
      session.show({ found, ...(pending && { pending }) }, found.flatMap(describeFound).join("\n"));
      if (found.every(({ type }) => type === "unreadable")) process.exitCode = 1;
    });

  session
    .command("offer <CONTACT>", "make an order; its items stay set aside until the contact answers")
    .requiredOption("--order <JSON>", "the order, a file that holds it, or - for standard input")
    .addOption(haveOption())
    .addHelpText("after", ORDER_SHAPE)
    .action(async (contact: string, options: { order: string; have?: string }) => {
      const order = await readJsonArgument(options.order);
      await session.take((opened) => opened.offer(contactId(opened, contact), order), describeMove, options.have);
    });

  choosing(session.takingText("answer", "accept or decline an order"))
    .addOption(
      new Option("--fair", "of a bid on your listing, take what is fair").conflicts(["accept", "all", "decline"]),
    )
    .addOption(haveOption())
    .action((_text: unknown, options: AnswerOptions) => answer(session, options));

  session
    .takingText("settle", "take what an answer gives you")
    .addOption(haveOption())
    .action(async (_text: unknown, options: TokenSource & { have?: string }) => {
      const text = await readToken(options);
      await session.take((opened) => opened.settle(text), describeMove, options.have);
    });

  session
    .command("show <TRADE>", "print a trade's or a listing's token again, by the start of its id")
    .action(async (start: string) => {
      const { trades, listings, chat_limit } = (await session.open()).list();
      const listing = listings.find(({ id }) => startsId(id, start));
      if (listing) return session.show(listing, describeOwnListing(listing), listing.send, chat_limit);
      const trade = byStartOfId(trades, start, "trade");
      const advice =
        !trade.token && trade.side === "buyer" ? "\nFor your answer to so old a trade, read its order again." : "";
      const send = trade.send ?? splitForChat(trade.token ?? "", chat_limit);
      session.show(trade, describeListed(trade) + advice, send, chat_limit);
    });
}

const WITHDRAWN =
  "warning: its sender has withdrawn this order, and may have taken its items back; --decline is the safe answer";

type AnswerOptions = TokenSource & Choice & { have?: string };

async function answer(session: Session, options: AnswerOptions): Promise<void> {
  const text = await readToken(options);
  function choice(opened: FileTrader): string[] | "fair" {
    if (!options.all && !options.fair && !options.accept) return [];
    const found = opened.read(text).find((each) => each.type === "order");
    if (found?.withdrawn && found.status === "open" && !options.fair) printAside(WITHDRAWN);
    if (options.accept) return options.accept;
    const { order, bid } = found ?? noOrderIn(opened, text);
    if (options.all) return order.Requests.map(({ Id }) => Id);
    if (!bid) throw new Failure("this order is no bid on a listing of yours; give --accept, --all or --decline");
    return "fair";
  }
  try {
    await session.take((opened) => opened.answer(text, choice(opened), options.note), describeMove, options.have);
  } catch (error) {
    if (!(error instanceof GxtError) || error.code !== "already settled") throw error;
    // A shell has emptied the file that `> answer.txt` names, so the earlier answer goes into it again.
    const opened = await session.open();
    const earlier = opened.read(text).find((each) => each.type === "order");
    if (!earlier?.send) throw error;
    const { id, status, send } = earlier;
    session.show({ id, remove: [], add: [], send }, `You ${status} this order before.`, send, opened.list().chat_limit);
    throw new GxtError(error.code, `${error.detail}; your earlier answer is printed, as gxt trader read shows it`);
  }
}

function noOrderIn(opened: FileTrader, text: string): never {
  throw new Failure(
    opened.read(text).find((each) => each.type === "unreadable")?.error ?? "the text holds no order for you",
  );
}

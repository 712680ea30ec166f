// The commands on listings and bids, and the ways out of an unanswered order.
import { Option } from "commander";
import type { BidEntry, JsonText, Step } from "../../library/index.js";
import { readJsonArgument } from "../json-input.js";
import { wholeNumber } from "../options.js";
import { Failure } from "../terminal.js";
import { readToken, type TokenSource } from "../token-input.js";
import { byStartOfId } from "./lookup.js";
import type { FileTrader } from "./profile-file.js";
import { describeMove, shortId } from "./report.js";
import { haveOption, type Session } from "./session.js";

const LISTING_SHAPE = `
A listing, as in listing.json:
  {"Lots": [{"Offered": [{"Id": "potion", "Amount": 3}], "Stock": 5,
             "Prices": [[{"Id": "gold", "Amount": 10}], [{"Id": "sword", "Amount": 2, "Any": true}]]}]}
Each price is one way to pay for one lot. It may also have Note, and Until in Unix seconds.`;

interface BidOptions extends TokenSource {
  lot?: string;
  count?: number;
  lots?: string;
  note?: string;
  have?: string;
}

export function addMarketCommands(session: Session): void {
  const tradeId = (opened: FileTrader, start: string): string => byStartOfId(opened.list().trades, start, "trade").id;

  session
    .command("post <LISTING>", "make a public listing from JSON, a file that holds it, or - for standard input")
    .addOption(haveOption())
    .addHelpText("after", LISTING_SHAPE)
    .action(async (given: string, { have }: { have?: string }) => {
      const listing = await readJsonArgument(given);
      await session.take(
        (opened) => opened.post(listing),
        ({ id }) => `listing ${shortId(id)}: open; it sets nothing aside`,
        have,
      );
    });

  session.command("unlist <LISTING>", "close a listing, by the start of its id").action((start: string) =>
    session.take(
      (opened) => opened.unlist(byStartOfId(opened.list().listings, start, "listing").id),
      ({ id }) => `listing ${shortId(id)}: unlisted`,
    ),
  );

  session
    .takingText("bid", "bid on a listing; your payment stays set aside until the lister answers")
    .option("--lot <ID>", "the lot, if the listing has several")
    .option("--count <N>", "how many times you want it", wholeNumber)
    .addOption(
      new Option("--lots <JSON>", 'to choose the payment or several lots: [{"id", "count", "pay": [items]}]').conflicts(
        ["lot", "count"],
      ),
    )
    .option("--note <TEXT>", "a note for the lister")
    .addOption(haveOption())
    .action(async (_text: unknown, options: BidOptions) => {
      const text = await readToken(options);
      const lots = options.lots === undefined ? undefined : await readJsonArgument(options.lots);
      const bid = (opened: FileTrader): Promise<Step<JsonText>> =>
        opened.bid(text, lots ?? [entryFor(opened, text, options)], options.note);
      await session.take(bid, describeMove, options.have);
    });

  session
    .takingText("counter", "decline an order, and offer its sender another trade")
    .requiredOption("--order <JSON>", "your order, a file that holds it, or - for standard input")
    .option("--note <TEXT>", "a note to go with the decline")
    .addOption(haveOption())
    .action(async (_text: unknown, options: TokenSource & { order: string; note?: string; have?: string }) => {
      const [text, order] = [await readToken(options), await readJsonArgument(options.order)];
      const counter = (opened: FileTrader): Promise<Step<JsonText>> =>
        opened.counter(text, order, options.note, { after_decline: true });
      await session.take(counter, describeMove, options.have);
    });

  session
    .command("withdraw <TRADE>", "ask the other side to decline your open order or bid, which is always safe")
    .action((start: string) =>
      session.take(
        (opened) => opened.withdraw(tradeId(opened, start)),
        ({ id }) => `trade ${shortId(id)}: withdrawn; settle the answer that comes back`,
      ),
    );

  session
    .command("reclaim <TRADE>", "take back a withdrawn order's items; the other side may have accepted it all the same")
    .option("--wait <SECONDS>", "how long ago the withdrawal must have been", wholeNumber, 7 * 24 * 3600)
    .action((start: string, { wait }: { wait: number }) =>
      session.take((opened) => opened.reclaim(tradeId(opened, start), wait), describeMove),
    );
}

function entryFor(opened: FileTrader, text: string, { lot, count }: BidOptions): BidEntry {
  const lots = opened.read(text).flatMap((each) => (each.type === "card" && each.listing?.Lots) || []);
  if (lot === undefined && lots.length > 1)
    throw new Failure("the listing has several lots; choose one with --lot, as gxt trader read shows them");
  return { id: lot ?? lots[0]?.Id ?? "", count };
}

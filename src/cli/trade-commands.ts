import { type Command, Option } from "commander";
import {
  answerTrade,
  decryptMessage,
  makeTradeOrder,
  readTradeOrder,
  settleTrade,
  stringifyJson,
} from "../library/index.js";
import { readJsonArgument, readToken, readTokenFile, type TokenSource } from "./input.js";
import { openLedger } from "./ledger.js";
import { compactOption, jsonOption, keyOption, outOption, takingToken } from "./options.js";
import { deliverToken, warnIfLong } from "./output.js";
import { describeTrade } from "./report.js";
import { print, printAside } from "./terminal.js";

interface StepOptions extends TokenSource {
  key: string;
  from: string;
  settled?: string;
  json?: boolean;
}

interface AnswerOptions extends StepOptions {
  accept?: string[];
  all?: boolean;
  decline?: boolean;
  note?: string;
  compact?: boolean;
  out?: string;
}

export function addTradeCommands(program: Command): void {
  const trade = program.command("trade").description("make, answer and settle trade orders");

  trade
    .command("order")
    .description("as the seller, make an order; keep the token until it is settled")
    .addOption(keyOption())
    .requiredOption("-t, --to <FILE>", "the buyer's card")
    .requiredOption("--order <JSON>", "a TradeOrder, or - for standard input")
    .addOption(compactOption())
    .addOption(outOption())
    .action(async (options: { key: string; to: string; order: string; compact?: boolean; out?: string }) => {
      const [key, card] = [await readTokenFile(options.key), await readTokenFile(options.to)];
      await deliverToken(
        makeTradeOrder(key, card, await readJsonArgument(options.order), { compact: options.compact }),
        options.out,
      );
    });

  step(trade.command("answer"), "seller", "the order")
    .description("as the buyer, accept or decline an order")
    .addOption(new Option("-a, --accept <ID...>", "the requests to take").conflicts(["all", "decline"]))
    .addOption(new Option("--all", "take every request").conflicts("decline"))
    .option("--decline", "take none")
    .option("--note <TEXT>", "a note for the seller")
    .addOption(compactOption())
    .addOption(outOption())
    .action(answer);

  step(trade.command("settle"), "buyer", "the answer")
    .description("as the seller, check an answer and see what you get")
    .requiredOption("--order <FILE>", "the order that you made")
    .action(settle);
}

function step(command: Command, other: string, token: string): Command {
  return takingToken(command.addOption(keyOption()).requiredOption("--from <FILE>", `the ${other}'s card`), token)
    .option("--settled <FILE>", "refuse a trade that this JSON file lists, and add this one to it")
    .addOption(jsonOption());
}

async function answer(options: AnswerOptions, command: Command): Promise<void> {
  if (!options.accept && !options.all && !options.decline) command.error("error: give --accept, --all or --decline");
  const [key, seller, order] = [
    await readTokenFile(options.key),
    await readTokenFile(options.from),
    await readToken(options),
  ];
  const ledger = await openLedger(options.settled);
  const everyId = (): string[] =>
    readTradeOrder(decryptMessage(order, key, { from: seller, exact: true }).payload).Requests.map(({ Id }) => Id);
  const accept = options.all ? everyId() : (options.accept ?? []);
  const result = answerTrade(key, seller, order, accept, {
    note: options.note,
    compact: options.compact,
    settled: ledger.settled,
    exact: true,
  });

  // The token goes out first: an order recorded without its answer could never be answered.
  if (options.json && options.out === undefined) warnIfLong(result.message);
  else await deliverToken(result.message, options.out);
  if (options.json) print(stringifyJson(result, 2));
  else printAside(describeTrade(result.trade_id, { give: result.give, receive: result.receive }));
  await ledger.add(result.trade_id);
}

async function settle(options: StepOptions & { order: string }): Promise<void> {
  const [key, buyer, order] = [
    await readTokenFile(options.key),
    await readTokenFile(options.from),
    await readTokenFile(options.order),
  ];
  const ledger = await openLedger(options.settled);
  const result = settleTrade(key, buyer, order, await readToken(options), { settled: ledger.settled, exact: true });
  await ledger.add(result.trade_id, result.response_id);
  print(
    options.json
      ? stringifyJson(result, 2)
      : describeTrade(result.trade_id, { receive: result.receive, refund: result.refund }),
  );
}

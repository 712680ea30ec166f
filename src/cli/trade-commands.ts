import type { Command } from "commander";
import {
  answerTrade,
  decryptMessage,
  type Envelope,
  type JsonText,
  makeTradeOrder,
  readTradeOrder,
  settleTrade,
  stringifyJson,
} from "../library/index.js";
import { readJsonArgument } from "./json-input.js";
import { readToken, readTokenFile, type TokenSource } from "./token-input.js";
import { withLedger } from "./ledger.js";
import { type Choice, choosing, compactOption, jsonOption, keyOption, outOption, takingToken } from "./options.js";
import { deliverToken, warnIfLong } from "./output.js";
import { describeTrade } from "./report.js";
import { print, printAside } from "./terminal.js";

interface StepOptions extends TokenSource {
  key: string;
  from: string;
  settled?: string;
  json?: boolean;
}

interface AnswerOptions extends StepOptions, Choice {
  compact?: boolean;
  out?: string;
}

export function addTradeCommands(program: Command): void {
  const trade = program
    .command("trade")
    .description("make, answer and settle single orders; gxt trader keeps the books for you");

  trade
    .command("order")
    .description("as the seller, make an order; keep the token until it is settled")
    .addOption(keyOption())
    .requiredOption("-t, --to <FILE>", "the buyer's card")
    .requiredOption("--order <JSON>", "a TradeOrder, a file that holds it, or - for standard input")
    .addOption(compactOption())
    .addOption(outOption())
    .action(async (options: { key: string; to: string; order: string; compact?: boolean; out?: string }) => {
      const [key, card] = [await readTokenFile(options.key), await readTokenFile(options.to)];
      await deliverToken(
        makeTradeOrder(key, card, await readJsonArgument(options.order), { compact: options.compact }),
        { out: options.out, key },
      );
    });

  choosing(step(trade.command("answer"), "seller", "the order"))
    .description("as the buyer, accept or decline an order")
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

async function answer(_text: unknown, options: AnswerOptions): Promise<void> {
  const [key, seller, order] = [
    await readTokenFile(options.key),
    await readTokenFile(options.from),
    await readToken(options),
  ];
  const opened = (): Envelope<JsonText> => decryptMessage(order, key, { from: seller, exact: true });
  const accept = options.all ? readTradeOrder(opened().payload).Requests.map(({ Id }) => Id) : (options.accept ?? []);
  const { out, note, compact } = options;
  const printsToken = out === undefined && !options.json;
  const tradeId = (): string => opened().id;

  await withLedger({ path: options.settled, out, tradeId, ending: ".gxm", printsToken }, async (ledger) => {
    const result = answerTrade(key, seller, order, accept, { note, compact, settled: ledger.settled, exact: true });
    const record = (): void => ledger.record(result.message, result.trade_id);
    if (options.json && out === undefined) {
      record();
      warnIfLong(result.message);
    } else {
      await deliverToken(result.message, { out, key, record });
    }
    if (options.json) print(stringifyJson(result, 2));
    else printAside(describeTrade(result.trade_id, { give: result.give, receive: result.receive }));
  });
}

async function settle(_text: unknown, options: StepOptions & { order: string }): Promise<void> {
  const [key, buyer, order] = [
    await readTokenFile(options.key),
    await readTokenFile(options.from),
    await readTokenFile(options.order),
  ];
  const response = await readToken(options);
  const tradeId = (): string => settleTrade(key, buyer, order, response).trade_id;

  await withLedger({ path: options.settled, tradeId, ending: ".json" }, (ledger) => {
    const result = settleTrade(key, buyer, order, response, { settled: ledger.settled, exact: true });
    const json = stringifyJson(result, 2);
    ledger.record(json, result.trade_id, result.response_id);
    print(options.json ? json : describeTrade(result.trade_id, { receive: result.receive, refund: result.refund }));
  });
}

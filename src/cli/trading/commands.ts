// gxt trader: whole trades on one profile file.
import { type Command, Option } from "commander";
import { addContactCommands } from "./contact-commands.js";
import { addMarketCommands } from "./market-commands.js";
import { addOrderCommands, ORDER_SHAPE } from "./order-commands.js";
import { addProfileCommands } from "./profile-commands.js";
import { Session } from "./session.js";

const EXAMPLE = `
A first trade:
  buyer   gxt trader new buyer > card.txt
  seller  gxt trader new seller
          gxt trader add card.txt
          gxt trader offer buyer --order order.json > order.txt
  buyer   gxt trader read order.txt
          gxt trader add order.txt
          gxt trader answer order.txt --all > answer.txt
  seller  gxt trader settle answer.txt

A sale to a stranger (post --help shows listing.json):
  seller  gxt trader post listing.json > listing.txt
  buyer   gxt trader bid listing.txt > bid.txt
  seller  gxt trader answer bid.txt --fair > answer.txt
  buyer   gxt trader settle answer.txt`;

export function addTraderCommands(program: Command): void {
  const trader = program
    .command("trader")
    .description("trade safely, with a profile file that keeps the books")
    .addOption(new Option("-P, --profile <FILE>", "your secret profile").env("GXT_PROFILE").default("gxt-profile.json"))
    .option("-j, --json", "print the result as JSON")
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", `${EXAMPLE}\n${ORDER_SHAPE}`);
  const session = new Session(trader);
  addProfileCommands(session);
  addContactCommands(session);
  addOrderCommands(session);
  addMarketCommands(session);
}

#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { CommanderError } from "commander";
import { GxtError } from "../library/index.js";
import { GxtCommand } from "./command.js";
import { QUOTES_ADVICE } from "./json-input.js";
import { addRequestCommand } from "./request-command.js";
import { Failure, printProblem } from "./terminal.js";
import { addTokenCommands } from "./token-commands.js";
import { addTradeCommands } from "./trade-commands.js";
import { addTraderCommands } from "./trading/commands.js";
import { addUiCommand } from "./ui-command.js";

const FAILED = 1;
const WRONG_USAGE = 2;

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};

const program = new GxtCommand("gxt")
  .description("Signed, encrypted tokens for trading between single-player games")
  .version(`gxt ${version}`)
  .exitOverride()
  .configureOutput({ outputError: reportUsage });
addTokenCommands(program);
addTraderCommands(program);
addTradeCommands(program);
addRequestCommand(program);
addUiCommand(program);

function reportUsage(text: string): void {
  // A Windows shell removes the quotes from JSON, which then falls apart into several arguments.
  const splitJson = text.includes("too many arguments") && process.argv.some((word) => /^'?[[{]/.test(word));
  printProblem(splitJson ? `${text.trim()} (${QUOTES_ADVICE})` : text);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early.
  if (error.code === "EPIPE") return;
  printProblem(`cannot write to standard output: ${error.code}`);
  process.exitCode = FAILED;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    const foreseen = error instanceof GxtError || error instanceof Failure;
    printProblem(
      foreseen
        ? error.message
        : `unexpected failure: ${(error as NodeJS.ErrnoException).code ?? (error as Error).name}`,
    );
    process.exitCode = FAILED;
  }
}

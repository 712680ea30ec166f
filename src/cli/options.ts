// Options that several commands share.
import { existsSync, readFileSync, statSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { decodePastedText, MAX_INPUT_BYTES, mentionsToken } from "../library/index.js";
import type { TokenSource } from "./token-input.js";

const TAKEN_AS_ID =
  "error: -a takes every word after it as an id, the order too; name the order first: answer FILE -a ID";

export const keyOption = (): Option => new Option("-k, --key <FILE>", "your private key").makeOptionMandatory();
export const outOption = (): Option => new Option("-o, --out <FILE>", "write the token here, not to standard output");
export const compactOption = (): Option => new Option("--compact", "make it shorter; gxt 4.1 cannot decrypt it then");
export const jsonOption = (): Option => new Option("-j, --json", "print the result as JSON");

/** Reads an option's value. `Number` alone would take "" for 0, and a word for NaN. */
export function wholeNumber(text: string): number {
  if (text.trim() !== "" && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, in digits.");
}

/** Takes the token as an argument, which counts as --msg, or by an option. One is needed, unless there is a `fallback`. */
export function takingToken(command: Command, what: string, fallback?: "standard input"): Command {
  return command
    .argument("[TEXT]", `${what}, a file that holds it, or - for standard input`)
    .addOption(new Option("-m, --msg <TOKEN>", "the same, as an option").conflicts("file"))
    .option("-f, --file <FILE>", `a file that holds ${what}`)
    .hook("preAction", () => {
      const { msg, file } = command.opts<TokenSource>();
      const count = [command.args[0], msg, file].filter((source) => source !== undefined).length;
      if (count === 0 && command.opts<Choice>().accept?.some(isOrderSource)) command.error(TAKEN_AS_ID);
      if (count > 1 || (count === 0 && !fallback)) command.error("error: give one of a file, a token, --msg or --file");
      if (command.args[0] !== undefined) command.setOptionValue("msg", command.args[0]);
    });
}

export interface Choice {
  accept?: string[];
  all?: boolean;
  fair?: boolean;
  note?: string;
}

/** The buyer's choice, which is never made by default. */
export function choosing(command: Command): Command {
  return command
    .addOption(new Option("-a, --accept <ID...>", "the requests to take").conflicts(["all", "decline"]))
    .addOption(new Option("--all", "take every request").conflicts("decline"))
    .option("--decline", "take none")
    .option("--note <TEXT>", "a note to go with your answer")
    .hook("preAction", () => {
      const { accept, all, fair, decline } = command.opts<Choice & { decline?: boolean }>();
      if (!accept && !all && !fair && !decline) command.error("error: give --accept, --all or --decline");
    });
}

function isOrderSource(word: string): boolean {
  if (mentionsToken(word)) return true;
  const isSmallFile = existsSync(word) && statSync(word).isFile() && statSync(word).size <= MAX_INPUT_BYTES;
  return isSmallFile && mentionsToken(decodePastedText(readFileSync(word)));
}

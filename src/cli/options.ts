// Options that several commands share.
import { type Command, Option } from "commander";
import type { TokenSource } from "./input.js";

export const keyOption = (): Option => new Option("-k, --key <FILE>", "your private key").makeOptionMandatory();
export const outOption = (): Option => new Option("-o, --out <FILE>", "write the token here, not to standard output");
export const compactOption = (): Option => new Option("--compact", "make it shorter; gxt 4.1 cannot decrypt it then");
export const jsonOption = (): Option => new Option("-j, --json", "print the result as JSON");

/** Adds --msg and --file, of which exactly one must be given. */
export function takingToken(command: Command, what: string): Command {
  return command
    .addOption(new Option("-m, --msg <TOKEN>", `${what}, or - for standard input`).conflicts("file"))
    .option("-f, --file <FILE>", `a file that holds ${what}`)
    .hook("preAction", () => {
      const { msg, file } = command.opts<TokenSource>();
      if (msg === undefined && file === undefined) command.error("error: give either --msg or --file");
    });
}

// What every command of `gxt trader` shares: the profile, taking a step on it, and showing the result.
import { type Command, Option } from "commander";
import {
  type JsonText,
  type Overview,
  packMessages,
  showInvisible,
  type Step,
  stringifyJson,
} from "../../library/index.js";
import { readJsonArgument } from "../json-input.js";
import { takingToken } from "../options.js";
import { print, printAside } from "../terminal.js";
import { changeProfile, type FileTrader, openProfile } from "./profile-file.js";

export const haveOption = (): Option =>
  new Option("--have <JSON>", "what you hold, as an array of items; unchecked without it");

export class Session {
  constructor(private readonly group: Command) {}

  get profile(): string {
    return this.group.opts<{ profile: string }>().profile;
  }

  command(usage: string, description: string): Command {
    return this.group.command(usage).description(description);
  }

  takingText(usage: string, description: string): Command {
    return takingToken(this.command(usage, description), "the pasted text", "standard input");
  }

  open(): Promise<FileTrader> {
    return openProfile(this.profile);
  }

  /** Tokens go to standard output, and words beside them to standard error. */
  show(result: object, words: string, send: string[] = [], limit?: number): void {
    if (this.group.opts<{ json?: boolean }>().json) return print(showInvisible(stringifyJson(result, 2)));
    if (send.length === 0) return print(words);
    const messages = packMessages(send, limit);
    printAside(`${words}\nSend ${messages.length === 1 ? "this" : `these ${messages.length} messages`}:`);
    print(messages.join("\n\n"));
  }

  /** Takes a step and saves it, and only then shows it. `have` is the option's text. */
  async take(
    change: (opened: FileTrader) => Promise<Step<JsonText>>,
    words: (step: Step<JsonText>, after: Overview<JsonText>) => string,
    have?: string,
  ): Promise<void> {
    const holdings = have === undefined ? undefined : await readJsonArgument(have);
    const { step, trader } = await changeProfile(this.profile, change, holdings);
    const { id, remove, add, send, conflicts } = step;
    const after = trader.list();
    this.show({ id, remove, add, send, ...(conflicts && { conflicts }) }, words(step, after), send, after.chat_limit);
  }
}

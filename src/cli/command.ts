import { Command, type ParseOptionsResult } from "commander";

/** Takes `-o=FILE` as gxt-cli does. Commander alone would make the equals sign part of the value. */
export class GxtCommand extends Command {
  override createCommand(name?: string): GxtCommand {
    return new GxtCommand(name);
  }

  override parseOptions(words: string[]): ParseOptionsResult {
    const split: string[] = [];
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (word === "--") return super.parseOptions([...split, ...words.slice(at)]);
      const [, flags, value] = /^(-[a-z]+)=(.*)$/is.exec(word) ?? [];
      if (flags !== undefined && this.endsInValueFlag(flags)) split.push(flags, value);
      else split.push(word, ...(this.endsInValueFlag(word) ? words.slice(++at, at + 1) : []));
    }
    return super.parseOptions(split);
  }

  /** Whether `word` is an option that takes a value, or short flags of which only the last does. */
  private endsInValueFlag(word: string): boolean {
    const flags = /^-[a-z]+$/i.test(word) ? [...word.slice(1)].map((letter) => `-${letter}`) : [word];
    const takesValue = (flag: string): boolean =>
      this.options.some(({ short, long, required }) => required && (flag === short || flag === long));
    return flags.findIndex(takesValue) === flags.length - 1;
  }
}

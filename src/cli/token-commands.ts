// The commands on single tokens: those of gxt-cli, and a few more.
import type { Command } from "commander";
import {
  CHAT_LIMIT,
  cleanToken,
  decryptMessage,
  encryptMessage,
  GxtError,
  makeIdCard,
  makeKey,
  splitForChat,
  verifyMessage,
} from "../library/index.js";
import { readJsonArgument } from "./json-input.js";
import { readToken, readTokenFile, type TokenSource } from "./token-input.js";
import { compactOption, jsonOption, keyOption, outOption, takingToken } from "./options.js";
import { deliverToken, writeKey } from "./output.js";
import { describeEnvelope } from "./report.js";
import { print } from "./terminal.js";

export function addTokenCommands(program: Command): void {
  program
    .command("keygen")
    .description("make a private key")
    .requiredOption("-o, --out <FILE>", "where to write it (.gxk by custom)")
    .option("--force", "replace the file; a key in it is kept as FILE.old")
    .action(({ out, force = false }: { out: string; force?: boolean }) => writeKey(out, makeKey(), force));

  program
    .command("id")
    .description("make the ID card that others need to write to you")
    .argument("<KEYFILE>", "your private key")
    .requiredOption("-m, --meta <JSON>", "public facts about you, a file that holds them, or - for standard input")
    .addOption(outOption())
    .action(async (keyFile: string, { meta, out }: { meta: string; out?: string }) => {
      const key = await readTokenFile(keyFile);
      await deliverToken(makeIdCard(key, await readJsonArgument(meta)), { out, key });
    });

  takingToken(program.command("verify"), "a token")
    .description("check a token and show what it holds")
    .addOption(jsonOption())
    .action(async (_text: unknown, options: TokenSource & { json?: boolean }) => {
      print(describeEnvelope(verifyMessage(await readToken(options), { exact: true }), options.json));
    });

  program
    .command("msg")
    .description("encrypt a message")
    .addOption(keyOption())
    .requiredOption("-t, --to <FILE>", "the recipient's card, or a message from them")
    .requiredOption("-p, --payload <JSON>", "what to send, a file that holds it, or - for standard input")
    .option("--parent <ID>", "the id of the message that this answers")
    .addOption(compactOption())
    .addOption(outOption())
    .action(
      async (options: {
        key: string;
        to: string;
        payload: string;
        parent?: string;
        compact?: boolean;
        out?: string;
      }) => {
        const [key, card] = [await readTokenFile(options.key), await readTokenFile(options.to)];
        await deliverToken(
          encryptMessage(key, card, await readJsonArgument(options.payload), {
            parent: options.parent,
            compact: options.compact,
          }),
          { out: options.out, key },
        );
      },
    );

  takingToken(program.command("decrypt").addOption(keyOption()), "the message")
    .description("verify and decrypt a message")
    .option("--from <FILE>", "refuse it unless it is from the owner of this card")
    .addOption(jsonOption())
    .action(async (_text: unknown, options: TokenSource & { key: string; from?: string; json?: boolean }) => {
      const key = await readTokenFile(options.key);
      const from = options.from === undefined ? undefined : await readTokenFile(options.from);
      print(describeEnvelope(decryptMessage(await readToken(options), key, { from, exact: true }), options.json));
    });

  takingToken(program.command("split"), "a token")
    .description("cut a token into chat messages, printed with an empty line between them")
    .option("-l, --limit <CHARACTERS>", "the longest message that the chat takes", Number, CHAT_LIMIT)
    .action(async (_text: unknown, options: TokenSource & { limit: number }) => {
      print(splitForChat(cleanToken(await readToken(options)), options.limit).join("\n\n"));
    });

  program
    .command("trusted-key")
    .description("print a card's entry for the gateway's trusted_keys")
    .argument("<CARD>", "a file that holds the card")
    .action(async (cardFile: string) => {
      const { kind, verification_key, encryption_key } = verifyMessage(await readTokenFile(cardFile));
      if (kind !== "Id") throw new GxtError("wrong kind", "an ID card (gxi:) is needed");
      print(verification_key + encryption_key);
    });
}

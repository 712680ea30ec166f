// Hands out tokens and keys, and never at the cost of a file that cannot be made again.
import { existsSync, lstatSync, readFileSync, renameSync, statSync } from "node:fs";
import { CHAT_LIMIT, decodePastedText, holdsPrivateKey, mayHoldTrade } from "../library/index.js";
import { retryingWhileHeld } from "./file-errors.js";
import { createFile, OWNER_ONLY, replaceFile, writing } from "./files.js";
import { readFileStart } from "./read-file.js";
import { Failure, printAside } from "./terminal.js";

/** How a settled file begins, if it lists anything. */
const SETTLED_IDS = /^\s*\[\s*"[0-9a-f]{64}"/i;

export interface Delivery {
  /** A file, or else standard output. */
  out?: string;
  /** The key that wrote the token. */
  key: string;
  /** Runs when nothing can stop the token from being delivered, just before the user gets it. */
  record?: () => void;
}

export async function deliverToken(token: string, { out, key, record }: Delivery): Promise<void> {
  if (out === undefined) {
    record?.();
    process.stdout.write(process.stdout.isTTY ? `${token}\n` : token);
  } else {
    const old = await existingText(out);
    if (holdsPrivateKey(old)) throw new Failure(`${out} holds a private key, and is not overwritten`);
    if (SETTLED_IDS.test(old)) throw new Failure(`${out} holds settled ids, and is not overwritten`);
    const beforeItShows = (): void => {
      if (mayHoldTrade(old, key)) keepCopy(out, "token");
      record?.();
    };
    replaceFile(out, token, { beforeItShows });
  }
  warnIfLong(token);
}

export function warnIfLong(token: string): void {
  if (token.length <= CHAT_LIMIT) return;
  printAside(
    `warning: the token has ${token.length} characters, over Discord's 2,000; cut it with gxt split, or send it as a file`,
  );
}

/** With `force`, a key that is already there moves aside: losing it would lose every message sent to it. */
export async function writeKey(path: string, key: string, force: boolean): Promise<void> {
  const existing = writing(path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (!existing) return writing(path, () => createFile(path, key, OWNER_ONLY));
  if (!force) throw new Failure(`${path} exists; choose another name, or give --force`);

  const old = await existingText(path);
  if (holdsPrivateKey(old)) {
    const backup = backupName(path);
    writing(path, () => retryingWhileHeld(() => renameSync(path, backup)));
    printAside(`the previous key is kept as ${backup}`);
  } else if (SETTLED_IDS.test(old) || mayHoldTrade(old)) {
    keepCopy(path, "file");
  }
  replaceFile(path, key, { mode: OWNER_ONLY });
}

async function existingText(path: string): Promise<string> {
  const isFile = writing(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile();
  return isFile ? decodePastedText(await readFileStart(path)) : "";
}

function keepCopy(path: string, what: string): void {
  const backup = backupName(path);
  writing(backup, () => createFile(backup, readFileSync(path)));
  printAside(`the previous ${what} is kept as ${backup}`);
}

function backupName(path: string): string {
  let backup = `${path}.old`;
  for (let serial = 2; existsSync(backup); serial++) backup = `${path}.old${serial}`;
  return backup;
}

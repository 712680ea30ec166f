// Writes files whole or not at all, and never over a private key.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { CHAT_LIMIT, decodePastedText, holdsPrivateKey } from "../library/sharing.js";
import { fileFailure, readFileStart } from "./input.js";
import { Failure, printAside } from "./terminal.js";

const OWNER_ONLY = 0o600;

export async function deliverToken(token: string, path: string | undefined): Promise<void> {
  if (path === undefined) process.stdout.write(process.stdout.isTTY ? `${token}\n` : token);
  else await writeOutput(path, token);
  warnIfLong(token);
}

export function warnIfLong(token: string): void {
  if (token.length <= CHAT_LIMIT) return;
  printAside(
    `warning: the token has ${token.length} characters, over Discord's 2,000; cut it with gxt split, or send it as a file`,
  );
}

export async function writeOutput(path: string, text: string): Promise<void> {
  if (await isKeyFile(path)) throw new Failure(`${path} holds a private key, and is not overwritten`);
  replace(path, text);
}

/** With `force`, a key that is already there moves aside: losing it would lose every message sent to it. */
export async function writeKey(path: string, key: string, force: boolean): Promise<void> {
  const existing = writing(path, () => lstatSync(path, { throwIfNoEntry: false }));
  if (!existing) return writing(path, () => create(path, key, OWNER_ONLY));
  if (!force) throw new Failure(`${path} exists; choose another name, or give --force`);

  if (await isKeyFile(path)) {
    let backup = `${path}.old`;
    for (let serial = 2; existsSync(backup); serial++) backup = `${path}.old${serial}`;
    writing(path, () => renameSync(path, backup));
    printAside(`the previous key is kept as ${backup}`);
  }
  replace(path, key, OWNER_ONLY);
}

async function isKeyFile(path: string): Promise<boolean> {
  if (!writing(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return false;
  return holdsPrivateKey(decodePastedText(await readFileStart(path)));
}

function replace(path: string, text: string, mode?: number): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced by a rename.
    if (existing && !existing.isFile()) return writeFileSync(path, text);

    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.gxt-${randomUUID()}.tmp`);
    try {
      create(temporary, text, mode);
      if (existing && mode === undefined) chmodSync(temporary, existing.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Fails if the file exists, and leaves none behind if the write fails. */
function create(path: string, text: string, mode: number | undefined): void {
  const file = openSync(path, "wx", mode);
  let written = false;
  try {
    writeFileSync(file, text);
    fsyncSync(file);
    written = true;
  } finally {
    closeSync(file);
    if (!written) rmSync(path);
  }
}

function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fileFailure("write", path, error);
  }
}

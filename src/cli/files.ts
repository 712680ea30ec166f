// Writes a file whole or not at all.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileFailure, retryingWhileHeld } from "./file-errors.js";

export const OWNER_ONLY = 0o600;

/** `beforeItShows` runs once the text is on disk, before the old file is replaced. If it throws, the old file stays. */
export function replaceFile(
  path: string,
  text: string,
  { mode, beforeItShows }: { mode?: number; beforeItShows?: () => void } = {},
): void {
  const existing = writing(path, () => statSync(path, { throwIfNoEntry: false }));
  // A pipe or a device cannot be replaced by a rename.
  if (existing && !existing.isFile()) {
    const device = writing(path, () => openSync(path, "w"));
    beforeItShows?.();
    return writing(path, () => writeFileSync(device, text));
  }

  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.gxt-${randomUUID()}.tmp`);
  try {
    writing(path, () => {
      createFile(temporary, text, mode);
      if (existing && mode === undefined) chmodSync(temporary, existing.mode);
    });
    beforeItShows?.();
    writing(path, () => retryingWhileHeld(() => renameSync(temporary, target)));
    syncFolder(dirname(target));
  } finally {
    if (existsSync(temporary)) rmSync(temporary);
  }
}

/** Fails if the file exists, and leaves none behind if the write fails. */
export function createFile(path: string, content: string | Uint8Array, mode?: number): void {
  const file = openSync(path, "wx", mode);
  let written = false;
  try {
    writeFileSync(file, content);
    fsyncSync(file);
    written = true;
  } finally {
    closeSync(file);
    if (!written) rmSync(path);
  }
}

/** A rename lasts through a power cut only once its folder is on disk. */
function syncFolder(path: string): void {
  let folder: number | undefined;
  try {
    fsyncSync((folder = openSync(path, "r")));
  } catch {
    // Windows and some file systems cannot do this.
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

export function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fileFailure("write", path, error);
  }
}

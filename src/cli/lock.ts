// Lets one run at a time use a file, and is not left shut by a run that was killed.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, realpathSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, fileFailure, retryingWhileHeld } from "./file-errors.js";
import { Failure } from "./terminal.js";

const PATIENCE_MS = 30_000;
const HOST = encodeURIComponent(hostname());

/**
 * Each run puts a claim of its own into the folder PATH.lock, and holds the lock if it then sees no other. Claims have
 * unique names, so removing a dead run's can never remove a live one's.
 */
export async function withLock<T>(path: string, use: () => Promise<T>): Promise<T> {
  const folder = `${existsSync(path) ? realpathSync(path) : path}.lock`;
  const claim = `${process.pid}@${HOST}@${randomUUID()}`;
  for (const giveUp = Date.now() + PATIENCE_MS; ; await setTimeout(5 + Math.random() * 50)) {
    try {
      if (tryClaim(path, folder, claim)) return await use();
    } finally {
      release(folder, claim);
    }
    if (Date.now() > giveUp) throw new Failure(`${path} is in use by another run; if there is none, delete ${folder}`);
  }
}

function tryClaim(path: string, folder: string, claim: string): boolean {
  try {
    retryingWhileHeld(() => mkdirSync(folder));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw fileFailure("write", path, error);
  }
  try {
    retryingWhileHeld(() => writeFileSync(join(folder, claim), ""));
  } catch (error) {
    // Another run has just removed the folder.
    if (codeOf(error) === "ENOENT") return false;
    throw fileFailure("write", folder, error);
  }
  const others = retryingWhileHeld(() => readdirSync(folder)).filter((name) => name !== claim && name.includes("@"));
  const dead = others.filter(isDead);
  for (const name of dead) retryingWhileHeld(() => rmSync(join(folder, name), { force: true }));
  return others.length === dead.length;
}

function isDead(claim: string): boolean {
  const [pid, host] = claim.split("@");
  if (host !== HOST) return false;
  try {
    process.kill(Number(pid), 0);
    return Number(pid) === process.pid;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

function release(folder: string, claim: string): void {
  try {
    retryingWhileHeld(() => rmSync(join(folder, claim), { force: true }));
    rmdirSync(folder);
  } catch {
    // Another run is waiting in the lock's folder, or the folder was never made.
  }
}

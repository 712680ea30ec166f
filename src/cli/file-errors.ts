// What to say, and when to try again, if the file system refuses.
import { getSystemErrorMap } from "node:util";
import { Failure } from "./terminal.js";

const RETRY_MS = 3000;
const PAUSE_MS = 50;

export function fileFailure(verb: string, path: string, error: unknown): Failure {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new Failure(`cannot ${verb} ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** On Windows, a virus scanner or an indexer may hold a new file for a moment. */
export function retryingWhileHeld<T>(step: () => T): T {
  for (const giveUp = Date.now() + RETRY_MS; ; Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS)) {
    try {
      return step();
    } catch (error) {
      const isHeld = ["EPERM", "EBUSY", ...(process.platform === "win32" ? ["EACCES"] : [])].includes(codeOf(error)!);
      if (!isHeld || Date.now() > giveUp) throw error;
    }
  }
}

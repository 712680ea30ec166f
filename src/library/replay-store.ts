// Where a gateway remembers the requests that it has let through.
import { GxtError } from "../error.js";

/** Gateways that share one store let each request through once between them. */
export interface ReplayStore {
  /**
   * Stores an id unless it is there already, in one atomic step, as `SET id 1 NX EX seconds` does in Valkey or Redis.
   *
   * @param id The request's id.
   * @param seconds For how long the id must not be forgotten.
   * @returns True if the id is new.
   * @throws If the store is down or full. It must never drop a live id to make room.
   */
  add(id: string, seconds: number): boolean | Promise<boolean>;
}

/**
 * A store in this process's memory. A restart empties it, and no other gateway shares it.
 *
 * @param capacity The most ids that it holds at once.
 * @returns A store that throws `too large` while it is full.
 */
export function memoryStore(capacity = 250_000): ReplayStore {
  const expiries = new Map<string, number>();
  return {
    add(id, seconds) {
      const now = Date.now();
      // Ids expire in nearly the order in which they came.
      for (const [old, expiry] of expiries) {
        if (expiry > now) break;
        expiries.delete(old);
      }
      if (expiries.has(id)) return false;
      if (expiries.size >= capacity) throw new GxtError("too large", "the replay store is full");
      expiries.set(id, now + 1000 * seconds);
      return true;
    },
  };
}

export type StoreOutcome = "new" | "seen" | "down" | "full" | "frozen";

/** Asks once and never again, since a store that seemed to fail may have stored the id. */
export async function remember(
  store: ReplayStore,
  id: string,
  seconds: number,
  timeout: number,
): Promise<StoreOutcome> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // The second timer lets a busy process first read a reply that has already arrived.
  const frozen = new Promise<"frozen">((resolve) => {
    timer = setTimeout(() => setTimeout(() => resolve("frozen"), 1), timeout);
  });
  try {
    const outcome = await Promise.race([store.add(id, seconds), frozen]);
    if (outcome === "frozen") return outcome;
    return outcome === true ? "new" : "seen";
  } catch (error) {
    return /\b(OOM|full)\b/.test(String(error)) ? "full" : "down";
  } finally {
    clearTimeout(timer);
  }
}

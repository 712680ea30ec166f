// What outlasts a reload beside the profile: the board, and what was read but not yet answered. None of it is a key.
import { browserStorage } from "./store.js";

const STORAGE_KEY = "gxt-playground-desk";

export interface Kept {
  /** The id of the player whom these belong to. */
  owner: string;
  board: string[];
  inbox: string[];
  pending?: string;
}

/**
 * On a loopback address the browser's storage is not used, since the next program on that port could read it. The tab's
 * history entry serves there.
 */
export function loadKept(owner: string): Kept {
  const stored = (): unknown => JSON.parse(browserStorage()?.getItem(STORAGE_KEY) ?? "null");
  for (const source of [stored, (): unknown => history.state]) {
    try {
      const kept = source() as Kept;
      if (kept.owner === owner && [...kept.board, ...kept.inbox].every((text) => typeof text === "string")) return kept;
    } catch {
      // Nothing is there, or it is damaged. All of it can be pasted again.
    }
  }
  return { owner, board: [], inbox: [] };
}

export function storeKept(kept: Kept): void {
  const storage = browserStorage();
  try {
    history.replaceState(kept, "");
    if (storage === sessionStorage && JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}").owner === kept.owner)
      localStorage.removeItem(STORAGE_KEY);
    if (kept.board.length + kept.inbox.length > 0 || kept.pending) storage?.setItem(STORAGE_KEY, JSON.stringify(kept));
    else storage?.removeItem(STORAGE_KEY);
  } catch {
    // The browser's storage is full or off, so these last only as long as the page.
  }
}

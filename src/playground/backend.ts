// What the views need of whoever keeps the books: the page itself, or a game.
import type { HeldItem, JsonText } from "../library/index.js";

export type Held = Omit<HeldItem, "Data"> & { Data?: JsonText };

export interface Game {
  title: string;
  have: Held[] | "unchecked";
  catalog: { Id: string; DisplayName?: string | null }[] | null;
  /** Whether the last step is on disk. Until it is, nothing that could be sent is given out. */
  saved: boolean;
  /** Null if a withdrawn order's items cannot be taken back. */
  reclaim_wait: number | null;
}

export interface Backend {
  /** The same object for as long as nothing has changed. */
  game(): Promise<Game>;
  /** Runs an export on its JSON text, and gives the status and the response's text. */
  call(name: string, body: string): Promise<{ status: number; body: string }>;
  iconOf?(id: string): string;
}

/** A game serves the page with this mark. */
export const isLinked = document.documentElement.hasAttribute("data-game");

/** The game did not answer. */
export class Unreachable extends Error {}

// A whole shop: each order in a chat message gets what is fair of it, or its earlier answer again.
import { GxtError } from "../error.js";
import type { Reading, Step } from "./trader-types.js";
import { inTurn } from "./turns.js";

const MAX_SENDERS = 1000;
const MAX_PENDING_CHARACTERS = 4_000_000;

interface Seller {
  readPaste(text: string): Reading<unknown>;
  answer(token: string, accept: [] | "fair"): Promise<Step<unknown>>;
}

export class Shop {
  /** By sender, the one who wrote longest ago first. */
  readonly #pending = new Map<string, string>();
  #pendingCharacters = 0;

  constructor(private readonly seller: Seller) {}

  serve(message: string, sender: string): Promise<string[]> {
    return inTurn(this, async () => {
      const [replies, failures]: [string[], unknown[]] = [[], []];
      for (const entry of this.#read(message, sender)) {
        if (entry.type !== "order") continue;
        await this.#answer(entry.text, entry.send).then(
          (send) => replies.push(...send),
          (error: unknown) => failures.push(error),
        );
      }
      // An answer that was saved must go out. A bid that got none is answered when it comes again.
      if (replies.length === 0 && failures.length > 0) throw failures[0];
      return replies;
    });
  }

  #read(message: string, sender: string): Reading<unknown>["found"] {
    const before = this.#take(sender);
    let reading: Reading<unknown>;
    try {
      reading = this.seller.readPaste(`${before}\n${message}`);
    } catch (error) {
      if (!(error instanceof GxtError && error.code === "too large")) throw error;
      // Anyone can send too much. That stops no shop, and does not make it forget a withdrawal.
      reading = { found: [], pending: before };
    }
    if (reading.pending) this.#keep(sender, reading.pending);
    return reading.found;
  }

  #take(sender: string): string {
    const text = this.#pending.get(sender) ?? "";
    this.#pending.delete(sender);
    this.#pendingCharacters -= text.length;
    return text;
  }

  #keep(sender: string, text: string): void {
    this.#pending.set(sender, text);
    this.#pendingCharacters += text.length;
    while (this.#pending.size > MAX_SENDERS || this.#pendingCharacters > MAX_PENDING_CHARACTERS)
      this.#take(this.#pending.keys().next().value!);
  }

  async #answer(order: string, earlier: string[] | undefined): Promise<string[]> {
    if (earlier) return earlier;
    try {
      return (await this.seller.answer(order, "fair")).send;
    } catch {
      // The game refused the sale, or another trader on the same save has just answered.
      const again = this.seller.readPaste(order).found.find((entry) => entry.type === "order")?.send;
      return again ?? (await this.seller.answer(order, [])).send;
    }
  }
}

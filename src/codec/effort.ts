import { GxtError } from "../error.js";

/** Bounds the work on one text, however many tokens or would-be tokens it holds. A unit is well under a microsecond. */
export class Effort {
  constructor(
    private left: number,
    /** How many keys, values and chunks of text one CBOR item may hold. */
    readonly maxValues = Infinity,
  ) {}

  get isSpent(): boolean {
    return this.left < 0;
  }

  spend(units: number): void {
    if ((this.left -= units) < 0) throw tooMuchText();
  }
}

export function tooMuchText(): GxtError {
  return new GxtError("too large", "the text holds too many tokens or pieces of tokens; paste less at a time");
}

// One reading of a text: what stands behind each of its prefixes, whole or in pieces.
import { GxtError } from "../../error.js";
import { type Effort, tooMuchText } from "../effort.js";
import { TextMap } from "../text-map.js";
import { frameDigits, LEADING_DIGITS } from "./frame-length.js";
import { findLongRuns, joins, lengthOf, piecesOf, type Run, runAt } from "./pieces.js";
import { digitsOf, findStarts, MIN_PIECE, type Start } from "./prefixes.js";

const SEARCH_COST = 1;
const START_COST = 40;
const LENGTH_COST = 600;
/** A first piece too short to tell the length takes the rest of its leading digits from one of this many runs. */
const MAX_SECOND_PIECES = 8;

export interface Verifier<Token> {
  maxDigits: number;
  effort: Effort;
  /** Whether a token with this prefix is worth verifying. */
  wants(letter: string): boolean;
  /** The verified token, or why these digits are none. */
  verify(letter: string, digits: string): Token | GxtError;
}

/** With neither `token` nor `fault`, the token is cut off, or it is whole and of a kind that was not wanted. */
export interface Finding<Token> extends Start {
  token?: Token;
  fault?: GxtError;
  /** How many digits the token must have, and how many of them are nowhere in the text. */
  length?: number;
  missing?: number;
  /** If the token is cut off: gives the digits that have come so far. */
  pieces?: () => string[];
}

export class Reading<Token> {
  readonly findings: Finding<Token>[] = [];
  private pool: Run[] = [];

  constructor(
    readonly text: string,
    private readonly by: Verifier<Token>,
  ) {
    const seen = new TextMap<true>();
    for (const start of findStarts(text, by.maxDigits)) {
      const whole = start.ending === "frame" ? digitsOf(text, start) : undefined;
      if (whole !== undefined && seen.has(start.letter + whole)) continue;
      const finding: Finding<Token> = start;
      this.findings.push(finding);
      if (whole === undefined) continue;
      by.effort.spend(START_COST);
      seen.set(start.letter + whole, true);
      if (!by.wants(start.letter)) continue;
      const verdict = by.verify(start.letter, whole);
      if (verdict instanceof GxtError) finding.fault = verdict;
      else finding.token = verdict;
    }
  }

  get tokenCount(): number {
    return this.findings.filter(({ token }) => token).length;
  }

  get unresolved(): Finding<Token>[] {
    return this.findings.filter(({ token, fault, ending }) => !token && (fault || ending !== "frame"));
  }

  /** Running out of effort here loses no whole token, so it only leaves a fault on those still in pieces. */
  joinPieces(): void {
    if (this.unresolved.length === 0) return;
    try {
      this.by.effort.spend(this.text.length * SEARCH_COST);
      this.pool = this.freeRuns();
      // Each token gets its likeliest join first, so that one hard case cannot starve the others.
      for (const tries of [1, Infinity]) for (const finding of this.unresolved) this.join(finding, tries);
    } catch (error) {
      if (!(error instanceof GxtError) || error.code !== "too large") throw error;
      for (const finding of this.unresolved)
        if (!finding.missing && finding.count > 0 && finding.ending !== "too long") finding.fault ??= tooMuchText();
    }
  }

  /** The long runs that begin no token and belong to no whole one, each once. */
  private freeRuns(): Run[] {
    const unresolved = new Set(this.unresolved);
    const distinct = new TextMap<Run>();
    let next = 0;
    for (const run of findLongRuns(this.text)) {
      while (next < this.findings.length && this.findings[next].from <= run.at) next++;
      const before = this.findings[next - 1] as Finding<Token> | undefined;
      const taken = before && (run.at === before.from || (run.at < before.end && !unresolved.has(before)));
      if (!taken && !distinct.has(run.digits)) distinct.set(run.digits, run);
    }
    return [...distinct.values()];
  }

  /** Whether the token is whole, and a word or a time follows it so closely that it looked like more digits. */
  private endsEarlier(finding: Finding<Token>, length: number): boolean {
    if (finding.count <= length || finding.ending === "too long") return false;
    const verdict = this.by.verify(finding.letter, digitsOf(this.text, finding).slice(0, length));
    if (verdict instanceof GxtError) return false;
    finding.token = verdict;
    let left = length - runAt(this.text, finding.from).digits.length;
    this.pool = this.pool.filter(({ at, digits }) => at < finding.from || (left -= digits.length) + digits.length <= 0);
    return true;
  }

  private join(finding: Finding<Token>, tries: number): void {
    const { effort, maxDigits } = this.by;
    const first = runAt(this.text, finding.from);
    effort.spend(START_COST + this.pool.length);
    const pool = [...this.pool.filter(({ at }) => at > first.at), ...this.pool.filter(({ at }) => at < first.at)];
    const seconds = first.digits.length < LEADING_DIGITS ? pool.slice(0, MAX_SECOND_PIECES) : [undefined];

    for (const second of seconds) {
      effort.spend(LENGTH_COST);
      const head = first.digits + (second?.digits ?? "");
      const length = frameDigits(head, maxDigits);
      if (length === undefined) continue;
      if (this.endsEarlier(finding, length)) return;
      if (length < head.length) continue;
      const rest = pool.filter((run) => run !== second);
      // Lines shorter than a piece are not in the pool, but were counted if they follow the prefix.
      const present = Math.max(head.length + lengthOf(rest), head.length < MIN_PIECE ? finding.count : 0);
      Object.assign(finding, { length, missing: Math.max(0, length - present) });
      finding.pieces = () => piecesOf(this.text, first, pool, length);

      let tried = 0;
      for (const { runs, word } of joins(this.text, second ?? first, rest, length - head.length, effort)) {
        const verdict = this.by.verify(finding.letter, head + runs.map(({ digits }) => digits).join("") + word);
        if (!(verdict instanceof GxtError)) {
          const used = new Set([second, ...runs]);
          this.pool = this.pool.filter((run) => !used.has(run));
          return void Object.assign(finding, { token: verdict, fault: undefined, pieces: undefined });
        }
        if (!finding.missing) finding.fault ??= verdict;
        if (++tried === tries) break;
      }
    }
  }
}

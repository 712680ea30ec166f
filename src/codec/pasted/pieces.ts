// The ways to join a token that a chat cut into pieces, the likeliest first. Only its id and signature can decide.
import { DIGIT_VALUES } from "../base58.js";
import { type Effort, tooMuchText } from "../effort.js";
import { setOf } from "../text-map.js";
import { DIGIT, endsInPrefix, GAP, MIN_PIECE, runEnd } from "./prefixes.js";

const MAX_RUNS = 10_000;
/** How far a short last piece may stand from the others. */
const WORD_REACH = 4000;
/** How many choices of runs are tried in the text's order, and how many of those in other orders. */
const MAX_CHOICES = 64;
const MAX_REORDERED = 4;
/** The most digits that are taken for a word or a name right after a last piece. */
const MAX_GLUED = 40;
const NOT_HEX = /[^0-9a-fA-F]/;

export interface Run {
  at: number;
  digits: string;
}

/** The digits that follow a token's first piece. */
export interface Join {
  runs: Run[];
  /** A last piece that is no run of its own, or "". */
  word: string;
}

export function runAt(text: string, at: number): Run {
  const end = runEnd(text, at);
  return { at, digits: text.slice(at, endsInPrefix(text, end) ? end - 3 : end) };
}

export function lengthOf(runs: Run[]): number {
  return runs.reduce((sum, { digits }) => sum + digits.length, 0);
}

export function findLongRuns(text: string): Run[] {
  const runs: Run[] = [];
  // No such run fits between two probes.
  for (let probe = MIN_PIECE - 1; probe < text.length; probe += MIN_PIECE) {
    if (!(DIGIT_VALUES[text.charCodeAt(probe)] >= 0)) continue;
    let at = probe;
    while (DIGIT_VALUES[text.charCodeAt(at - 1)] >= 0) at--;
    const run = runAt(text, at);
    if (run.digits.length >= MIN_PIECE && runs.push(run) > MAX_RUNS) throw tooMuchText();
    probe = Math.max(probe, at + run.digits.length);
  }
  return runs;
}

/** Each way to take `needed` digits after `head` from the runs of `pool`, and perhaps one word. */
export function* joins(text: string, head: Run, pool: Run[], needed: number, effort: Effort): Generator<Join> {
  const plain: { runs: Run[]; words: string[] }[] = [];
  let tried = 0;
  for (const choice of choices(pool, needed, MIN_PIECE - 1, effort)) {
    const runs = choice.sort(byPlace);
    const words = wordsNear(text, [head, ...runs].sort(byPlace), needed - lengthOf(runs), effort);
    for (const word of words) yield { runs, word };
    if (words.length > 0 && plain.length < MAX_REORDERED) plain.push({ runs, words });
    if (++tried === MAX_CHOICES) break;
  }

  yield* endingInsideRun(pool, needed);

  // A piece that was also wrapped may end in a line as short as a word.
  const withTails = [...tailOf(text, head), ...pool.flatMap((run) => [run, ...tailOf(text, run)])];
  effort.spend(10 * pool.length);
  tried = 0;
  for (const runs of withTails.length > pool.length ? choices(withTails, needed, 0, effort) : []) {
    yield { runs: runs.sort(byPlace), word: "" };
    if (++tried === MAX_CHOICES) break;
  }

  for (const { runs, words } of plain) {
    for (const order of reorderings(runs)) for (const word of words) yield { runs: order, word };
    // If the first piece is out of place too, the others have not all moved up by one.
    for (const [first, ...order] of head.at > runs[0]?.at ? reorderings([head, ...runs].sort(byPlace)) : []) {
      effort.spend(20 + runs.length);
      if (first === head) for (const word of words) yield { runs: order, word };
    }
  }
}

/** The last piece may be followed at once by a word or a time. */
function* endingInsideRun(pool: Run[], needed: number): Generator<Join> {
  let left = needed;
  const last = pool.findIndex(({ digits }) => (left -= digits.length) <= 0);
  if (left < 0 && -left < MAX_GLUED && needed > 0)
    yield { runs: pool.slice(0, last), word: pool[last].digits.slice(0, left) };
}

/**
 * What has come of a cut token of `length` digits: its first piece and the later runs, each with the short line that may
 * end it. There are none if that many digits have come, since the token is then damaged.
 */
export function piecesOf(text: string, head: Run, pool: Run[], length: number): string[] {
  // A run of hex is no piece, and may be part of a key's seed.
  const runs = [head, ...pool.filter(({ at, digits }) => at > head.at && NOT_HEX.test(digits))];
  if (lengthOf(runs) >= length) return [];
  const tails = (run: Run): Run[] =>
    tailOf(text, run).filter(({ digits }) => NOT_HEX.test(digits) || digits.length < 8);
  return runs.flatMap((run) => [run, ...tails(run)]).map(({ digits }) => digits);
}

function byPlace(a: Run, b: Run): number {
  return a.at - b.at;
}

/** Sets of runs that fall at most `slack` digits short of `needed`, preferring the earliest runs. */
function* choices(pool: Run[], needed: number, slack: number, effort: Effort): Generator<Run[]> {
  const after = new Int32Array(pool.length + 1);
  for (let index = pool.length - 1; index >= 0; index--) after[index] = after[index + 1] + pool[index].digits.length;
  effort.spend(pool.length);
  if (needed <= slack) yield [];

  const taken: number[] = [];
  for (let next = 0, left = needed; ; next++) {
    effort.spend(2);
    if (next < pool.length && left - after[next] <= slack) {
      if (pool[next].digits.length > left) continue;
      taken.push(next);
      left -= pool[next].digits.length;
      if (left <= slack) yield taken.map((index) => pool[index]);
    } else {
      if (taken.length === 0) return;
      next = taken.pop()!;
      left += pool[next].digits.length;
    }
  }
}

/** The distinct words of `length` digits: those after the last of `runs`, then those before it. */
function wordsNear(text: string, runs: Run[], length: number, effort: Effort): string[] {
  effort.spend(4 * runs.length);
  if (length === 0) return [""];
  const last = runs[runs.length - 1];
  const end = last.at + last.digits.length;
  const between = runs.map(({ at }, index) => {
    const from = index > 0 ? runs[index - 1].at + runs[index - 1].digits.length : 0;
    return text.slice(Math.max(from, at - WORD_REACH), at);
  });
  const near = [text.slice(end, end + WORD_REACH), ...between].join(" ").slice(0, 2 * WORD_REACH);
  effort.spend(100 + near.length / 2);
  const words = near.match(new RegExp(`(?<!${DIGIT})${DIGIT}{${length}}(?=[gG][xX].:|(?!${DIGIT}))`, "g"));
  return [...setOf(words ?? []).keys()];
}

const TAIL = new RegExp(`${GAP}{1,16}(${DIGIT}{1,${MIN_PIECE - 1}})(?!${DIGIT})`, "y");

function tailOf(text: string, { at, digits }: Run): Run[] {
  TAIL.lastIndex = at + digits.length;
  const tail = TAIL.exec(text)?.[1];
  return tail ? [{ at: TAIL.lastIndex - tail.length, digits: tail }] : [];
}

/** Two runs swapped or one moved, then any four in any order; neighbours before runs that are far apart. */
function* reorderings(runs: Run[]): Generator<Run[]> {
  const placed = (places: number[], sources: number[]): Run[] => {
    const order = [...runs];
    places.forEach((place, index) => (order[place] = runs[sources[index]]));
    return order;
  };
  for (const [first, last] of spans(runs.length)) {
    const places = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    yield placed([first, last], [last, first]);
    yield placed(places, [...places.slice(1), first]);
    yield placed(places, [last, ...places.slice(0, -1)]);
  }
  for (const [first, last] of spans(runs.length)) {
    for (const [second, third] of spans(last - first - 1)) {
      const places = [first, first + 1 + second, first + 1 + third, last];
      for (const sources of permutations(places)) yield placed(places, sources);
    }
  }
}

/** Every pair of places below `count`, the closest first. */
function* spans(count: number): Generator<[number, number]> {
  for (let width = 1; width < count; width++) {
    for (let first = 0; first + width < count; first++) yield [first, first + width];
  }
}

function permutations(items: number[]): number[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

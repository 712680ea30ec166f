// What the views show: the game, the trader's books, the board and the inbox. Every verdict in here is the trader's.
import {
  type Found,
  type JsonText,
  type Overview,
  parseResult,
  type Reading,
  type Step,
  stringifyJson,
} from "../library/index.js";
import { alone } from "./alone.js";
import { type Game, isLinked } from "./backend.js";
import { type Kept, loadKept, storeKept } from "./kept.js";
import { linked } from "./linked.js";

export type Entry<Type> = Extract<Found<JsonText>, { type: Type }>;
export type Posted = Entry<"card"> & Required<Pick<Entry<"card">, "listing">>;
export type Done = Omit<Step<JsonText>, "state">;
export type Preview = Pick<Done, "remove" | "add" | "expect">;

/** The trader or the game said no. The message begins with a stable phrase if it is the trader's. */
export class Refused extends Error {}

const MAX_BOARD = 300;
/** Well within the trader's bound on the work for one text. */
const TOKENS_PER_READ = 30;
const CHARACTERS_PER_READ = 100_000;

export const backend = isLinked ? linked : alone;

export const session = {
  game: undefined as unknown as Game,
  books: undefined as unknown as Overview<JsonText>,
  board: [] as Posted[],
  /** Orders that are not answered, and answers whose items have not arrived. */
  inbox: [] as (Entry<"order"> | Entry<"answer">)[],
  kept: undefined as unknown as Kept,
};

let isBoardStale = true;
let latestRefresh: Promise<unknown> = Promise.resolve();
const watchers = new Map<Element, () => void>();

/** Calls `show` now, and after every change for as long as `element` is on the page. */
export function watch<Shown extends Element>(element: Shown, show: () => void): Shown {
  watchers.set(element, show);
  show();
  return element;
}

function announce(): void {
  for (const [element, show] of [...watchers]) {
    if (element.isConnected) show();
    else watchers.delete(element);
  }
}

/** Leaves out the fields that are `undefined`, at any depth. */
function defined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(defined);
  if (value === null || typeof value !== "object" || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, field]) => (field === undefined ? [] : [[name, defined(field)]])),
  );
}

export async function call<Output>(name: string, request: object = {}): Promise<Output> {
  const { status, body } = await backend.call(`trader_${name}`, stringifyJson(defined(request)));
  if (status !== 200) throw new Refused((JSON.parse(body) as { error: string }).error);
  return parseResult(body) as Output;
}

/** What a step would move. Nothing is done. */
export const preview = (name: string, request: object): Promise<Preview> => call(name, { ...request, preview: true });

/** Takes a step. The views are brought up to date even if it fails, since another tab may be the cause. */
export async function take(name: string, request: object): Promise<Done> {
  try {
    return await call<Done>(name, request);
  } finally {
    await refresh().catch(() => {});
  }
}

/** Reads texts that each begin with a token, several at a time, and carries what is pending from one read to the next. */
export async function readAll(texts: string[], pendingBefore?: string): Promise<Reading<JsonText>> {
  const found: Found<JsonText>[] = [];
  let pending = pendingBefore;
  for (let at = 0; at < texts.length; ) {
    let text = texts[at++];
    for (
      let count = 1;
      at < texts.length && count < TOKENS_PER_READ && text.length + texts[at].length < CHARACTERS_PER_READ;
      count++
    )
      text += texts[at++];
    const reading = await call<Reading<JsonText>>("read", { text: `${pending ?? ""}\n${text}` });
    const isRepeated = (entry: Found<JsonText>): boolean =>
      "token" in entry && !!pending?.includes(entry.token) && !text.includes(entry.token);
    found.push(...reading.found.filter((entry) => !isRepeated(entry) && !("cut" in entry && at < texts.length)));
    pending = reading.pending;
  }
  return { found, pending };
}

const readLines = async (texts: string[]): Promise<Found<JsonText>[]> =>
  (await readAll(texts.map((text) => `${text}\n`))).found;
const textOf = (entry: (typeof session.inbox)[number]): string => (entry.type === "order" ? entry.text : entry.token);

/** One refresh at a time, so that an older one cannot finish last. */
function inTurn(task: () => Promise<void>): Promise<void> {
  const result = latestRefresh.then(task).then(() => (storeKept(session.kept), announce()));
  latestRefresh = result.catch(() => {});
  return result;
}

/** Asks for the books again, and has everything in the inbox judged again, with `arrivals` if there are any. */
export function refresh(arrivals: string[] = []): Promise<void> {
  return inTurn(async () => {
    const [game, books] = [await backend.game(), await call<Overview<JsonText>>("list")];
    if (session.kept?.owner !== books.me!.id) [session.kept, session.board] = [loadKept(books.me!.id), []];
    const found = await readLines([...new Set([...session.kept.inbox, ...arrivals])]);
    const open = found.flatMap((entry) =>
      (entry.type === "order" || entry.type === "answer") && entry.status === "open" ? [entry] : [],
    );
    // Of two copies of an order, the longer text is the one that has its withdrawal.
    const inbox = open.filter(
      (entry) =>
        open.filter(({ token }) => token === entry.token).sort((a, b) => textOf(b).length - textOf(a).length)[0] ===
        entry,
    );
    Object.assign(session, { game, books, inbox });
    session.kept.inbox = inbox.map(textOf);
    isBoardStale = true;
  });
}

export function dropFromInbox(token: string): Promise<void> {
  session.kept.inbox = session.kept.inbox.filter((text) => !text.includes(token));
  return refresh();
}

export const isPosted = (entry: Found<JsonText>): entry is Posted =>
  entry.type === "card" && entry.listing !== undefined;

function setBoard(board: Posted[]): void {
  session.board = board.filter(({ ended }) => !ended);
  session.kept.board = session.board.map(({ token }) => token);
}

/** Only when the board is looked at, since it may hold hundreds of tokens. */
export function freshenBoard(): Promise<void> {
  if (!isBoardStale) return Promise.resolve();
  return inTurn(async () => {
    if (isBoardStale) setBoard((await readLines(session.kept.board)).filter(isPosted));
    isBoardStale = false;
  });
}

export async function addToBoard(listings: Posted[]): Promise<void> {
  await freshenBoard();
  const byToken = new Map([...listings, ...session.board].map((entry) => [entry.token, entry]));
  await inTurn(async () => setBoard([...byToken.values()].slice(0, MAX_BOARD)));
}

export const clearBoard = (): Promise<void> => inTurn(async () => setBoard([]));

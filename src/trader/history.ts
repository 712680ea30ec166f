// Finished trades. All but the latest shrink to a line of text, which no host's JSON has to escape and no step to parse.
import { awaitsAnswer, type Profile, type Side, type Status, type Trade } from "./profile.js";
import { forgetClosed, withOldSales } from "./stock.js";

const RECENT_TRADES = 50;
const RECENT_CHARACTERS = 60_000;
export const CONTACT_DIGITS = 12;
const RESPONSE_DIGITS = 32;
/** In the place of a response. The outcome is that of a decline, which is how an earlier release reads the line. */
const RECLAIMED = "reclaimed";

const OUTCOMES: Record<string, [Side, Status]> = {
  a: ["buyer", "accepted"],
  d: ["buyer", "declined"],
  s: ["seller", "settled"],
  r: ["seller", "declined"],
};

/** `;id,outcome,contact,`, then a seller's `response,taken` or a buyer's `taken,note`. `taken` is a mask in hex. */
export function writeLine(trade: Trade): string {
  if (trade.status === RECLAIMED) return writeLine({ ...trade, status: "declined", response: RECLAIMED });
  const { id, side, status, contact, taken, compact, note, response = "" } = trade;
  const outcome = Object.keys(OUTCOMES).find((letter) => OUTCOMES[letter].join() === `${side},${status}`);
  const mask = (taken ?? []).reduce((bits, place) => bits | (1n << BigInt(place)), 0n).toString(16);
  const noted = note === undefined ? [] : [encodeURIComponent(note).replace(/'/g, "%27")];
  const more = side === "seller" ? [response, ...(taken ? [mask] : [])] : [(compact ? "z" : "") + mask, ...noted];
  return `;${[id, outcome, contact.slice(0, CONTACT_DIGITS), ...more].join()}`;
}

function placesIn(mask: string): number[] {
  return [...BigInt(`0x${mask}`).toString(2)].reverse().flatMap((bit, place) => (bit === "1" ? [place] : []));
}

/** Enough for a list, which may hold thousands. */
function readOutcome(fields: string[]): Trade {
  const outcome = OUTCOMES[fields[1]];
  return {
    id: fields[0],
    side: outcome[0],
    status: outcome[0] === "seller" && fields[3] === RECLAIMED ? RECLAIMED : outcome[1],
    contact: fields[2],
  };
}

function readLine(line: string): Trade {
  const fields = line.split(",");
  const trade = readOutcome(fields);
  if (trade.side === "seller")
    return { ...trade, response: fields[3] || undefined, taken: fields[4] ? placesIn(fields[4]) : undefined };
  return {
    ...trade,
    taken: placesIn(fields[3].replace("z", "")),
    compact: fields[3].startsWith("z"),
    note: fields.length > 4 ? decodeURIComponent(fields[4]) : undefined,
  };
}

/** The oldest first. */
export function oldTrades({ history }: Profile, whole = false): Trade[] {
  return history
    .split(";")
    .slice(1)
    .map((line) => (whole ? readLine(line) : readOutcome(line.split(",", 4))));
}

export function findTrade({ trades, history }: Profile, id: string, side: Side): Trade | undefined {
  const recent = trades.find((trade) => trade.id === id && trade.side === side);
  const start = recent ? -1 : history.indexOf(`;${id},`);
  if (start < 0) return recent;
  const end = history.indexOf(";", start + 1);
  const old = readLine(history.slice(start + 1, end < 0 ? undefined : end));
  return old.side === side ? old : undefined;
}

/** Whether two finished records of one trade disagree. Some old records do not say which requests were taken. */
export function outcomesDiffer(a: Trade, b: Pick<Trade, "status" | "taken">): boolean {
  if (a.taken && b.taken) return a.taken.join() !== b.taken.join();
  const isKnown = ({ migrated, taken }: Partial<Trade>): boolean => !migrated || taken !== undefined;
  return isKnown(a) && isKnown(b) && a.status !== b.status;
}

export function responseMark(id: string): string {
  return id.slice(0, RESPONSE_DIGITS);
}

export function usedResponse({ trades, history, settled }: Profile, id: string): boolean {
  const mark = responseMark(id);
  return trades.some(({ response }) => response === mark) || history.includes(`,${mark}`) || settled.includes(id);
}

export function namesContact({ trades, history }: Profile, id: string): boolean {
  const start = id.slice(0, CONTACT_DIGITS);
  return trades.some(({ contact }) => contact.startsWith(start)) || history.includes(`,${start},`);
}

/** The earliest of `trades`, which must go for the others to keep within the bounds. The latest always stays. */
function overflowOf(trades: Trade[]): Trade[] {
  const sizeOf = ({ token = "", order = "" }: Trade): number => token.length + order.length;
  let characters = trades.reduce((sum, trade) => sum + sizeOf(trade), 0);
  let count = 0;
  while (count < trades.length - 1 && (trades.length - count > RECENT_TRADES || characters > RECENT_CHARACTERS))
    characters -= sizeOf(trades[count++]);
  return trades.slice(0, count);
}

/** Moves all but the latest finished trades and the latest reclaimed orders to the history, and bounds closed listings. */
export function shrink(profile: Profile): Profile {
  const old = [
    ...overflowOf(profile.trades.filter((trade) => !awaitsAnswer(trade) && !trade.migrated)),
    ...overflowOf(profile.trades.filter(({ status }) => status === RECLAIMED)),
  ];
  const gone = new Set(old);
  const trades = profile.trades.filter((trade) => !gone.has(trade));
  const listings = profile.listings && forgetClosed(withOldSales(profile.listings, old), trades);
  return { ...profile, trades, listings, history: profile.history + old.map(writeLine).join("") };
}

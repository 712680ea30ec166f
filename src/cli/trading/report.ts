// The trader's results as lines for people. Whatever someone else wrote stands in quotes.
import type {
  Found,
  Item,
  JsonText,
  ListedTrade,
  Listing,
  Lot,
  Overview,
  OwnListing,
  Person,
  Step,
  Want,
} from "../../library/index.js";
import { showInvisible, stringifyJson } from "../../library/index.js";

const quote = (text: string): string => JSON.stringify(text);
export const shortId = (id: string): string => id.slice(0, 8);

/** Describes an item with all that tells it from other items. */
function describeItem({ Id, Amount, Attributes, Data }: Item<JsonText>): string {
  const attributes = Attributes.map((each) =>
    [quote(each.Id), `${each.Amount}${each.Kind === "Percent" ? "%" : ""}`, each.Data?.text].filter(Boolean).join(" "),
  );
  const details = [...attributes, ...(Data ? [Data.text] : [])];
  return showInvisible(`${Amount} x ${quote(Id)}${details.length > 0 ? ` (${details.join(", ")})` : ""}`);
}

function describeItems(items: Item<JsonText>[]): string {
  return items.map(describeItem).join(", ") || "nothing";
}

export function describePerson({ name, check_code, verified, looks_like }: Person): string {
  const warning = looks_like === undefined ? "" : `, NOT your contact ${quote(looks_like)}`;
  return `${quote(name)} (check code ${check_code}${verified ? ", compared" : ""}${warning})`;
}

function describeOrder({
  order,
  status,
  accepted = [],
  bid,
  bid_error,
}: Extract<Found<JsonText>, { type: "order" }>): string[] {
  const mark = (id: string): string => (accepted.includes(id) ? ", accepted" : bid?.fair.includes(id) ? ", fair" : "");
  const whyNot = (place: number): string[] => {
    const { reason, lot } = (status === "open" && bid?.requests[place]) || {};
    return reason ? [`    not fair: ${reason}${lot ? `; you listed ${describeLot(lot)}` : ""}`] : [];
  };
  return [
    ...(bid ? [`  a bid on your listing ${shortId(bid.listing)}`] : []),
    ...order.Requests.flatMap(({ Id, Offered, Wanted }, place) => [
      `  ${showInvisible(quote(Id))}: ${describeItems(Offered)} for ${describeItems(Wanted)}${mark(Id)}`,
      ...whyNot(place),
    ]),
    ...(order.AllOrNothing ? ["  all or nothing"] : []),
    ...describeNote(order.Note),
    ...describeFault(bid_error),
  ];
}

function describeFault(error: string | undefined): string[] {
  return error === undefined ? [] : [`  malformed: ${error}`];
}

function describeLot({ Id, Offered, Prices }: Lot<JsonText>, stock?: number): string {
  const describeWant = (want: Want<JsonText>): string =>
    "Any" in want ? `any ${describeItem({ ...want, Attributes: [] })}` : describeItem(want);
  const prices = Prices.map((price) => price.map(describeWant).join(" and ") || "free").join(" or ");
  return `lot ${showInvisible(quote(Id))}: ${describeItems(Offered)} for ${prices || "your offer"}${stock === undefined ? "" : `; stock ${stock}`}`;
}

function describeListing({ Lots, Note, Posted, Until }: Listing<JsonText>): string[] {
  const [start, end] = [Posted, Until].map((time) => new Date((time ?? NaN) * 1000).toJSON() as string | null);
  return [
    ...Lots.map((lot) => `  ${describeLot(lot, lot.Stock)}`),
    ...(start ? [`  posted ${start}`] : []),
    ...(end ? [`  until ${end}`] : []),
    ...describeNote(Note),
  ];
}

export function describeOwnListing({ id, status, listing, left }: OwnListing<JsonText>): string {
  return `${shortId(id)}  ${status.padEnd(8)}  ${listing.Lots.map((lot) => describeLot(lot, left[lot.Id])).join(" | ")}`;
}

function describeNote(note: string | null | undefined): string[] {
  return typeof note === "string" ? [`  note: ${quote(note)}`] : [];
}

const ANSWER_STATUS = {
  open: "ready for gxt trader settle",
  settled: "settled already",
  unknown: "to no order of yours",
};

export function describeFound(found: Found<JsonText>): string[] {
  if (found.type === "key") return ["a private key, which is not shown; never send one to anybody"];
  if (found.type === "unreadable") return [`unreadable: ${found.error}`];
  if (found.type === "own") return ["a token that you wrote"];
  const from = `from ${describePerson(found.from)}${found.from.known ? "" : ", who is not a contact"}`;
  switch (found.type) {
    case "card":
      return [
        `card ${from}`,
        ...(found.listing ? describeListing(found.listing) : []),
        ...(found.ended ? ["  it has ended"] : []),
        ...(found.open_bids ?? []).map((id) => `  your bid ${shortId(id)} on it is still open`),
        ...describeFault(found.listing_error),
      ];
    case "message":
      if (found.withdraws) return [`a request to decline order ${shortId(found.withdraws)}, ${from}`];
      return [`message ${found.id} ${from}`, `  ${found.payload.text}`];
    case "order": {
      const again = found.send ? ["  your answer, to send again:", ...found.send] : [];
      return [
        `order ${shortId(found.id)} ${from}: ${found.status}${found.withdrawn ? ", withdrawn; please decline it" : ""}`,
        ...describeOrder(found),
        ...again,
      ];
    }
    case "answer": {
      const add = found.add
        ? [`  ${found.accepted?.length ? "accepted: you get" : "declined: you get back"} ${describeItems(found.add)}`]
        : [];
      const differs = found.differs ? ", by another answer; this one DIFFERS from it" : "";
      const late = found.remove
        ? [`  it comes after you reclaimed the order: you give ${describeItems(found.remove)}`]
        : [];
      return [`answer ${from}: ${ANSWER_STATUS[found.status]}${differs}`, ...add, ...late, ...describeNote(found.note)];
    }
  }
}

export function describeListed({ id, side, name, status, items, order, summary }: ListedTrade<JsonText>): string {
  const terms =
    items && status !== "declined" ? `: give ${describeItems(items.give)}; get ${describeItems(items.receive)}` : "";
  const offered = order && !terms ? `: ${describeItems(order.Requests.flatMap(({ Offered }) => Offered))}` : "";
  return `${shortId(id)}  ${status.padEnd(8)}  ${side === "seller" ? "to" : "from"} ${quote(name)}${terms || offered || (summary ? `: ${quote(summary)}` : "")}`;
}

export function describeOverview({ me, contacts, trades, listings, used }: Overview<JsonText>): string[] {
  const section = (title: string, lines: string[]): string[] => [
    `${title}:${lines.length > 0 ? "" : " none"}`,
    ...lines.map((line) => `  ${line}`),
  ];
  return [
    `you: ${me ? describePerson(me) : "no key yet"}`,
    ...section(
      "contacts",
      contacts.map((contact) => `${shortId(contact.id)}  ${describePerson(contact)}`),
    ),
    ...section("trades", trades.map(describeListed)),
    ...(listings.length > 0 ? section("listings", listings.map(describeOwnListing)) : []),
    ...(used >= 0.5 ? [`this profile is ${Math.floor(100 * used)}% full`] : []),
  ];
}

export function describeMove({ id, remove, add }: Step<JsonText>, { trades }: Overview<JsonText>): string {
  const trade = trades.find((each) => each.id === id)!;
  const twin = trade.status === "open" && trades.find((other) => other !== trade && isSameOpenOrder(other, trade));
  return [
    `trade ${shortId(id)} with ${quote(trade.name)}: ${trade.status}`,
    remove.length > 0 && `remove: ${describeItems(remove)}`,
    add.length > 0 && `add: ${describeItems(add)}`,
    twin && `warning: order ${shortId(twin.id)} to them is the same, and is open too; they can accept both`,
  ]
    .filter(Boolean)
    .join("\n");
}

function isSameOpenOrder(a: ListedTrade<JsonText>, b: ListedTrade<JsonText>): boolean {
  return a.status === "open" && a.contact === b.contact && stringifyJson(a.items) === stringifyJson(b.items);
}

// An offer or a bid that waits for the player's answer. The trader judges it again after every change.
import type { JsonText, Reason, TradeRequest } from "../../library/index.js";
import { action, button, type Child, choice, el, hint, notice, panel, quoted, redraw, row, show } from "../dom.js";
import { dropFromInbox, type Entry, preview, session, take, watch } from "../session.js";
import { showCounter } from "./compose.js";
import { exchange, inWords, itemList, nameOf, noteLine, priceList, sides } from "./items.js";
import { aboutPerson, contactId } from "./person.js";
import { sendOf, showSent } from "./send.js";

type Order = Entry<"order">;

const REASONS: Record<Reason, string> = {
  withdrawn: "They have withdrawn this. Decline it, so that they get their items back.",
  ended: "Your listing has ended.",
  unlisted: "You have closed this listing.",
  stock: "Sold out: too few are left for this bid.",
  goods: "They ask for something other than you listed.",
  price: "They offer something other than your price.",
  malformed: "This bid does not fit your listing.",
};
/** A person may well take a haggle or a late bid. These are no matter of taste. */
const CANNOT_ACCEPT: (Reason | undefined)[] = ["withdrawn", "stock", "malformed"];

export const kindOf = ({ bid }: Order): string => (bid ? "bid" : "offer");

/** Such as "2 × gold for 1 × sword", with what the player gives first. */
export function orderInWords({ order: { Requests } }: Order): Child[] {
  return [
    "give ",
    ...inWords(Requests.flatMap(({ Wanted }) => Wanted)),
    ", get ",
    ...inWords(Requests.flatMap(({ Offered }) => Offered)),
  ];
}

export function verdictTag({ bid, withdrawn }: Order): Child {
  const reason = withdrawn ? "withdrawn" : bid?.requests.find((each) => each.reason)?.reason;
  const label = reason === "withdrawn" ? "Withdrawn" : reason === "stock" ? "Sold out" : "Differs";
  return reason
    ? el("span", { className: "tag bad" }, label)
    : bid && el("span", { className: "tag good" }, "As listed");
}

function besideListing({ bid }: Order, { Offered }: TradeRequest<JsonText>, place: number): Child[] {
  if (!bid) return [];
  const { reason, lot } = bid.requests[place];
  if (!reason) return [notice("good", "This is exactly what you listed.")];
  const asked = lot?.Prices.flat().map(({ Id }) => Id) ?? [];
  const strange = reason === "price" && asked.length > 0 ? Offered.filter(({ Id }) => !asked.includes(Id)) : [];
  return [
    notice(CANNOT_ACCEPT.includes(reason) ? "error" : "warning", REASONS[reason]),
    ...strange.map(({ Id }) => notice("error", nameOf(Id), " is not an item that you asked for.")),
    lot &&
      el("div", { className: "listed" }, sides(itemList(lot.Offered), priceList(lot.Prices), ["You listed", "For"])),
  ];
}

export function showOrder(first: Order): void {
  if (first.status !== "open") return showAnswered(first, first.accepted!, first.send ?? []);
  const [body, result] = [el("div"), el("div")];
  const ticked = new Set<string>();
  show("trades", panel([`${first.bid ? "A bid" : "An offer"} from `, quoted(first.from.name)], body, result));

  watch(body, () => {
    const entry = session.inbox.find((each): each is Order => each.type === "order" && each.id === first.id);
    if (!entry) return redraw(body, notice("good", "This has been answered. You find it under Trades."));
    const { Requests, AllOrNothing, Note } = entry.order;
    const canTake = (place: number): boolean =>
      !entry.withdrawn && !CANNOT_ACCEPT.includes(entry.bid?.requests[place].reason);
    const hasChoice = Requests.length > 1 && !AllOrNothing;
    const chosen = (): string[] =>
      Requests.filter(({ Id }, place) => canTake(place) && (!hasChoice || ticked.has(Id))).map(({ Id }) => Id);
    const tick = ({ Id }: TradeRequest<JsonText>, place: number): Child => {
      const [label, box] = choice(`Take part ${place + 1}`, { checked: ticked.has(Id), disabled: !canTake(place) });
      box.onchange = () => (box.checked ? ticked.add(Id) : ticked.delete(Id));
      return label;
    };
    const mayAccept =
      Requests.length > 0 &&
      (hasChoice ? Requests.some((_, place) => canTake(place)) : Requests.every((_, place) => canTake(place)));
    const isAsListed = !entry.bid || entry.bid.fair.length > 0;
    redraw(
      body,
      ...aboutPerson(entry.from),
      entry.withdrawn && !entry.bid && notice("error", REASONS.withdrawn),
      ...Requests.map((request, place) =>
        el(
          "div",
          { className: "request" },
          hasChoice && tick(request, place),
          exchange(request.Wanted, request.Offered),
          ...besideListing(entry, request, place),
        ),
      ),
      AllOrNothing && Requests.length > 1 && hint("You can take all of these, or none."),
      noteLine(Note),
      row(
        mayAccept &&
          action(
            isAsListed ? "Accept" : "Accept anyway",
            () => confirmAccept(entry, chosen()),
            isAsListed ? "primary" : "",
            result,
          ),
        !entry.withdrawn && button("Counter-offer", () => showCounter(entry)),
        button("Decline…", () => confirmDecline(entry), mayAccept ? "quiet apart" : "apart"),
      ),
    );
  });
}

function confirmation(entry: Order, title: string, label: string, run: () => Promise<void>, ...about: Child[]): void {
  const result = el("div");
  const buttons = row(
    button("Back", () => showOrder(entry)),
    action(label, run, "primary", result),
  );
  show("trades", panel([title], ...about, result, buttons));
}

async function confirmAccept(entry: Order, accept: string[]): Promise<void> {
  if (accept.length === 0) throw new Error("Tick the parts that you want to take.");
  // What was shown as fair must still be so when the player confirms.
  const request = { token: entry.text, accept, only_fair: accept.every((id) => entry.bid?.fair.includes(id)) };
  if (!entry.bid) await contactId({ person: entry.from, token: entry.text });
  const { remove, add } = await preview("answer", request);
  const run = async (): Promise<void> => showAnswered(entry, accept, (await take("answer", request)).send);
  confirmation(
    entry,
    "Accept this trade?",
    "Accept and copy the answer",
    run,
    exchange(remove, add),
    hint("This cannot be undone."),
  );
}

function confirmDecline(entry: Order): void {
  const run = async (): Promise<void> =>
    showAnswered(entry, [], (await take("answer", { token: entry.text, accept: [] })).send);
  const ignore = action(
    "Put it away without an answer",
    async () => (await dropFromInbox(entry.token), showOrderGone()),
    "quiet",
  );
  const about = hint("A decline is final. They get their items back once they have pasted your answer.");
  confirmation(
    entry,
    `Decline this ${kindOf(entry)}?`,
    "Decline and copy the answer",
    run,
    el("p", {}, "You would ", ...orderInWords(entry), "."),
    about,
    row(ignore),
  );
}

function showOrderGone(): void {
  show(
    "trades",
    panel(["Put away"], hint("Their items stay out of play until you answer. Paste it again to do that.")),
  );
}

function showAnswered(entry: Order, accepted: string[], send: string[]): void {
  const { Requests } = entry.order;
  const taken = Requests.filter(({ Id }) => accepted.includes(Id));
  const terms = taken.length > 0 ? taken : Requests;
  showSent(
    "trades",
    {
      title: [`You ${taken.length > 0 ? "accepted" : "declined"} this ${kindOf(entry)}`],
      what: "answer",
      send,
      again: () => sendOf(entry.id),
    },
    exchange(
      terms.flatMap(({ Wanted }) => Wanted),
      terms.flatMap(({ Offered }) => Offered),
      taken.length > 0 ? ["You gave", "You got"] : ["They asked for", "They offered"],
    ),
    el("p", {}, "Send this answer to ", quoted(entry.from.name), ". They get nothing until they have pasted it."),
  );
}

// What waits for the player, what waits for others, and what is finished.
import type { JsonText, ListedTrade } from "../../library/index.js";
import { action, button, type Child, el, fill, hint, notice, panel, quoted, redraw, row, show, tell } from "../dom.js";
import { type Entry, session, take, watch } from "../session.js";
import { waitingAnswer } from "./answers.js";
import { exchange, inWords, type ShownItem } from "./items.js";
import { kindOf, orderInWords, showOrder, verdictTag } from "./order.js";
import { sendBox, sendOf, showSent, waitingForSave } from "./send.js";
import { fromNow, now } from "./time.js";

type Trade = ListedTrade<JsonText>;

const PAGE = 20;
const STATUS = { open: "Waiting", settled: "Done", accepted: "Done", declined: "Declined", reclaimed: "Taken back" };

export function showTrades(): void {
  const [inbox, list] = [el("div", { id: "inbox" }), el("div", { id: "trades" })];
  let shown = PAGE;
  function draw(): void {
    const { trades, used } = session.books;
    redraw(
      inbox,
      session.inbox.length > 0 && el("h3", {}, "For you to answer"),
      ...session.inbox.map((entry) => (entry.type === "order" ? waitingOrder(entry) : waitingAnswer(entry))),
    );
    redraw(
      list,
      used >= 0.9 &&
        notice("warning", "Your record of trades is nearly full. Finish what is open, and then start a new profile."),
      trades.length > 0 ? el("h3", {}, "Your trades") : session.inbox.length === 0 && hint("No trades yet."),
      ...trades.slice(0, shown).map(tradeLine),
      trades.length > shown && row(button("Show older trades", () => ((shown += 5 * PAGE), draw()))),
    );
  }
  show("trades", panel(["Trades"], inbox, list));
  watch(list, draw);
}

function waitingOrder(entry: Entry<"order">): HTMLElement {
  const open = Object.assign(
    button(`Open ${kindOf(entry)}`, () => (tell(), showOrder(entry))),
    { value: entry.id },
  );
  return el(
    "div",
    { className: "line" },
    el("span", {}, verdictTag(entry), " ", el("strong", {}, quoted(entry.from.name)), ": ", ...orderInWords(entry)),
    open,
  );
}

/** What was or would have been exchanged. A declined trade moved nothing, and shows its whole order. */
function termsOf({ items, order, side, status }: Trade): [give: ShownItem[], get: ShownItem[]] | undefined {
  if (items && status !== "declined" && status !== "reclaimed") return [items.give, items.receive];
  const [offered, wanted] = (["Offered", "Wanted"] as const).map((column) =>
    order?.Requests.flatMap((request) => request[column]),
  );
  return offered && wanted && (side === "seller" ? [offered, wanted] : [wanted, offered]);
}

function tradeLine(trade: Trade): HTMLElement {
  const terms = termsOf(trade);
  const tone = STATUS[trade.status] === "Done" ? " good" : trade.status === "open" ? " wait" : "";
  const summary = el(
    "summary",
    {},
    el(
      "span",
      { className: `tag${tone}` },
      trade.status === "open" && trade.withdrawn_at !== undefined ? "Withdrawn" : STATUS[trade.status],
    ),
    " ",
    el("strong", {}, quoted(trade.name)),
    ...(terms
      ? [": give ", ...inWords(terms[0]), ", get ", ...inWords(terms[1])]
      : trade.summary
        ? [": ", quoted(trade.summary)]
        : []),
  );
  const body = el("div");
  const line = el(
    "details",
    { className: "trade", ontoggle: () => fill(body, terms && exchange(...terms), ...detailsOf(trade)) },
    summary,
    body,
  );
  line.dataset.trade = `${trade.id} ${trade.send?.length}`;
  return line;
}

function detailsOf(trade: Trade): Child[] {
  const { id, side, status, send, withdrawn_at } = trade;
  const what = side === "buyer" ? "answer" : "offer";
  const text = send
    ? sendBox(what, send).element
    : !session.game.saved && (status === "open" || side === "buyer") && waitingForSave(what);
  if (status !== "open") return [text];
  if (withdrawn_at === undefined) return [text, row(action("Withdraw", () => withdraw(trade)))];

  const wait = session.game.reclaim_wait;
  if (wait === null)
    return [text, hint("Your items come back when they answer. This game has no other way to get them back.")];
  if (now() < withdrawn_at + wait)
    return [text, hint(`If they do not answer, you can take your items back ${fromNow(withdrawn_at + wait)}.`)];
  const reclaim = async (): Promise<void> =>
    tell(notice("good", "You got back ", ...inWords((await take("reclaim", { id })).add), "."));
  return [
    text,
    notice(
      "warning",
      "They may have accepted without telling you. If you take your items back, those then exist twice.",
    ),
    row(action("Take my items back", reclaim)),
  ];
}

async function withdraw({ id, name }: Trade): Promise<void> {
  const { send } = await take("withdraw", { id });
  const about = hint(
    "This asks them to decline. Your items come back when you paste their answer, unless they had accepted already.",
  );
  showSent(
    "trades",
    { title: ["Send this withdrawal to ", quoted(name)], what: "withdrawal", send, again: () => sendOf(id) },
    about,
  );
}

// Every trade with its outcome, and its token to copy again.
import type { JsonText, ListedTrade } from "../../library/index.js";
import { button, byId, type Child, el, fill, hint, quoted } from "../dom.js";
import { watch } from "../store.js";
import { inWords, noteLine, twoSides } from "./items.js";
import { sendBox, tokenBox } from "./send.js";
import { waysOut } from "./withdraw.js";

const PAGE_SIZE = 20;
const OUTCOMES = {
  open: "Waiting",
  accepted: "Accepted",
  declined: "Declined",
  settled: "Settled",
  reclaimed: "Reclaimed",
};

export function setUpTrades(): void {
  watch((overview) => showTrades(overview?.trades ?? [], PAGE_SIZE));
}

function showTrades(trades: ListedTrade<JsonText>[], count: number): void {
  fill(
    byId("trades"),
    trades.length === 0 ? hint("None yet.") : el("ul", { className: "list" }, ...trades.slice(0, count).map(tradeRow)),
    trades.length > count &&
      button(`Show more (${trades.length - count})`, () => showTrades(trades, 3 * count), "quiet"),
  );
}

function tradeRow(trade: ListedTrade<JsonText>): HTMLElement {
  const title = el(
    "summary",
    {},
    el(
      "span",
      { className: `badge ${trade.status}` },
      trade.status === "open" && trade.withdrawn_at ? "Withdrawn" : OUTCOMES[trade.status],
    ),
    " ",
    ...headline(trade),
  );
  const details = el("details", {}, title);
  details.ontoggle = () => details.childElementCount === 1 && details.append(el("div", {}, ...body(trade)));
  return el("li", {}, details);
}

function headline({ side, name, status, items, order, summary }: ListedTrade<JsonText>): Child[] {
  const who = [side === "seller" ? "To " : "From ", quoted(name)];
  if (items && status !== "declined" && status !== "reclaimed") {
    const [goods, price] = side === "seller" ? [items.give, items.receive] : [items.receive, items.give];
    return [...who, ": ", ...inWords(goods), " for ", ...inWords(price)];
  }
  if (summary) return [quoted(summary)];
  return order ? [...who, ": ", ...inWords(order.Requests.flatMap(({ Offered }) => Offered))] : who;
}

function body(trade: ListedTrade<JsonText>): Child[] {
  const { id, side, status, items, order, token, send, withdrawn_at } = trade;
  const what = side === "buyer" ? "answer" : withdrawn_at ? "withdrawal" : "order";
  return [
    status === "declined" || status === "reclaimed"
      ? el("p", {}, "Nothing changed hands.")
      : items &&
        twoSides(status === "open" ? ["You offer", "You ask"] : ["You gave", "You got"], items.give, items.receive),
    noteLine(order?.Note),
    send ? sendBox(what, send).element : token && tokenBox(what, token).element,
    !token && side === "buyer" && hint("For your answer to so old a trade, paste its order again."),
    status === "open" && waysOut(trade),
    hint(`Trade ${id.slice(0, 8)}`),
  ];
}

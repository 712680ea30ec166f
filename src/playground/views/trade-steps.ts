// An opened order for the buyer to answer, and an opened response for the seller to settle.
import { answerTrade, type JsonText, settleTrade, type TradeOrder } from "../../library/index.js";
import { attempt, button, type Child, el, fill, notice, quoted, tokenBox } from "../dom.js";
import type { Contact, Profile } from "../profile.js";
import { profile, requireKey, update } from "../store.js";
import { detail, itemList, table } from "./items.js";

export function orderView(
  order: TradeOrder<JsonText>,
  token: string,
  id: string,
  seller: Contact | undefined,
): Child[] {
  const earlier = profile().answers.find((answer) => answer.id === id);
  const ticks = order.Requests.map((_, index) =>
    el("input", { type: "checkbox", ariaLabel: `Take offer ${index + 1}`, disabled: !seller || Boolean(earlier) }),
  );
  if (order.AllOrNothing)
    for (const tick of ticks) tick.onchange = () => ticks.forEach((other) => (other.checked = tick.checked));
  const rows = order.Requests.map(({ Offered, Wanted, Data }, index) => [
    ticks[index],
    el("div", {}, itemList(Offered), detail(Data?.text)),
    itemList(Wanted),
  ]);

  const outcome = el("div", { tabIndex: -1 });
  const problem = el("div");
  const answer = (from: Contact, accepting: boolean): Promise<void> =>
    attempt(problem, () => {
      const accept = order.Requests.filter((_, index) => accepting && ticks[index].checked).map(({ Id }) => Id);
      if (accepting && accept.length === 0) throw new Error("Tick the offers that you want, or decline.");
      const { settled, answers } = profile();
      const { message, give, receive } = answerTrade(requireKey(), from.card, token, accept, { settled, exact: true });
      update({ settled: [...settled, id], answers: [...answers, { id, token: message }] });

      for (const tick of ticks) Object.assign(tick, { disabled: true, checked: accepting && tick.checked });
      const result = accepting
        ? table(["You got", "You gave"], [[itemList(receive), itemList(give)]])
        : notice("good", "You declined.");
      fill(outcome, result, tokenBox(`Send this answer to ${from.name}.`, message, "answer.gxm"));
      outcome.focus();
    });

  if (earlier)
    fill(
      outcome,
      notice("warning", "You have answered this order already."),
      tokenBox("Your answer", earlier.token, "answer.gxm"),
    );
  else if (!seller) fill(outcome, notice("warning", "To answer, add the seller's ID card under Contacts first."));
  else
    fill(
      outcome,
      el(
        "div",
        { className: "row" },
        button("Accept ticked offers", () => answer(seller, true), "primary"),
        button("Decline", () => answer(seller, false)),
      ),
      problem,
    );

  return [
    el("h3", {}, "Trade order"),
    order.Note && el("p", {}, "Note: ", quoted(order.Note)),
    order.AllOrNothing && el("p", {}, "All or nothing: you can only take every offer together."),
    table(["Take", "You get", "You give"], rows),
    outcome,
  ];
}

/** Shows what settling would give. Only the button records it. */
export function responseView(order: Profile["orders"][number], token: string, note: unknown): Child[] {
  const settle = (): ReturnType<typeof settleTrade<{ exact: true }>> =>
    settleTrade(requireKey(), order.card, order.token, token, { settled: profile().settled, exact: true });
  const { receive, refund } = settle();

  const outcome = el("div", { tabIndex: -1 });
  const record = (): Promise<void> =>
    attempt(outcome, () => {
      const { trade_id, response_id } = settle();
      update({ settled: [...profile().settled, trade_id, response_id] });
      fill(outcome, notice("good", "Settled. This order cannot be settled again."));
      outcome.focus();
    });
  fill(outcome, button("Settle the trade", record, "primary"));

  return [
    el("h3", {}, "Answer to your order"),
    el("p", { className: "hint" }, quoted(order.summary)),
    typeof note === "string" && el("p", {}, "Note: ", quoted(note)),
    table(["You get", "You get back"], [[itemList(receive), itemList(refund)]]),
    outcome,
  ];
}

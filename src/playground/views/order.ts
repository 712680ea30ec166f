// An order for the buyer to answer, and an answer for the seller to settle.
import type { Found, JsonText } from "../../library/index.js";
import { attempt, button, type Child, el, hint, notice, panel, quoted, row, showWork } from "../dom.js";
import { overview, trader } from "../store.js";
import { detail, inWords, itemList, noteLine, table } from "./items.js";
import { aboutSender, contactId, senderOf } from "./person.js";
import { sendBox } from "./send.js";

type Order = Extract<Found<JsonText>, { type: "order" }>;
type Answer = Extract<Found<JsonText>, { type: "answer" }>;

/** `card` is the seller's, if it came with the order. */
export function orderView(found: Order, card: string | undefined): HTMLElement {
  if (found.send) return answeredView(found).element;
  const { order, from, token } = found;
  const mayChoose = order.Requests.length > 1 && !order.AllOrNothing;
  const ticks = order.Requests.map((_, index) =>
    el("input", { type: "checkbox", ariaLabel: `Take offer ${index + 1}`, checked: !mayChoose }),
  );
  const problem = el("div");
  const answer = (accepting: boolean): Promise<void> =>
    attempt(problem, async () => {
      const accept = order.Requests.filter((_, index) => accepting && ticks[index].checked).map(({ Id }) => Id);
      if (accepting && accept.length === 0) throw new Error("Tick the offers that you want, or decline.");
      await contactId(senderOf(found, card));
      await trader().answer(token, accept);
      const view = answeredView(trader().read(token)[0] as Order);
      showWork(view.element);
      await view.copyFirst();
    });
  return panel(
    ["An order from ", quoted(from.name)],
    ...aboutSender(from),
    ...terms(found, mayChoose ? ticks : undefined),
    row(
      button("Accept and copy the answer", () => answer(true), "primary"),
      button("Decline", () => answer(false)),
    ),
    !from.known && hint("Answering adds them to your contacts."),
    problem,
  );
}

function answeredView(found: Order): { element: HTMLElement; copyFirst(): Promise<void> } {
  const box = sendBox("answer", found.send!);
  const marks = found.order.Requests.map(({ Id }) => (found.accepted!.includes(Id) ? "Yes" : "No"));
  const element = panel(
    [`You ${found.status} this order from `, quoted(found.from.name)],
    ...terms(found, marks),
    el("p", {}, "Send them your answer, if you have not yet. Sending it twice does no harm."),
    box.element,
  );
  return { ...box, element };
}

function terms({ order }: Order, choices: Child[] | undefined): Child[] {
  const rows = order.Requests.map(({ Offered, Wanted, Data }, index) => [
    ...(choices ? [choices[index]] : []),
    el("div", {}, itemList(Offered), detail(Data?.text)),
    itemList(Wanted),
  ]);
  return [
    noteLine(order.Note),
    table([...(choices ? ["Take"] : []), "You get", "You give"], rows),
    order.AllOrNothing && rows.length > 1 && hint("All or nothing: these offers only go together."),
  ];
}

export function answerView({ id, from, status, note, add = [], accepted = [], token }: Answer): HTMLElement {
  const name = (): HTMLElement => quoted(from.name);
  if (status === "unknown")
    return panel(["An answer from ", name()], notice("warning", "It answers no order in this profile."));
  if (status === "settled") {
    const declined = overview().trades.some((trade) => trade.id === id && trade.status === "declined");
    return panel(
      ["An answer from ", name()],
      notice(
        "good",
        declined
          ? "This order was declined, and is closed already."
          : "This trade is settled already. It pays only once.",
      ),
    );
  }

  const declined = accepted.length === 0;
  const problem = el("div");
  const settle = (): Promise<void> =>
    attempt(problem, async () => {
      const step = await trader().settle(token);
      showWork(
        panel(
          declined ? ["Declined by ", name()] : ["Settled with ", name()],
          notice("good", declined ? "You have back " : "You now have ", ...inWords(step.add), "."),
        ),
      );
    });
  return panel(
    [name(), declined ? " declined your order" : " accepted your order"],
    noteLine(note),
    table([declined ? "You get back" : "You get"], [[itemList(add)]]),
    row(button(declined ? "Take my items back" : "Settle the trade", settle, "primary")),
    problem,
  );
}

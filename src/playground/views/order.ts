// An order or a bid that came in, to accept, decline or counter.
import type { Found, JsonText } from "../../library/index.js";
import { answerOnce } from "../answers-given.js";
import { preload } from "../command.js";
import { attempt, button, type Child, el, hint, notice, panel, quoted, row, swap } from "../dom.js";
import { trader } from "../store.js";
import { ask } from "./confirm.js";
import { dataLine, noteLine, type ShownItem, totals, twoSides } from "./items.js";
import { offerForm } from "./offer.js";
import { aboutSender, contactId, senderOf } from "./person.js";
import { sendBox, showToSend } from "./send.js";

type Order = Extract<Found<JsonText>, { type: "order" }>;

/** `card` is the sender's, if it came with the order. */
export function orderView(found: Order, card: string | undefined): HTMLElement {
  if (found.send) return panel(answeredTitle(found), ...answeredTerms(found), sendBox("answer", found.send).element);
  const { order, from, bid, withdrawn } = found;
  const mayChoose = order.Requests.length > 1 && !order.AllOrNothing && !withdrawn;
  const isFair = (place: number): boolean => bid?.fair.includes(order.Requests[place].Id) ?? false;
  const ticks = order.Requests.map((_, place) =>
    el("input", { type: "checkbox", checked: !mayChoose || isFair(place) }),
  );
  const sideOf = (places: number[], side: "Offered" | "Wanted"): ShownItem[] =>
    totals(places.flatMap((place) => order.Requests[place][side]));

  function ticked(): number[] {
    const places = ticks.flatMap(({ checked }, place) => (checked ? [place] : []));
    if (places.length === 0) throw new Error("Tick the offers that you want, or decline.");
    return places;
  }
  async function answerAndShow(from: HTMLElement, places: number[]): Promise<void> {
    const answered = await answer(found, card, places);
    await showToSend(from, answeredTitle(answered), sendBox("answer", answered.send!), ...answeredTerms(answered));
  }
  function accept(): void {
    const places = ticked();
    ask(view, {
      title: ["Accept this from ", quoted(from.name), "?"],
      content: [
        twoSides(["You give", "You get"], sideOf(places, "Wanted"), sideOf(places, "Offered")),
        bid && !places.every(isFair) && notice("error", "This is not what you listed."),
        notice("warning", "The items change hands now, for good."),
      ],
      agree: "Accept and copy the answer",
      run: (question) => answerAndShow(question, places),
    });
  }
  function counter(): void {
    const places = ticked();
    const decline = async (): Promise<string[]> => (await answer(found, card, [], true)).send!;
    const terms = { Offered: sideOf(places, "Wanted"), Wanted: sideOf(places, "Offered"), decline };
    const form = offerForm(
      senderOf(found, card),
      terms,
      button("Back to their order", () => swap(form, view)),
    );
    swap(view, form);
  }

  const problem = el("div");
  const action = (label: string, run: () => unknown, className?: string): HTMLElement =>
    button(label, () => attempt(problem, run), className);
  const decline = (): Promise<void> => answerAndShow(view, []);
  const isGift = order.Requests.every(({ Wanted }) => Wanted.length === 0);
  const view = panel(
    [bid ? "A bid on your listing from " : isGift ? "A gift from " : "An order from ", quoted(from.name)],
    ...aboutSender(from),
    withdrawn && notice("warning", "They have withdrawn this. Decline it, so that they get their items back."),
    ...terms(found, (place) => [
      mayChoose && el("label", { className: "choice" }, ticks[place], `Take offer ${place + 1}`),
      bid && !withdrawn && fairness(isFair(place)),
    ]),
    withdrawn
      ? row(action("Decline", decline, "primary"))
      : row(action("Accept", accept, "primary"), action("Decline", decline), action("Make a counter-offer", counter)),
    !from.known && !bid && hint("Answering adds them to your contacts."),
    problem,
  );
  return view;
}

function fairness(isFair: boolean): HTMLElement {
  return isFair
    ? notice("good", "As you listed it.")
    : notice("error", "Not as you listed it: other items, another price, or no stock left.");
}

/** Takes the requests at `places`, and gives the order as it then reads. With `again`, an earlier decline will do. */
async function answer(found: Order, card: string | undefined, places: number[], again = false): Promise<Order> {
  const text = `${card ?? ""}\n${found.token}`;
  const read = (): Order => trader().read(text).at(-1) as Order;
  if (again && read().status === "declined") return read();
  // Bidders are strangers, and would fill the list of contacts.
  if (!found.bid) await contactId(senderOf(found, card));
  const step = (): Promise<unknown> =>
    trader().answer(
      text,
      places.map((place) => found.order.Requests[place].Id),
    );
  await (preload || read().send ? step() : answerOnce(found.id, places, step));
  return read();
}

const answeredTitle = ({ status, from }: Order): Child[] => [`You ${status} this order from `, quoted(from.name)];

function answeredTerms(found: Order): Child[] {
  const { Requests } = found.order;
  const mark = (place: number): Child[] => [
    Requests.length > 1 &&
      el("p", { className: "mark" }, found.accepted!.includes(Requests[place].Id) ? "Taken" : "Not taken"),
  ];
  return [
    ...terms(found, mark),
    el("p", {}, "Send them your answer, if you have not yet. Sending it twice does no harm."),
  ];
}

/** Each request as a trade window, under what `lead` gives for its place. */
function terms({ order, bid }: Order, lead: (place: number) => Child[]): Child[] {
  return [
    ...order.Requests.map(({ Offered, Wanted, Data }, place) =>
      el(
        "div",
        { className: "lot" },
        ...lead(place),
        twoSides(["You give", "You get"], Wanted, Offered),
        !bid && dataLine(Data),
      ),
    ),
    noteLine(order.Note),
    order.AllOrNothing && order.Requests.length > 1 && hint("All or nothing: these offers only go together."),
  ];
}

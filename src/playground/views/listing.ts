// Someone else's listing, with a button for each price, and the bid that follows.
import type { Found, JsonText, Listing, Lot, Want } from "../../library/index.js";
import { attempt, button, type Child, el, hint, notice, onSubmit, panel, quoted, row, swap } from "../dom.js";
import { trader } from "../store.js";
import { ask } from "./confirm.js";
import { amountField, detailsSwitch, itemsEditor } from "./item-fields.js";
import { itemList, noteLine, type ShownItem, side, totals, twoSides } from "./items.js";
import { aboutSender } from "./person.js";
import { sendBox, showToSend } from "./send.js";

type Card = Extract<Found<JsonText>, { type: "card" }>;

interface Bid {
  card: Card;
  lot: Lot<JsonText>;
  count: number;
}

const isLoose = (want: Want<JsonText>): boolean => "Any" in want && want.Any;

function asItem(want: Want<JsonText>): ShownItem {
  const { Id, Amount, DisplayName, Attributes = [], Data } = want as ShownItem;
  return { Id, Amount, DisplayName, Attributes, Data };
}

/** A lot beside its prices. `action` gives what goes under each price. */
export function lotWindow(lot: Lot<JsonText>, action?: (price: Want<JsonText>[], place: number) => Child): HTMLElement {
  const prices = lot.Prices.map((price, place) =>
    el("div", { className: "price" }, itemList(price), action?.(price, place)),
  );
  return el(
    "div",
    { className: "sides" },
    side("One lot", itemList(lot.Offered)),
    side(
      prices.length > 1 ? "For any one of these" : "For",
      ...prices,
      prices.length === 0 && "No price. Make an offer.",
    ),
  );
}

export function listingView(card: Card, { Lots, Note, Until }: Listing<JsonText>): HTMLElement {
  const hasEnded = Until !== undefined && Date.now() / 1000 > Until;
  function lotView(lot: Lot<JsonText>): HTMLElement {
    const [count, problem] = [amountField(1, lot.Stock), el("div")];
    const begin = (price: Want<JsonText>[] | undefined): Promise<void> =>
      attempt(problem, () => {
        if (!count.reportValidity()) return;
        const bid = { card, lot, count: count.valueAsNumber };
        const pay = totals(price?.map(asItem) ?? [], bid.count);
        if (price && !price.some(isLoose)) review(view, bid, pay);
        else choosePayment(view, bid, pay);
      });
    const buy = (price: Want<JsonText>[]): Child =>
      el(
        "div",
        {},
        button(price.length === 0 ? "Take it" : "Buy for this", () => begin(price), "primary"),
      );
    return el(
      "div",
      { className: "lot" },
      lotWindow(lot, hasEnded ? undefined : buy),
      !hasEnded && lot.Stock > 1 && el("label", {}, `How many lots, of ${lot.Stock} listed`, count),
      !hasEnded &&
        row(button(lot.Prices.length > 0 ? "Offer something else" : "Make an offer", () => begin(undefined))),
      problem,
    );
  }
  const view = panel(
    ["For sale by ", quoted(card.from.name)],
    ...aboutSender(card.from),
    hasEnded && notice("error", "This listing has ended, and takes no new bid."),
    noteLine(Note),
    ...Lots.map(lotView),
  );
  return view;
}

function choosePayment(listing: HTMLElement, bid: Bid, start: ShownItem[]): void {
  const [pay, problem, form] = [itemsEditor("You pay", start), el("div"), el("form")];
  form.append(
    pay.element,
    row(button("Pay with another item too", pay.add, "quiet")),
    detailsSwitch(form, start.length > 0),
    row(
      el("button", { className: "primary" }, "Review the bid"),
      button("Back to the listing", () => swap(view, listing)),
    ),
    problem,
  );
  const view = panel(
    ["Your bid to ", quoted(bid.card.from.name)],
    twoSides(["You get"], totals(bid.lot.Offered, bid.count)),
    hint("Describe exactly the items that you pay with."),
    form,
  );
  onSubmit(form, problem, () => review(view, bid, pay.read()));
  swap(listing, view);
}

function review(from: HTMLElement, { card, lot, count }: Bid, pay: ShownItem[]): void {
  ask(from, {
    title: ["Check your bid to ", quoted(card.from.name)],
    content: [
      twoSides(["You give", "You get"], pay, totals(lot.Offered, count)),
      notice("warning", "Your items are committed from now on. They come back if the seller declines."),
    ],
    agree: "Make the bid and copy it",
    async run(view) {
      const { send } = await trader().bid(card.token, [{ id: lot.Id, count, pay }]);
      const advice = notice("good", "Set the items aside. When the answer comes, paste it above.");
      await showToSend(view, ["Send this bid to ", quoted(card.from.name)], sendBox("bid", send), advice);
    },
  });
}

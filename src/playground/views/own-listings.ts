// The player's own listings, and posting a new one.
import type { JsonText, OwnListing } from "../../library/index.js";
import { action, button, choice, el, fill, hint, onSubmit, panel, redraw, row, show } from "../dom.js";
import { session, take, watch } from "../session.js";
import { amountField } from "./item-fields.js";
import { count, itemList, priceList, type ShownWant, sides } from "./items.js";
import { getEditor, giveEditor } from "./picker.js";
import { keyGuard } from "./profile.js";
import { sendBox, showSent, waitingForSave } from "./send.js";
import { age, fromNow, now } from "./time.js";

const DAY = 24 * 3600;
const SPANS = { "a day": DAY, "a week": 7 * DAY, "a month": 30 * DAY, never: 0 };
const STATUS = { open: "Open", "sold out": "Sold out", ended: "Ended", unlisted: "Closed" };

export function showOwnListings(): void {
  const list = el("div");
  const buttons = row(
    button("I want to sell", () => compose("sell"), "primary"),
    button("I want to buy", () => compose("buy")),
  );
  show("listings", panel(["Your listings"], buttons, list));
  watch(list, () => {
    const { listings } = session.books;
    redraw(
      list,
      ...listings.map(listingCard),
      listings.length === 0 && hint("Post a listing in a channel, and anyone who reads it can send you a bid."),
    );
  });
}

function listingCard({ id, status, listing, left, send }: OwnListing<JsonText>): HTMLElement {
  const isOpen = status === "open";
  return el(
    "article",
    { className: "request" },
    hint(
      el("span", { className: isOpen ? "tag good" : "tag" }, STATUS[status]),
      ` Posted: ${age(listing.Posted)}.`,
      isOpen && listing.Until !== undefined && ` Ends ${fromNow(listing.Until)}.`,
    ),
    ...listing.Lots.map((lot) =>
      sides([itemList(lot.Offered), hint(`${count(left[lot.Id])} of ${count(lot.Stock)} left`)], priceList(lot.Prices)),
    ),
    isOpen &&
      el(
        "details",
        {},
        el("summary", {}, "Post it again"),
        send.length > 0 ? sendBox("listing", send).element : waitingForSave("listing"),
      ),
    isOpen &&
      row(
        Object.assign(
          action("Close this listing", () => take("unlist", { id }), "quiet"),
          { value: id },
        ),
      ),
  );
}

/** To buy is to list the money, and ask for the goods as its price. */
function compose(wish: "sell" | "buy"): void {
  const give = giveEditor();
  const prices: (() => ShownWant[])[] = [];
  const [priceFields, result] = [el("div"), el("div")];
  function addPrice(): void {
    const [editor, [anyChoice, isAny]] = [getEditor(), choice("Of any kind, whatever its attributes")];
    priceFields.append(
      el("div", {}, prices.length > 0 && el("p", { className: "or" }, "or"), editor.element, anyChoice),
    );
    prices.push(() =>
      editor.read().map((item) => (isAny.checked ? { Id: item.Id, Amount: item.Amount, Any: true } : item)),
    );
  }
  addPrice();
  const [openChoice, takesOffers] = choice("No price: let them make an offer");
  const another = button(wish === "sell" ? "Another price" : "Something else I would take", addPrice, "quiet");
  takesOffers.onchange = () => (priceFields.hidden = another.hidden = takesOffers.checked);
  const [stock, note] = [amountField(), el("input", { maxLength: 200, autocomplete: "off" })];
  const span = el("select");
  fill(
    span,
    ...Object.entries(SPANS).map(([label, seconds]) =>
      el("option", { value: String(seconds), selected: label === "a week" }, label),
    ),
  );
  (wish === "sell" ? give.element : priceFields).querySelector("input")!.dataset.first = "";
  const guard = keyGuard();

  const form = el(
    "form",
    {},
    sides(
      give.element,
      [priceFields, another, wish === "sell" && openChoice],
      wish === "sell"
        ? ["You give: for sale", "You get: the price"]
        : ["You give: what you pay", "You get: what you want"],
    ),
    el(
      "div",
      { className: "pair even" },
      el("label", {}, "How many times", stock),
      el("label", {}, "Ends after", span),
    ),
    el("label", {}, "Note (optional)", note),
    hint("Nothing leaves until you accept a bid."),
    guard.element,
    result,
    row(el("button", { className: "primary" }, "Post and copy")),
  );
  onSubmit(form, result, async () => {
    const [Offered, Prices] = [
      give.read(),
      takesOffers.checked ? [] : prices.map((read) => read()).filter(({ length }) => length > 0),
    ];
    if (Offered.length === 0) throw new Error("Say what you give.");
    if (Prices.length === 0 && !takesOffers.checked) throw new Error("Say what you get.");
    guard.check();
    const Until = Number(span.value) > 0 ? now() + Number(span.value) : undefined;
    const { id, send } = await take("post", {
      listing: { Lots: [{ Offered, Prices, Stock: stock.valueAsNumber }], Until, Note: note.value || undefined },
    });
    const again = (): string[] => session.books.listings.find((own) => own.id === id)?.send ?? [];
    showSent(
      "listings",
      { title: ["Post this in a channel"], what: "listing", send, again },
      sides(itemList(Offered), priceList(Prices)),
      hint("Paste each bid that you get into this window."),
    );
  });
  show("listings", panel([wish === "sell" ? "I want to sell" : "I want to buy"], form));
}

// The player's own listings: posting one, copying it again, and closing it.
import type { JsonText, Lot, OwnListing } from "../../library/index.js";
import { attempt, button, byId, el, fill, hint, onSubmit, panel, row, showWork } from "../dom.js";
import { trader, watch } from "../store.js";
import { ask } from "./confirm.js";
import { amountField, detailsSwitch, type ItemsEditor, itemsEditor } from "./item-fields.js";
import { inWords, noteLine } from "./items.js";
import { lotWindow } from "./listing.js";
import { sendBox, showToSend } from "./send.js";

export function setUpListings(): void {
  byId("new-listing").onclick = () => {
    showWork(listingForm());
    byId("work").querySelector("input")!.focus();
  };
  watch((overview) => {
    const rows = overview?.listings.map(listingRow) ?? [];
    const none = hint("A listing shows a whole chat what you sell.");
    fill(byId("listings"), rows.length === 0 ? none : el("ul", { className: "list" }, ...rows));
  });
}

function listingRow({ id, status, listing, left, send }: OwnListing<JsonText>): HTMLElement {
  const badge = el("span", { className: `badge ${status}` }, status);
  const unlist = (): Promise<void> => attempt(byId("problems"), () => trader().unlist(id));
  const details = el(
    "details",
    {},
    el("summary", {}, badge, " ", ...inWords(listing.Lots.flatMap(({ Offered }) => Offered))),
    ...listing.Lots.flatMap((lot) => [lotWindow(lot), hint(`${left[lot.Id]} of ${lot.Stock} left`)]),
    status === "open" && sendBox("listing", send).element,
    status === "open" && row(button("Stop selling this", unlist)),
  );
  return el("li", {}, details);
}

function lotFields(Id: string): { element: HTMLElement; read(): Lot<JsonText> } {
  const [goods, stock, priceList] = [itemsEditor("You sell"), amountField(), el("fieldset")];
  const prices: ItemsEditor[] = [];
  function addPrice(): ItemsEditor {
    const price = itemsEditor(prices.length === 0 ? "Its price" : "Or this price");
    const remove = (): void => (prices.splice(prices.indexOf(price), 1), block.remove());
    const more = row(
      button("Ask for another item too", price.add, "quiet"),
      prices.length > 0 && button("Remove this price", remove, "quiet"),
    );
    const block = priceList.appendChild(el("div", { className: "price" }, price.element, more));
    prices.push(price);
    return price;
  }
  addPrice();

  const kinds = {
    exact: "Exactly these items",
    loose: "These items, with any attributes",
    free: "Nothing: it is free",
    open: "Make me an offer",
  };
  const kind = el("select", {}, ...Object.entries(kinds).map(([value, label]) => el("option", { value }, label)));
  kind.onchange = () =>
    (priceList.hidden = priceList.disabled = another.hidden = kind.value === "free" || kind.value === "open");
  const another = button("Add another price", () => addPrice().element.querySelector("input")!.focus(), "quiet");
  function readPrices(): Lot<JsonText>["Prices"] {
    if (priceList.disabled) return kind.value === "free" ? [[]] : [];
    return prices.map((price) =>
      price.read().map((item) => (kind.value === "loose" ? { Id: item.Id, Amount: item.Amount, Any: true } : item)),
    );
  }
  const element = el(
    "div",
    { className: "lot" },
    goods.element,
    row(button("Sell another item with it", goods.add, "quiet")),
    el("label", {}, "Lots in stock", stock),
    el("label", {}, "You ask for", kind),
    priceList,
    row(another),
  );
  return { element, read: () => ({ Id, Offered: goods.read(), Prices: readPrices(), Stock: stock.valueAsNumber }) };
}

function listingForm(): HTMLElement {
  const [list, note, problem, form] = [el("div"), el("input", { autocomplete: "off" }), el("div"), el("form")];
  const lots = new Set<ReturnType<typeof lotFields>>();
  let serial = 0;
  function addLot(): void {
    const lot = lotFields(String(++serial));
    if (lots.size > 0)
      lot.element.append(button("Remove this lot", () => (lots.delete(lot), lot.element.remove()), "quiet"));
    lots.add(lot);
    list.append(lot.element);
  }
  addLot();
  form.append(
    list,
    detailsSwitch(form, false),
    el("label", {}, "Note", note),
    row(el("button", { className: "primary" }, "Review the listing"), button("Add another lot", addLot)),
    problem,
  );
  const view = panel(["A listing for anyone"], form);
  onSubmit(form, problem, () => {
    const listing = { Lots: Array.from(lots, (lot) => lot.read()), Note: note.value.trim() || undefined };
    ask(view, {
      title: ["Check your listing"],
      content: [
        ...listing.Lots.flatMap((lot) => [lotWindow(lot), hint(`${lot.Stock} in stock`)]),
        noteLine(listing.Note),
        el("p", {}, "Anyone can read a listing. Your items stay with you until you accept a bid."),
      ],
      agree: "Make the listing and copy it",
      run: async (question) =>
        showToSend(question, ["Post this in a chat"], sendBox("listing", (await trader().post(listing)).send)),
    });
  });
  return view;
}

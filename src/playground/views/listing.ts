// Someone's listing, and the player's bid on it. What would leave is the trader's own word, and is in sight throughout.
import { type Child, choice, el, fill, hint, notice, onSubmit, panel, quoted, row, show } from "../dom.js";
import { inPlainWords, phraseOf } from "../plain-words.js";
import { call, type Posted, type Preview, preview, take } from "../session.js";
import { amountField, type ItemsEditor } from "./item-fields.js";
import { exchange, heldItems, inWords, noteLine, type ShownItem, type ShownWant, times } from "./items.js";
import { aboutPerson } from "./person.js";
import { giveEditor } from "./picker.js";
import { keyGuard } from "./profile.js";
import { sendOf, showSent } from "./send.js";
import { age, fromNow } from "./time.js";

const RISK =
  "Your payment leaves when you bid. A seller who never answers keeps it out of play, " +
  "so bid only what you could do without.";

const radio = (name: string, label: Child[], checked: boolean): [HTMLElement, HTMLInputElement] =>
  choice(label, { type: "radio", name, checked });
const asItems = (wants: ShownWant[]): ShownItem[] =>
  wants.map((want) => ("Any" in want ? { Id: want.Id, Amount: want.Amount, Attributes: [] } : want));

export function showListing(posted: Posted, place = 0): void {
  const { listing, from, token, open_bids = [] } = posted;
  const lot = listing.Lots[place];
  const lots = listing.Lots.map((each, at) => radio("lot", inWords(each.Offered), at === place));
  lots.forEach(([, input], at) => (input.onchange = () => showListing(posted, at)));
  if (place > 0) lots[place][1].dataset.first = "";
  const amount = amountField(1, lot.Stock);
  const first = posted.payable?.[place][0] ?? 0;
  const prices = lot.Prices.map((price, at) => radio("price", inWords(price), at === first));
  const [other, haggles] = radio("price", ["Something else"], prices.length === 0);
  const note = el("input", { maxLength: 200, autocomplete: "off" });
  const [editorPlace, terms, result] = [el("div", { className: "give" }), el("div"), el("div")];
  const confirm = el("button", { className: "primary" }, "Bid and copy");
  const guard = keyGuard();
  let editor: ItemsEditor | undefined;
  let shown: Promise<Preview | undefined>;

  const price = (): ShownWant[] =>
    times(lot.Prices[prices.findIndex(([, input]) => input.checked)] ?? [], amount.valueAsNumber || 1);
  const request = (pay: ShownWant[]): object => ({
    token,
    lots: [{ id: lot.Id, count: amount.valueAsNumber || 1, pay }],
    note: note.value || undefined,
  });

  function edit(initial: ShownItem[] | undefined): void {
    editor = initial && giveEditor(initial);
    fill(editorPlace, editor?.element);
  }

  function update(): void {
    const pay = editor?.read() ?? price();
    const asked: typeof shown = (shown = preview("bid", request(pay)).then(
      (moves) => (asked === shown && fill(terms, exchange(moves.remove, moves.expect!)), moves),
      (error: Error) => {
        if (asked !== shown) return undefined;
        // A price that takes any item of a kind needs the player to say which.
        const needsChoice =
          !editor && pay.some((want) => "Any" in want) && phraseOf(error.message) === "invalid request";
        if (needsChoice)
          return (
            edit(heldItems() ? [] : asItems(pay)),
            editorPlace.prepend(hint("Choose which ones you pay with.")),
            update(),
            undefined
          );
        fill(terms, exchange(pay, times(lot.Offered, amount.valueAsNumber || 1)), notice("error", inPlainWords(error)));
        return undefined;
      },
    ));
  }

  const form = el(
    "form",
    {},
    lots.length > 1 && el("fieldset", {}, el("legend", {}, "What to buy"), ...lots.map(([label]) => label)),
    lot.Stock > 1 && el("label", { className: "short" }, `How many times (up to ${lot.Stock})`, amount),
    el("fieldset", {}, el("legend", {}, "Pay with"), ...prices.map(([label]) => label), other),
    editorPlace,
    terms,
    el("details", {}, el("summary", {}, "Add a note"), el("label", {}, "Note for the seller", note)),
    open_bids.length > 0 &&
      notice("warning", "You have a bid on this listing that is not answered yet. The seller can accept both."),
    hint(RISK),
    guard.element,
    result,
    row(confirm),
  );
  form.oninput = ({ target }) => {
    const { name } = target as HTMLInputElement;
    if (name === "price" || (target === amount && !haggles.checked)) edit(haggles.checked ? [] : undefined);
    if (target !== note && name !== "lot" && !guard.element.contains(target as Node)) update();
  };
  onSubmit(form, result, async () => {
    const moves = await shown;
    if (!moves) return terms.scrollIntoView({ block: "nearest" });
    if (editor && moves.remove.length === 0) throw new Error("Choose what you pay with.");
    guard.check();
    await checkNoNewBid(posted);
    const { id, send, remove, expect = [] } = await take("bid", request(moves.remove));
    const next = hint("They answer with a short text. Paste that here, and the trade is done.");
    showSent(
      "trades",
      { title: ["Send this bid to ", quoted(from.name)], what: "bid", send, again: () => sendOf(id) },
      exchange(remove, expect, ["Set aside", "You get, if they accept"]),
      next,
    );
  });

  const when = hint(
    `Posted: ${age(listing.Posted)}.`,
    listing.Until !== undefined && ` Ends ${fromNow(listing.Until)}.`,
  );
  show("board", panel(["Buy from ", quoted(from.name)], ...aboutPerson(from), when, noteLine(listing.Note), form));
  edit(haggles.checked ? [] : undefined);
  update();
}

/** Another tab may have bid since this view was drawn. */
async function checkNoNewBid(posted: Posted): Promise<void> {
  const [now] = (await call<{ found: Posted[] }>("read", { text: posted.token })).found;
  const isNew = now.open_bids!.some((id) => !posted.open_bids!.includes(id));
  posted.open_bids = now.open_bids;
  if (isNew)
    throw new Error("You have just bid on this listing, perhaps in another tab. Bid again only if you want it twice.");
}

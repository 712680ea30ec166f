// Every listing that the player has pasted, in one table.
import type { JsonText, Lot } from "../../library/index.js";
import { action, button, choice, el, hint, panel, quoted, redraw, row, show } from "../dom.js";
import { clearBoard, freshenBoard, type Posted, session, watch } from "../session.js";
import { count, heldItems, itemList, matches, priceList, searchWords } from "./items.js";
import { showListing } from "./listing.js";
import { standing } from "./person.js";
import { age } from "./time.js";

const PAGE = 10;
const HEADINGS = ["You give", "You get", "Seller", "Posted", "Bid"];

interface Line {
  posted: Posted;
  lot: Lot<JsonText>;
  place: number;
}

export function showBoard(): void {
  const search = el("input", {
    type: "search",
    placeholder: "Search items and sellers",
    ariaLabel: "Search the board",
  });
  const [affordable, onlyPayable] = choice("What I can pay");
  const [filters, results] = [el("div", { className: "row filters" }, search, heldItems() && affordable), el("div")];
  let shown = PAGE;

  function fits({ posted, lot, place }: Line): boolean {
    const words = [...lot.Offered, ...lot.Prices.flat()].map(searchWords).join(" ");
    return (
      matches(`${words} ${posted.from.name}`, search.value) &&
      (!onlyPayable.checked || posted.payable![place].length > 0)
    );
  }

  function draw(): void {
    const newestFirst = session.board.toSorted((a, b) => (b.listing.Posted ?? 0) - (a.listing.Posted ?? 0));
    const all = newestFirst.flatMap((posted) => posted.listing.Lots.map((lot, place) => ({ posted, lot, place })));
    const lines = all.filter(fits);
    filters.hidden = all.length === 0;
    if (all.length === 0) return redraw(results, emptyBoard());
    const head = el("thead", {}, el("tr", {}, ...HEADINGS.map((title) => el("th", { scope: "col" }, title))));
    redraw(
      results,
      el("p", { className: "hint", role: "status" }, `${count(lines.length)} of ${count(all.length)} offers`),
      lines.length > 0 &&
        el("table", { className: "board" }, head, el("tbody", {}, ...lines.slice(0, shown).map(lineOf))),
      row(
        lines.length > shown && button("Show more", () => ((shown += 2 * PAGE), draw())),
        action("Clear the board", clearBoard, "quiet apart"),
      ),
    );
  }

  filters.oninput = () => ((shown = PAGE), draw());
  show("board", panel(["Board"], filters, results));
  watch(results, () => (draw(), void freshenBoard().catch(() => {})));
}

function emptyBoard(): HTMLElement {
  const steps = [
    "To buy, copy a listing or a whole channel from your chat, and paste it anywhere on this page.",
    "To sell, post a listing under Your listings. Buyers send you bids.",
    "To trade with a friend, paste their card, or send them yours from under You.",
  ];
  return el("ul", { className: "steps" }, ...steps.map((step) => el("li", {}, step)));
}

function lineOf({ posted, lot, place }: Line): HTMLElement {
  const open = button("View", () => showListing(posted, place));
  // Two listings may look alike, and each button must stay with its own.
  open.value = `${posted.from.id.slice(0, 8)} ${posted.listing.Id}`;
  return el(
    "tr",
    {},
    el("td", { className: "give" }, ...priceList(lot.Prices)),
    el("td", { className: "get" }, itemList(lot.Offered), lot.Stock > 1 && hint(`up to ${count(lot.Stock)} times`)),
    el("td", {}, quoted(posted.from.name), " ", standing(posted.from)),
    el("td", { className: "hint" }, age(posted.listing.Posted)),
    el("td", {}, open, posted.open_bids!.length > 0 && el("span", { className: "tag" }, "You have bid")),
  );
}

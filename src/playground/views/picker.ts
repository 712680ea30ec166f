// One side of a trade that the player composes: picked from the inventory or the catalog if the game has those.
import { button, el, fill, hint } from "../dom.js";
import { amountField, type ItemsEditor, typedItems } from "./item-fields.js";
import { catalog, count, heldItems, itemFace, matches, searchWords, type ShownItem } from "./items.js";

const MAX_SHOWN = 12;

export function giveEditor(initial: ShownItem[] = []): ItemsEditor {
  const held = heldItems();
  return held ? pickedItems("Search your inventory", held, initial, true) : typedItems("You give", initial);
}

export function getEditor(initial: ShownItem[] = []): ItemsEditor {
  const all = catalog() && [...catalog()!.keys()].map((Id) => ({ Id, Amount: 1, Attributes: [] }));
  return all ? pickedItems("Search all items", all, initial, false) : typedItems("You get", initial);
}

function pickedItems(label: string, choices: ShownItem[], initial: ShownItem[], isHeld: boolean): ItemsEditor {
  const [chosen, tiles] = [el("ul", { className: "items chosen" }), el("div", { className: "tiles" })];
  const search = el("input", { type: "search", placeholder: label, ariaLabel: label, autocomplete: "off" });
  const amounts = new Map<ShownItem, HTMLInputElement>();
  const changed = (): unknown => chosen.dispatchEvent(new Event("input", { bubbles: true }));

  function add(item: ShownItem, amount: number): HTMLInputElement {
    const field = Object.assign(amountField(amount), { ariaLabel: `How many: ${searchWords(item)}` });
    const remove = button("✕", () => (amounts.delete(item), line.remove(), search.focus(), changed()), "quiet");
    remove.ariaLabel = `Remove ${searchWords(item)}`;
    const line = chosen.appendChild(el("li", {}, ...itemFace(item, ""), field, remove));
    amounts.set(item, field);
    return field;
  }

  function pick(item: ShownItem): void {
    if (amounts.has(item)) amounts.get(item)!.stepUp();
    const field = amounts.get(item) ?? add(item, 1);
    field.focus();
    field.select();
    changed();
  }

  function showTiles(): void {
    const found = choices.filter((item) => matches(searchWords(item), search.value));
    // The shortest first, since no longer search could bring "stone" before a dozen kinds of stone wall.
    if (search.value.trim()) found.sort((a, b) => searchWords(a).length - searchWords(b).length);
    const tile = (item: ShownItem): HTMLElement =>
      el(
        "button",
        { type: "button", className: "tile", onclick: () => pick(item) },
        ...itemFace(item, isHeld ? `${count(item.Amount)} × ` : ""),
      );
    const rest = found.length - MAX_SHOWN;
    fill(
      tiles,
      ...found.slice(0, MAX_SHOWN).map(tile),
      found.length === 0 && hint("Nothing fits."),
      rest > 0 && hint(`Search to find ${count(rest)} more.`),
    );
  }

  search.oninput = (event) => (event.stopPropagation(), showTiles());
  search.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    tiles.querySelector("button")?.click();
  };
  for (const item of initial) add(item, item.Amount);
  showTiles();
  return {
    element: el("div", {}, chosen, search, tiles),
    read: () => Array.from(amounts, ([item, field]) => ({ ...item, Amount: field.valueAsNumber })),
  };
}

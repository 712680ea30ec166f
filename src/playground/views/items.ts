import type { AttributeModifier, Item, JsonText } from "../../library/index.js";
import { type Child, el, quoted } from "../dom.js";

/** All that an item says. Its id is always shown, since that, and not its name, is what a game hands over. */
export function itemList(items: Item<JsonText>[]): HTMLElement {
  if (items.length === 0) return el("span", { className: "hint" }, "nothing");
  return el("ul", { className: "items" }, ...items.map(itemEntry));
}

function itemEntry({ Id, Amount, DisplayName = Id, Description, Attributes, Data }: Item<JsonText>): HTMLElement {
  const details = [DisplayName !== Id && `id: ${Id}`, Description, ...Attributes.map(attributeText), Data?.text];
  return el("li", {}, `${Amount.toLocaleString("en")} × `, quoted(DisplayName), ...details.map(detail));
}

export function detail(text: string | false | undefined): Child {
  return text && el("div", { className: "hint" }, quoted(text));
}

function attributeText({ Id, DisplayName = Id, Amount, Kind }: AttributeModifier<JsonText>): string {
  return `${Amount < 0 ? "" : "+"}${Amount}${Kind === "Percent" ? "%" : ""} ${DisplayName}`;
}

export function table(headings: string[], rows: Child[][]): HTMLElement {
  const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, ...body));
}

import type { AttributeModifier, Item, JsonText } from "../../library/index.js";
import { type Child, el, quoted } from "../dom.js";

/** All that an item says. Its id is always shown, since that, and not its name, is what a game hands over. */
export function itemList(items: Item<JsonText>[]): HTMLElement {
  if (items.length === 0) return el("strong", {}, "nothing");
  return el("ul", { className: "items" }, ...items.map(itemEntry));
}

function itemEntry({ Id, Amount, DisplayName = Id, Description, Attributes, Data }: Item<JsonText>): HTMLElement {
  const details = [DisplayName !== Id && `id: ${Id}`, Description, ...Attributes.map(attributeText), Data?.text];
  return el(
    "li",
    {},
    el("strong", {}, `${Amount.toLocaleString("en")} × `, quoted(DisplayName)),
    ...details.map(detail),
  );
}

export function inWords(items: readonly Pick<Item<unknown>, "Id" | "Amount">[]): Child[] {
  if (items.length === 0) return ["nothing"];
  return items.flatMap(({ Amount, Id }, index) => [
    `${index > 0 ? ", " : ""}${Amount.toLocaleString("en")} × `,
    quoted(Id),
  ]);
}

export function detail(text: string | false | undefined): Child {
  return text && el("div", { className: "hint" }, quoted(text));
}

export function noteLine(note: string | null | undefined): Child {
  return note && el("p", {}, "Note: ", quoted(note));
}

function attributeText({ Id, DisplayName = Id, Amount, Kind, Data }: AttributeModifier<JsonText>): string {
  const name = DisplayName === Id ? Id : `${DisplayName} (${Id})`;
  return `${Amount < 0 ? "" : "+"}${Amount}${Kind === "Percent" ? "%" : ""} ${name} ${Data?.text ?? ""}`;
}

export function table(headings: string[], rows: Child[][]): HTMLElement {
  const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, ...body));
}

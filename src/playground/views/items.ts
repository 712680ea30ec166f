// Shows items. A game goes by an item's Id, attributes and Data, so those stand out. Its name is only a claim.
import { type AttributeModifier, type Item, type JsonText, showInvisible, type Want } from "../../library/index.js";
import { type Child, claim, el } from "../dom.js";

export type ShownItem = Item<JsonText>;

/** An id as it is, with whatever could make it pass for another marked: invisible characters, and odd letters or spaces. */
function exactId(id: string): HTMLElement {
  const isMostlyLatin = /[a-z]/i.test(id);
  const odd = isMostlyLatin
    ? /([^ -~]|^ | $| (?= ))/u
    : /([\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800](?<!\S (?=\S)))/u;
  const spelt = (character: string): string =>
    `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const isLetter = (character: string): boolean => /\p{L}/u.test(character) && showInvisible(character) === character;
  const parts = id
    .split(odd)
    .map((part, index) => (index % 2 === 0 ? part : el("mark", {}, `${isLetter(part) ? part : ""}[${spelt(part)}]`)));
  return el("bdi", { className: "id" }, ...parts);
}

const count = (amount: number): string => amount.toLocaleString("en");

export function signed({ Amount, Kind }: AttributeModifier<unknown>): string {
  return `${Amount < 0 ? "" : "+"}${Amount}${Kind === "Percent" ? "%" : ""}`;
}

export function dataLine(data: JsonText | undefined): Child {
  return data && el("div", {}, "Data: ", el("code", {}, el("bdi", {}, showInvisible(data.text))));
}

function itemEntry(item: Want<JsonText>): HTMLElement {
  const { Id, Amount, DisplayName = Id } = item;
  const { Attributes = [], Data, Description } = item as Partial<ShownItem>;
  return el(
    "li",
    {},
    el("strong", {}, `${count(Amount)} × `, exactId(Id)),
    "Any" in item && item.Any && el("div", {}, "with any attributes or data"),
    Attributes.length > 0 &&
      el(
        "div",
        {},
        ...Attributes.map((each) =>
          el("span", { className: "term" }, `${signed(each)} `, exactId(each.Id), dataLine(each.Data)),
        ),
      ),
    dataLine(Data),
    DisplayName !== Id && claim("Said to be called", DisplayName),
    claim("Unchecked description:", Description),
  );
}

export function itemList(items: Want<JsonText>[]): HTMLElement {
  if (items.length === 0) return el("strong", {}, "nothing");
  return el("ul", { className: "items" }, ...items.map(itemEntry));
}

export function inWords(items: readonly Pick<Item<unknown>, "Id" | "Amount">[]): Child[] {
  if (items.length === 0) return ["nothing"];
  return items.flatMap(({ Amount, Id }, index) => [`${index > 0 ? ", " : ""}${count(Amount)} × `, exactId(Id)]);
}

export const noteLine = (note: string | null | undefined): Child => claim("Note, which binds nobody:", note);

/** One entry for each kind of item, with its amounts added up and multiplied by `times`. */
export function totals(items: ShownItem[], times = 1): ShownItem[] {
  const byKind = new Map<string, ShownItem>();
  for (const item of items) {
    const attributes = item.Attributes.map((each) => [each.Id, signed(each), each.Data?.text]);
    const kind = JSON.stringify([item.Id, attributes, item.Data?.text]);
    byKind.set(kind, { ...item, Amount: (byKind.get(kind)?.Amount ?? 0) + item.Amount * times });
  }
  return [...byKind.values()];
}

export function side(title: string, ...content: Child[]): HTMLElement {
  return el("div", {}, el("h3", {}, title), ...content);
}

/** The trade window: each list added up, under its title and its number of items. */
export function twoSides(titles: string[], ...lists: ShownItem[][]): HTMLElement {
  const sum = (items: ShownItem[]): string => count(items.reduce((total, { Amount }) => total + Amount, 0));
  return el(
    "div",
    { className: "sides" },
    ...titles.map((title, index) => side(`${title} (${sum(lists[index])})`, itemList(totals(lists[index])))),
  );
}

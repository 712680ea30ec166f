// Shows items. A game goes by an item's Id, attributes and Data, so those stand out. A stranger's name for it is a claim.
import {
  type AttributeModifier,
  findLookAlike,
  type Item,
  type JsonText,
  plainText,
  showInvisible,
  type Want,
} from "../../library/index.js";
import type { Game } from "../backend.js";
import { type Child, claim, el, quoted } from "../dom.js";
import { backend, session } from "../session.js";

export type ShownItem = Item<JsonText>;
export type ShownWant = Want<JsonText>;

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

export const count = (amount: number): string => amount.toLocaleString("en");

const catalogs = new WeakMap<Game, Map<string, string>>();

/** The game's own names by Id, if it has a catalog. */
export function catalog(): Map<string, string> | undefined {
  const { game } = session;
  if (game.catalog && !catalogs.has(game))
    catalogs.set(game, new Map(game.catalog.map(({ Id, DisplayName }) => [Id, plainText(DisplayName ?? "") || Id])));
  return catalogs.get(game);
}

/** Undefined if there is no inventory. A game may write null for what an item lacks. */
export function heldItems(): ShownItem[] | undefined {
  const { have } = session.game;
  if (!Array.isArray(have)) return undefined;
  return have
    .filter((item) => typeof item?.Id === "string" && item.Amount > 0)
    .map((item) => ({ ...item, Attributes: (item.Attributes ?? []) as ShownItem["Attributes"] }));
}

/** All the words by which a search finds an item. */
export function searchWords({ Id, DisplayName }: { Id: string; DisplayName?: string }): string {
  return `${Id} ${catalog()?.get(Id) ?? ""} ${plainText(DisplayName ?? "")}`;
}

export function matches(words: string, query: string): boolean {
  const bare = (text: string): string => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const text = bare(words);
  return bare(query)
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** The Ids that the player has reason to trust: the game's, or else those of their own listings. */
function knownIds(): string[] {
  const listed = session.books.listings.flatMap(({ listing }) =>
    listing.Lots.flatMap((lot) => [...lot.Offered, ...lot.Prices.flat()]),
  );
  return [...(catalog()?.keys() ?? listed.map(({ Id }) => Id))];
}

function doubtAbout(id: string): Child {
  const known = catalog()?.has(id) ? [id] : knownIds();
  if (known.includes(id)) return undefined;
  const twin = findLookAlike(id, known);
  if (twin !== undefined)
    return el("div", { className: "doubt" }, "Not ", nameOf(twin), ": its name only looks the same");
  return catalog() && el("div", { className: "doubt" }, "This game has no such item");
}

export function nameOf(id: string): HTMLElement {
  const name = catalog()?.get(id);
  return name === undefined ? exactId(id) : quoted(name);
}

const withoutIcon = new Set<string>();

export function iconOf(id: string): HTMLElement {
  const isGames = catalog()?.has(id) || heldItems()?.some(({ Id }) => Id === id);
  const letter = el(
    "span",
    { className: "icon", ariaHidden: "true" },
    /[\p{L}\p{N}]/u.exec(catalog()?.get(id) ?? id)?.[0] ?? "?",
  );
  if (!backend.iconOf || !isGames || withoutIcon.has(id)) return letter;
  const image = el("img", { className: "icon", alt: "", loading: "lazy", src: backend.iconOf(id) });
  image.onerror = () => (withoutIcon.add(id), image.replaceWith(letter));
  return image;
}

export function signed({ Amount, Kind }: AttributeModifier<unknown>): string {
  return `${Amount < 0 ? "" : "+"}${Amount}${Kind === "Percent" ? "%" : ""}`;
}

function dataLine(data: JsonText | undefined): Child {
  return data && data.text !== "null" && el("code", {}, quoted(showInvisible(data.text)));
}

/** Without `amount`, for a place where the player sets that. */
export function itemFace(item: ShownWant, amount = `${count(item.Amount)} × `): Child[] {
  const { Id, DisplayName } = item;
  const { Attributes = [], Data, Description } = item as Partial<ShownItem>;
  const about = el(
    "div",
    {},
    el("strong", {}, amount, nameOf(Id)),
    doubtAbout(Id),
    "Any" in item && el("div", { className: "hint" }, "of any kind"),
    ...Attributes.map((each) =>
      el("span", { className: "term" }, `${signed(each)} `, exactId(each.Id), dataLine(each.Data)),
    ),
    dataLine(Data),
    DisplayName !== Id && DisplayName !== catalog()?.get(Id) && claim("Called", DisplayName),
    claim("Described as", Description),
  );
  return [iconOf(Id), about];
}

export function itemList(items: ShownWant[]): HTMLElement {
  if (items.length === 0) return el("p", { className: "nothing" }, "nothing");
  return el("ul", { className: "items" }, ...items.map((item) => el("li", {}, ...itemFace(item))));
}

export function inWords(items: readonly ShownWant[]): Child[] {
  if (items.length === 0) return ["nothing"];
  return items.flatMap((item, index) => [
    `${index > 0 ? ", " : ""}${"Any" in item ? "any " : ""}${count(item.Amount)} × `,
    nameOf(item.Id),
  ]);
}

export const noteLine = (note: string | null | undefined): Child => claim("Their note, which binds nobody:", note);

export function times<Entry extends { Amount: number }>(items: Entry[], factor: number): Entry[] {
  return items.map((item) => ({ ...item, Amount: item.Amount * factor }));
}

/** What leaves is always first and what arrives second, each in its own colour. */
export function sides(give: Child | Child[], get: Child | Child[], titles = ["You give", "You get"]): HTMLElement {
  const side = (className: string, title: string, content: Child | Child[]): HTMLElement =>
    el("div", { className }, el("h3", {}, title), ...[content].flat());
  return el("div", { className: "sides" }, side("give", titles[0], give), side("get", titles[1], get));
}

export const exchange = (give: ShownWant[], get: ShownWant[], titles?: string[]): HTMLElement =>
  sides(itemList(give), itemList(get), titles);

/** Alternatives, with "or" between them. */
export function priceList(prices: ShownWant[][]): Child[] {
  if (prices.length === 0) return [el("p", { className: "nothing" }, "any offer")];
  return prices.flatMap((price, place) => [place > 0 && el("p", { className: "or" }, "or"), itemList(price)]);
}

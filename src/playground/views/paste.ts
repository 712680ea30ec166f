// Sorts what was pasted to where it belongs, and opens what needs the player most.
import type { Found, JsonText } from "../../library/index.js";
import { type Child, el, hint, notice, quoted, show, tell } from "../dom.js";
import { phraseOf, sentenceFor } from "../plain-words.js";
import { addToBoard, type Entry, isPosted, readAll, refresh, session } from "../session.js";
import { collect } from "./answers.js";
import { showBoard } from "./board.js";
import { showCard } from "./contacts.js";
import { showListing } from "./listing.js";
import { messageView } from "./message.js";
import { showOrder } from "./order.js";
import { showTrades } from "./trades.js";

type Paste = Found<JsonText>[];

const ofType = <Type extends Paste[number]["type"]>(found: Paste, type: Type): Entry<Type>[] =>
  found.filter((entry): entry is Entry<Type> => entry.type === type);
const counted = (count: number, one: string, many: string): string => (count === 1 ? `1 ${one}` : `${count} ${many}`);

export async function openText(text: string): Promise<void> {
  const { found, pending } = await readAll(text.split(/(?=gx[kim]:)/), session.kept.pending);
  session.kept.pending = pending;
  const [orders, answers, listings] = [ofType(found, "order"), ofType(found, "answer"), found.filter(isPosted)];
  // A withdrawal may come long after its order, which is in the inbox by then.
  const withdrawn = ofType(found, "message").flatMap(({ withdraws, token }) =>
    ofType(session.inbox, "order").flatMap((order) => (order.id === withdraws ? [`${token}\n${order.text}`] : [])),
  );
  await refresh([...withdrawn, ...orders.map((order) => order.text), ...answers.map(({ token }) => token)]);
  if (listings.length > 0) await addToBoard(listings);

  const receipts: Child[] = [];
  for (const answer of answers) if (!answer.late) receipts.push(await collect(answer));
  showFirst(found, withdrawn.length + answers.length > 0);
  tell(...receipts, ...remarksOn(found, withdrawn.length > 0));
}

function showFirst(found: Paste, touchesTrades: boolean): void {
  const [orders, listings] = [ofType(found, "order"), found.filter(isPosted).filter(({ ended }) => !ended)];
  const cards = ofType(found, "card").filter((card) => !card.listing);
  const messages = ofType(found, "message").filter(({ withdraws }) => !withdraws);
  if (orders.length === 1) showOrder(orders[0]);
  else if (orders.length > 1 || touchesTrades) showTrades();
  else if (listings.length === 1 && found.length === 1) showListing(listings[0]);
  else if (listings.length > 0) showBoard();
  else if (messages.length > 0)
    show(
      "contacts",
      el(
        "div",
        {},
        ...messages.map((each) => messageView(each, cards.find(({ from }) => from.id === each.from.id)?.token)),
      ),
    );
  else if (cards.length > 0 && found.length === cards.length + ofType(found, "own").length) showCard(cards.at(-1)!);
}

function remarksOn(found: Paste, isOrderKnown: boolean): Child[] {
  if (found.length === 0)
    return [notice("warning", "There is nothing to trade in that text. Copy the part that begins with gxi: or gxm:.")];
  const unreadable = ofType(found, "unreadable");
  const others = unreadable.filter(({ error }) => phraseOf(error) === "access denied");
  const damaged = unreadable.filter((entry) => !entry.cut && !others.includes(entry));
  const [ended, broken] = [
    found.filter(isPosted).filter((each) => each.ended),
    ofType(found, "card").filter((each) => each.listing_error),
  ];
  const withdrawal =
    !isOrderKnown && ofType(found, "order").length === 0 && ofType(found, "message").find((each) => each.withdraws);
  const isAlone = found.every(
    (entry) => entry.type !== "order" && entry.type !== "answer" && entry.type !== "message" && !isPosted(entry),
  );
  const quiet = [
    others.length > 0 && counted(others.length, "message is for someone else", "messages are for other people"),
    ended.length > 0 && counted(ended.length, "listing has ended", "listings have ended"),
    damaged.length + broken.length > 0 &&
      counted(damaged.length + broken.length, "text is damaged or incomplete", "texts are damaged or incomplete"),
  ].filter(Boolean);
  const [fault] = [...others, ...damaged];
  return [
    ofType(found, "key").length > 0 &&
      notice("error", "That is a private key, and is not shown. Never send one to anybody."),
    unreadable.some(({ cut }) => cut) && notice("warning", "That is not all of it. Paste the next part."),
    withdrawal &&
      notice(
        "warning",
        quoted(withdrawal.from.name),
        " withdraws something. If you have not answered it yet, paste it too.",
      ),
    found.every(({ type }) => type === "own") &&
      notice("warning", "You wrote that yourself. Send it to the other player."),
    isAlone && fault && unreadable.length === 1
      ? notice("error", sentenceFor(fault.error))
      : quiet.length > 0 && hint(`${quiet.join(", ")}.`),
  ];
}

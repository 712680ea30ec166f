// Whatever is pasted, anywhere on the page, goes to the view for what it is.
import { type Found, holdsPrivateKey, type JsonText } from "../../library/index.js";
import { attempt, button, byId, type Child, fill, notice, quoted, refusal, showWork } from "../dom.js";
import { hasKey, trader, watch } from "../store.js";
import { answerView } from "./answer.js";
import { listingView } from "./listing.js";
import { messageView } from "./message.js";
import { offerForm } from "./offer.js";
import { orderView } from "./order.js";

/** A phone's keyboard inserts a paste as if it were typed. */
const LONGEST_TYPED = 40;

const box = byId<HTMLTextAreaElement>("pasted");
/** Text that was pasted before there was a key to read it with. */
let waiting: string | undefined;
/** The text in the box, while the rest of its token may still come. */
let unfinished: string | undefined;
/** The cards and orders of the last whole paste, which the next one may belong to. */
let before: Extract<Found<JsonText>, { type: "card" | "order" }>[] = [];

export function setUpPaste(): void {
  addEventListener("paste", (event) => {
    if (event.target !== box && (event.target as Element).closest("input, textarea:not([readonly])")) return;
    event.preventDefault();
    openText(event.clipboardData?.getData("text") ?? "");
  });
  box.addEventListener("beforeinput", (event) => {
    const inserted = event.data ?? event.dataTransfer?.getData("text") ?? "";
    if (inserted.length <= LONGEST_TYPED || !event.cancelable) return;
    event.preventDefault();
    openText(inserted);
  });
  box.oninput = () => void attempt(byId("work"), () => fill(byId("work"), ...viewsOf(box.value)));
  watch(() => {
    if (waiting === undefined || !hasKey()) return;
    const text = waiting;
    waiting = undefined;
    queueMicrotask(() => openText(text));
  });
}

/** A new paste replaces the earlier paste, unless it is the next part of the same token. */
export function openText(text: string): void {
  if (!hasKey()) {
    waiting = text;
    return fill(byId("begin-result"), notice("good", "What you pasted opens once you have started."));
  }
  fill(byId("problems"));
  void attempt(byId("work"), () => {
    const continues = unfinished !== undefined && trader().read(text).length === 0;
    box.value = continues ? `${unfinished}\n${text}` : text;
    showWork(...viewsOf(box.value));
    if (!unfinished) byId("work").querySelector<HTMLElement>("form input")?.focus();
  });
}

function viewsOf(text: string): Child[] {
  unfinished = undefined;
  const found = readWithEarlierParts(text);
  if (holdsPrivateKey(text)) {
    box.value = "";
    if (!found.some(({ type }) => type === "key")) found.unshift({ type: "key" });
  } else if (found.some(({ type }) => type === "unreadable")) {
    unfinished = text;
  }
  if (found.length === 0)
    return [text.trim() !== "" && notice("error", "There is no token in this text. One starts with gxi: or gxm:.")];

  // The trade is what matters from here on, and its token would only push it down.
  if (!unfinished) box.value = "";

  const theirs = found.filter(({ type }) => type !== "own");
  const shown = theirs.filter((each) => !isAside(each, theirs));
  return (theirs.length > 0 ? shown : found.slice(0, 1)).map((each) => viewOf(each, found));
}

/** A plain card that comes with something else only introduces its owner, and a withdrawal shows on its order. */
function isAside(found: Found<JsonText>, all: Found<JsonText>[]): boolean {
  if (found.type === "message") return all.some((each) => each.type === "order" && each.id === found.withdraws);
  if (found.type !== "card" || found.listing) return false;
  return (
    Boolean(unfinished) || all.some((each) => "from" in each && each.type !== "card" && each.from.id === found.from.id)
  );
}

/** A long text comes as several messages: first its sender's card, and after an order perhaps its withdrawal. */
function readWithEarlierParts(text: string): Found<JsonText>[] {
  const found = trader().read(text);
  const needed = before.filter((earlier) =>
    earlier.type === "order"
      ? found.some((each) => each.type === "message" && each.withdraws === earlier.id)
      : !found.some(({ type }) => type === "card") &&
        found.some((each) => "from" in each && each.from.id === earlier.from.id),
  );
  const whole = needed.length > 0 ? trader().read([...needed.map(({ token }) => token), text].join("\n")) : found;
  const kept = whole.flatMap((each) =>
    each.type === "order" || (each.type === "card" && !each.listing) ? [each] : [],
  );
  if (kept.length > 0) before = kept;
  return whole;
}

function viewOf(found: Found<JsonText>, all: Found<JsonText>[]): Child {
  if (found.type === "key")
    return notice("warning", "That is a private key, so it is not shown. Never send one to anybody.");
  if (found.type === "unreadable") return refusal(found.error);
  const card = all.flatMap((each) => (each.type === "card" && each.from.id === found.from.id ? [each.token] : []))[0];
  switch (found.type) {
    case "own":
      return notice("warning", "You wrote this yourself. Send it to your friend, and paste what they send back.");
    case "card":
      if (found.listing) return listingView(found, found.listing);
      if (found.listing_error) return refusal(found.listing_error);
      return offerForm(
        { person: found.from, introduction: found.token },
        undefined,
        button(found.from.known ? "Only update the contact" : "Only add to contacts", () => keepContact(found.token)),
      );
    case "order":
      return orderView(found, card);
    case "answer":
      return answerView(
        found,
        all.some((each) => each.type === "order" && each.from.id === found.from.id),
      );
    case "message":
      return messageView(found, card);
  }
}

function keepContact(card: string): Promise<void> {
  return attempt(byId("problems"), async () => {
    await trader().addContact(card);
    const [found] = trader().read(card);
    if (found.type === "card") showWork(notice("good", quoted(found.from.name), " is now a contact."));
  });
}

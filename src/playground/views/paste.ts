// Whatever is pasted, anywhere on the page, goes to the view for what it is.
import { type Found, holdsPrivateKey, type JsonText } from "../../library/index.js";
import { attempt, button, byId, type Child, fill, notice, quoted, refusal, showWork } from "../dom.js";
import { hasKey, trader, watch } from "../store.js";
import { messageView } from "./message.js";
import { offerForm } from "./offer.js";
import { answerView, orderView } from "./order.js";

/** A phone's keyboard inserts a paste as if it were typed. */
const LONGEST_TYPED = 40;

const box = byId<HTMLTextAreaElement>("pasted");
/** Pasted before there was a key to read it with. */
let waiting: string | undefined;
/** The text in the box, while the rest of its token may still come. */
let unfinished: string | undefined;
let lastCard: Extract<Found<JsonText>, { type: "card" }> | undefined;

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

/** Replaces what was pasted before, unless it is the next part of that. */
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
  const found = readWithLastCard(text);
  if (holdsPrivateKey(text)) {
    box.value = "";
    if (!found.some(({ type }) => type === "key")) found.unshift({ type: "key" });
  } else if (found.some(({ type }) => type === "unreadable")) {
    unfinished = text;
  }
  if (found.length === 0)
    return [text.trim() !== "" && notice("error", "There is no token in this text. One starts with gxi: or gxm:.")];

  // A card that comes with something else only introduces its owner, and a reply may quote the player's own.
  const matters = found.filter(({ type }) => type !== "card" && type !== "own");
  const others = found.filter(
    (each) =>
      each.type === "card" &&
      !unfinished &&
      !matters.some((matter) => "from" in matter && matter.from.id === each.from.id),
  );
  const shown = [...matters, ...others];
  return (shown.length > 0 ? shown : found.slice(0, 1)).map((each) => viewOf(each, found));
}

/** A long first order comes as several messages, of which the first is only its sender's card. */
function readWithLastCard(text: string): Found<JsonText>[] {
  const found = trader().read(text);
  const card = lastCard;
  lastCard = found.find((each) => each.type === "card") ?? card;
  const follows = card && card === lastCard && found.some((each) => "from" in each && each.from.id === card.from.id);
  return follows ? trader().read(`${card.token}\n${text}`) : found;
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
      return offerForm(
        { person: found.from, introduction: found.token },
        button(found.from.known ? "Only update the contact" : "Only add to contacts", () => keepContact(found.token)),
      );
    case "order":
      return orderView(found, card);
    case "answer":
      return answerView(found);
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

// A newcomer's first step, and what each player should do next.
import { decodePastedText, type JsonText, type Overview } from "../../library/index.js";
import { byId, fill, notice, onSubmit } from "../dom.js";
import { onFileChosen } from "../files.js";
import { begin, hasKey, watch } from "../store.js";
import { type SendBox, sendBox } from "./send.js";

let firstCard: SendBox | undefined;

export function setUpStart(): void {
  onFileChosen("key-file", (bytes) => offerKey(decodePastedText(bytes)));
  onSubmit(byId("begin"), byId("begin-result"), async () => {
    await begin({ name: byId("first-name").value, key: byId("first-key").value.trim() || undefined });
    byId("first-key").value = "";
    if (byId("work").childElementCount > 0) return;
    byId("next-title").focus();
    await firstCard?.copyFirst();
  });

  watch((overview) => {
    byId("start").hidden = hasKey();
    byId("desk").hidden = !hasKey();
    if (!overview?.card) return;
    const isNew = overview.contacts.length === 0 && overview.trades.length === 0;
    firstCard = isNew ? sendBox("card", overview.send) : undefined;
    fill(byId("next-card"), firstCard?.element);
    [byId("next-title").textContent, byId("next-text").textContent] = nextStep(overview, isNew);
  });
}

export function offerKey(key: string): void {
  byId("first-key").value = key.replace(/\s+/g, " ");
  fill(byId("begin-result"), notice("good", "Your key is chosen. Give your name, and start."));
  byId("first-name").focus();
}

function nextStep({ trades }: Overview<JsonText>, isNew: boolean): [string, string] {
  if (isNew) return ["To buy, send your card. To sell, paste theirs", "Your card is safe to share."];
  if (trades[0]?.status === "open")
    return ["Next: paste their answer", "Your order waits until they accept or decline it."];
  return [
    "Next: paste, or make an offer",
    "Paste a listing, a card, an order or an answer. To sell to a contact, choose Offer beside their name.",
  ];
}

// The frame around every view: the tabs, the paste bar, the inventory and the banner.
import { isLinked } from "../backend.js";
import { action, button, byId, el, fill, hint, quoted, redraw, tell } from "../dom.js";
import { fileButton } from "../files.js";
import { inPlainWords } from "../plain-words.js";
import { session, watch } from "../session.js";
import { whatIsSaved } from "../store.js";
import { showBoard } from "./board.js";
import { showContacts } from "./contacts.js";
import { heldItems, itemList } from "./items.js";
import { showOwnListings } from "./own-listings.js";
import { saveKey, showProfile } from "./profile.js";
import { showTrades } from "./trades.js";

const TABS: [id: string, label: string, show: () => void][] = [
  ["board", "Board", showBoard],
  ["trades", "Trades", showTrades],
  ["listings", "Your listings", showOwnListings],
  ["contacts", "Contacts", showContacts],
  ["you", "You", showProfile],
];

let trouble: string | undefined;

export function openDesk(takeText: (text: string) => void, takeFile: (bytes: Uint8Array) => unknown): void {
  const tabs = TABS.map(([id, label, show]) =>
    Object.assign(
      button(label, () => (tell(), show())),
      { id: `tab-${id}` },
    ),
  );
  const waiting = tabs[1].appendChild(el("span", { className: "badge" }));
  fill(byId("tabs"), ...tabs);

  const field = el("input", {
    id: "pasted",
    placeholder: "Paste a listing, a whole channel, an offer or an answer",
    autocomplete: "off",
  });
  // A phone's keyboard may put text in without a paste event.
  field.oninput = () => field.value.length > 40 && (takeText(field.value), (field.value = ""));
  fill(
    byId("paste-bar"),
    el("label", {}, el("span", {}, "Paste from chat"), field),
    fileButton("Open a file", takeFile, "quiet"),
  );
  byId("tabs").hidden = byId("paste-bar").hidden = false;

  watch(byId("tabs"), () => {
    document.title = byId("title").textContent = session.game.title;
    fill(byId("player"), "Trading as ", quoted(session.books.me!.name));
    waiting.textContent = session.inbox.length > 0 ? String(session.inbox.length) : "";
    const held = heldItems();
    byId("inventory").hidden = !held;
    if (held)
      redraw(
        byId("inventory"),
        el("h2", {}, "Your inventory"),
        held.length > 0 ? itemList(held) : hint("It is empty."),
      );
    showBanner();
  });
  (session.inbox.length > 0 ? showTrades : showBoard)();
}

/** Without an error, the trouble is over. */
export function showTrouble(error?: unknown): void {
  trouble = error === undefined ? undefined : inPlainWords(error);
  showBanner();
}

function showBanner(): void {
  const unsaved = isLinked || !session.books ? "all" : whatIsSaved();
  if (trouble) redraw(byId("banner"), el("span", {}, trouble));
  else if (session.game?.saved === false) redraw(byId("banner"), el("span", {}, "Waiting for the game to save."));
  else if (unsaved === "all") redraw(byId("banner"));
  else
    redraw(
      byId("banner"),
      el("span", {}, unsaved === "nothing" ? "Your key is not saved." : "Changes are not saved."),
      action("Save", saveKey),
    );
}

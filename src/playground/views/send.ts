// Text for the player to copy into a chat.
import { packMessages } from "../../library/index.js";
import { button, type Child, el, fill, hint, notice, panel, row, show } from "../dom.js";
import { session, watch } from "../session.js";

/** One box for each chat message. `what` names the whole, such as "bid". */
export function sendBox(what: string, send: string[]): { element: HTMLElement; copyFirst(): Promise<void> } {
  const messages = packMessages(send, session.books.chat_limit);
  const status = el("span", { role: "status", className: "copied" });
  const parts = messages.map((value, place) => {
    const name = messages.length > 1 ? `part ${place + 1} of the ${what}` : what;
    const text = el("textarea", { value, readOnly: true, rows: 2, className: "token", ariaLabel: `The ${name}` });
    async function copy(): Promise<void> {
      status.textContent = "";
      const isCopied = await navigator.clipboard?.writeText(value).then(
        () => true,
        () => false,
      );
      if (!isCopied) text.select();
      status.textContent = isCopied
        ? `Copied.${messages.length > 1 ? ` That was part ${place + 1} of ${messages.length}.` : ""}`
        : "Select the text, and copy it yourself.";
    }
    return { copy, element: el("div", {}, text, button(`Copy ${name}`, copy)) };
  });
  const advice = messages.length > 1 && hint(`This takes ${messages.length} chat messages. Send each, in this order.`);
  return {
    element: el("div", { className: "send" }, advice, ...parts.map(({ element }) => element), row(status)),
    copyFirst: parts[0].copy,
  };
}

/** A game that has not saved yet gives out nothing to send, since quitting would undo the trade. */
export function waitingForSave(what: string): HTMLElement {
  return notice("warning", `Waiting for the game to save. Your ${what} will show here, and under Trades, once it has.`);
}

/** Shows the outcome of a step, and copies what is to be sent. `again` gives that text once the game has saved. */
export function showSent(
  tab: string,
  {
    title,
    what,
    send,
    again,
  }: { title: Child[]; what: string; send: string[]; again: () => string[] | Promise<string[]> },
  ...about: Child[]
): void {
  const place = el("div", {}, waitingForSave(what));
  let isShown = false;
  function present(messages: string[]): void {
    if (isShown || messages.length === 0) return;
    isShown = true;
    const box = sendBox(what, messages);
    fill(place, box.element);
    void box.copyFirst();
  }
  show(tab, panel(title, ...about, place));
  present(send);
  watch(place, () => void (!isShown && session.game.saved && Promise.resolve(again()).then(present, () => {})));
}

/** What the books hold to send for these trades. */
export const sendOf = (...ids: string[]): string[] =>
  ids.flatMap((id) => session.books.trades.find((trade) => trade.id === id)?.send ?? []);

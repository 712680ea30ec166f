// The two ways out of an order that gets no answer.
import type { JsonText, ListedTrade } from "../../library/index.js";
import { attempt, button, byId, type Child, el, hint, notice, panel, quoted, row, showWork, swap } from "../dom.js";
import { trader } from "../store.js";
import { inWords, twoSides } from "./items.js";
import { sendBox } from "./send.js";

const WAIT_SECONDS = 7 * 24 * 3600;

export function waysOut(trade: ListedTrade<JsonText>): Child {
  if (trade.withdrawn_at === undefined)
    return row(button("Withdraw this order", () => attempt(byId("problems"), () => withdraw(trade))));
  const from = new Date((trade.withdrawn_at + WAIT_SECONDS) * 1000);
  return from > new Date()
    ? hint(`Your items come back with their decline. Without one, you can reclaim them from ${from.toLocaleString()}.`)
    : row(button("Reclaim my items", () => showWork(reclaimWarning(trade))));
}

async function withdraw({ id, name }: ListedTrade<JsonText>): Promise<void> {
  const box = sendBox("withdrawal", (await trader().withdraw(id)).send);
  const advice = el("p", {}, "It asks them to decline. Paste their answer above, and you have your items back.");
  showWork(panel(["Send this withdrawal to ", quoted(name)], advice, box.element));
  await box.copyFirst();
}

function reclaimWarning({ id, name, items }: ListedTrade<JsonText>): HTMLElement {
  const problem = el("div");
  async function reclaim(): Promise<void> {
    const { add } = await trader().reclaim(id, WAIT_SECONDS);
    swap(view, panel(["Reclaimed"], notice("good", "You have back ", ...inWords(add), ".")));
  }
  const view = panel(
    ["Take back what you offered to ", quoted(name), "?"],
    twoSides(["You get back"], items?.give ?? []),
    notice(
      "error",
      "This can duplicate items. They may have accepted already, and then both of you have these. ",
      "If that answer reaches you later, you must give them up again. Do this only if the other side is gone for good.",
    ),
    row(
      button("Keep waiting", () => view.remove(), "primary"),
      button("Reclaim anyway", () => attempt(problem, reclaim)),
    ),
    problem,
  );
  return view;
}

// An answer to the player's own order or bid, to be settled.
import type { Found, JsonText } from "../../library/index.js";
import { attempt, button, el, notice, panel, quoted, row, swap } from "../dom.js";
import { overview, trader } from "../store.js";
import { inWords, noteLine, twoSides } from "./items.js";

type Answer = Extract<Found<JsonText>, { type: "answer" }>;

/** `isCountered` if an order of the same sender came with it. */
export function answerView(found: Answer, isCountered: boolean): HTMLElement {
  const { from, note, add = [], remove = [], accepted = [], late, token } = found;
  const name = (): HTMLElement => quoted(from.name);
  if (found.status !== "open") return panel(["An answer from ", name()], whyClosed(found));

  const declined = accepted.length === 0;
  const problem = el("div");
  async function settle(): Promise<void> {
    const step = await trader().settle(token);
    const outcome = notice("good", declined ? "You have back " : "You now have ", ...inWords(step.add), ".");
    const owed = late && notice("warning", "Take these out of your game again: ", ...inWords(step.remove), ".");
    swap(view, panel([declined ? "Declined by " : "Settled with ", name()], outcome, owed));
  }
  const view = panel(
    [
      name(),
      !declined ? " accepted your order" : isCountered ? " declined, and made a counter-offer" : " declined your order",
    ],
    late && notice("warning", "They accepted, though you have reclaimed your items. Those must leave you again."),
    noteLine(note),
    late ? twoSides(["You give", "You get"], remove, add) : twoSides([declined ? "You get back" : "You get"], add),
    row(button(declined ? "Take my items back" : "Settle the trade", () => attempt(problem, settle), "primary")),
    problem,
  );
  return view;
}

function whyClosed({ id, status, differs }: Answer): HTMLElement {
  if (status === "unknown") return notice("warning", "It answers no order in this profile.");
  if (differs)
    return notice("error", "You settled this order with another answer. They answered twice, and differently.");
  return overview().trades.some((trade) => trade.id === id && trade.status === "declined")
    ? notice("good", "This order was declined, and is closed already.")
    : notice("good", "This trade is settled already. It pays only once.");
}

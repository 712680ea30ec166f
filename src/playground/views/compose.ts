// An offer to one person: a new one, or one in reply to theirs.
import { action, button, type Child, choice, el, hint, notice, onSubmit, panel, quoted, row, show } from "../dom.js";
import { type Entry, preview, session, take } from "../session.js";
import { exchange, type ShownItem, sides } from "./items.js";
import { aboutPerson, contactId, type Correspondent } from "./person.js";
import { getEditor, giveEditor } from "./picker.js";
import { sendOf, showSent } from "./send.js";

interface Plan {
  to: Correspondent;
  title: string;
  give?: ShownItem[];
  get?: ShownItem[];
  /** The order that the offer replaces. */
  counters?: Entry<"order">;
}

export const showOffer = (to: Correspondent, ...more: Child[]): void => compose({ to, title: "An offer to " }, ...more);

export function showCounter(counters: Entry<"order">): void {
  const { Requests } = counters.order;
  const [give, get] = [Requests.flatMap(({ Wanted }) => Wanted), Requests.flatMap(({ Offered }) => Offered)];
  compose({ to: { person: counters.from }, title: "A counter-offer to ", give, get, counters });
}

function compose(plan: Plan, ...more: Child[]): void {
  const [give, get] = [giveEditor(plan.give), getEditor(plan.get)];
  const [giftChoice, isGift] = choice("It is a gift: I get nothing");
  const note = el("input", { maxLength: 200, autocomplete: "off" });
  const result = el("div");
  const form = el(
    "form",
    {},
    sides(give.element, [get.element, giftChoice]),
    el("label", {}, "Note (optional)", note),
    result,
    row(el("button", { className: "primary" }, "Review the offer"), ...more),
  );
  isGift.onchange = () => (get.element.hidden = isGift.checked);
  give.element.querySelector("input")!.dataset.first = "";
  const view = panel([plan.title, quoted(plan.to.person.name)], ...aboutPerson(plan.to.person), form);

  onSubmit(form, result, async () => {
    const [Offered, Wanted] = [give.read(), isGift.checked ? [] : get.read()];
    if (Wanted.length === 0 && !isGift.checked) throw new Error("Say what you get, or tick that it is a gift.");
    if (Offered.length + Wanted.length === 0) throw new Error("Say what you give.");
    const order = { Requests: [{ Offered, Wanted }], Note: note.value || undefined };
    if (plan.counters) await review(plan, "counter", { token: plan.counters.text, order }, view);
    else await review(plan, "offer", { to: await contactId(plan.to), order }, view);
  });
  show("trades", view);
}

async function review({ to, counters }: Plan, name: string, request: object, editing: HTMLElement): Promise<void> {
  const { remove, expect = [] } = await preview(name, request);
  const result = el("div");
  async function confirm(): Promise<void> {
    const { id, send } = await take(name, request);
    const again = (): string[] => sendOf(...(counters ? [counters.id, id] : [id]));
    showSent(
      "trades",
      { title: ["Send this offer to ", quoted(to.person.name)], what: "offer", send, again },
      exchange(remove, expect, ["Set aside", "You get, if they accept"]),
    );
  }
  const hasOpen = session.books.trades.some(({ status, contact }) => status === "open" && contact === to.person.id);
  show(
    "trades",
    panel(
      ["Make this offer to ", quoted(to.person.name), "?"],
      exchange(remove, expect),
      hasOpen && notice("warning", "An earlier offer to them is not answered yet. They can accept both."),
      hint(
        counters && "This declines what they sent. ",
        "What you give leaves now, and stays out of play until they answer.",
      ),
      result,
      row(
        button("Back", () => show("trades", editing)),
        action("Make the offer and copy it", confirm, "primary", result),
      ),
    ),
  );
}

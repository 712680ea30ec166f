// A player writes an order, or a counter-offer, and sees both sides of it before it is made.
import { button, type Child, el, notice, onSubmit, panel, quoted, row } from "../dom.js";
import { trader } from "../store.js";
import { ask } from "./confirm.js";
import { detailsSwitch, hasDetails, itemsEditor } from "./item-fields.js";
import { noteLine, type ShownItem, twoSides } from "./items.js";
import { aboutSender, contactId, type Correspondent } from "./person.js";
import { sendBox, showToSend } from "./send.js";

interface Request {
  Offered: ShownItem[];
  Wanted: ShownItem[];
}

/** The terms to start from, and how to decline the order that they answer, which gives the messages to send. */
export interface Counter extends Request {
  decline(): Promise<string[]>;
}

interface Line {
  element: HTMLElement;
  read(): Request;
}

export function offerForm(to: Correspondent, counter?: Counter, ...otherActions: Child[]): HTMLElement {
  const lines: Line[] = [];
  const list = el("div");
  function addLine(start?: Request): Line {
    const line = newLine(start, lines.length > 0 && (() => lines.splice(lines.indexOf(line), 1)[0].element.remove()));
    lines.push(line);
    list.append(line.element);
    return line;
  }
  addLine(counter);

  const allOrNothing = el("input", { type: "checkbox" });
  const note = el("input", { autocomplete: "off" });
  const problem = el("div");
  const form = el("form");
  form.append(
    list,
    detailsSwitch(form, hasDetails(counter ? [...counter.Offered, ...counter.Wanted] : [])),
    el(
      "details",
      {},
      el("summary", {}, "More offers, or a note"),
      el(
        "p",
        {},
        button("Add another offer", () => addLine().element.querySelector("input")!.focus()),
      ),
      el("label", { className: "choice" }, allOrNothing, "All or nothing"),
      el("label", {}, "Note", note),
    ),
    row(el("button", { className: "primary" }, "Review the order"), ...otherActions),
    problem,
  );
  const name = quoted(to.person.name);
  const view = panel(
    counter ? ["Your counter-offer to ", name] : ["Offer ", name, " a trade"],
    ...aboutSender(to.person),
    form,
  );
  onSubmit(form, problem, () => {
    const Requests = lines.map((line) => line.read());
    review(view, to, { Requests, AllOrNothing: allOrNothing.checked, Note: note.value.trim() || undefined }, counter);
  });
  return view;
}

function newLine(start: Request | undefined, remove: (() => void) | false): Line {
  const [give, want] = [itemsEditor("You give", start?.Offered), itemsEditor("You want", start?.Wanted)];
  const gift = el("input", { type: "checkbox", onchange: () => (want.element.disabled = gift.checked) });
  const element = el(
    "fieldset",
    { ariaLabel: "Offer" },
    give.element,
    want.element,
    row(
      button("Give another item", give.add, "quiet"),
      button("Want another item", want.add, "quiet"),
      el("label", { className: "choice" }, gift, "It is a gift"),
      remove && button("Remove this offer", remove, "quiet"),
    ),
  );
  return { element, read: () => ({ Offered: give.read(), Wanted: want.read() }) };
}

function review(
  form: HTMLElement,
  to: Correspondent,
  order: { Requests: Request[]; AllOrNothing: boolean; Note?: string },
  counter: Counter | undefined,
): void {
  const what = counter ? "counter-offer" : "order";
  ask(form, {
    title: [`Check your ${what} to `, quoted(to.person.name)],
    content: [
      ...order.Requests.map(({ Offered, Wanted }) => twoSides(["You give", "You get"], Offered, Wanted)),
      order.Requests.length > 1 &&
        el("p", {}, order.AllOrNothing ? "They must take every offer or none." : "They may take any of these."),
      noteLine(order.Note),
      counter && el("p", {}, "This also declines their order."),
      notice("warning", "Your items are committed from now on. They come back if the other side declines."),
    ],
    agree: `Make the ${what} and copy it`,
    async run(view) {
      // The decline goes first: it may be repeated, so a refused order can be put right and made again.
      const decline = (await counter?.decline()) ?? [];
      const id = await contactId(to);
      const { send } = await trader().offer(id, order);
      const advice = notice("good", "Set the items aside. When the answer comes, paste it above.");
      await showToSend(
        view,
        [`Send this ${what} to `, quoted(to.person.name)],
        sendBox(what, [...decline, ...send]),
        advice,
      );
    },
  });
}

// The seller writes an order, and reads it in words before it is made.
import type { HeldItem, Offer } from "../../library/index.js";
import { attempt, button, type Child, el, notice, onSubmit, panel, quoted, row, showWork } from "../dom.js";
import { trader } from "../store.js";
import { inWords, noteLine } from "./items.js";
import { aboutSender, contactId, type Correspondent } from "./person.js";
import { sendBox } from "./send.js";

interface Line {
  element: HTMLElement;
  read(): Offer["Requests"][number];
}

export function offerForm(buyer: Correspondent, ...otherActions: Child[]): HTMLElement {
  const lines: Line[] = [];
  const list = el("div");
  function addLine(): Line {
    const line = newLine(lines.length > 0 && (() => lines.splice(lines.indexOf(line), 1)[0].element.remove()));
    lines.push(line);
    list.append(line.element);
    return line;
  }
  addLine();

  const allOrNothing = el("input", { type: "checkbox" });
  const note = el("input", { autocomplete: "off" });
  const problem = el("div");
  const form = el(
    "form",
    {},
    list,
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
  const view = panel(["Offer ", quoted(buyer.person.name), " a trade"], ...aboutSender(buyer.person), form);
  onSubmit(form, problem, () => {
    const order = {
      Requests: lines.map((line) => line.read()),
      AllOrNothing: allOrNothing.checked,
      Note: note.value.trim() || undefined,
    };
    showWork(review(buyer, order, () => showWork(view)));
  });
  return view;
}

function newLine(remove: (() => void) | false): Line {
  const [give, want] = [itemFields("You give"), itemFields("You want")];
  const gift = el("input", { type: "checkbox", onchange: () => want.setUsed(!gift.checked) });
  const element = el(
    "fieldset",
    { ariaLabel: "Offer" },
    give.element,
    want.element,
    row(
      el("label", { className: "choice" }, gift, "It is a gift"),
      remove && button("Remove this offer", remove, "quiet"),
    ),
  );
  return { element, read: () => ({ Offered: [give.read()], Wanted: gift.checked ? [] : [want.read()] }) };
}

function itemFields(label: string): { element: HTMLElement; read(): HeldItem; setUsed(used: boolean): void } {
  const id = el("input", {
    required: true,
    pattern: ".*\\S.*",
    autocomplete: "off",
    autocapitalize: "none",
    title: "The item's name",
  });
  const amount = el("input", { type: "number", required: true, min: "1", max: "4294967295", value: "1" });
  return {
    element: el("div", { className: "pair" }, el("label", {}, label, id), el("label", {}, "How many", amount)),
    read: () => ({ Id: id.value.trim(), Amount: amount.valueAsNumber }),
    setUsed: (used) => void (id.disabled = amount.disabled = !used),
  };
}

function review(buyer: Correspondent, order: Offer, goBack: () => void): HTMLElement {
  const name = (): HTMLElement => quoted(buyer.person.name);
  const problem = el("div");
  const make = button(
    "Make the order and copy it",
    () =>
      attempt(problem, async () => {
        make.disabled = true;
        const id = await contactId(buyer);
        const { send } = await trader().offer(id, order);
        const box = sendBox("order", send);
        showWork(
          panel(
            ["Send this order to ", name()],
            box.element,
            notice("good", "Set the items aside. When the answer comes, paste it above."),
          ),
        );
        await box.copyFirst();
      }).finally(() => (make.disabled = false)),
    "primary",
  );
  const sentences = order.Requests.map(({ Offered, Wanted }) =>
    el(
      "li",
      {},
      "You give ",
      el("strong", {}, ...inWords(Offered)),
      " and get ",
      el("strong", {}, ...inWords(Wanted)),
      ".",
    ),
  );
  return panel(
    ["Check your order to ", name()],
    el("ul", { className: "terms" }, ...sentences),
    sentences.length > 1 &&
      el("p", {}, order.AllOrNothing ? "They must take every offer or none." : "They may take any of these."),
    noteLine(order.Note),
    notice("warning", "An order cannot be taken back. Only the buyer's answer ends it."),
    row(make, button("Change it", goBack)),
    problem,
  );
}

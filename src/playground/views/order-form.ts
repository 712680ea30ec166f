// The seller's side: a new order, and those made so far.
import { type Item, makeTradeOrder, verifyMessage } from "../../library/index.js";
import { byId, el, fill, notice, onSubmit, quoted, tokenBox } from "../dom.js";
import type { Profile } from "../profile.js";
import { profile, requireKey, update, watch } from "../store.js";
import { contactMenu } from "./contacts.js";

export function setUpOrderForm(): void {
  const chosenContact = contactMenu("buyer");
  addRequestRow();
  byId("add-request").onclick = () => addRequestRow().querySelector("input")!.focus();

  onSubmit("make-order", () => {
    const key = requireKey();
    const { name, card } = chosenContact();
    const Requests = [...byId("requests").children].map((row) => ({
      Offered: itemsIn(row, "offered"),
      Wanted: itemsIn(row, "wanted"),
    }));
    if (Requests.some(({ Offered, Wanted }) => Offered.length + Wanted.length === 0))
      throw new Error("Name an item in each offer, or remove the empty one.");

    const token = makeTradeOrder(key, card, {
      Requests,
      AllOrNothing: byId("all-or-nothing").checked,
      Note: byId("order-note").value.trim() || undefined,
    });
    const summary = `${name}: ${Requests.map(({ Offered, Wanted }) => `${inWords(Offered)} for ${inWords(Wanted)}`).join("; ")}`;
    update({ orders: [...profile().orders, { id: verifyMessage(token).id, token, card, summary }] });
    return [
      tokenBox(`Send this order to ${name}.`, token, "order.gxm"),
      notice("good", "When the answer comes, paste it under Open to settle the trade."),
    ];
  });

  watch(({ orders, settled }) => {
    byId("past-orders").hidden = orders.length === 0;
    fill(byId("order-list"), ...orders.map((order) => orderRow(order, settled.includes(order.id))).reverse());
  });
}

function addRequestRow(): Element {
  const row = byId<HTMLTemplateElement>("request-row").content.firstElementChild!.cloneNode(true) as Element;
  row.querySelector("button")!.onclick = () => {
    row.remove();
    if (byId("requests").children.length === 0) addRequestRow();
    byId("add-request").focus();
  };
  return byId("requests").appendChild(row);
}

function itemsIn(row: Element, side: "offered" | "wanted"): Item[] {
  const field = (name: string): HTMLInputElement => row.querySelector(`[name=${side}-${name}]`)!;
  const Id = field("item").value.trim();
  return Id === "" ? [] : [{ Id, Amount: field("amount").valueAsNumber, Attributes: [] }];
}

function inWords(items: Item[]): string {
  return items.map(({ Amount, Id }) => `${Amount} × ${Id}`).join(", ") || "nothing";
}

function orderRow({ token, summary }: Profile["orders"][number], isSettled: boolean): HTMLElement {
  const title = el("summary", {}, el("strong", {}, isSettled ? "Settled. " : "Waiting. "), quoted(summary));
  return el("li", {}, el("details", {}, title, tokenBox("The order", token, "order.gxm")));
}

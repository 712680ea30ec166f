// The fields in which a player types one side of a trade, where there is no inventory or catalog to pick from.
import { type AttributeModifier, JsonText } from "../../library/index.js";
import { button, el } from "../dom.js";
import { type ShownItem, signed } from "./items.js";

export interface ItemsEditor {
  element: HTMLElement;
  read(): ShownItem[];
}

export function amountField(value = 1, max = 4_294_967_295): HTMLInputElement {
  return el("input", { type: "number", required: true, min: "1", max: String(max), value: String(value) });
}

/** A row whose name is empty is no item. */
export function typedItems(label: string, initial: ShownItem[]): ItemsEditor {
  const list = el("div");
  const rows = new Map<HTMLElement, () => ShownItem>();
  function addRow(item?: ShownItem): HTMLElement {
    const { fields, read } = itemFields(label, item);
    const row = el("div", { className: "typed" }, ...fields);
    rows.set(row, read);
    return list.appendChild(row);
  }
  for (const item of initial.length > 0 ? initial : [undefined]) addRow(item);
  const more = button("Another item", () => addRow().querySelector("input")!.focus(), "quiet");
  more.ariaLabel = `Another item: ${label}`;
  return {
    element: el("div", {}, list, more),
    read: () => Array.from(rows.values(), (read) => read()).filter(({ Id }) => Id !== ""),
  };
}

function itemFields(label: string, given: ShownItem | undefined): { fields: HTMLElement[]; read(): ShownItem } {
  const text = (value = ""): HTMLInputElement => el("input", { value, autocomplete: "off", autocapitalize: "none" });
  const id = Object.assign(text(given?.Id), { ariaLabel: `Item: ${label}`, placeholder: "Its id in the game" });
  const amount = amountField(given?.Amount);
  const attributes = text(given?.Attributes.map((each) => `${signed(each)} ${each.Id}`).join(", "));
  const data = text(given?.Data?.text);
  const [firstId, firstAttributes] = [id.value, attributes.value];
  const fields = [
    el("div", { className: "pair" }, el("label", {}, "Item", id), el("label", {}, "How many", amount)),
    el(
      "details",
      { open: attributes.value + data.value !== "" },
      el("summary", {}, "Attributes and data"),
      el("label", {}, "Attributes, such as +5 sharpness, -10% weight", attributes),
      el("label", {}, "Data, as JSON", data),
    ),
  ];
  // What was not edited stays exactly as it came, since a field cannot hold all that an item can.
  const read = (): ShownItem => ({
    ...(given && id.value === firstId ? given : { Id: id.value.trim() }),
    Amount: amount.valueAsNumber,
    Attributes: given && attributes.value === firstAttributes ? given.Attributes : readAttributes(attributes.value),
    Data: data.value.trim() === "" ? undefined : new JsonText(data.value),
  });
  return { fields, read };
}

function readAttributes(text: string): AttributeModifier<JsonText>[] {
  const entries = text.split(",").filter((entry) => entry.trim() !== "");
  return entries.map((entry) => {
    const [, amount, percent, Id] = /^([+-]?\d+)\s*(%?)\s+(\S.*)$/.exec(entry.trim()) ?? [];
    if (!Id) throw new Error("Write each attribute as a whole number and a name, such as +5 sharpness or -10% weight.");
    return { Id, Amount: Number(amount), Kind: percent ? "Percent" : "Flat" };
  });
}
